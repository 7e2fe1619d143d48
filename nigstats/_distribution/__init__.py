"""The distribution and its frozen form, in SciPy's parameters."""

from .constructors import from_moments, from_textbook
from .frozen import norminvgauss_fast_frozen
from .generator import norminvgauss_fast, norminvgauss_fast_gen
from .table import Table

__all__ = [
    "Table",
    "from_moments",
    "from_textbook",
    "norminvgauss_fast",
    "norminvgauss_fast_frozen",
    "norminvgauss_fast_gen",
]
