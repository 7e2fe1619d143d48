"""Measure the speed of nigstats, as ratios to SciPy's normal distribution in the same run."""

import argparse
import os
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean

os.environ.setdefault("OMP_NUM_THREADS", "1")  # before any library reads it: one core for every peer

import numpy as np
import peers
from scipy import stats
from scipy.special import ndtr, ndtri
from scipy.stats.sampling import NumericalInversePolynomial
from timing import best_times, print_machine, print_table
from workloads import NORMAL, POINTS, SHAPES, UNIFORM, Floats, backtest, draws, reference

import nigstats
from nigstats import norminvgauss_fast as nig
from nigstats import special
from nigstats._kernel import load_build, usable_isas

NANOSECONDS = 1e9 / POINTS


def methods() -> None:
    jobs = {"ndtr": partial(ndtr, NORMAL), "norm.cdf": partial(stats.norm.cdf, NORMAL)}
    jobs["ndtri"] = partial(ndtri, UNIFORM)
    for a, b in SHAPES:
        for name in ("cdf", "sf", "logcdf", "logsf", "pdf", "logpdf", "to_normal", "partial_mean"):
            jobs[name, a] = partial(getattr(nig, name), draws(a, b), a, b)
        for name in ("ppf", "expected_shortfall"):
            jobs[name, a] = partial(getattr(nig, name), UNIFORM, a, b)
        jobs["from_normal", a] = partial(nig.from_normal, NORMAL, a, b)
        jitter = 0.9 + 0.2 * UNIFORM
        jobs["cdf, new a and b at each point", a] = partial(
            nig.cdf, draws(a, b), a * jitter, b * jitter[::-1]
        )
    times = best_times(jobs, "methods", rounds=21)
    pairs = [(name, "ndtr") for name in ("cdf", "sf", "logcdf", "logsf", "cdf, new a and b at each point")]
    pairs += [("pdf", "ndtr"), ("logpdf", "ndtr"), ("cdf", "norm.cdf"), ("ppf", "ndtri"), ("ppf", "cdf")]
    rows = []
    for name, unit in [
        *pairs,
        ("to_normal", "cdf"),
        ("partial_mean", "cdf"),
        ("from_normal", "ppf"),
        ("expected_shortfall", "ppf"),
    ]:
        ratios = [times[name, a] / (times.get(unit) or times[unit, a]) for a, _ in SHAPES]
        cost = geometric_mean(times[name, a] for a, _ in SHAPES) * NANOSECONDS
        rows.append([name, unit, *ratios, geometric_mean(ratios), cost])
    header = ["method", "over", *(f"({a:g}, {b:g})" for a, b in SHAPES), "mean", "ns"]
    print_table("A million points", header, rows)
    print("\n" + ", ".join(f"{name} {times[name] * NANOSECONDS:.0f} ns" for name in list(times)[:3]))


def backtests() -> None:
    """The rows are repeated to about a million points, the size at which ndtr is timed."""
    jobs = {"ndtr": partial(ndtr, NORMAL)}
    sizes, names = {}, ("cdf", "ppf", "expected_shortfall")
    for window in (250, 60):
        x, *fits = (np.tile(column, (POINTS // column.size, 1)) for column in backtest(window))
        for name, argument in zip(names, (x, 0.01, 0.025), strict=True):
            jobs[name, window] = partial(getattr(nig, name), argument, *fits)
        sizes[window] = x.size
    loc, scale = 0.0009, 0.0077
    jobs["daily"] = partial(nig.cdf, loc + scale * draws(0.41, -0.045), 0.41, -0.045, loc, scale)
    times = best_times(jobs, "backtests", rounds=21)
    unit = times["ndtr"] / POINTS
    rows = [[name, *(times[name, window] / size / unit for window, size in sizes.items())] for name in names]
    print_table("Rolling fits, over ndtr", ["method", *(f"{window} days" for window in sizes)], rows)
    print(f"\nThe cdf of one distribution, with loc and scale: {times['daily'] / times['ndtr']:.2f}")


def builds() -> None:
    names, jobs = ("cdf", "pdf", "ppf"), {"ndtr": partial(ndtr, NORMAL)}
    for isa in usable_isas():
        for name in names:
            build = load_build(isa)
            ufunc = build.make_ufunc(name, standardised=True, name=name)
            for a, b in SHAPES:
                jobs[isa, name, a] = partial(ufunc, UNIFORM if name == "ppf" else draws(a, b), a, b, 0.0, 1.0)
    times = best_times(jobs, "builds", rounds=15)
    rows = [
        [isa, *(geometric_mean(times[isa, name, a] for a, _ in SHAPES) / times["ndtr"] for name in names)]
        for isa in usable_isas()
    ]
    print_table("Each build, over ndtr", ["build", *names], rows)


def tables() -> None:
    rng = np.random.default_rng(5)
    jobs = {"ndtr": partial(ndtr, NORMAL), "ndtri": partial(ndtri, UNIFORM)}
    jobs["standard_normal"] = partial(rng.standard_normal, POINTS)
    units = dict.fromkeys(("cdf", "sf", "to_normal", "from_normal"), "ndtr") | {
        "ppf": "ndtri",
        "isf": "ndtri",
    }

    def set_up(frozen: nigstats.norminvgauss_fast_frozen, name: str) -> None:
        getattr(frozen.tabulate(), name)(0.3)

    for a, b in SHAPES:
        frozen = nig(a, b)
        table = frozen.tabulate()
        for name in units:
            points = {"ppf": UNIFORM, "isf": UNIFORM, "from_normal": NORMAL}.get(name, draws(a, b))
            jobs[name, a] = partial(getattr(table, name), points)
            jobs["direct", name, a] = partial(getattr(frozen, name), points)
            jobs["set-up", name, a] = partial(set_up, frozen, name)
        jobs["rvs", a], jobs["direct", "rvs", a] = (
            partial(table.rvs, POINTS, rng),
            partial(frozen.rvs, POINTS, rng),
        )
        jobs["set-up", "rvs", a] = jobs["set-up", "ppf", a]
        jobs["peer", a] = partial(NumericalInversePolynomial, stats.norminvgauss(a, b))
    with warnings.catch_warnings(action="ignore"):
        times = best_times(jobs, "tables")

    def mean(*key: str) -> float:
        return geometric_mean(times[*key, a] for a, _ in SHAPES)

    rows = []
    for name, unit in (units | {"rvs": "standard_normal"}).items():
        speed, start = mean(name), mean("set-up", name)
        repaid = round(POINTS * start / (mean("direct", name) - speed), -3)
        rows.append([name, unit, speed / times[unit], speed * NANOSECONDS, start * 1e3])
        rows[-1] += [f"1/{mean('peer') / start:.0f}", repaid]
    header = [
        "table's",
        "over",
        "ratio",
        "ns",
        "set-up, ms",
        "of NumericalInversePolynomial's",
        "saves time from",
    ]
    print_table("Tables", header, rows)


def single_points() -> None:
    import numba

    def looped(function: Callable[..., float]) -> Callable[..., object]:
        return numba.njit(lambda x, a, b: np.array([function(point, a, b, 0.0, 1.0) for point in x]))

    size, names, jobs = 20_000, ("cdf", "pdf", "ppf"), {}
    for name in names:
        ufunc = getattr(special, f"nig_{name}")
        loop = looped(ufunc)
        for a, b in SHAPES:
            points = (UNIFORM if name == "ppf" else draws(a, b))[:size]
            jobs["loop", name, a], jobs["array", name, a] = (
                partial(loop, points, a, b),
                partial(ufunc, points, a, b, 0.0, 1.0),
            )
    times = best_times(jobs, "single points")
    rows = []
    for name in names:
        loop, array = (geometric_mean(times[kind, name, a] for a, _ in SHAPES) for kind in ("loop", "array"))
        rows.append([f"nig_{name}", loop * 1e9 / size, loop / array])
    print_table("One point in a numba loop", ["function", "ns", "in points of a large array"], rows)


def hard_inputs(size: int) -> dict[str, list[Floats | float]]:
    """Columns x, q, alpha, beta, mu, delta."""
    x, q, usual = draws(1.25, 0.5)[:size], UNIFORM[:size], [1.25, 0.5, 0.0, 1.0]
    cases = {}
    for name in reference.SETS:
        table = reference.load(name)
        rows = np.random.default_rng(4).integers(len(table["x"]), size=size)
        table["q"] = np.clip(np.minimum(table["cdf"], table["sf"]), 1e-300, 1)
        cases[name] = [table[column][rows] for column in ("x", "q", *reference.INPUTS[1:])]
    is_hard = np.arange(size) % 16 == 0
    pairs = zip(cases["extreme"], [x, q, *usual], strict=True)
    return cases | {
        "one extreme point in 16": [np.where(is_hard, hard, easy) for hard, easy in pairs],
        "subnormal argument": [x * 1e-310, q * 1e-310, *usual],
        "subnormal a and b": [x, q, 1.25e-310, 0.5e-310, 0.0, 1.0],
        "subnormal result": [950 + 20 * q, 0.5 + 1e-12 * x, *usual],
        "a = 1e300": [x * 1e-150, q, 1e300, 0.0, 0.0, 1.0],
        "half NaN": [np.where(q < 0.5, np.nan, x), np.where(x < 0.3, np.nan, q), *usual],
        "half infinite": [np.where(q < 0.5, np.inf, x), np.where(x < 0.3, np.inf, q), *usual],
    }


def cliffs() -> None:
    size, names = 100_000, ("cdf", "logcdf", "pdf", "ppf")
    hard = hard_inputs(size)
    usual = {(a, b): [draws(a, b)[:size], UNIFORM[:size], a, b, 0.0, 1.0] for a, b in SHAPES}
    jobs = {
        (case, name): partial(getattr(special, f"nig_{name}"), q if name == "ppf" else x, *parameters)
        for case, (x, q, *parameters) in (usual | hard).items()
        for name in names
    }
    times = best_times(jobs, "cliffs")
    unit = {name: geometric_mean(times[shape, name] for shape in SHAPES) for name in names}
    rows = [[case, *(times[case, name] / unit[name] for name in names)] for case in hard]
    print_table("Hard inputs, over the usual cost", ["input", *names], rows)


def sizes() -> None:
    x, counts = np.tile(draws(1.25, 0.5), 10), [10**power for power in range(8)]
    q, normal = np.tile(UNIFORM, 10), np.tile(NORMAL, 10)
    frozen = nig(1.25, 0.5)
    work = {"cdf": (frozen.cdf, x), "ndtr": (ndtr, normal), "norm.cdf": (stats.norm.cdf, normal)}
    work |= {"ppf": (frozen.ppf, q), "norm.ppf": (stats.norm.ppf, q)}
    jobs = {
        (name, n): partial(function, values[:n]) for name, (function, values) in work.items() for n in counts
    }
    times = best_times(jobs, "sizes", rounds=7)
    rows = [[name, *(times[name, n] * 1e9 / n for n in counts)] for name in work]
    print_table("Nanoseconds per point, by size", ["function", *(f"{n:,}" for n in counts)], rows)


def threads() -> None:
    def run(name: str, workers: int) -> None:
        with nigstats.set_workers(workers):
            getattr(nig, name)(arguments[name], 1.25, 0.5)

    arguments = {"cdf": np.tile(draws(1.25, 0.5), 4), "ppf": np.tile(UNIFORM, 4)}
    times = best_times({(name, n): partial(run, name, n) for name in arguments for n in (1, 2)}, "threads")
    rows = [[name, times[name, 1] / times[name, 2]] for name in arguments]
    print_table("Two workers on four million points", ["method", "speed-up"], rows)


def main() -> None:
    parts = {
        part.__name__: part
        for part in (methods, backtests, builds, tables, single_points, cliffs, sizes, threads)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)}, peers; all by default")
    parser.add_argument("--peer", action="append", default=[], help="a folder that holds a module `nig`")
    parser.add_argument("--picture", type=Path, default=Path("speed.png"), help="default: %(default)s")
    options = parser.parse_args()
    parts["peers"] = partial(peers.compare, options.peer, options.picture)
    if unknown := set(options.parts) - set(parts):
        parser.error(f"unknown parts: {', '.join(sorted(unknown))}")
    print_machine()
    for name in options.parts or parts:
        parts[name]()


if __name__ == "__main__":
    main()
