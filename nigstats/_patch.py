"""Put our methods on SciPy's own class, where every reference to its distribution finds them."""

import contextlib
from typing import Any

from ._distribution import norminvgauss_fast
from ._distribution.overrides import METHODS, SCIPY_INSTANCE, ScipyNIG

ABSENT = object()
SCIPY_NAME = SCIPY_INSTANCE.name

replaced: dict[str, Any] = {}  # SciPy's entries while we are in their place


def patch() -> contextlib.AbstractContextManager[object]:
    """Make ``scipy.stats.norminvgauss`` compute with nigstats, in this process.

    It takes effect at once, also for modules that imported the distribution earlier, for lookups by
    name and for objects frozen earlier. Patching twice is harmless.

    Returns
    -------
    context manager
        Ignore it to stay patched. Leaving a ``with`` block undoes this call, if it changed anything.

    See Also
    --------
    unpatch

    Examples
    --------
    >>> import nigstats
    >>> from scipy import stats
    >>> with nigstats.patch():
    ...     print(stats.norminvgauss.cdf(100, 1, 0))
    1.0
    """
    undo = contextlib.ExitStack()
    if not replaced:
        for name, method in METHODS.items():
            replaced.setdefault(name, vars(ScipyNIG).get(name, ABSENT))
            setattr(ScipyNIG, name, method)
        # Under SciPy's name, `make_distribution` would ignore `_sf` and `_isf`.
        SCIPY_INSTANCE.name = norminvgauss_fast.name
        undo.callback(unpatch)
    return undo


def unpatch() -> None:
    """Restore ``scipy.stats.norminvgauss`` exactly. Does nothing if it is not patched.

    Examples
    --------
    >>> import nigstats
    >>> _ = nigstats.patch()
    >>> nigstats.unpatch()
    """
    while replaced:
        name, method = replaced.popitem()
        if method is ABSENT:
            delattr(ScipyNIG, name)
        else:
            setattr(ScipyNIG, name, method)
    SCIPY_INSTANCE.name = SCIPY_NAME
