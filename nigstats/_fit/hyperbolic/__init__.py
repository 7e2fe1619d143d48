"""Maximum likelihood for the generalized hyperbolic family. docs/hyperbolic-fitting.md has the method."""

from .interface import fit, fit_start

__all__ = ["fit", "fit_start"]
