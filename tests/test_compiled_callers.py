"""`nigstats.special` from Cython and from numba: the ufuncs' bits, without the GIL."""

from pathlib import Path

import numpy as np
import pytest
from builds import BUILDS
from numpy.testing import assert_array_equal
from ufuncs import NIG_NAMES, order_for

import nigstats
from nigstats import special

PARAMETERS = (2.0, 0.5, 0.25, 1.5)
EACH = {name: order_for(name) + PARAMETERS for name in special.__all__}
X = np.r_[np.linspace(-30, 30, 41), np.linspace(-1, 1, 41), np.nan, np.inf, 1e300]

CLIENT = """
from nigstats.special cimport {name}, {name}_array

def by_{name}(list points):
    cdef double[{size}] x = points, at_once, one_by_one
    cdef int i
    with nogil:
        {name}_array({size}, x, {parameters}, at_once)
        for i in range({size}):
            one_by_one[i] = {name}(x[i], {parameters})
    return at_once, one_by_one
"""
CHECK = f"""
import client, numpy as np
from nigstats import special
from numpy import inf, nan
x = {X.tolist()}
for name, parameters in {EACH}.items():
    expected = getattr(special, name)(x, *parameters)
    np.testing.assert_array_equal(getattr(client, "by_" + name)(x), [expected] * 2)
"""


def test_a_cython_client_gets_the_build_chosen_at_import(run_python, tmp_path):
    source = "".join(CLIENT.format(name=name, size=X.size, parameters=str(EACH[name])[1:-1]) for name in EACH)
    (tmp_path / "client.pyx").write_text(source)
    # An editable install is not on the path. For any other, this folder is site-packages.
    folder = str(Path(nigstats.__file__).parents[1])
    command = ("-m", "Cython.Build.Cythonize", "-i", "-3", "client.pyx")
    built = run_python(*command, check=False, PYTHONPATH=folder, CFLAGS="-O0 -g0")
    if "error: Microsoft Visual C++" in built.stdout + built.stderr:
        pytest.skip("setuptools needs MSVC on Windows")
    assert built.returncode == 0, built.stdout + built.stderr
    run_python("-c", CHECK, NIGSTATS_ISA=next(iter(BUILDS)))  # not the default, whose bits differ


def test_numba_on_scalars_and_in_parallel():
    numba = pytest.importorskip("numba")

    @numba.njit(parallel=True)
    def all_functions(x):
        out = np.empty((12, x.size))
        for i in numba.prange(x.size):
            point = (x[i], 2, 0.5, np.float32(0.25), 1.5)
            out[0, i], out[1, i] = special.nig_cdf(*point), special.nig_from_normal(*point)
            out[2, i], out[3, i] = special.nig_ilogcdf(*point), special.nig_ilogsf(*point)
            out[4, i], out[5, i] = special.nig_isf(*point), special.nig_logcdf(*point)
            out[6, i], out[7, i] = special.nig_logpdf(*point), special.nig_logsf(*point)
            out[8, i], out[9, i] = special.nig_pdf(*point), special.nig_ppf(*point)
            out[10, i], out[11, i] = special.nig_sf(*point), nigstats.special.nig_to_normal(*point)
        return out

    assert_array_equal(all_functions(X), [getattr(special, name)(X, *PARAMETERS) for name in NIG_NAMES])


def test_numba_on_arrays():
    numba = pytest.importorskip("numba")
    sf = numba.njit(lambda x, alpha: special.nig_sf(x, alpha, 0.5, 0.25, 1.5))
    x, alpha = np.arange(12), np.array([[2.0], [3.0]])
    assert_array_equal(sf(x, alpha), special.nig_sf(x, alpha, *PARAMETERS[1:]))
    with pytest.raises(numba.TypingError):
        sf(1j, 2.0)


def test_numba_caches_and_is_never_imported_by_us(run_python, tmp_path):
    pytest.importorskip("numba")
    (tmp_path / "cached.py").write_text(
        "import sys\n"
        "from nigstats.special import nig_cdf\n"
        "assert 'numba' not in sys.modules\n"
        "import numba\n"
        "@numba.njit(cache=True)\n"
        "def f(x): return nig_cdf(x, 2, 0.5, 0, 1)\n"
        "print(f(1.0) == nig_cdf(1, 2, 0.5, 0, 1), len(f.stats.cache_hits))\n"
    )
    assert [run_python("cached.py").stdout for _ in range(2)] == ["True 0\n", "True 1\n"]


@pytest.mark.parametrize("name", [name for name in EACH if name not in NIG_NAMES])
def test_numba_on_the_hyperbolic_family(name):
    numba = pytest.importorskip("numba")
    ufunc, out = getattr(special, name), np.empty(X.size)

    @numba.njit
    def both(x, out):
        ufunc(x, 1.25, 2.0, 0.5, 0.25, 1.5, out)
        return ufunc(0.25, 1.25, 2, 0.5, 0.25, 1.5)

    assert both(X, out) == ufunc(0.25, *EACH[name])
    assert_array_equal(out, ufunc(X, *EACH[name]))


def test_numba_writes_to_out_and_takes_keywords():
    numba = pytest.importorskip("numba")
    out = np.empty(X.size)
    numba.njit(lambda x, out: special.nig_cdf(x, 2.0, 0.5, 0.25, 1.5, out))(X, out)
    assert_array_equal(out, special.nig_cdf(X, *PARAMETERS))
    numba.njit(lambda x, out: special.nig_sf(x, 2.0, 0.5, delta=1.5, mu=0.25, out=out))(X, out)
    assert_array_equal(out, special.nig_sf(X, *PARAMETERS))


def test_numba_never_passes_through_single_precision():
    numba = pytest.importorskip("numba")
    logsf = numba.njit(lambda x: special.nig_logsf(x, 2.0, 0.5, 0.25, 1.5))
    for x in (np.float32([0.1]), np.array([2**24 + 1]), np.array([True])):
        assert_array_equal(logsf(x), special.nig_logsf(x, *PARAMETERS))


def test_cached_functions_from_separate_runs_stay_apart(run_python, tmp_path):
    """Without optimisation nothing is inlined, and numba links the overloads by their names."""
    pytest.importorskip("numba")
    (tmp_path / "cached.py").write_text(
        "import sys, numba\n"
        "from nigstats.special import nig_cdf, nig_sf\n"
        "@numba.njit(cache=True)\n"
        "def cdf(x): return nig_cdf(x, 2., .5, 0., 1.)\n"
        "@numba.njit(cache=True)\n"
        "def sf(x): return nig_sf(x, 2., .5, 0., 1.)\n"
        "print(*(globals()[name](1.0) for name in sys.argv[1:]), len(sf.stats.cache_hits))\n"
    )
    for name in ("cdf", "sf"):
        run_python("cached.py", name, NUMBA_OPT="0")
    both = run_python("cached.py", "cdf", "sf", NUMBA_OPT="0").stdout.split()
    assert list(map(float, both)) == [special.nig_cdf(1, 2, 0.5, 0, 1), special.nig_sf(1, 2, 0.5, 0, 1), 1]


def test_numba_does_not_import_us_and_finds_us_later(run_python):
    pytest.importorskip("numba")
    run_python(
        "-W",
        "error",
        "-c",
        "import sys, numba\n"
        "numba.njit(lambda x: x + 1)(1)\n"
        "assert '_nigstats_numba' in sys.modules\n"
        "assert not {'nigstats', 'scipy.stats'} & set(sys.modules)\n"
        "from nigstats.special import nig_cdf\n"
        "assert numba.njit(lambda x: nig_cdf(x, 2, 1, 0, 1))(1.0) == nig_cdf(1, 2, 1, 0, 1)\n",
    )
