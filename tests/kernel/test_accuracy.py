"""The promised error bounds, against mpmath's mixture integral and Bessel density."""

import numpy as np
import pytest
from builds import OF_POSITION, on_every_build
from reference import INPUTS, SETS, load
from reference.mixture import log_density, tails

BOUND = 4e-15
HUGE, TINY = np.finfo(float).max, 5e-324


def relative_errors(function, values, truth):
    """Where the true value exceeds 1e-300 in size. The log density's is absolute below 1."""
    size = np.maximum(np.abs(truth), 1.0 if function == "logpdf" else 1e-300)
    return np.abs(values - truth) / size


@on_every_build
@pytest.mark.parametrize("function", OF_POSITION)
@pytest.mark.parametrize("name", SETS)
def test_reference_sets(kernel, function, name):
    table = load(name)
    inputs = np.array([table[column] for column in INPUTS])
    errors = relative_errors(function, getattr(kernel, function)(*inputs), table[function])
    assert errors.max() <= BOUND, inputs[:, errors.argmax()].tolist()


@pytest.fixture(
    scope="module",
    ids=str,
    params=[
        (0.1 + 1e-9, 3e18, 1e9, 0.1, 0.3),  # rounding x - mu or alpha*delta would show
        (1e-16 + 1, 700.1, -3.3, -1e-17, 0.1),
        (HUGE, 1e-307, 5e-308, -HUGE, 1e300),  # x - mu overflows
        (3e-150, 1e300, 1e140, 0.0, 1.0),  # the normal limit
        (-7.0, 1e300, 0.0, 0.0, 1e300),  # alpha*delta overflows
        (-3e200, 1e-300, 0.0, 0.0, 1.0),  # the Cauchy limit
        (2e300, 1e-300, 9e-301, 0.0, 1.0),
        (4 * TINY, 1.0, 0.5, 0.0, TINY),
        (1.0, TINY, 0.0, 0.0, 1.0),
        (1e300, 2.0, 1.0, 0.0, 1.0),  # only the logarithms are left
        (2e8, 1e3, np.nextafter(1e3, 0), 0.0, 1.0),  # the inverse Gaussian limit
    ],
)
def remote_case(request):
    point = request.param
    return point, dict(zip(OF_POSITION[:4], tails(*point), strict=True), logpdf=log_density(*point))


@on_every_build
def test_the_ends_of_the_range_of_doubles(kernel, remote_case):
    point, truths = remote_case
    for function, truth in truths.items():
        assert relative_errors(function, getattr(kernel, function)(*point), float(truth)) <= BOUND, function


@on_every_build
@pytest.mark.parametrize(
    ("function", "x", "a", "b", "expected"),
    [
        ("cdf", 100, 1, 0, 1),
        ("sf", -100, 1, 0, 1),
        ("sf", 100, 1, 0, 3.9698568562801395e-47),
        ("sf", 18, 1, 0, 1.9851598714502253e-10),
        ("cdf", 50, 2, 1, 1),
        ("sf", 50, 2, 1, 1.6626769740534491e-24),
        ("sf", [0, 1, 2, np.inf], 1, 0, [0.5, 0.12403477889946849, 0.027222857445034396, 0]),
        ("logcdf", -800, 1, 0, -809.94788455643434),
        ("logpdf", 800, 1, 0, -809.94601383935109),
        ("sf", 1500, 0.1, 0.09, 6.3543578991166844e-11),
        ("pdf", 1, 1414213.5623730952, 1e6, 282.09484466664335),
        ("cdf", 0, 1e20, 0, 0.5),
        ("pdf", 0, 1e155, 0, np.sqrt(1e155 / (2 * np.pi))),
    ],
)
def test_where_scipy_is_wrong(kernel, function, x, a, b, expected):
    np.testing.assert_allclose(getattr(kernel, function)(x, a, b, 0, 1), expected, rtol=BOUND)


@on_every_build
@pytest.mark.parametrize(
    ("x", "a", "b"),
    [
        (116.75669634263271, 0.008550207215797726, 0.0006946119062609973),
        (54.95480170659828, 0.01804740730930996, 0.0005610957288925719),
        (58824.03190348117, 1.6999820171883403e-05, 5.1588257426408804e-06),
        (170.34076904669078, 0.004263796885832877, -0.0014414077245889748),
        (3.5932765861977423, 0.24053335353297106, 0.057011536618286375),
        (2.814349647438005, 479.12426948611665, 167.63352194298855),
        (3.7606197622621536, 595.1682755415989, 352.00953601072314),
        (15.83567774272332, 0.030909038669818936, -0.030909030728176277),
        (18429.399302478156, 0.26079162427493574, 0.26077823575004494),
        (8786.849314840294, 0.04493820083628908, 0.04491039721593488),
        (4.16658600252194, 1.2252238927499697, 1.209889349699862),
        (16107.8985129706, 0.13062418624331662, 0.1306083406462053),
        (128449.67299888145, 0.2618724853466064, 0.2618704511583081),
        (0.592502849748319, 0.5386266672386054, -0.27929147567010393),
        (0.4439958439505124, 0.5865875382271581, -0.23899646564127683),
        (0.2935741617878488, 0.5704635740232561, -0.217209550672034),
    ],
)
def test_where_rounding_errors_peak(kernel, x, a, b):
    np.testing.assert_allclose(kernel.sf(x, a, b, 0, 1), float(tails(x, a, b)[1]), rtol=2e-15)
