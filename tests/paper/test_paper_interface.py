"""nigstats.paper as a caller sees it, with good input and bad."""

import ctypes
import pickle
import platform
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from builds import SMALL_STACK_SIZE
from reference import draws

from nigstats import paper
from nigstats._kernel.paper.loop import quantile

EVERY_METHOD = (None, *paper.METHODS)


def test_arguments_broadcast():
    x, alpha = np.array([[-1.0], [0.5], [4.0]]), [1, 2]
    result = paper.evaluate(x, alpha, 0.5, 0, np.float32(2))
    assert all(field.shape == (3, 2) for field in result)
    for i, j in np.ndindex(3, 2):
        assert tuple(field[i, j] for field in result) == paper.evaluate(x[i, 0], alpha[j], 0.5, 0, 2)
    with pytest.raises(ValueError, match="broadcast"):
        paper.cdf([1, 2, 3], alpha, 0, 0, 1)


def test_scalars_give_scalars_and_empty_stays_empty():
    assert type(paper.cdf(1, 2, 0, 0, 1)) is type(paper.sf(np.array(1), 2, 0, 0, 1)) is np.float64
    assert isinstance(paper.evaluate(1, 2, 0, 0, 1).method, str)
    assert all(field.shape == (0, 2) for field in paper.evaluate(np.empty((0, 1)), [1, 2], 0, 0, 1))


@pytest.mark.parametrize("dtype", [np.uint8, np.float32, np.longdouble, ">f8"])
def test_real_types_are_cast_to_double_first(dtype):
    x = np.arange(6, dtype=dtype)[::-2]
    assert np.array_equal(paper.sf(x, 2, 1, 0, 1), paper.sf([5.0, 3.0, 1.0], 2, 1, 0, 1))


@pytest.mark.parametrize("x", [1j, "1", None])
def test_other_types_are_refused(x):
    with pytest.raises(TypeError):
        paper.cdf(x, 2, 1, 0, 1)


@pytest.mark.parametrize("method", ["simpson", "", 3, ["bessel"]])
def test_unknown_method_lists_the_known_ones(method):
    with pytest.raises(ValueError, match=", ".join(paper.METHODS)):
        paper.cdf(1, 2, 1, 0, 1, method=method)


def test_sf_is_the_mirrored_cdf():
    x = np.linspace(-30, 30, 41)
    assert np.array_equal(paper.sf(x, 3, 1, 0.5, 2), paper.cdf(-x, 3, -1, -0.5, 2))
    assert np.array_equal(paper.sf(x, 3, 1, 0.5, 2), paper.evaluate(x, 3, 1, 0.5, 2, upper=True).value)


def test_infinite_x():
    assert paper.cdf([-np.inf, np.inf], 2, 1, 0, 1).tolist() == [0, 1]
    assert paper.sf([-np.inf, np.inf], 2, 1, 0, 1, "bessel").tolist() == [1, 0]
    assert paper.evaluate(np.inf, 2, 1, 0, 1) == (1, "", 0, 0)


@pytest.mark.parametrize("method", EVERY_METHOD)
def test_invalid_input_is_nan(method):
    nan, inf = np.nan, np.inf
    shapes = [(1, 1, 1), (1, -2, 1), (0, 0, 1), (-1, 0, 1), (1, 0, 0), (1, 0, -1), (inf, 0, 1), (1, 0, inf)]
    shapes += [(nan, 0, 1), (1, nan, 1), (1, 0, nan)]
    points = [(x, alpha, beta, 0, delta) for alpha, beta, delta in shapes for x in (0, 1, inf)]
    points += [(nan, 1, 0, 0, 1), (0, 1, 0, nan, 1), (inf, 1, 0, inf, 1)]
    with np.errstate(all="raise"):
        result = paper.evaluate(*np.transpose(points), method)
    assert np.all(np.isnan(result.value) & np.isnan(result.error) & (result.method == ""))


def test_an_invalid_element_spoils_no_other():
    values = paper.cdf(1, [2, -2, 2], 1, 0, 1)
    np.testing.assert_array_equal(values, [paper.cdf(1, 2, 1, 0, 1), np.nan, paper.cdf(1, 2, 1, 0, 1)])


def read_only(array):
    copy = array.copy()
    copy.flags.writeable = False
    return copy


def unaligned(array):
    copy = np.empty(array.nbytes + 1, np.uint8)[1:].view(np.float64).reshape(array.shape)
    copy[...] = array
    return copy


LAYOUTS = {
    "strided": lambda array: np.repeat(array, 3, axis=-1)[..., ::3],
    "reversed": lambda array: array[::-1, ::-1].copy()[::-1, ::-1],
    "Fortran": np.asfortranarray,
    "byte-swapped": lambda array: array.astype(array.dtype.newbyteorder()),
    "read-only": read_only,
    "unaligned": unaligned,
}


def box_points(count):
    rng = np.random.default_rng(8)
    return np.array([draws.small(rng) for _ in range(count)]).T.copy()


def assert_same(result, expected):
    for field, expected_field in zip(result, expected, strict=True):
        np.testing.assert_array_equal(field, expected_field, strict=True)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_memory_layout_changes_nothing(layout):
    points = box_points(35).reshape(5, 5, 7)
    arguments = [LAYOUTS[layout](column) for column in points]
    for method in EVERY_METHOD:
        assert_same(paper.evaluate(*arguments, method), paper.evaluate(*points, method))
    assert np.array_equal(arguments, points)


def test_overlapping_arguments():
    line = np.linspace(1, 3, 12)
    arguments = line[:-2], line[2:], line[1:-1], line[:-2][::-1], line[2:]
    assert_same(paper.evaluate(*arguments), paper.evaluate(*np.array(arguments)))


def test_threads_get_what_one_thread_gets():
    points = box_points(600)  # NumPy releases the GIL above 500 elements
    methods = [method for method in EVERY_METHOD for _ in range(2)]
    expected = {method: paper.evaluate(*points, method) for method in EVERY_METHOD}
    with ThreadPoolExecutor(8) as pool:
        results = pool.map(lambda method: paper.evaluate(*points, method), methods)
    for method, result in zip(methods, results, strict=True):
        assert_same(result, expected[method])


def test_results_pickle():
    result = paper.evaluate(1, 2, 0.5, 0, 1)
    twin = pickle.loads(pickle.dumps(result))
    assert (twin, twin.first_term) == (result, "symmetric_positive")


def test_results_are_named_tuples_of_four():
    value, method, terms, error = result = paper.evaluate(1, 2, 0.5, 0, 1)
    assert result._asdict() == {"value": value, "method": method, "terms": terms, "error": error}
    assert result._replace(terms=0) == paper.Evaluation(value, method, 0, error)
    assert repr(result).startswith("Evaluation(value=")
    assert "symmetric_positive" in repr(result).partition("first_term=")[2]


def test_a_small_stack_is_enough(run_python):
    script = """
import sys, threading
from nigstats import norminvgauss_fast, paper
def work():
    for method in (None, *paper.METHODS):
        paper.cdf([0, 0.5, -9], 2, [[0], [0.5]], 0, 1, method)
    print(norminvgauss_fast.with_method("paper").ppf(0.5, 2, 0))
threading.stack_size(int(sys.argv[1]))
threading.Thread(target=work).start()
"""
    assert run_python("-c", script, SMALL_STACK_SIZE).stdout == "0.0\n"


@pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64"), reason="sets the SSE control word"
)
@pytest.mark.parametrize("bits", [0x2000, 0x4000, 0x6000, 0x8040], ids=["down", "up", "to zero", "flush"])
def test_the_callers_floating_point_mode_changes_nothing_and_is_kept(bits):
    points = np.c_[box_points(40), [-1e-320, 1e300, -5e299, 0, 3e-321], [-710, 1, 0, 0, 1]]
    q = np.array([3e-308, 0.01, 0.7])

    def results():
        return [paper.evaluate(*points, method) for method in EVERY_METHOD] + [[quantile(q, 2.0, 0.5)]]

    expected, libm = results(), ctypes.CDLL(None)
    usual, unusual, after = ((ctypes.c_uint * 8)() for _ in range(3))  # fenv_t, which ends with that word
    libm.fegetenv(usual)
    unusual[:] = [*usual[:7], usual[7] | bits]
    libm.fesetenv(unusual)
    try:
        found = results()
        libm.fegetenv(after)
    finally:
        libm.fesetenv(usual)
    assert after[7] & 0xE040 == bits
    for result, expected_result in zip(found, expected, strict=True):
        assert_same(result, expected_result)


def test_only_the_papers_methods_need_scipys_compiled_functions(run_python):
    program = (
        "from scipy.special import cython_special\n"
        "import scipy.stats\n"
        "del cython_special.__pyx_capi__['k1e']\n"
        "import nigstats\n"
        "print(nigstats.norminvgauss_fast.cdf(0, 1, 0))\n"
        "nigstats.paper.cdf(0, 1, 0, 0, 1)\n"
    )
    done = run_python("-c", program, check=False)
    assert float(done.stdout) == pytest.approx(0.5)
    assert "ImportError: The paper's methods cannot use this version of SciPy" in done.stderr
