"""Large calls in pieces: on several threads if asked, and so that Ctrl-C is seen between pieces."""

import collections
import contextlib
import contextvars
import math
import operator
import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Piece = TypeVar("Piece")
Result = TypeVar("Result")

PIECE_SIZE = 2**17  # points: a few milliseconds, beside which handing a piece out costs nothing
SMALL_OPERAND = 1024  # elements

# The number of workers, and the thread that asked for them.
_setting = contextvars.ContextVar("nigstats_workers", default=(1, 0))

# On free-threaded Python 3.14 a new thread copies its parent's context. A pool started inside a `with` block
# would keep the setting for good, and our own threads would start more.
THREADS_INHERIT_CONTEXT = getattr(sys.flags, "thread_inherit_context", False)


def current_workers() -> int:
    count, owner = _setting.get()
    return 1 if THREADS_INHERIT_CONTEXT and owner != threading.get_ident() else count


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextlib.contextmanager
def set_workers(workers: int) -> Iterator[None]:
    """Use several threads for large calls, inside a ``with`` block.

    This applies to tails, densities, quantiles and shortfalls, to tables, and to `fit` and `estimate`. The
    results are exactly the same for any number of threads.

    Parameters
    ----------
    workers : int
        The number of threads. The value -1 means all the cores that the process may use, -2 means all
        but one, and so on. Outside such a block, one thread is used.

    Raises
    ------
    ValueError
        If that leaves no thread.

    Notes
    -----
    Calls of up to 131,072 points stay on the calling thread. Larger ones run in pieces of that size, and
    batches of fits in pieces of at most 128 fits. Ctrl-C stops a call between two pieces.

    The setting applies only to the thread that makes it. No thread outlives a call, so it is safe to fork
    afterwards. If no thread can be started, as while Python shuts down, the calling thread does the work.

    The ufuncs of `nigstats.special` ignore the setting, and cannot be interrupted. They release the GIL,
    so you can call them from your own threads.

    On free-threaded Python, importing nigstats leaves the GIL off. But `nigstats.arch` imports ``arch``,
    whose version 9.0 switches it on.

    Examples
    --------
    >>> import numpy as np, nigstats
    >>> x = np.linspace(-5, 5, 1_000_000)
    >>> with nigstats.set_workers(-1):
    ...     p = nigstats.norminvgauss_fast.cdf(x, 1.25, 0.5)
    """
    count = operator.index(workers)
    if count < 0:
        count += usable_cores() + 1
    if count < 1:
        raise ValueError(f"workers must be positive, or from -1 to -{usable_cores()}; got {workers}")
    token = _setting.set((count, threading.get_ident()))
    try:
        yield
    finally:
        _setting.reset(token)


def run_pieces(function: Callable[[Piece], Result], pieces: Iterable[Piece]) -> list[Result]:
    """Call `function` on each piece, keeping the order. No thread outlives the call, so a fork is safe."""
    pieces = list(pieces)
    count = min(current_workers(), len(pieces))
    if count <= 1:
        return [function(piece) for piece in pieces]
    waiting = collections.deque(enumerate(pieces))
    results: dict[int, Result] = {}

    def work() -> None:
        try:
            while True:
                try:
                    index, piece = waiting.popleft()
                except IndexError:
                    return
                results[index] = function(piece)
        finally:
            waiting.clear()  # after an error or Ctrl-C, the other threads stop too

    errors: list[BaseException] = []

    def help_out() -> None:
        try:
            work()
        except BaseException as error:
            errors.append(error)

    # Plain threads: an executor refuses work once the main thread has ended.
    threads = []
    try:
        with contextlib.suppress(RuntimeError):  # no more threads can be had, so those there are do it all
            for number in range(count - 1):
                thread = threading.Thread(target=help_out, name=f"nigstats_{number}")
                thread.start()
                threads.append(thread)
        work()  # the caller works too: waking it for every piece would cost a tenth of the gain
    finally:
        waiting.clear()
        for thread in threads:
            thread.join()
    if errors:
        raise errors[0]
    return [results[index] for index in range(len(pieces))]


def split(shape: tuple[int, ...]) -> Iterator[tuple[int | slice, ...]]:
    """Indices of consecutive parts of an array, each of at most PIECE_SIZE elements."""
    row_size = math.prod(shape[1:])
    if row_size > PIECE_SIZE:
        return ((row, *rest) for row in range(shape[0]) for rest in split(shape[1:]))
    rows = PIECE_SIZE // row_size
    return ((slice(start, start + rows),) for start in range(0, shape[0], rows))


def apply(ufunc: Callable[..., Any], *operands: NDArray[Any]) -> Any:
    """``ufunc(*operands)`` as a new float64 array in C order, or a scalar."""
    broadcast = np.broadcast(*operands)
    if broadcast.size <= PIECE_SIZE:
        return ufunc(*operands, order="C")
    result = np.empty(broadcast.shape)
    # NumPy would cast a broadcast integer once for every point, and the kernel would set it up as often.
    cast = (operand.astype(np.float64) if operand.size <= SMALL_OPERAND else operand for operand in operands)
    views = [np.broadcast_to(operand, result.shape) for operand in cast]
    run_pieces(lambda index: ufunc(*(view[index] for view in views), out=result[index]), split(result.shape))
    return result
