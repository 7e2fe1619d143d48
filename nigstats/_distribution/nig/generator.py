"""`norminvgauss_fast`: SciPy's methods, and those that SciPy lacks."""

import functools
import operator
from typing import Any, Literal

from ..._scipy import ScipyNIG
from .. import storage
from ..base import Distribution
from ..routing import ORIGINALS, PAPER, describe
from .extras import Extras
from .frozen import norminvgauss_fast_frozen
from .hooks import UFUNCS
from .overrides import Overrides
from .paper_method import PaperMethod
from .random_variables import MedianHook
from .subclasses import FollowsHooks, follow


class NIG(Extras, FollowsHooks, Overrides, Distribution, ScipyNIG):
    """All the members of the public class, which is left empty so that a user's changes to it stand out."""

    _frozen_class = norminvgauss_fast_frozen
    _median = MedianHook()

    def with_method(self, method: Literal["default", "contour", "paper"]) -> "norminvgauss_fast_gen":
        """The same distribution, with its tails and quantiles computed another way.

        Parameters
        ----------
        method : {"default", "contour", "paper"}
            The default kernel, under either of its names, or the paper's Algorithms 1-3 as in
            `nigstats.paper`.

        Returns
        -------
        norminvgauss_fast_gen
            A copy, with the subclass, settings, attributes and generator of this one.

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.with_method('paper').sf(18, 1, 0):.10g}")
        1.985159871e-10
        """
        if method not in ("default", "contour", "paper"):
            raise ValueError(f"Unknown method {method!r}; choose from 'default', 'contour', 'paper'.")
        cls = vars(type(self)).get("_default_class", type(self))
        if not issubclass(cls, PaperMethod):
            cls = paper_class(cls) if method == "paper" else cls
        elif method != "paper":
            raise NotImplementedError(f"{cls.__name__} is derived from the paper's method, and has no other.")
        twin: norminvgauss_fast_gen = storage.duplicate(self, cls)
        return twin

    def _title(self) -> str:
        if "_default_class" in vars(type(self)):
            return f"{self.with_method('default')._title()}.with_method('paper')"
        return super()._title()

    def __reduce__(self) -> tuple[Any, ...]:
        if "_default_class" in vars(type(self)):
            return operator.methodcaller("with_method", "paper"), (self.with_method("default"),)
        return super().__reduce__()


class norminvgauss_fast_gen(NIG):
    """A normal inverse Gaussian random variable: `scipy.stats.norminvgauss`, fast and accurate.

    It takes SciPy's parameters: the shapes ``a`` and ``b``, with ``abs(b) < a``, and ``loc`` and
    ``scale``. The textbook's are ``alpha = a/scale``, ``beta = b/scale``, ``mu = loc``, ``delta = scale``.

    It has all the methods of `scipy.stats.rv_continuous`, and also `expected_shortfall`, `partial_mean`,
    `from_normal`, `to_normal`, `ilogcdf`, `ilogsf`, `mode`, `cf`, `mgf` and `with_method`. Calling it gives
    a `norminvgauss_fast_frozen`. Invalid parameters give NaN for their elements.

    See Also
    --------
    from_textbook, from_moments, estimate

    Notes
    -----
    With ``gamma = sqrt(a**2 - b**2)`` and ``omega = sqrt(1 + x**2)``, the standardised density is
    ``a K1(a omega) exp(gamma + b x) / (pi omega)``.

    References
    ----------
    .. [1] G. Navas-Palencia, "On the computation of the cumulative distribution function of the Normal
           Inverse Gaussian distribution", arXiv:2502.16015, 2025.

    Examples
    --------
    >>> from nigstats import norminvgauss_fast
    >>> print(f"{norminvgauss_fast.sf(100, 1, 0):.12g}")
    3.96985685628e-47
    >>> print(f"{norminvgauss_fast(30, 0).ppf(0.01):.12g}")
    -0.42885955763
    """

    __module__ = "nigstats"  # for pickles


class PaperGen(PaperMethod, norminvgauss_fast_gen):
    """`norminvgauss_fast`, by the paper's Algorithms 1-3."""

    _default_class = norminvgauss_fast_gen


@functools.cache
def paper_class(cls: type) -> type:
    """The class with the paper's hooks in the place of the default ones: beneath a subclass's own."""
    if cls is norminvgauss_fast_gen:
        return PaperGen
    return type(cls.__name__, (cls, PaperGen), {"_default_class": cls, "__module__": cls.__module__})


ORIGINALS[norminvgauss_fast_gen] = describe(norminvgauss_fast_gen, NIG, "NIG", UFUNCS, follow=follow)
ORIGINALS[PaperGen] = describe(PaperGen, NIG, "NIG", UFUNCS, follow=follow, own_changes=PAPER)
norminvgauss_fast = norminvgauss_fast_gen(name="norminvgauss_fast")
