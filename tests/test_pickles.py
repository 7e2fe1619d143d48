"""Copies keep everything, and pickles hold public names and plain values.

Those in pickles/ must open in every later version, and under every version of NumPy.
"""

import copy
import pickle
import pickletools
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import nigstats
from nigstats import norminvgauss_fast, norminvgauss_fast_gen

FOLDER = Path(__file__).parent / "pickles"
COPIES = {"copy": copy.copy, "deepcopy": copy.deepcopy, "pickle": lambda x: pickle.loads(pickle.dumps(x))}
every_copy = pytest.mark.parametrize("duplicate", COPIES.values(), ids=COPIES)


def customised():
    dist = norminvgauss_fast_gen(name="mine", xtol=1e-9, shapes="p, q", badvalue=-7.0, momtype=0, seed=3)
    dist.notes = {"weights": np.arange(6, dtype=np.int32).reshape(2, 3), "level": np.float64(0.5)}
    dist.rvs(2, 1)
    return dist


def frozen_with_arrays():
    frozen = norminvgauss_fast(np.array([[2.0], [3.0]]), b=np.float32([1, 0.5]), scale=[np.float64(2)])
    frozen.random_state, frozen.label = np.random.default_rng(7), "returns"
    return frozen


def with_scalars():
    frozen = norminvgauss_fast(2, 1)
    frozen.notes = [np.timedelta64(5, "ns"), np.datetime64("2020-01-02"), np.float32(0.1), np.uint8(3)]
    frozen.notes += [np.True_, np.str_(""), np.complex64(1j), np.float64(0.5)]
    return frozen


OBJECTS = {
    "distribution": lambda: norminvgauss_fast,
    "frozen": lambda: norminvgauss_fast(np.float64(1.25), b=0.5, loc=0.1, scale=2),
    "paper": lambda: norminvgauss_fast.with_method("paper"),
    "frozen_paper": lambda: norminvgauss_fast.with_method("paper")(1.25, 0.5),
    "textbook": lambda: nigstats.Textbook(2.0, 0.5, 0.25, 1.5),
    "customised": customised,
    "frozen_arrays": frozen_with_arrays,
    "scalars": with_scalars,
    "hyperbolic": lambda: nigstats.genhyperbolic_fast,
    "frozen_hyperbolic": lambda: nigstats.genhyperbolic_fast(-1.5, np.array([2.0, 3.0]), b=1, scale=2),
}
STORED = [path for name in OBJECTS for path in sorted(FOLDER.glob(f"*/{name}.pickle"))]


def contents(value):
    """All that an object holds, in a form that compares."""
    if type(value).__name__.endswith(("_fast_frozen", "_fast_gen", "PaperGen")):
        held = {name: item for name, item in vars(value).items() if not callable(item) or name == "dist"}
        return type(value).__name__, contents(held)
    if isinstance(value, dict):
        return {name: contents(item) for name, item in value.items()}
    if isinstance(value, np.ndarray):
        return value.dtype.str, value.tolist()
    if isinstance(value, list | tuple):
        return type(value).__name__, list(map(contents, value))
    if isinstance(value, np.random.Generator | np.random.RandomState):
        is_global = value is np.random.mtrand._rand
        return "global" if is_global else (type(value).__name__, copy.deepcopy(value).random(3).tolist())
    return value if value == value else "nan"


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_stored_pickles_open(path):
    stored, expected = pickle.loads(path.read_bytes()), OBJECTS[path.stem]()
    assert repr(stored) == repr(expected)
    if path.parent.name != "0.1.0":  # which kept fewer of the constructor's arguments
        assert contents(stored) == contents(expected)
    if path.stem.startswith("frozen"):
        np.testing.assert_array_equal(stored.sf(18), expected.sf(18))


@every_copy
@pytest.mark.parametrize("name", OBJECTS)
def test_copies_keep_everything(duplicate, name):
    assert contents(duplicate(OBJECTS[name]())) == contents(OBJECTS[name]())


@pytest.mark.parametrize("name", OBJECTS)
def test_pickles_name_only_what_is_public(name):
    assert any(path.stem == name for path in STORED)
    operations = pickletools.genops(pickle.dumps(OBJECTS[name](), protocol=3))
    named = {argument for code, argument, _ in operations if code.name == "GLOBAL"}
    assert named <= {"operator methodcaller", *(f"nigstats {name}" for name in nigstats.__all__)}


def test_labelled_parameters_are_stored_as_arrays():
    stored = pickle.dumps(norminvgauss_fast(pd.Series([2.0, 3.0]), 1))
    assert b"numpy" not in stored
    assert pickle.loads(stored).args[0].tolist() == [2, 3]


@every_copy
def test_the_constructors_seed_still_starts_each_frozen_distribution(duplicate):
    twin = duplicate(customised())
    assert twin(p=2, q=1).rvs() == norminvgauss_fast.rvs(2, 1, random_state=3)
    assert twin.cdf(0, p=1, q=2) == -7


@pytest.mark.parametrize("duplicate", [COPIES["deepcopy"], COPIES["pickle"]])
@pytest.mark.parametrize("generator", [np.random.default_rng, np.random.RandomState])
def test_distributions_that_share_a_generator_still_do(duplicate, generator):
    frozen = norminvgauss_fast(2, 1)
    frozen.random_state = generator(7)
    distributions = [frozen, frozen.horizon(2), frozen.esscher(0.5)]
    twins = duplicate(distributions)
    assert all(other.random_state is frozen.random_state for other in distributions)
    assert [twin.rvs() for twin in twins] == [other.rvs() for other in distributions]


def test_a_stored_generator_spawns_the_same_children():
    frozen = frozen_with_arrays()
    twin = COPIES["pickle"](frozen)
    assert twin.random_state.spawn(1)[0].random() == frozen.random_state.spawn(1)[0].random()


@every_copy
def test_an_object_may_refer_to_itself(duplicate):
    dist = norminvgauss_fast_gen()
    dist.family = [dist]
    dist.family.append(dist.family)
    twin = duplicate(dist)
    assert twin.family[0] is (dist if duplicate is copy.copy else twin)
    assert twin.family[1] is twin.family


def test_a_stored_table_of_the_hyperbolic_family_opens():
    stored, frozen = (
        pickle.loads((FOLDER / "0.3.0/hyperbolic_table.pickle").read_bytes()),
        nigstats.genhyperbolic_fast(1, 2, 1),
    )
    assert (repr(stored.law), stored.ppf(0.1)) == (repr(frozen), frozen.tabulate().ppf(0.1))


def test_numpys_scalars_keep_their_types():
    stored = pickle.loads((FOLDER / "0.3.0/scalars.pickle").read_bytes())
    for twin in (stored, COPIES["pickle"](with_scalars())):
        assert list(map(repr, twin.notes)) == list(map(repr, with_scalars().notes))
    frozen = norminvgauss_fast(2, 1)
    frozen.third = np.longdouble(1) / 3
    assert COPIES["pickle"](frozen).third == frozen.third
