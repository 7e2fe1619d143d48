"""numba's entry point for nigstats.

numba loads it in every program. It lies outside the package, so that a program that does not use nigstats
does not import it. If nigstats is imported after numba, it registers its functions itself.
"""

import sys


def init() -> None:
    if "nigstats" in sys.modules:
        from nigstats._numba import register

        register()
