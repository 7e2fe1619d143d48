"""The stored references are what their script writes, and the script is right."""

import pytest
from mpmath import mp, mpf
from reference import FOLDER, INPUTS, SETS, generate, load
from reference.mixture import log_density, tails


@pytest.mark.generator
@pytest.mark.parametrize("name", SETS)
def test_stored_rows_are_regenerated(name):
    stored = load(name)
    for column, drawn in zip(INPUTS, zip(*generate.points(name), strict=True), strict=True):
        # The draws pass through libm, whose last bits differ between platforms.
        assert stored[column] == pytest.approx(drawn, rel=1e-9, abs=0)
    for row in generate.read(FOLDER / f"{name}.csv")[::150]:
        assert generate.disagreement(row) < 1e-20


@pytest.mark.parametrize(
    "point", [(1, 2, 0.5, 0.25, 1.5), (-30, 1, -0.75, 0, 1), (-1e5, 1e3, -999.999, 0, 1)]
)
@mp.workdps(30)
def test_mixture_integral_is_the_integral_of_the_bessel_density(point):
    x, *parameters = point
    step = 2.0**-24
    slope = (tails(x + step, *parameters)[0] - tails(x - step, *parameters)[0]) / mpf(2 * step)
    assert abs(slope / mp.exp(log_density(*point)) - 1) < 1e-12
