"""The distribution and its frozen form, in SciPy's parameters."""

from .nig.constructors import from_moments, from_textbook
from .nig.frozen import norminvgauss_fast_frozen
from .nig.generator import norminvgauss_fast, norminvgauss_fast_gen

__all__ = [
    "from_moments",
    "from_textbook",
    "norminvgauss_fast",
    "norminvgauss_fast_frozen",
    "norminvgauss_fast_gen",
]
