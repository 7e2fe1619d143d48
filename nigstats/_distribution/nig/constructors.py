"""Frozen distributions from other parameters than SciPy's."""

from numpy.typing import ArrayLike

from ... import _parameters
from .frozen import norminvgauss_fast_frozen
from .generator import norminvgauss_fast


def from_textbook(
    alpha: ArrayLike, beta: ArrayLike, mu: ArrayLike = 0, delta: ArrayLike = 1
) -> norminvgauss_fast_frozen:
    """Make a frozen NIG distribution from the textbook's parameters.

    Parameters
    ----------
    alpha, beta : array_like
        Tail heaviness and asymmetry, ``abs(beta) < alpha``.
    mu, delta : array_like
        Location and scale, ``delta > 0``.

    Returns
    -------
    norminvgauss_fast_frozen
        ``norminvgauss_fast(alpha*delta, beta*delta, mu, delta)``.

    Raises
    ------
    ValueError
        If the parameters do not meet these conditions, or are not finite.

    Examples
    --------
    >>> import nigstats
    >>> nigstats.from_textbook(alpha=2, beta=0.5, mu=0.25, delta=1.5)
    norminvgauss_fast(a=3.0, b=0.75, loc=0.25, scale=1.5)
    """
    frozen: norminvgauss_fast_frozen = norminvgauss_fast.freeze(
        *_parameters.match_textbook(alpha, beta, mu, delta)
    )
    return frozen


def from_moments(
    mean: ArrayLike, var: ArrayLike, skew: ArrayLike, kurt: ArrayLike
) -> norminvgauss_fast_frozen:
    """Make a frozen NIG distribution from its first four moments.

    Parameters
    ----------
    mean, var, skew : array_like
        Mean, variance and skewness.
    kurt : array_like
        Excess kurtosis, as in SciPy: 0 for the normal distribution.

    Returns
    -------
    norminvgauss_fast_frozen

    Raises
    ------
    ValueError
        If no NIG distribution has these moments. They must be finite, with ``var > 0`` and
        ``kurt > 5/3 * skew**2``.

    Examples
    --------
    >>> import nigstats
    >>> nigstats.from_moments(mean=0, var=4, skew=0, kurt=3)
    norminvgauss_fast(a=1.0, b=0.0, loc=0.0, scale=2.0)
    """
    frozen: norminvgauss_fast_frozen = norminvgauss_fast.freeze(
        *_parameters.match_moments(mean, var, skew, kurt)
    )
    return frozen
