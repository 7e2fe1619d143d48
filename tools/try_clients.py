"""Run libraries that use `scipy.stats.norminvgauss`, on stock SciPy and under the patch.

    pip install skfolio distfit fitter statsmodels arch
    python tools/try_clients.py

Each must end both times and choose the same distribution, and the patched fit must be no worse.
"""

import contextlib
import io
import logging
import time
import warnings
from collections.abc import Callable

import joblib
import matplotlib
import matplotlib.pyplot as plt
import numpy as np
from arch.data import sp500
from scipy import stats

import nigstats

RETURNS = sp500.load()["Adj Close"].pct_change().dropna().to_numpy()[-500:]
Outcome = tuple[str, tuple[float, ...]]  # the distribution that the client chose, and its NIG parameters


def skfolio_marginals() -> Outcome:
    from skfolio.distribution import NormalInverseGaussian, select_univariate_dist

    table = RETURNS[:, None]
    chosen, nig = select_univariate_dist(table), NormalInverseGaussian().fit(table)
    np.testing.assert_allclose(nig.ppf(nig.cdf(table[:5])), table[:5], atol=1e-6)
    assert nig.sample(10).shape == (10, 1)
    nig.plot_pdf()
    return type(chosen).__name__, (nig.a_, nig.b_, nig.loc_, nig.scale_)


def distfit_with_plots() -> Outcome:
    from distfit import distfit

    model = distfit(distr=["norm", "norminvgauss"], verbose="silent")
    model.fit_transform(RETURNS)
    model.predict(RETURNS[:5])
    model.plot()
    model.plot(chart="cdf")
    model.plot_summary()
    model.qqplot(RETURNS[:50])
    model.generate(10)
    return model.model["name"], model.model["params"]


def fitter_in_workers() -> Outcome:
    from fitter import Fitter

    model = Fitter(RETURNS, distributions=["norm", "norminvgauss"], timeout=300)
    is_patched = stats.norminvgauss.sf(18, 1, 0) == nigstats.norminvgauss_fast.sf(18, 1, 0)
    with joblib.parallel_config(backend="loky", initializer=nigstats.patch if is_patched else None):
        model.fit(max_workers=2)
    model.summary()
    if is_patched:  # so the workers were, too
        assert model.fitted_param["norminvgauss"] == nigstats.norminvgauss_fast.fit(RETURNS)
    (name,) = model.get_best()
    return name, model.fitted_param["norminvgauss"]


def statsmodels_qq_plot() -> Outcome:
    from statsmodels.api import ProbPlot

    plot = ProbPlot(RETURNS, dist=stats.norminvgauss, fit=True)
    plot.qqplot(line="45")
    plot.ppplot(line="45")
    return plot.dist.dist.name, tuple(plot.fit_params)


def statsmodels_copula() -> None:
    """A table serves as a margin, just as its distribution does."""
    from statsmodels.distributions.copula.api import CopulaDistribution, GaussianCopula

    margins = [nigstats.norminvgauss_fast(2, 1), nigstats.genhyperbolic_fast(1, 2, -1)]
    exact = CopulaDistribution(GaussianCopula(0.5), margins)
    tabulated = CopulaDistribution(GaussianCopula(0.5), [margin.tabulate() for margin in margins])
    points = tabulated.rvs(100)
    np.testing.assert_allclose(tabulated.logpdf(points), exact.logpdf(points), rtol=1e-12)
    print("statsmodels_copula   takes tables as its margins")


def run(client: Callable[[], Outcome]) -> tuple[str, float, float]:
    """The choice, the log-likelihood of the NIG fit, and the seconds."""
    start = time.perf_counter()
    with warnings.catch_warnings(), contextlib.redirect_stdout(io.StringIO()):
        warnings.simplefilter("ignore")
        name, parameters = client()
    plt.close("all")
    return name, nigstats.norminvgauss_fast.logpdf(RETURNS, *parameters).sum(), time.perf_counter() - start


if __name__ == "__main__":
    matplotlib.use("Agg")
    logging.disable(logging.WARNING)
    statsmodels_copula()
    for client in (skfolio_marginals, distfit_with_plots, fitter_in_workers, statsmodels_qq_plot):
        stock = run(client)
        with nigstats.patch():
            patched = run(client)
        for label, (name, log_likelihood, seconds) in (("stock", stock), ("patched", patched)):
            print(f"{client.__name__:20} {label:8} {name:14} log L {log_likelihood:.4f}, {seconds:.1f} s")
        assert patched[0] == stock[0] and patched[1] > stock[1] - 1e-6
