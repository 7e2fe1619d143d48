"""Samples with several maxima, each of which needs one part of the search, and a point that it must reach."""

from contextlib import nullcontext

import numpy as np
import pytest
from multistart import log_likelihood

from nigstats import norminvgauss_fast as nig


def clusters(seed):
    rng = np.random.default_rng(seed)
    return rng.normal(0, 0.3, 20) + 3 * (rng.random(20) < 0.45)


def with_outlier(seed):
    rng = np.random.default_rng(seed)
    return np.r_[rng.normal(size=7), 10 ** rng.uniform(8, 13)]


@pytest.mark.parametrize(
    ("x", "fixed", "witness"),
    [
        (clusters(286), {}, (157.529336, 157.527572, -0.507151, 0.00990495)),
        (clusters(231), {}, (159.289214, -159.288508, 3.481423, 0.00625316)),
        (clusters(282), {}, (0.604994, 0.584020, -0.158728, 0.265447)),
        (clusters(9), {"fb": 0.1, "fscale": 0.01}, (0.100002656, 0.1, -0.124042, 0.01)),
    ],
    ids=["edge below", "edge above", "shortest half", "shifted"],
)
def test_starts(x, fixed, witness):
    """Without that start the fit is lower by 0.2 or more."""
    assert log_likelihood(x, nig.fit(x, **fixed)) > log_likelihood(x, witness) - 1e-5


@pytest.mark.parametrize(
    ("seed", "witness"),
    [
        (115, (0.025006155393548852, 0.02500615539354885, -0.197914, 0.739552)),
        (88, (0.125, 0.12499999999999999, -0.534709, 0.465223)),
        (68, (0.0078125, 0.007812499999999999, 0.788388, 0.375729)),
    ],
    ids=["shared error", "smaller a", "refit"],
)
def test_making_up_for_rounding(seed, witness):
    """Without that remedy the fit is lower by 0.2 or more. The jitter stands for another libm."""
    for jitter in (0, *np.random.default_rng(0).normal(0, 1e-15, (7, 8))):
        x = with_outlier(seed) * (1 + jitter)
        falls_short = pytest.warns(RuntimeWarning, match="doubles cannot express")
        with nullcontext() if seed == 115 else falls_short:  # for this one, doubles can express the maximum
            parameters = nig.fit(x)
        assert log_likelihood(x, parameters) > log_likelihood(x, witness) - 0.01
