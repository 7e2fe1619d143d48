"""nigstats.arch, with the real client. References are mpmath's, from the density or the normal mixture."""

import copy
import functools
import importlib.util
import itertools
import pickle
import pickletools
from pathlib import Path

import numpy as np
import pytest
from mpmath import mp
from reference.mixture import log_density, tails
from scipy import stats

pytest.importorskip("arch")

import pandas as pd
from arch.data import nasdaq, sp500
from arch.univariate import APARCH, ARX, EGARCH, GARCH, ConstantMean, SkewStudent

from nigstats.arch import NormalInverseGaussian

NIG = NormalInverseGaussian()
SHAPES = [(-0.2, 2.5), (0.0, 1.0), (0.9, 0.05), (-0.6, 200.0)]
CORNERS = list(itertools.product(*NIG.bounds([])))
PROCESSES = {"GARCH": GARCH(), "GJR": GARCH(o=1), "EGARCH": EGARCH(o=1), "APARCH": APARCH(o=1)}
SAMPLE = Path(__file__).parent / "pickles/0.2.0/arch/distribution.pickle"


def textbook(skew, shape):
    """Start from delta = 1, and standardise with SciPy's moments."""
    a = shape / np.sqrt(1 - skew**2)
    mean, variance = stats.norminvgauss.stats(a, skew * a)
    deviation = np.sqrt(variance)
    return a * deviation, skew * a * deviation, -mean / deviation, 1 / deviation


def partial_moment_by_mixture(n, z, skew, shape):
    """Z is normal given its inverse Gaussian variance t, and normal partial moments have a recurrence."""
    if n == 1 and z > 0:  # the mean is 0, and the other tail does not cancel
        return partial_moment_by_mixture(1, -z, -skew, shape)
    alpha, beta, mu, delta = textbook(skew, shape)
    gamma = np.sqrt((alpha - beta) * (alpha + beta))
    reach = np.arccosh(1 + 200 / shape)
    logs, step = np.linspace(-reach, reach, 40001, retstep=True)
    t = delta / gamma * np.exp(logs)
    weights = step * delta / np.sqrt(2 * np.pi * t) * np.exp(-((delta - gamma * t) ** 2) / (2 * t))
    normal = stats.norm(mu + beta * t, np.sqrt(t))
    before, moment = 0, normal.cdf(z)
    for k in range(n):
        before, moment = moment, normal.mean() * moment + t * (k * before - z**k * normal.pdf(z))
    return weights @ moment


@functools.cache
def returns(index):
    return 100 * np.log(index.load()["Adj Close"]).diff().dropna()


@functools.cache
def fitted(index, process):
    volatility = copy.deepcopy(PROCESSES[process])
    return ConstantMean(returns(index), volatility=volatility, distribution=NIG).fit(disp="off")


@pytest.mark.parametrize("shape", SHAPES)
def test_likelihood_cdf_and_ppf(shape):
    z, sigma2 = np.array([-6, 0.3]), np.array([0.25, 9])
    frozen = textbook(*shape)
    terms = [float(log_density(point, *frozen) - mp.log(s) / 2) for point, s in zip(z, sigma2, strict=True)]
    np.testing.assert_allclose(NIG.loglikelihood(shape, z * sigma2**0.5, sigma2, True), terms, rtol=1e-12)
    assert NIG.loglikelihood(shape, z * sigma2**0.5, sigma2) == pytest.approx(sum(terms), rel=1e-12)
    cdf = [float(tails(point, *frozen)[0]) for point in z]
    np.testing.assert_allclose(NIG.cdf(z, shape), cdf, rtol=1e-12)
    np.testing.assert_allclose(NIG.ppf(cdf, shape), z, rtol=1e-12)


@pytest.mark.parametrize(("skew", "shape"), SHAPES + CORNERS)
def test_moments(skew, shape):
    expected = [1, 0, 1, 3 * skew / np.sqrt(shape), 3 + 3 * (1 + 4 * skew**2) / shape]
    np.testing.assert_allclose([NIG.moment(n, [skew, shape]) for n in range(5)], expected, rtol=1e-10)
    np.testing.assert_allclose(NIG.freeze([skew, shape]).stats(), [0, 1], atol=1e-11)
    assert NIG.partial_moment(4, np.inf, [skew, shape]) == NIG.moment(4, [skew, shape])
    assert NIG.partial_moment(3, -np.inf, [skew, shape]) == NIG.partial_moment(1, -np.inf, [skew, shape]) == 0


@pytest.mark.parametrize("shape", SHAPES + CORNERS)
def test_partial_moments(shape):
    for n, z in [(0, 0.5), (1, -0.4), (1, 4.0), (2, 0.0), (2, -0.6), (3, 1.5), (6, 0.7)]:
        expected = partial_moment_by_mixture(n, z, *shape)
        assert NIG.partial_moment(n, z, shape) == pytest.approx(expected, rel=1e-9, abs=0), (n, z)


def test_scalars_shapes_and_ends():
    assert isinstance(NIG.cdf(0, SHAPES[0]), float)
    assert isinstance(NIG.ppf(0.5, SHAPES[0]), float)
    assert NIG.ppf([[0], [1]], SHAPES[0]).tolist() == [[-np.inf], [np.inf]]
    assert NIG.cdf([-np.inf, np.inf], SHAPES[0]).tolist() == [0, 1]
    assert np.isnan([NIG.moment(-1, SHAPES[0]), NIG.partial_moment(-1, 0, SHAPES[0])]).all()
    assert np.isnan([NIG.loglikelihood(shape, [0.5], [1]) for shape in [(1, 1), (0, -1), (0, np.nan)]]).all()
    assert str(NIG) == "Normal Inverse Gaussian distribution"


@pytest.mark.parametrize("parameters", [None, [0.1], [1, 2], [0, 0], [0, 501], [np.nan, 1]])
def test_bad_parameters(parameters):
    calls = [NIG.freeze, NIG.simulate, functools.partial(NIG.partial_moment, 2, 0)]
    for call in calls + [functools.partial(method, 1) for method in (NIG.cdf, NIG.ppf, NIG.moment)]:
        with pytest.raises(ValueError, match=r"skew|shape"):
            call(parameters)


def test_bad_arguments():
    for call in (lambda: NIG.ppf(1.5, [0, 1]), lambda: NIG.cdf([np.nan], [0, 1])):
        with pytest.raises(ValueError, match="must"):
            call()
    with pytest.raises(ValueError, match="NaN"):
        NIG.partial_moment(1, np.nan, [0, 1])
    with pytest.raises(ValueError, match="got nu"):
        NIG.freeze({"nu": 8.0})
    with pytest.raises(TypeError):
        NIG.moment(1.5, [0, 1])


def test_constraints_are_the_bounds():
    matrix, limits = NIG.constraints()
    for corner in CORNERS:
        assert sorted(np.sign(matrix @ corner - limits)) == [0, 0, 1, 1]


@pytest.mark.parametrize("residuals", [[1.0], [0, 0], [np.nan, 1], [np.inf, 0], [0] * 999 + [1], [-1, 1]])
def test_start_is_inside_the_bounds_for_any_residuals(residuals):
    matrix, limits = NIG.constraints()
    assert np.all(matrix @ NIG.starting_values(residuals) > limits)


@pytest.mark.parametrize("seed", [3, np.random.default_rng(3), np.random.RandomState(3)])
def test_draws_have_the_distribution_and_follow_the_seed(seed):
    draws, again = (
        NormalInverseGaussian(seed=copy.deepcopy(seed)).simulate(SHAPES[0])((100, 500)) for _ in range(2)
    )
    assert draws.shape == (100, 500)
    assert np.array_equal(draws, again)
    assert stats.kstest(NIG.cdf(draws.ravel(), SHAPES[0]), "uniform").pvalue > 0.01


@pytest.mark.parametrize("index", [sp500, nasdaq], ids=["sp500", "nasdaq"])
@pytest.mark.parametrize("process", PROCESSES)
def test_real_returns_are_fitted_better_than_by_the_skewed_t(index, process):
    result = fitted(index, process)
    rival = ConstantMean(returns(index), volatility=PROCESSES[process], distribution=SkewStudent())
    assert result.convergence_flag == 0
    assert result.loglikelihood > rival.fit(disp="off").loglikelihood + 1
    assert 0 < result.std_err["skew"] < -result.params["skew"] / 4
    assert "Normal Inverse Gaussian" in str(result.summary())


@pytest.mark.parametrize("process", PROCESSES)
def test_simulated_forecasts_agree_with_analytic_ones(process):
    result = fitted(sp500, process)
    horizon = 5 if process in ("GARCH", "GJR") else 1  # the others have one analytic step
    rng = NormalInverseGaussian(seed=1).simulate(result.params.iloc[-2:])
    simulated = result.forecast(horizon=5, method="simulation", simulations=20000, rng=rng).variance.iloc[-1]
    analytic = result.forecast(horizon=horizon).variance.iloc[-1]
    np.testing.assert_allclose(simulated.iloc[:horizon], analytic, rtol=0.03)
    assert np.all(result.forecast(horizon=2, method="simulation", simulations=9).variance.iloc[-1] > 0)


@pytest.mark.parametrize(
    ("process", "volatility"),
    [
        ("GARCH", [0.03, 0.1, 0.87]),
        ("GJR", [0.03, 0.04, 0.1, 0.87]),
        ("EGARCH", [0.01, 0.15, -0.1, 0.96]),
        ("APARCH", [0.03, 0.1, 0.4, 0.87, 1.4]),
    ],
)
def test_parameters_of_a_simulated_series_are_recovered(process, volatility):
    truth = [0.05, *volatility, -0.3, 1.8]
    model = functools.partial(ConstantMean, volatility=PROCESSES[process])
    series = model(distribution=NormalInverseGaussian(seed=2)).simulate(truth, 8000)["data"]
    result = model(series, distribution=NIG).fit(disp="off")
    assert np.all(abs(result.params - truth) < 3 * result.std_err)
    assert result.std_err["skew"] < 0.04


def test_distribution_of_a_forecast():
    result = ARX(returns(sp500), lags=1, volatility=GARCH(), distribution=NIG).fit(disp="off")
    forecast = result.forecast(start=len(returns(sp500)) - 3, reindex=True)
    mean, variance = forecast.mean["h.1"], forecast.variance["h.1"]
    expected = mean + np.sqrt(variance) * NIG.ppf(0.01, result.params.iloc[-2:])
    for parameters in (result.params, result.params.to_numpy(), result.params.iloc[::-1].to_dict()):
        value_at_risk = NIG.freeze(parameters, mean, variance).ppf(0.01)
        assert np.isfinite(value_at_risk).sum() == 3
        np.testing.assert_allclose(value_at_risk, expected, rtol=1e-13)


@pytest.mark.parametrize("kind", [np.random.Generator, np.random.RandomState])
@pytest.mark.parametrize("bits", ["MT19937", "PCG64", "PCG64DXSM", "Philox", "SFC64"])
def test_pickles_hold_one_public_name_and_continue_the_stream(kind, bits):
    distribution = NormalInverseGaussian(seed=kind(getattr(np.random, bits)(5)))
    distribution.note = "mine"
    distribution.simulate(SHAPES[0])(3)
    stored = pickle.dumps(distribution, protocol=2)
    names = {argument for code, argument, _ in pickletools.genops(stored) if code.name == "GLOBAL"}
    assert names == {"nigstats.arch NormalInverseGaussian"}
    twin = pickle.loads(stored)
    assert (type(twin.generator), twin.note) == (kind, "mine")
    assert np.array_equal(twin._simulator(5), distribution._simulator(5))
    if kind is np.random.Generator:
        assert twin.generator.spawn(1)[0].random() == distribution.generator.spawn(1)[0].random()


def test_stored_pickle_opens():
    stored, fresh = pickle.loads(SAMPLE.read_bytes()), NormalInverseGaussian(seed=7)
    assert (stored.name, stored.num_params) == (fresh.name, 2)
    assert np.array_equal(stored._simulator(5), fresh.simulate([-0.2, 2.5])(5))


def test_a_fitted_model_pickles():
    result = fitted(sp500, "GJR")
    twin = pickle.loads(pickle.dumps(result))
    assert twin.forecast(horizon=3).variance.equals(result.forecast(horizon=3).variance)


def test_arch_is_optional(run_python):
    script = "import sys, nigstats; assert 'arch' not in sys.modules; sys.modules['arch'] = None\n"
    done = run_python("-c", script + "import nigstats.arch", check=False)
    assert "ModuleNotFoundError: nigstats.arch needs the arch package" in done.stderr


class Symmetric(NormalInverseGaussian):
    def __init__(self):
        super().__init__()
        self._name, self.num_params = "Symmetric NIG", 1

    def parameter_names(self):
        return ["shape"]

    def bounds(self, resids):
        return super().bounds(resids)[1:]

    def constraints(self):
        loadings, limits = super().constraints()
        return loadings[2:, 1:], limits[2:]

    def starting_values(self, std_resid):
        return super().starting_values(std_resid)[1:]

    def loglikelihood(self, parameters, resids, sigma2, individual=False):
        return super().loglikelihood([0, *parameters], resids, sigma2, individual)


def test_a_subclass_keeps_its_name_and_its_number_of_parameters():
    result = ConstantMean(returns(sp500)[:500], volatility=GARCH(), distribution=Symmetric()).fit(disp="off")
    assert "Symmetric NIG" in str(result.summary())
    stored = pickle.loads((SAMPLE.parents[2] / "0.3.0/arch/distribution.pickle").read_bytes())
    assert (stored.name, stored.num_params) == ("Renamed", 2)
    assert pickle.loads(pickle.dumps(Symmetric())).num_params == 1


BY_PARAMETERS = {
    "ppf": lambda given: NIG.ppf(0.01, given),
    "cdf": lambda given: NIG.cdf(-2, given),
    "moment": lambda given: NIG.moment(3, given),
    "partial_moment": lambda given: NIG.partial_moment(1, -1, given),
    "loglikelihood": lambda given: NIG.loglikelihood(given, [1, -2], [1, 1]),
    "simulate": lambda given: NormalInverseGaussian(seed=1).simulate(given)(1)[0],
    "freeze": lambda given: NIG.freeze(given).ppf(0.01),
}


@pytest.mark.parametrize("name", BY_PARAMETERS)
def test_labelled_parameters_are_read_by_name(name):
    call, named = BY_PARAMETERS[name], {"shape": 0.9, "skew": 0.1}
    series = pd.Series(named)
    forms = [named, series, series.astype("Float64"), pd.Series({"mu": 3.0} | named), pd.Series([0.1, 0.9])]
    if xarray := importlib.util.find_spec("xarray"):
        forms.append(importlib.import_module(xarray.name).DataArray(series))
    assert [call(form) for form in forms] == [call([0.1, 0.9])] * len(forms)
    if name != "freeze":
        assert call(pd.Series({"rho": 0.1, "zeta": 0.9})) == call([0.1, 0.9])
        with pytest.warns(RuntimeWarning, match="no label 'skew'"):
            assert call(pd.Series({"shape": 0.9, "rho": 0.1})) == call([0.1, 0.9])


def test_labelled_variances_are_aligned():
    mean, variance = pd.Series([0.1, -2, 0.3], ["u", "v", "w"]), pd.Series([1.0, 4, 9], ["u", "v", "w"])
    np.testing.assert_allclose(NIG.freeze([0.1, 2], mean, variance[::-1]).std(), [1, 2, 3])
    assert NIG.loglikelihood([0.1, 2], mean, variance[::-1]) == NIG.loglikelihood([0.1, 2], mean, variance)


@pytest.mark.parametrize("dtype", ["Float64", object])
def test_missing_values_are_nan(dtype):
    column = pd.Series([0.5, pd.NA], dtype=dtype)
    for values in (
        NIG.freeze([0.1, 2], column).mean(),
        NIG.freeze([0.1, 2], 0, column).mean(),
        NIG.loglikelihood([0.1, 2], column, [1, 1], individual=True),
        NIG.loglikelihood([0.1, 2], [1, 1], column, individual=True),
    ):
        assert np.isnan(values).tolist() == [False, True]
    assert np.isnan(NIG.loglikelihood(column.set_axis(["shape", "skew"]), [1], [1]))
    np.testing.assert_array_equal(NIG.starting_values(column), NIG.starting_values([0.5, np.nan]))
    for call in (NIG.cdf, NIG.ppf, lambda _, given: NIG.partial_moment(1, pd.NA, given)):
        with pytest.raises(ValueError, match=r"NaN|numbers in"):
            call(column, [0.1, 2])
