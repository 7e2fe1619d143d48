"""Speed against accuracy, for nigstats and for other ways to the same numbers."""

import contextlib
import importlib
import math
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from types import ModuleType
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from scipy import stats
from scipy.special import ndtr
from scipy.stats.sampling import NumericalInversePolynomial
from timing import best_times, print_table
from tqdm import tqdm
from workloads import NORMAL, POINTS, SHAPES, UNIFORM, Floats, draws, mixture

from nigstats import norminvgauss_fast

# Errors are taken at the quantiles of these probabilities, on both sides.
TAILS = np.geomspace(1e-9, 0.45, 12)
PROBABILITIES = np.concatenate([TAILS, 1 - TAILS])


class Peer(NamedTuple):
    name: str
    make: Callable[[float, float], Callable[[Floats], Floats]]  # from (a, b), its cdf or ppf
    points: int  # as many as it can do in a moment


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
    def polynomial_inverse(a: float, b: float) -> Callable[[Floats], Floats]:
        return NumericalInversePolynomial(stats.norminvgauss(a, b)).ppf

    paper = norminvgauss_fast.with_method("paper")
    cdf = [
        Peer("nigstats", lambda a, b: norminvgauss_fast(a, b).cdf, POINTS),
        Peer("nigstats, Algorithms 1-3", lambda a, b: paper(a, b).cdf, 2000),
        Peer("scipy.stats.norminvgauss", lambda a, b: stats.norminvgauss(a, b).cdf, 50),
    ]
    ppf = [
        Peer("nigstats", lambda a, b: norminvgauss_fast(a, b).ppf, POINTS),
        Peer("NumericalInversePolynomial", polynomial_inverse, POINTS),
        Peer("scipy.stats.norminvgauss", lambda a, b: stats.norminvgauss(a, b).ppf, 4),
    ]
    for nig in modules_named_nig(folders):
        if hasattr(nig, "NIG"):
            ppf.append(Peer("sq-nig", lambda a, b, nig=nig: nig.NIG(a, b, 0, 1).ppf, POINTS))
        else:
            scipy_like = nig.norminvgauss.cdf
            cdf.append(Peer("the paper's C++", lambda a, b, f=scipy_like: lambda x: f(x, a, b, 0, 1), 2000))
    return {"cdf": cdf, "ppf": ppf}


def error_at(kind: str, function: Callable[[Floats], Floats], q: float, a: float, b: float) -> float:
    """The relative error of the cdf; for a quantile, that of the smaller tail there. NaN if it fails."""
    x = norminvgauss_fast.ppf([q], a, b)
    try:
        if kind == "cdf":
            return float(abs(function(x)[0] / mixture.tails(x[0], a, b)[0] - 1))
        return float(abs(mixture.tails(function(np.array([q]))[0], a, b)[int(q > 0.5)] / min(q, 1 - q) - 1))
    except (ValueError, RuntimeError):
        return math.nan


def score(kind: str, peer: Peer) -> Score:
    jobs, setups, errors = {}, [], []
    for a, b in tqdm(SHAPES, f"{kind}: {peer.name}", leave=False, disable=None):
        start = time.perf_counter()
        function = peer.make(a, b)
        if peer.points == POINTS:  # a table may wait for its first use
            function(np.array([0.5]))
        setups.append(time.perf_counter() - start)
        errors += [error_at(kind, function, q, a, b) for q in PROBABILITIES]
        job = partial(function, (draws(a, b) if kind == "cdf" else UNIFORM)[: peer.points])
        with contextlib.suppress(ValueError, RuntimeError):  # counted among the errors, and not timed
            job()
            jobs[a] = job
    seconds = geometric_mean(best_times(jobs, peer.name, rounds=3).values()) / peer.points
    accuracy = float(np.nanmedian(errors)), float(np.nanmax(errors)), int(np.isnan(errors).sum())
    return Score(peer.name, seconds * 1e9, geometric_mean(setups) * 1e6, *accuracy)


def draw(scores: dict[str, list[Score]], normal: dict[str, dict[str, float]], picture: Path) -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    for axes, (kind, group) in zip(figure.subplots(1, 2, sharey=True), scores.items(), strict=True):
        for name, nanoseconds in normal[kind].items():
            axes.axvline(nanoseconds, color="0.7", linestyle=":", zorder=0)
            axes.text(nanoseconds, 3e-14, name, color="0.45", rotation=90, ha="right", fontsize=8)
        for item in group:
            colour = "C3" if item.name.startswith("nigstats") else "C0"
            axes.plot(
                [item.nanoseconds] * 2, [item.median_error, item.worst_error], "-o", c=colour, markevery=[1]
            )
            side = 1 if item.nanoseconds < 1e5 and "Algorithms" not in item.name else -1
            position = (item.nanoseconds, item.worst_error)
            place = {
                "xytext": (6 * side, 3),
                "textcoords": "offset points",
                "ha": "left" if side > 0 else "right",
            }
            axes.annotate(item.name, position, color=colour, **place)
        axes.set(xscale="log", yscale="log", title=kind, xlabel="nanoseconds a point", xlim=(4, None))
    figure.axes[0].set_ylabel("relative error: worst (dot), down to median")
    figure.savefig(picture, dpi=110)


def compare(folders: list[str], picture: Path) -> None:
    with warnings.catch_warnings(action="ignore"):
        scores = {kind: [score(kind, peer) for peer in group] for kind, group in find_peers(folders).items()}
    jobs = {
        "cdf": {"ndtr": partial(ndtr, NORMAL), "norm.cdf": partial(stats.norm.cdf, NORMAL)},
        "ppf": {"norm.ppf": partial(stats.norm.ppf, UNIFORM)},
    }
    normal = {
        kind: {name: seconds * 1e9 / POINTS for name, seconds in best_times(group, "normal").items()}
        for kind, group in jobs.items()
    }
    header = ["", "ns a point", "set-up, µs", "median error", "worst error"]
    header.append(f"failures in {len(SHAPES) * len(PROBABILITIES)}")
    for kind, group in scores.items():
        print_table(f"Peers: {kind}", header, [*group, *((*row, *"----") for row in normal[kind].items())])
    draw(scores, normal, picture)
