"""The hooks of ``with_method("paper")``, in SciPy's parameters."""

from typing import Any

from numpy.typing import ArrayLike

from .. import paper
from .._parameters import as_floats


class PaperMethod:
    """Mixed in before the distribution's class, whose hooks `super()` reaches."""

    def _cdf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        x, a, b = as_floats(x, a, b)
        return paper.cdf(x, a, b, 0, 1)

    def _sf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        x, a, b = as_floats(x, a, b)
        return paper.sf(x, a, b, 0, 1)
