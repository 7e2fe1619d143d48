from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.generator
def test_tables_are_what_their_script_prints(run_python):
    assert (
        run_python(ROOT / "tools/make_coefficients.py").stdout
        == (ROOT / "nigstats/_kernel/math/coefficients.h").read_text()
    )
