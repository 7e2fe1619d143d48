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
from .overrides import FAMILY, Overrides
from .paper_method import PaperMethod
from .subclasses import FollowsHooks, follow


class NIG(Extras, FollowsHooks, Overrides, Distribution, ScipyNIG):
    """All the members of the public class, which is left empty so that a user's changes to it stand out."""

    _frozen_class = norminvgauss_fast_frozen

    def with_method(self, method: Literal["default", "contour", "paper"]) -> "norminvgauss_fast_gen":
        """Return the same distribution, with another method for its tails and quantiles.

        Normal scores follow the chosen method. Shortfalls and partial means always use the default one.

        Parameters
        ----------
        method : {"default", "contour", "paper"}
            "paper" selects the paper's Algorithms 1-3, as in `nigstats.paper`. The other two names both
            select the default kernel.

        Returns
        -------
        norminvgauss_fast_gen
            A copy with the same subclass, settings, attributes and generator. Hooks that a subclass has
            replaced stay in force.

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
    """The normal inverse Gaussian distribution, as a replacement for `scipy.stats.norminvgauss`.

    It takes SciPy's parameters ``(a, b, loc=0, scale=1)``, which must have ``abs(b) < a`` and
    ``scale > 0``. Invalid parameters give NaN. The textbook's parameters are ``alpha = a/scale``,
    ``beta = b/scale``, ``mu = loc`` and ``delta = scale``.

    It has all the methods of `scipy.stats.rv_continuous`, and adds ``expected_shortfall``,
    ``partial_mean``, ``from_normal``, ``to_normal``, ``ilogcdf``, ``ilogsf``, ``mode``, ``cf``, ``mgf`` and
    ``with_method``. Call it with its parameters to get a `norminvgauss_fast_frozen`.

    See Also
    --------
    from_textbook, from_moments, estimate

    Notes
    -----
    With ``zeta = sqrt(a**2 - b**2)`` and ``omega = sqrt(1 + x**2)``, the standardised density is
    ``a K1(a omega) exp(zeta + b x) / (pi omega)``.

    Both tails have a small relative error, and their logarithms stay accurate where the tails underflow.
    The quantiles of 0 and 1 are infinite. For a small upper tail use ``isf(q)``, because ``ppf(1 - q)``
    loses digits in the subtraction.

    Moments are computed in closed form. Above order 10,000, ``moment`` returns 0 or an infinity if the
    value clearly underflows or overflows, and otherwise raises `ValueError`. Above order 30, it can
    lose digits if the mean is many standard deviations from 0, and its sign is not that of ``b``.

    For the same seed, ``rvs`` gives the same draws as SciPy. The exception is where SciPy's sampler loses
    its digits: for ``zeta`` below 1e-4, and for ``a/zeta`` above about 3e5, or less if ``zeta`` is large.
    A stable sampler is used there.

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
    """The class with the paper's hooks in place of the default ones: beneath a subclass's own."""
    if cls is norminvgauss_fast_gen:
        return PaperGen
    return type(cls.__name__, (cls, PaperGen), {"_default_class": cls, "__module__": cls.__module__})


ORIGINALS[norminvgauss_fast_gen] = describe(norminvgauss_fast_gen, NIG, FAMILY, follow=follow)
ORIGINALS[PaperGen] = describe(PaperGen, NIG, FAMILY, follow=follow, own_changes=PAPER)
norminvgauss_fast = norminvgauss_fast_gen(name="norminvgauss_fast")
