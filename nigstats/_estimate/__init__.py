"""`estimate`, its results and their plot."""

from .report import Estimate, estimate

__all__ = ["Estimate", "estimate"]
