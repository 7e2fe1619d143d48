"""A script that ends on stock SciPy ends on ours, patched or not, and sees the same types and shapes.

Digits are never compared. docs/scipy.md lists the deliberate differences, which `is_deliberate` knows.
"""

import copy
import inspect
import math
import pickle
import re
import warnings
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import nigstats

DATA = nigstats.norminvgauss_fast.rvs(1.25, 0.5, size=24, random_state=1)
# The shapes that each distribution has before `a` and `b`.
FIRST_SHAPES = {"norminvgauss": {}, "genhyperbolic": {"p": 1.25}}
every_family = pytest.mark.parametrize("family", FIRST_SHAPES)


def forms_of(number):
    """A number, and arrays of it, in the many types in which a script may hold them."""
    pair, whole = [number, number * 0.75], math.ceil(number)
    scalars = [whole, np.float64(number), np.float32(number), np.float16(number), np.longdouble(number)]
    scalars += [np.int8(whole), np.uint64(whole), np.array(number), Fraction(number), Decimal(number)]
    arrays = [pair, tuple(pair), [number], [], [[number], [number]], range(1, 3), pd.Series(pair, ["u", "v"])]
    arrays += [np.array(pair, dtype) for dtype in (float, ">f8", np.float32, object)]
    arrays += [np.ma.array(pair, mask=[0, 1]), pd.array(pair), pd.DataFrame([pair]), [Fraction(number), 1]]
    strange = [True, 0, -number, np.nan, [number, np.nan], None, str(number), complex(number)]
    return st.one_of(st.just(number), st.just(number), st.sampled_from(scalars + arrays + strange))


@st.composite
def parameters(draw, family):
    """Positional and keyword arguments, now and then too few, too many or unknown."""
    usual = FIRST_SHAPES[family] | {"a": 2.5, "b": 0.5, "loc": 0.25, "scale": 1.5}
    odd = draw(st.sets(st.sampled_from(list(usual)), max_size=2))
    values = {name: draw(forms_of(value)) if name in odd else value for name, value in usual.items()}
    for name in draw(st.sampled_from([(), (), (), ("loc",), ("scale",), ("loc", "scale")])):
        del values[name]
    count = draw(st.integers(0, len(usual) if len(values) == len(usual) else len(usual) - 2))
    args, kwds = tuple(values.values())[:count], dict(list(values.items())[count:])
    return args, kwds | draw(st.sampled_from([{}] * 18 + [{"alpha": 1}, {"a": 1}]))


def keywords(**choices):
    optional = {name: st.sampled_from(values) for name, values in choices.items()}
    return st.fixed_dictionaries({}, optional=optional)


def first(strategy):
    return st.tuples(strategy)


NONE = st.just(())
POINTS = first(st.one_of(forms_of(0.25), st.sampled_from([np.inf, -np.inf, 1, 1e300, [0, 1, 2]])))
SIZES = [None, (), 0, 1, 2, -1, 2.0, (3, 2), [2], (2, 0), np.int32(2), np.array([2, 2]), (np.int64(2),), True]
SEEDS = [None, 1, np.uint8(1), -1, 1.5, "1", np.random, np.random.default_rng(1), np.random.RandomState(1)]
# For each method that takes the parameters: the arguments before them, and its own keywords.
METHODS = {
    **dict.fromkeys(["pdf", "logpdf", "cdf", "sf", "logcdf", "logsf", "ppf", "isf"], (POINTS, keywords())),
    **dict.fromkeys(["mean", "var", "std", "median", "support", "entropy"], (NONE, keywords())),
    "interval": (POINTS, keywords()),
    "stats": (NONE, keywords(moments=["mv", "mvsk", "k", "ksm", "", "x", "mm", ["m", "s"], None])),
    "moment": (
        first(st.sampled_from([0, 1, 3, 4, 2.0, 1.5, -1, True, np.int8(2), np.array(2), "2"])),
        keywords(),
    ),
    "rvs": (NONE, keywords(size=SIZES, random_state=SEEDS)),
}
COPIES = [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))]


def description(value):
    if isinstance(value, tuple):
        return tuple(map(description, value))
    return type(value), getattr(value, "dtype", None), np.shape(value)


SCIPY_STOPS = "|".join(
    [
        # on fractions, decimals, object arrays and long doubles:
        r"not supported for the input types|loop of ufunc|Decimal|dtype\('(O|float128)'\)",
        r"unsupported operand|float\(\) argument|boolean subtract",  # on mixtures of them, and on booleans
        r"zero-size array",  # on empty data, where a guess spares it the error in other calls
        r"cannot be interpreted as an integer",  # on the order 2.0
        r"is NaN; solver|Optimization converged|failed to converge",  # on failures of its own methods
        r"_parse_args\(\) missing 1",  # on `args` that are not a tuple
    ]
)
# Its hyperbolic sampler also stops on object arrays, and with three shapes the last message counts 2.
STOPS = {
    "norminvgauss": SCIPY_STOPS,
    "genhyperbolic": SCIPY_STOPS + r"|holds references|_parse_args\(\) missing 2",
}


def outcome(script, dist):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return description(script(dist))
        except Exception as error:
            return error


def is_deliberate(stock, ours, family):
    """We answer some calls on which SciPy stops, and refuse complex numbers, of which it drops a part."""
    if isinstance(stock, Exception):
        return not isinstance(ours, Exception) and bool(re.search(STOPS[family], str(stock)))
    if stock[1:2] == (np.longdouble,) and not isinstance(ours, Exception):  # draws, in SciPy 1.13
        return ours[1:] == (np.float64, stock[2])
    return isinstance(ours, TypeError) and "complex128" in str(ours)


def assert_alike(script, family="norminvgauss"):
    stock = outcome(script, getattr(stats, family))
    with nigstats.patch(family):
        patched = outcome(script, getattr(stats, family))
    for ours in (patched, outcome(script, getattr(nigstats, f"{family}_fast"))):
        both_raise = isinstance(stock, Exception) and isinstance(ours, Exception)
        is_alike = both_raise or ours == stock or is_deliberate(stock, ours, family)
        assert is_alike, f"SciPy: {stock!r}; ours: {ours!r}"


@every_family
@pytest.mark.parametrize("name", METHODS)
@settings(max_examples=40)
@given(data=st.data(), form=st.sampled_from(["plain"] * 3 + ["frozen", *COPIES]))
def test_methods_that_take_the_parameters(family, name, data, form):
    (args, kwds), (before, own) = data.draw(parameters(family)), map(data.draw, METHODS[name])

    def script(dist):
        if form == "plain":
            return getattr(dist, name)(*before, *args, **kwds, **own)
        frozen = dist(*args, **kwds)
        return getattr(frozen if form == "frozen" else form(frozen), name)(*before, **own)

    assert_alike(script, family)


@every_family
@settings(max_examples=25)
@given(
    keywords(
        func=[None, abs, np.poly1d([5.0]), math.atan, lambda x: x > 1, lambda x: 1 / (1 + math.exp(-x))],
        loc=[1, np.float32(0.5), np.array(2.0), np.nan],
        scale=[2, np.array(0.5), -1],
        lb=[None, 0, -np.inf, 3.0, np.float32(1), np.array(0.5), Fraction(1, 2)],
        ub=[None, 0, np.inf, -np.inf, 1.5],
        conditional=[True, 0],
        epsabs=[1e-3],
        limit=[5],
        full_output=[1],
    ),
    st.sampled_from([(2, 1), [2, 1], np.array([2.0, 1.0]), (0.4, 0), (1, 2), (2,)]),
)
def test_expect(family, kwds, args):
    shapes = [*FIRST_SHAPES[family].values(), *args]
    args = np.array(shapes) if isinstance(args, np.ndarray) else type(args)(shapes)
    assert_alike(lambda dist: dist.expect(args=args, **({"epsabs": 1e-3} | kwds)), family)


SAMPLES = [DATA, list(DATA), DATA.reshape(4, 6), pd.Series(DATA), DATA.astype(np.float32), DATA.astype(int)]
SAMPLES += [DATA[:2], np.ones(5), [], np.append(DATA, np.nan), np.ma.array(DATA, mask=DATA > 1)]
SAMPLES += [np.where(abs(DATA) < 0.6, 0, DATA), stats.CensoredData(DATA)]


@settings(max_examples=25)
@given(
    st.sampled_from(SAMPLES),
    st.sampled_from([(), (), (2,), (2, 1), (2, 1, 0)]),
    keywords(
        fa=[3, 2.5], fb=[0], floc=[0, np.float32(0.5), np.array(0.5), DATA / 9], scale=[2], method=["MLE"]
    ),
)
def test_fit(data, guesses, kwds):
    assert_alike(lambda dist: dist.fit(data, *guesses, **kwds))


@pytest.mark.parametrize("data", SAMPLES[:-1], ids=range(len(SAMPLES) - 1))
@pytest.mark.parametrize("shapes", [(2, 1), (1, 2), np.array([2.0, 1.0], np.float32)], ids=str)
def test_likelihood_and_rough_fit(data, shapes):
    assert_alike(lambda dist: dist.nnlf((*shapes, 0, 1), data))
    assert_alike(lambda dist: dist.fit_loc_scale(data, *shapes))


def test_every_public_method_is_tried():
    public = {name for name, _ in inspect.getmembers(type(stats.norminvgauss), callable) if name[0] != "_"}
    assert public == {*METHODS, "freeze", "expect", "fit", "nnlf", "fit_loc_scale"}


@every_family
def test_the_patch_leaves_objects_names_and_signatures(family):
    def view():
        dist = getattr(stats, family)
        frozen = dist(*FIRST_SHAPES[family].values(), 2, b=1)
        signatures = [
            [(p.name, p.kind, p.default) for p in inspect.signature(getattr(dist, name)).parameters.values()]
            for name in (*METHODS, "expect", "fit")
            if name != "support"
        ]
        names = [sorted(dir(thing)) for thing in (dist, frozen, frozen.dist)]
        return (
            id(dist),
            dist.name,
            repr(dist),
            dist.__doc__,
            type(frozen),
            type(frozen.dist),
            names,
            signatures,
        )

    before = view()
    with nigstats.patch(family):
        assert view() == before
