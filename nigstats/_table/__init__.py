"""Tables of the functions of one distribution, of any family."""

from .table import Table

__all__ = ["Table"]
