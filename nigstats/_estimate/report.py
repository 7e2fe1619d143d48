"""`estimate`: the maximum-likelihood fit with a full report."""

import math
import textwrap
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import CensoredData

from .._distribution import norminvgauss_fast, norminvgauss_fast_frozen
from .._fit.arguments import Given, Parameters, pop_fixed
from .._fit.checks import as_data, as_weights
from .._fit.covariance import Uncertainty, uncertainties
from .._fit.limits import Limit
from .._fit.maximum import Maximum, maximise
from .._fit.sample import Sample, Vector
from .._parameters import Textbook, to_textbook
from .plot import draw_fit

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# A result keeps at most about this many points for its plot, however large the data.
_KEPT_POINTS = 16384


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Estimate:
    """What `estimate` returns. It is immutable, can be pickled, and prints as a table.

    Attributes
    ----------
    distribution : frozen distribution
        The fitted `norminvgauss_fast`.
    parameters, standard_errors : tuple of float
        In SciPy's order ``(a, b, loc, scale)``. The error of a fixed parameter is 0.
    covariance : ndarray
        The inverse of the observed information, 4 by 4, in the same order.
    textbook, textbook_standard_errors : Textbook
        The same as ``(alpha, beta, mu, delta)``.
    textbook_covariance : ndarray
        In the textbook's order.
    fixed : tuple of str
        SciPy's names of the parameters that were fixed.
    observations : float
        The number of values, or the sum of their weights.
    log_likelihood, aic, bic : float
        At `parameters`. The criteria count the free parameters.
    limit : {None, "inverse Gaussian", "normal", "Cauchy"}
        The limit of the family at which the likelihood is highest, if it is at one.
    converged : bool
        False if the fit warned that it fell short of the maximum.
    note : str
        Why the errors are NaN, if they are; else empty.

    Examples
    --------
    >>> import numpy as np, nigstats
    >>> result = nigstats.estimate(np.linspace(0, 1, 50))
    >>> result.limit, result.standard_errors
    ('normal', (nan, nan, nan, nan))
    """

    parameters: Parameters
    standard_errors: tuple[float, ...]
    covariance: Vector
    textbook_standard_errors: Textbook
    textbook_covariance: Vector
    fixed: tuple[str, ...]
    observations: float
    log_likelihood: float
    limit: Limit | None
    converged: bool
    note: str
    _values: Vector
    _weights: Vector

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.setflags(write=False)

    @property
    def distribution(self) -> norminvgauss_fast_frozen:
        return norminvgauss_fast.freeze(*self.parameters)

    @property
    def textbook(self) -> Textbook:
        return to_textbook(*self.parameters)

    @property
    def aic(self) -> float:
        return 2 * (4 - len(self.fixed)) - 2 * self.log_likelihood

    @property
    def bic(self) -> float:
        return math.log(self.observations) * (4 - len(self.fixed)) - 2 * self.log_likelihood

    def plot(self) -> "Figure":
        """Draw the density over the histogram, on linear and log scales, and a Q-Q plot.

        Returns
        -------
        matplotlib.figure.Figure
            A new pyplot figure with three axes.

        Raises
        ------
        ImportError
            Without matplotlib, which the extra ``nigstats[plot]`` installs.

        Examples
        --------
        >>> import matplotlib.pyplot as plt, nigstats
        >>> x = nigstats.norminvgauss_fast.rvs(1.25, 0.5, size=1000, random_state=1)
        >>> figure = nigstats.estimate(x).plot()
        >>> [axes.get_title() for axes in figure.axes]
        ['Density', 'Density, log scale', 'Q-Q plot']
        >>> plt.close(figure)
        """
        return draw_fit(self.distribution, self._values, self._weights)

    def __repr__(self) -> str:
        def cells(name: str, value: float, error: float) -> str:
            shown = "fixed" if error == 0 else f"{error:.3g}"
            # A location far from zero needs more digits to show its error.
            digits = min(math.ceil(math.log10(abs(value) / error)) + 2, 12) if abs(value) > error > 0 else 0
            return f"{name:<6}{value:>14.{max(digits, 6)}g}{shown:>12}"

        heading = f"{'estimate':>20}{'std. error':>12}"
        scipy = map(cells, Given._fields, self.parameters, self.standard_errors)
        textbook = map(cells, Textbook._fields, self.textbook, self.textbook_standard_errors)
        lines = [
            f"Normal inverse Gaussian fit to {self.observations:.10g} observations",
            f"{heading}    {heading}",
            *(f"{left}    {right}" for left, right in zip(scipy, textbook, strict=True)),
            f"log-likelihood {self.log_likelihood:.3f}, AIC {self.aic:.3f}, BIC {self.bic:.3f}",
            *textwrap.wrap(self.note, 66),
        ]
        return "\n".join(lines)

    def __getstate__(self) -> dict[str, Any]:
        """Arrays go as lists, since their pickles name private modules of NumPy."""
        return {
            name: value.tolist() if isinstance(value, np.ndarray) else value
            for name, value in vars(self).items()
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(
            {name: np.array(value) if isinstance(value, list) else value for name, value in state.items()}
        )
        self.__post_init__()


Estimate.__module__ = "nigstats"  # for pickles


def estimate(data: ArrayLike, *, weights: ArrayLike | None = None, **fixed: float | None) -> Estimate:
    """Fit by maximum likelihood, as `norminvgauss_fast.fit` does, and report errors and criteria.

    Parameters
    ----------
    data : array_like
        Finite real numbers, of any shape.
    weights : array_like, optional
        Non-negative, in the shape of `data`. They are frequencies: a weight of 2 counts a value twice.
        Multiplying all by ``c`` keeps the maximum, and divides the standard errors by ``sqrt(c)``. For
        weights of relevance, such as an exponential decay, pass ``w * w.sum() / (w**2).sum()``, which
        sum to the effective number of observations.
    **fixed : float, optional
        SciPy's parameters to hold: ``fa`` (or ``f0``, ``fix_a``), ``fb`` (or ``f1``, ``fix_b``),
        ``floc``, ``fscale``.

    Returns
    -------
    Estimate
        With the parameters as SciPy's ``(a, b, loc, scale)`` and as the textbook's.

    Raises
    ------
    ValueError
        If the data are empty, not finite, or have too few distinct values or too many ties; or if the
        weights are negative, not finite, all zero or of another shape.
    FitError
        If no distribution has the fixed parameters.

    Warns
    -----
    RuntimeWarning
        If the search does not converge.

    Examples
    --------
    >>> import numpy as np, nigstats
    >>> x = nigstats.norminvgauss_fast.ppf(np.arange(0.5, 5000) / 5000, 1.25, 0.5)
    >>> result = nigstats.estimate(x, floc=0)
    >>> print(f"a = {result.parameters[0]:.2f} +- {result.standard_errors[0]:.2f}")
    a = 1.25 +- 0.09
    """
    if isinstance(data, CensoredData):
        raise TypeError("estimate takes no CensoredData; norminvgauss_fast.fit does.")
    held = pop_fixed(fixed).as_floats()
    sample = Sample.of(as_data(data), None if weights is None else as_weights(weights, np.shape(data)))
    maximum = maximise(sample, held, Given(), stacklevel=2)
    scipy, textbook, note = _errors(sample, held, maximum)
    kept = sample.summary(_KEPT_POINTS) if sample.values.size > _KEPT_POINTS else sample
    return Estimate(
        parameters=maximum.parameters,
        standard_errors=scipy.standard_errors,
        covariance=scipy.covariance,
        textbook_standard_errors=Textbook(*textbook.standard_errors),
        textbook_covariance=textbook.covariance,
        fixed=tuple(name for name, value in held._asdict().items() if value is not None),
        observations=sample.total * sample.weight_unit,
        log_likelihood=maximum.log_likelihood,
        limit=maximum.limit,
        converged=maximum.converged,
        note=note,
        _values=sample.origin + sample.unit * kept.values,
        _weights=kept.weights,
    )


def _errors(sample: Sample, fixed: Given, maximum: Maximum) -> tuple[Uncertainty, Uncertainty, str]:
    """In both conventions, and the reason if they are NaN."""
    if not maximum.converged:
        note = "The fit did not converge, so there are no standard errors."
    elif maximum.limit:
        note = (
            f"The likelihood is highest at the {maximum.limit} limit of the family. These parameters come "
            "within 1e-3 of that log-likelihood, and so do far more extreme ones: the distribution is "
            "determined, but the parameters have no standard errors."
        )
    elif found := uncertainties(sample, fixed, maximum.law):
        return *found, ""
    else:
        note = "The likelihood is flat in some direction, so there are no standard errors."
    a, b, loc, scale = (0.0 if value is not None else math.nan for value in fixed)
    return (
        _undefined((a, b, loc, scale)),
        _undefined((a + scale, 0.0 if fixed.b == 0 else b + scale, loc, scale)),
        note,
    )


def _undefined(errors: tuple[float, ...]) -> Uncertainty:
    """From errors that are NaN, or 0 where the parameter is fixed."""
    free = np.isnan(errors)
    return Uncertainty(errors, np.where(np.outer(free, free), np.nan, 0.0))
