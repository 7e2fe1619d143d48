import shutil
from pathlib import Path

import pytest
from builds import BUILDS

from nigstats._kernel import choose_isa

SHOW = "import nigstats; nigstats.show_config()"


@pytest.mark.parametrize("isa", ["", *BUILDS])
def test_environment_variable(run_python, isa):
    assert f"kernel: {isa or list(BUILDS)[-1]}," in run_python("-c", SHOW, NIGSTATS_ISA=isa).stdout


def test_unknown_name(run_python):
    assert "NIGSTATS_ISA='sse9' is unknown" in run_python("-c", SHOW, check=False, NIGSTATS_ISA="sse9").stderr


def test_unsupported_name():
    with pytest.raises(ImportError, match="not supported on this machine; choose from baseline, avx2"):
        choose_isa("avx512", ["baseline", "avx2"])


def test_source_folder_that_hides_the_package_says_so(run_python, tmp_path):
    shutil.copytree(Path(__file__).parents[2] / "nigstats", tmp_path / "nigstats")
    # An editable install's finder would come before the folder.
    script = "import sys; sys.meta_path[:] = [f for f in sys.meta_path if 'Meson' not in repr(f)]; " + SHOW
    assert "hides the installed package" in run_python("-c", script, check=False).stderr
