"""Speed against accuracy, for nigstats and for other ways to the same numbers."""

import contextlib
import importlib
import math
import sys
import timeit
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from types import ModuleType
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from mpmath import mp
from scipy import stats
from scipy.special import ndtr, ndtri
from scipy.stats.sampling import NumericalInversePolynomial
from timing import best_times, print_table
from tqdm import tqdm
from workloads import NORMAL, POINTS, SHAPES, UNIFORM, Floats, draws, mixture

from nigstats import norminvgauss_fast

Function = Callable[[Floats], Floats]

# Errors are taken at the quantiles of these probabilities, on both sides.
TAILS = np.geomspace(1e-9, 0.45, 12)
PROBABILITIES = np.concatenate([TAILS, 1 - TAILS])

# The peers in the picture: the label, its offset in points, and its alignment.
LABELS = {
    "nigstats": ("nigstats", (8, -4), "left"),
    "nigstats, table": ("nigstats\ntable", (0, 8), "center"),
    "nigstats, paper's method": ("nigstats, by the\npaper's method", (8, -4), "left"),
    "scipy.stats.norminvgauss": ("SciPy's\nnorminvgauss", (0, -30), "center"),
    "NumericalInversePolynomial": ("SciPy's NumericalInversePolynomial", (8, 2), "left"),
}


class Peer(NamedTuple):
    name: str
    make: Callable[[float, float], Function]  # from (a, b), its cdf or ppf
    points: int  # as many as it can do in a moment
    convert: Function = np.asarray  # its argument, outside the timing


class Score(NamedTuple):
    name: str
    nanoseconds: float
    setup_microseconds: float
    median_error: float
    worst_error: float
    failures: int


def modules_named_nig(folders: list[str]) -> list[ModuleType]:
    """The paper's C++ and sq-nig have the same name: import one from each folder, and any installed one."""
    modules = []
    for folder in [[], *([folder] for folder in folders)]:
        path, sys.path = sys.path, folder + sys.path
        with contextlib.nullcontext() if folder else contextlib.suppress(ModuleNotFoundError):
            modules.append(importlib.import_module("nig"))
        sys.path = path
        for name in [name for name in sys.modules if name.partition(".")[0] == "nig"]:
            del sys.modules[name]
    return modules


def find_peers(folders: list[str]) -> dict[str, list[Peer]]:
    def polynomial_inverse(a: float, b: float) -> Function:
        return NumericalInversePolynomial(stats.norminvgauss(a, b)).ppf

    paper = norminvgauss_fast.with_method("paper")
    cdf = [
        Peer("nigstats", lambda a, b: norminvgauss_fast(a, b).cdf, POINTS),
        Peer("nigstats, table", lambda a, b: norminvgauss_fast(a, b).tabulate().cdf, POINTS),
        Peer("nigstats, paper's method", lambda a, b: paper(a, b).cdf, 2000),
        Peer("scipy.stats.norminvgauss", lambda a, b: stats.norminvgauss(a, b).cdf, 50),
    ]
    ppf = [
        Peer("nigstats", lambda a, b: norminvgauss_fast(a, b).ppf, POINTS),
        Peer("nigstats, table", lambda a, b: norminvgauss_fast(a, b).tabulate().ppf, POINTS),
        Peer(
            "nigstats, table from normal",
            lambda a, b: norminvgauss_fast(a, b).tabulate().from_normal,
            POINTS,
            ndtri,
        ),
        Peer("NumericalInversePolynomial", polynomial_inverse, POINTS),
        Peer("scipy.stats.norminvgauss", lambda a, b: stats.norminvgauss(a, b).ppf, 4),
    ]
    for nig in modules_named_nig(folders):
        if hasattr(nig, "NIG"):
            make = nig.NIG
            ppf.append(Peer("sq-nig", lambda a, b, make=make: make(a, b).ppf, 50))
            spline = "sq-nig, spline from normal"
            ppf.append(
                Peer(spline, lambda a, b, make=make: make(a, b).nig_values_from_normal_values, POINTS, ndtri)
            )
        else:
            scipy_like = nig.norminvgauss.cdf
            cdf.append(Peer("the paper's C++", lambda a, b, f=scipy_like: lambda x: f(x, a, b, 0, 1), 2000))
    return {"cdf": cdf, "ppf": ppf}


@mp.workdps(30)
def error_at(kind: str, function: Function, convert: Function, q: float, a: float, b: float) -> float:
    """The relative error of the cdf; for a quantile, that of the smaller tail there. NaN if it fails."""
    x = norminvgauss_fast.ppf([q], a, b)
    try:
        if kind == "cdf":
            return float(abs(function(x)[0] / mixture.tails(x[0], a, b)[0] - 1))
        tail = mixture.tails(function(convert(np.array([q])))[0], a, b)[int(q > 0.5)]
        return float(abs(tail / min(q, 1 - q) - 1))
    except (ValueError, RuntimeError):
        return math.nan


class Trial:
    """A peer at the five shapes: its errors and set-up times, and the jobs that time it."""

    def __init__(self, kind: str, peer: Peer) -> None:
        self.peer, self.errors, self.setups, self.jobs = peer, [], [], {}
        for a, b in tqdm(SHAPES, f"{kind}: {peer.name}", leave=False, disable=None):
            self.setups.append(min(timeit.repeat(partial(self.set_up, a, b), number=1, repeat=2)))
            function = self.set_up(a, b)
            self.errors += [error_at(kind, function, peer.convert, q, a, b) for q in PROBABILITIES]
            job = partial(function, peer.convert((draws(a, b) if kind == "cdf" else UNIFORM)[: peer.points]))
            with contextlib.suppress(ValueError, RuntimeError):  # a call that fails is not timed
                job()
                self.jobs[peer.name, a] = job

    def set_up(self, a: float, b: float) -> Function:
        function = self.peer.make(a, b)
        if self.peer.points == POINTS:  # a table may wait for its first use
            function(np.array([0.5]))
        return function

    def score(self, times: dict[object, float]) -> Score:
        nanoseconds = geometric_mean(times[key] for key in self.jobs) * 1e9 / self.peer.points
        errors = (
            float(np.nanmedian(self.errors)),
            float(np.nanmax(self.errors)),
            int(np.isnan(self.errors).sum()),
        )
        return Score(self.peer.name, nanoseconds, geometric_mean(self.setups) * 1e6, *errors)


def draw(axes: Axes, scores: list[Score], normal: dict[str, float]) -> None:
    for name, nanoseconds in normal.items():
        axes.axvline(nanoseconds, color="0.6", linestyle=":", zorder=0)
        axes.text(nanoseconds, 1e-7, f"normal: {name} ", color="0.4", rotation=90, ha="right", va="center")
    for item in scores:
        if item.name not in LABELS:
            continue
        label, offset, alignment = LABELS[item.name]
        colour = "C3" if item.name.startswith("nigstats") else "C0"
        point = (item.nanoseconds, item.worst_error)
        axes.plot(*point, "o", color=colour, markersize=8)
        axes.annotate(label, point, offset, textcoords="offset points", color=colour, ha=alignment)
    axes.set(
        xscale="log", yscale="log", xlabel="nanoseconds for each point", xlim=(0.3, 3e7), ylim=(1e-17, 10)
    )
    axes.spines[["top", "right"]].set_visible(False)


def compare(folders: list[str], picture: Path) -> None:
    normal_jobs = {
        "cdf": {"ndtr": partial(ndtr, NORMAL)},
        "ppf": {"ndtri": partial(ndtri, UNIFORM)},
    }
    header = ["", "ns per point", "set-up, µs", "median error", "worst error"]
    header.append(f"failures in {len(SHAPES) * len(PROBABILITIES)}")
    figure = Figure(figsize=(8.5, 3.4), layout="constrained")
    for axes, (kind, group) in zip(
        figure.subplots(1, 2, sharey=True), find_peers(folders).items(), strict=True
    ):
        with warnings.catch_warnings(action="ignore"):
            trials = [Trial(kind, peer) for peer in group]
            jobs = normal_jobs[kind] | {key: job for trial in trials for key, job in trial.jobs.items()}
            times = best_times(jobs, kind, rounds=5)
        scores = [trial.score(times) for trial in trials]
        normal = {name: times[name] * 1e9 / POINTS for name in normal_jobs[kind]}
        print_table(f"Peers: {kind}", header, [*scores, *((*row, *"----") for row in normal.items())])
        draw(axes, scores, normal)
        axes.set_title(f"{kind}: lower left is better")
    figure.axes[0].set_ylabel("worst relative error")
    figure.savefig(picture, dpi=130)
