"""Pickles hold public names and plain values. Those in pickles/ must open in every later version."""

import copy
import pickle
import pickletools
from pathlib import Path

import numpy as np
import pytest

import nigstats
from nigstats import norminvgauss_fast

FOLDER = Path(__file__).parent / "pickles"
DATA = [-2.5, -0.9, -0.6, -0.4, -0.3, -0.2, -0.1, 0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1.4, 3.9]
OBJECTS = {
    "distribution": norminvgauss_fast,
    "frozen": norminvgauss_fast(np.float64(1.25), b=0.5, loc=0.1, scale=2),
    "paper": norminvgauss_fast.with_method("paper"),
    "frozen_paper": norminvgauss_fast.with_method("paper")(1.25, 0.5),
    "textbook": nigstats.Textbook(2.0, 0.5, 0.25, 1.5),
    "estimate": nigstats.estimate(DATA, weights=np.linspace(1, 2, len(DATA)), floc=0),
}


def assert_alike(first, second):
    assert type(first) is type(second)
    if isinstance(first, nigstats.Estimate):
        assert vars(first).keys() == vars(second).keys()
        assert str(first) == str(second)
        np.testing.assert_allclose(first.covariance, second.covariance, rtol=1e-6)
        assert first.distribution.ppf(0.01) == pytest.approx(second.distribution.ppf(0.01), rel=1e-6)
    elif isinstance(first, nigstats.norminvgauss_fast_gen):
        assert first.name == second.name
        assert_alike(first(2, 1), second(2, 1))
    elif isinstance(first, nigstats.Textbook):
        assert first == second
    else:
        assert (type(first.dist), first.args, first.kwds) == (type(second.dist), second.args, second.kwds)
        assert (first.sf(18), first.rvs(random_state=1)) == (second.sf(18), second.rvs(random_state=1))


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*/*.pickle")), ids=lambda p: f"{p.parent.name}/{p.stem}")
def test_stored_pickles_open(path):
    assert_alike(pickle.loads(path.read_bytes()), OBJECTS[path.stem])


@pytest.mark.parametrize("name", OBJECTS)
def test_copies_and_public_names(name):
    assert list(FOLDER.glob(f"*/{name}.pickle"))
    stored = pickle.dumps(OBJECTS[name], protocol=2)
    for twin in (pickle.loads(stored), copy.deepcopy(OBJECTS[name]), copy.copy(OBJECTS[name])):
        assert_alike(twin, OBJECTS[name])
    named = {argument for code, argument, _ in pickletools.genops(stored) if code.name == "GLOBAL"}
    assert named <= {"operator methodcaller", "functools partial"} | {
        f"nigstats {n}" for n in nigstats.__all__
    }


def test_own_random_state_goes_along():
    frozen = norminvgauss_fast([2, 3], 1)
    frozen.random_state = np.random.default_rng(7)
    twins = pickle.loads(pickle.dumps(frozen)), copy.deepcopy(frozen)
    np.testing.assert_array_equal([twin.rvs() for twin in twins], [frozen.rvs()] * 2)
