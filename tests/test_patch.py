import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest
from scipy import stats
from scipy.stats import norminvgauss as imported_earlier

import nigstats

TAIL = nigstats.norminvgauss_fast.sf(18, 1, 0)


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


def test_pickles_made_under_the_patch_do_not_need_nigstats():
    with nigstats.patch():
        stored = pickle.dumps(stats.norminvgauss(2, 1))
    assert b"nigstats" not in stored
    assert pickle.loads(stored).args == (2, 1)


@pytest.mark.parametrize("initializer", [None, nigstats.patch])
def test_new_processes_need_the_initializer(initializer):
    context = multiprocessing.get_context("spawn")
    with nigstats.patch(), ProcessPoolExecutor(1, context, initializer) as pool:
        assert pool.submit(is_patched).result() == (initializer is not None)


def test_scipys_own_tests_pass_under_the_patch(run_python):
    done = run_python(
        *("-m", "pytest", "-q", "-p", "scipy_plugin"),
        *("--pyargs", "scipy.stats", "-k", "norminvgauss or gh19616"),
        PYTHONPATH=str(Path(__file__).parent),
        PYTEST_ADDOPTS="",
        SCIPY_XSLOW="1",
    )
    passed = int(done.stdout.rpartition(" passed")[0].split()[-1])
    assert passed >= 30
