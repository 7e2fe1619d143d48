"""The methods of Navas-Palencia (2025) in scalar Cython; `nigstats.paper` is their interface.

They alone link to `scipy.special.cython_special`. If a release of SciPy breaks that link, they alone fail.
"""

import importlib
from typing import Any

_failure: Exception | None = None
try:
    _loop = importlib.import_module(".loop", __name__)
except (ImportError, TypeError) as error:  # Cython raises the second if a signature has changed
    _failure = error

METHOD_CODES: dict[str, int] = {} if _failure else _loop.CODES


def compiled() -> Any:
    """The module `loop`."""
    if _failure:
        raise ImportError(
            "The paper's methods cannot use this version of SciPy; the rest of nigstats does not need them. "
            f"Build nigstats again, or install another version of SciPy. The cause: {_failure}"
        ) from _failure
    return _loop
