"""Redo the experiment of Navas-Palencia (2025) on fresh draws, beside its published figures.

    python benchmarks/paper_experiment.py [--points N] [--seed S] [--shares]

It prints Markdown tables. The mpmath references take most of the time, several minutes by default;
--shares prints only the table that needs none.
The author's C++ joins the comparison if its package `nig` can be imported.
"""

import argparse
import contextlib
import functools
import importlib
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import scipy.stats
from timing import best_times, print_machine, print_table
from tqdm import tqdm
from workloads import Floats, mixture

from nigstats import paper, special

draws = importlib.import_module("reference.draws")  # on the path that workloads has set

Cdf = Callable[..., Floats]
TOLERANCE = 5e-13
SMALLEST = 1e-300
ROUNDS = 3  # SciPy takes seconds for each


class Published(NamedTuple):
    """The paper's counts out of 5000, hard cases included, and its microseconds a point."""

    scipy_successes: int
    scipy_time: int
    successes: int
    time: int
    methods: dict[str, int]


PUBLISHED = {
    ("beta = 0", "small"): Published(3952, 490, 4988, 21, {"symmetric_positive": 879}),
    ("beta = 0", "large"): Published(
        3574, 526, 4995, 44, {"symmetric_positive": 817, "symmetric_large_x": 720, "symmetric_uniform": 304}
    ),
    ("x = mu", "small"): Published(4838, 405, 5000, 7, {"central_positive": 4051}),
    ("x = mu", "large"): Published(
        3092, 537, 4973, 59, {"central_positive": 127, "central_large_delta": 380}
    ),
    ("general", "small"): Published(
        3983, 506, 4939, 24, {"bessel": 212, "hermite_small_x": 606, "hermite_small_beta": 597}
    ),
    ("general", "large"): Published(
        3019,
        590,
        4705,
        102,
        {"bessel": 11, "hermite_small_x": 671, "hermite_small_beta": 169, "large_delta": 378, "large_x": 27},
    ),
}
PUBLISHED_POINTS = 5000


def scipy_cdf(x: Floats, alpha: Floats, beta: Floats, mu: Floats, delta: Floats) -> Floats:
    return np.asarray(scipy.stats.norminvgauss.cdf(x, alpha * delta, beta * delta, mu, delta))


def contenders() -> dict[str, Cdf]:
    found: dict[str, Cdf] = {"SciPy": scipy_cdf}
    # PyPI's sq-nig also imports as `nig`, but has no such submodule.
    with contextlib.suppress(ImportError):
        found["author's C++"] = np.vectorize(importlib.import_module("nig._nig").nig_cdf, otypes=[float])
    found["Algorithms 1-3"], found["default"] = paper.cdf, special.nig_cdf
    return found


def sample(rng: np.random.Generator, case: str, size: str, count: int) -> Floats:
    """Points of a box whose cdf exceeds SMALLEST, as five rows."""
    points: list[tuple[float, ...]] = []
    while len(points) < count:
        point = draws.box(rng, size, case)
        if special.nig_cdf(*point) > SMALLEST:
            points.append(point)
    return np.array(points).T.copy()


def references(points: Floats, title: str) -> Floats:
    bar = tqdm(points.T, title, leave=False, disable=None)
    return np.array([float(mixture.tails(*point)[0]) for point in bar])


def microseconds(cdfs: dict[str, tuple[Cdf, Floats]], title: str) -> dict[str, float]:
    """The time a point of each cdf on its points."""
    jobs = {name: functools.partial(cdf, *points) for name, (cdf, points) in cdfs.items()}
    return {
        name: 1e6 * time / cdfs[name][1].shape[1] for name, time in best_times(jobs, title, ROUNDS).items()
    }


def relative_errors(values: Floats, truth: Floats) -> Floats:
    """NaN counts as infinite."""
    return np.nan_to_num(abs(values / truth - 1), nan=np.inf, posinf=np.inf)


def one_digit(error: float) -> str:
    return f"{error:.0e}" if error else "0"


def comparison(box: tuple[str, str], points: Floats, truth: Floats) -> Iterator[list[object]]:
    published = PUBLISHED[box]
    quoted = {
        "SciPy": (published.scipy_successes, published.scipy_time),
        "Algorithms 1-3": (published.successes, published.time),
    }
    label = ", ".join(box)
    times = microseconds({name: (cdf, points) for name, cdf in contenders().items()}, label)
    for name, cdf in contenders().items():
        errors = relative_errors(cdf(*points), truth)
        ours = [f"{np.mean(errors < TOLERANCE):.2%}", one_digit(np.median(errors)), one_digit(errors.max())]
        theirs = f"{quoted[name][0] / PUBLISHED_POINTS:.2%}, {quoted[name][1]} µs" if name in quoted else ""
        yield [label, name, *ours, times[name], theirs]
        label = ""


def shares(box: tuple[str, str], points: Floats) -> list[str]:
    used = Counter(paper.evaluate(*points).method.tolist())
    series = PUBLISHED[box].methods
    published = series | {"mixture_quadrature": PUBLISHED_POINTS - sum(series.values())}
    cells = (
        f"`{name}` {100 * used[name] / used.total():.1f} ({100 * count / PUBLISHED_POINTS:.1f})"
        for name, count in published.items()
    )
    return [", ".join(box), ", ".join(cells)]


def costs(points: Floats, truth: Floats) -> Iterator[list[object]]:
    """Each method on the points where it alone meets the tolerance, and on the cheapest of them."""
    for method in paper.METHODS:
        cdf = functools.partial(paper.cdf, method=method)
        result = paper.evaluate(*points, method)
        good = np.flatnonzero((result.error <= TOLERANCE) & (result.first_term != "mixture_quadrature"))
        if good.size == 0:
            continue
        cheapest = points.take(np.full(1000, good[np.argmin(result.terms[good])]), axis=1)
        jobs = {
            "all": (cdf, points.take(good, axis=1)),
            "cheapest": (cdf, cheapest),
            "default": (special.nig_cdf, cheapest),
        }
        times = microseconds(jobs, method)
        yield [
            f"`{method}`",
            f"{good.size / truth.size:.0%}",
            one_digit(relative_errors(result.value, truth)[good].max()),
            f"{np.median(result.terms[good]):.0f}",
            times["all"],
            f"{times['cheapest']:.2f} ({times['default']:.2f})",
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--points", type=int, default=2000, help="draws from each box (default: 2000)")
    parser.add_argument("--seed", type=int, default=2025)
    parser.add_argument("--shares", action="store_true", help="only the shares of the methods")
    options = parser.parse_args()
    if options.points < 1 or options.seed < 0:
        parser.error("--points must be positive, and --seed not negative")
    rng = np.random.default_rng(options.seed)
    samples = {box: sample(rng, *box, options.points) for box in PUBLISHED}

    print_machine()
    print(f"{options.points} points a box, seed {options.seed}.")
    header = ["Box", "Per cent of points by method (published)"]
    print_table("Shares", header, [shares(box, points) for box, points in samples.items()])
    if options.shares:
        return
    truths = {box: references(points, ", ".join(box)) for box, points in samples.items()}
    with warnings.catch_warnings(action="ignore"):  # the rivals warn
        print_table(
            "Accuracy and time",
            ["Box", "Code", "Within 5e-13", "Median error", "Worst error", "µs a point", "Published"],
            [row for box in samples for row in comparison(box, samples[box], truths[box])],
        )
    print_table(
        "Cost of each method",
        [
            "Method",
            "Share of points",
            "Worst error",
            "Median terms",
            "µs a point",
            "µs at fewest terms (default)",
        ],
        list(costs(np.hstack(list(samples.values())), np.hstack(list(truths.values())))),
    )


if __name__ == "__main__":
    main()
