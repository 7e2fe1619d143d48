"""`estimate`, its results, and their risk measures, backtests and plots."""

from .backtest import Backtest
from .batch import Estimates
from .interface import estimate
from .single import Estimate

__all__ = ["Backtest", "Estimate", "Estimates", "estimate"]
