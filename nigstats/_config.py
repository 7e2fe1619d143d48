"""What runs on this machine."""

import platform

import numpy as np
import scipy

from . import _kernel

VERSION = _kernel.api.VERSION
SCALAR_NOTE = (
    "This build is scalar: it is as accurate as the vector builds, but several times slower.\n"
    "For a vector build, install a wheel, or build from source with gcc (MinGW-w64), clang or clang-cl.\n"
    "The manual's page docs/install.md has the commands."
)


def show_config() -> None:
    """Print the versions, and which build of the kernel runs.

    The kernel is the compiled code that computes the distributions. It has a build for each instruction
    set, and the best one that the processor supports is chosen on import. The environment variable
    ``NIGSTATS_ISA`` (``baseline``, ``avx2`` or ``avx512``) forces another. If the kernel is scalar, as it is
    when MSVC has compiled it, the output says so, and says how to get the faster vector kernel.

    Examples
    --------
    >>> import nigstats
    >>> nigstats.show_config()  # doctest: +ELLIPSIS
    nigstats ...
    kernel: ...
    """
    print(f"nigstats {VERSION}, NumPy {np.__version__}, SciPy {scipy.__version__}")
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    print(f"kernel: {_kernel.ISA}, {_kernel.build.BLOCK_SIZE} points per block")
    print(f"usable here: {', '.join(_kernel.usable_isas())}")
    print(f"compiler: {_kernel.api.COMPILER}")
    if _kernel.api.IS_SCALAR:
        print(SCALAR_NOTE)
