import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from nigstats import _workers, norminvgauss_fast, set_workers, special
from nigstats._parameters import quietly

X = np.random.default_rng(0).random(3 * _workers.PIECE_SIZE + 77)


def starts_threads(pieces=4):
    def count(_):
        return sum(thread.name.startswith("nigstats") for thread in threading.enumerate())

    return any(_workers.run_pieces(count, range(pieces)))


@pytest.mark.parametrize("workers", [1, 2, 5, -1])
@pytest.mark.parametrize("method", ["cdf", "logpdf", "ppf"])
def test_same_bits_as_one_call(workers, method):
    a = np.array([[1.0], [7.0]])
    with set_workers(workers):
        values = getattr(norminvgauss_fast, method)(X, a, 0.5)
        tall = getattr(norminvgauss_fast, method)(X[:, None], a.T, 0.5)
    np.testing.assert_array_equal(values, getattr(special, f"nig_{method}")(X, a, 0.5, 0, 1))
    np.testing.assert_array_equal(tall.T, values)


def test_pieces_run_at_the_same_time_and_no_thread_stays():
    before, meeting = threading.active_count(), threading.Barrier(3, timeout=60)
    with set_workers(3):
        assert sorted(_workers.run_pieces(lambda _: meeting.wait(), range(3))) == [0, 1, 2]
    assert threading.active_count() == before


def test_setting_nests_and_belongs_to_its_thread():
    with set_workers(2):
        with set_workers(1):
            assert not starts_threads()
        assert starts_threads()
        assert not starts_threads(pieces=1)
        with ThreadPoolExecutor(1) as pool:
            assert not pool.submit(starts_threads).result()
    assert not starts_threads()


def test_an_error_on_another_thread_is_raised():
    meeting = threading.Barrier(2, timeout=60)

    def fail_elsewhere(_):
        meeting.wait()
        if threading.current_thread().name.startswith("nigstats"):
            raise IndexError("elsewhere")

    with set_workers(2), pytest.raises(IndexError, match="elsewhere"):
        _workers.run_pieces(fail_elsewhere, range(2))


def test_several_threads_each_with_workers():
    def work(workers):
        with set_workers(workers):
            return norminvgauss_fast.sf(X, 2, 1)

    with ThreadPoolExecutor(4) as pool:
        np.testing.assert_array_equal(list(pool.map(work, [1, 2, 3, 4])), [work(1)] * 4)


@pytest.mark.parametrize(("workers", "error"), [(0, ValueError), (-(10**6), ValueError), (1.5, TypeError)])
def test_bad_counts(workers, error):
    with pytest.raises(error), set_workers(workers):
        pass


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_fork_after_a_parallel_call(run_python):
    script = """if True:
        import multiprocessing, numpy, nigstats
        def total():
            return nigstats.norminvgauss_fast.cdf(numpy.linspace(-5, 5, 500_000), 2, 1).sum()
        with nigstats.set_workers(2):
            expected = total()
            with multiprocessing.get_context("fork").Pool(1) as pool:
                print(pool.apply_async(total).get(60) == expected)
    """
    assert run_python("-c", script).stdout == "True\n"


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.usefixtures("interruptible")
def test_interrupt_stops_a_long_call(workers):
    done, sent = [], []

    def ufunc(x, out):
        done.append(special.nig_ppf(x, 2, 1, 0, 1, out=out))
        if len(done) >= 3 and not sent:
            sent.append(True)
            signal.raise_signal(signal.SIGINT)

    with set_workers(workers), pytest.raises(KeyboardInterrupt):
        _workers.apply(ufunc, np.broadcast_to(0.3, 400 * _workers.PIECE_SIZE))
    assert len(done) < 200


def test_in_a_thread_that_outlives_the_main_one(run_python):
    script = """if True:
        import threading, numpy, nigstats
        def late():
            threading.main_thread().join()
            with nigstats.set_workers(2):
                print(nigstats.norminvgauss_fast.cdf(numpy.zeros(300_000), 2, 0).sum())
        threading.Thread(target=late).start()
    """
    assert run_python("-c", script).stdout == "150000.0\n"


def test_each_thread_keeps_its_floating_point_settings():
    meeting = threading.Barrier(2, timeout=60)
    quiet_meeting = quietly(meeting.wait)

    def setting_after(setting):
        with np.errstate(all=setting):
            quiet_meeting()
            return np.geterr()["over"]

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(setting_after, ["raise", "print"])) == ["raise", "print"]
