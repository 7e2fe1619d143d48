import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from scipy import stats
from scipy.stats import norminvgauss as imported_earlier

import nigstats

TAIL = nigstats.norminvgauss_fast.sf(18, 1, 0)
# The files in which SciPy tests the distribution; collecting all the others would take longer than these run.
SCIPY_TESTS = ["continuous_basic", "distributions", "fit"]
SCIPY_TESTS += ["continuous"] * hasattr(stats, "make_distribution")


def is_patched():
    return stats.norminvgauss.sf(18, 1, 0) == TAIL


@pytest.fixture(autouse=True)
def unpatched():
    assert not is_patched()
    yield
    nigstats.unpatch()


def test_reaches_earlier_imports_names_and_frozen_objects():
    frozen_earlier = stats.norminvgauss(1e6, 5e5)
    nigstats.patch()
    assert imported_earlier.sf(18, 1, 0) == TAIL
    assert stats.kstest([100], "norminvgauss", args=(1, 0), alternative="less").statistic == 1
    ours = nigstats.norminvgauss_fast(1e6, 5e5)
    assert (frozen_earlier.ppf(0.01), frozen_earlier.entropy()) == (ours.ppf(0.01), ours.entropy())


def test_unpatch_restores_scipy_exactly():
    def state():
        return dict(vars(type(stats.norminvgauss))), dict(vars(stats.norminvgauss))

    before = state()
    nigstats.patch()
    nigstats.patch()
    assert state() != before
    frozen_meanwhile = stats.norminvgauss(1, 0)
    nigstats.unpatch()
    nigstats.unpatch()
    assert state() == before
    assert frozen_meanwhile.sf(18) == stats.norminvgauss.sf(18, 1, 0)


def test_blocks_nest_and_survive_errors():
    with nigstats.patch():
        with nigstats.patch():
            assert is_patched()
        assert is_patched()
    with pytest.raises(KeyError), nigstats.patch():
        raise KeyError
    assert not is_patched()


def test_plain_assignment(monkeypatch):
    monkeypatch.setattr(stats, "norminvgauss", nigstats.norminvgauss_fast)
    assert is_patched()
    assert stats.norminvgauss(2, 1).rvs(random_state=1) == imported_earlier(2, 1).rvs(random_state=1)
    with nigstats.patch():
        assert imported_earlier.sf(18, 1, 0) == TAIL


def test_the_name_stays_and_finds_the_distribution():
    with nigstats.patch():
        name = stats.norminvgauss.name
        assert getattr(stats, name) is stats.norminvgauss
        assert stats.kstest([100], name, args=(1, 0), alternative="less").statistic == 1


def test_pickles_made_under_the_name_that_the_patch_once_gave():
    renamed = type(stats.norminvgauss)(name="norminvgauss_fast")
    with nigstats.patch():
        assert pickle.loads(pickle.dumps(renamed(1, 0))).sf(18) == TAIL


def test_a_frozen_distribution_that_is_altered_under_the_patch():
    with nigstats.patch():
        frozen = stats.norminvgauss(2, 0)
        frozen.dist._cdf = lambda x, a, b: stats.norm.cdf(x - 1)
        assert frozen.median() == pytest.approx(1, rel=1e-12)


def test_pickles_made_under_the_patch_do_not_need_nigstats():
    with nigstats.patch():
        stored = pickle.dumps(stats.norminvgauss(2, 1))
    assert b"nigstats" not in stored
    assert pickle.loads(stored).args == (2, 1)


def patched_before_and_after():
    return is_patched(), nigstats.patch() and is_patched()


def test_new_processes_start_unpatched_and_can_be_patched():
    with nigstats.patch(), ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(patched_before_and_after).result() == (False, True)
    assert pickle.loads(pickle.dumps(nigstats.patch)) is nigstats.patch  # so it serves as an initializer


def test_scipys_own_tests_pass_under_the_patch(run_python):
    done = run_python(
        *("-m", "pytest", "-q", "-p", "scipy_plugin"),
        *(f"{Path(stats.__file__).parent}/tests/test_{name}.py" for name in SCIPY_TESTS),
        *("-p", "no:cacheprovider", "-k", "norminvgauss or genhyperbolic or gh19616"),
        PYTHONPATH=str(Path(__file__).parent),
        PYTEST_ADDOPTS="",
        SCIPY_XSLOW="1",
    )
    passed = int(done.stdout.rpartition(" passed")[0].split()[-1])
    assert passed >= 65


@pytest.mark.parametrize("hook", ["_pdf", "_cdf", "_stats", "_argcheck"])
@pytest.mark.parametrize("mocked_first", [False, True])
def test_a_hook_that_is_replaced_on_scipys_class_is_followed(hook, mocked_first):
    replacements = {
        "_pdf": lambda self, x, a, b: stats.norm.pdf(x),
        "_cdf": lambda self, x, a, b: stats.norm.cdf(x),
        "_stats": lambda self, a, b: (7.0, 1.0, 0.0, 0.0),
        "_argcheck": lambda self, a, b: a > 3,
    }

    def script():
        frozen = stats.norminvgauss(2, 1)
        return [
            frozen.pdf(1),
            frozen.logpdf(1),
            frozen.cdf(1),
            frozen.mean(),
            stats.norminvgauss.cdf(1, 2, 1),
        ]

    mocked = mock.patch.object(type(stats.norminvgauss), hook, replacements[hook])
    with mocked:
        expected = script()
    outer, inner = (lambda: mocked, nigstats.patch) if mocked_first else (nigstats.patch, lambda: mocked)
    with outer():
        with inner():
            np.testing.assert_array_equal(script(), expected)
        assert mocked_first or is_patched()
