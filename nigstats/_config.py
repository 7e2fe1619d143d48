"""What runs on this machine."""

import platform

import numpy as np
import scipy

from . import _kernel

VERSION = _kernel.api.VERSION


def show_config() -> None:
    """Print the versions, and which build of the kernel runs.

    The best build that the processor supports is chosen at import. The environment variable
    ``NIGSTATS_ISA`` (``baseline``, ``avx2`` or ``avx512``) forces another.

    Examples
    --------
    >>> import nigstats
    >>> nigstats.show_config()  # doctest: +ELLIPSIS
    nigstats ...
    kernel: ...
    """
    print(f"nigstats {VERSION}, NumPy {np.__version__}, SciPy {scipy.__version__}")
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    print(f"kernel: {_kernel.ISA}, {_kernel.build.BLOCK_SIZE} points a block")
    print(f"usable here: {', '.join(_kernel.usable_isas())}")
