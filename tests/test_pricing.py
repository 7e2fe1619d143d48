"""The pricing examples give right prices, at their own parameters and at others."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

OPTIONS, CDO = (
    SimpleNamespace(**runpy.run_path(str(Path(__file__).parents[1] / "examples" / name)))
    for name in ("option_surface.py", "cdo_tranches.py")
)


@pytest.mark.parametrize("truth", [(15, -5, 0.5), (6, -3.9, 0.6), (4, 2, 1.5)])
def test_option_prices_agree_three_ways_and_give_back_their_parameters(truth):
    frozen = OPTIONS.log_return(*truth)
    calls = OPTIONS.calls(frozen)
    np.testing.assert_allclose(calls, OPTIONS.calls_by_fourier(frozen), rtol=0, atol=1e-10)
    np.testing.assert_allclose(
        calls - OPTIONS.puts(frozen), OPTIONS.SPOT - OPTIONS.DISCOUNTED, atol=1e-12, rtol=0
    )
    np.testing.assert_allclose(OPTIONS.calibrate(calls), truth, rtol=1e-6)


def test_option_prices_tend_to_black_and_scholes():
    deviation = 0.2 * np.sqrt(OPTIONS.YEARS)
    d = np.log(OPTIONS.SPOT / OPTIONS.DISCOUNTED) / deviation + deviation / 2
    expected = OPTIONS.SPOT * stats.norm.cdf(d) - OPTIONS.DISCOUNTED * stats.norm.cdf(d - deviation)
    np.testing.assert_allclose(OPTIONS.calls(OPTIONS.log_return(1e5, 0, 0.04e5)), expected, rtol=0, atol=1e-6)


def test_the_whole_pool_loses_what_its_names_do():
    """This needs the factors to add up to the assets' distribution."""
    most = 1 - CDO.RECOVERY
    np.testing.assert_allclose(CDO.expected_losses(0, most), -np.expm1(-CDO.HAZARD * CDO.DATES), rtol=1e-7)


def test_spreads_agree_with_simulation():
    rng = np.random.default_rng(1)
    batches = CDO.spread([CDO.simulated_losses(rng) for _ in range(60)])
    spreads = [CDO.spread(CDO.expected_losses(*tranche)) for tranche in CDO.TRANCHES]
    assert np.all(abs(batches.mean(axis=0) - spreads) < 3 * stats.sem(batches))
    assert np.all(stats.sem(batches) < 0.03 * np.array(spreads))
