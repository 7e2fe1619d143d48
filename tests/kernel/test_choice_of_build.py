import shutil
import sys
from pathlib import Path

import pytest
from builds import BUILDS

import nigstats
from nigstats._kernel import api, choose_isa

SHOW = "import nigstats; nigstats.show_config()"


@pytest.mark.parametrize("isa", ["", *BUILDS])
def test_environment_variable(run_python, isa):
    assert f"kernel: {isa or list(BUILDS)[-1]}," in run_python("-c", SHOW, NIGSTATS_ISA=isa).stdout


def test_the_processor_has_the_features_that_numpy_finds():
    # NumPy lists them only in a private module, which it renamed in version 2.
    module = sys.modules.get("numpy._core._multiarray_umath") or sys.modules["numpy.core._multiarray_umath"]
    needs = {"avx2": ["AVX2", "FMA3"], "avx512": ["AVX512F", "AVX512DQ"]}
    expected = [isa for isa, features in needs.items() if all(map(module.__cpu_features__.get, features))]
    assert api.supported_isas() == ["baseline", *([] if api.IS_SCALAR else expected)]


def test_show_config_says_when_the_build_is_scalar(capsys):
    nigstats.show_config()
    # A block is three or four registers, and a vector register has at least two points.
    is_scalar = BUILDS[list(BUILDS)[-1]].block_size <= 4
    assert ("This build is scalar" in capsys.readouterr().out) == is_scalar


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
