"""The time that other builds take, as a multiple of this build's. Each argument is a Python that has one.

python benchmarks/wheels.py build/wheels/*/run-python
"""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from timing import best_times, print_machine, print_table

import nigstats
from nigstats import genhyperbolic_fast, norminvgauss_fast, special

# Under Wine, a larger result gets new pages from the system in every call. The last jobs show that.
POINTS = 4_000
TURNS = 5


def times_of_this_build() -> dict[str, float]:
    nig, hyperbolic = norminvgauss_fast(1.25, 0.5), genhyperbolic_fast(1.0, 1.25, 0.5)
    table, paper = nig.tabulate(), norminvgauss_fast.with_method("paper")(1.25, 0.5)
    q = np.random.default_rng(1).random(POINTS)
    x = nig.ppf(q)
    million, out = np.resize(x, 10**6), np.zeros(10**6)
    jobs = {
        "cdf": lambda: nig.cdf(x),
        "logpdf": lambda: nig.logpdf(x),
        "ppf": lambda: nig.ppf(q),
        "cf": lambda: nig.cf(x),
        "a table's cdf": lambda: table.cdf(x),
        "a table's ppf": lambda: table.ppf(q),
        "fit": lambda: norminvgauss_fast.fit(x),
        "250-day windows": lambda: nigstats.estimate(x[:2000], window=250, step=50),
        "generalized hyperbolic cdf": lambda: hyperbolic.cdf(x),
        "generalized hyperbolic ppf": lambda: hyperbolic.ppf(q[:2000]),
        "the paper's cdf": lambda: paper.cdf(x[:500]),
        "cdf of a million points": lambda: nig.cdf(million),
        "the same with `out`": lambda: special.nig_cdf(million, 1.25, 0.5, 0, 1, out=out),
        "NumPy's `x + 1` on them": lambda: million + 1,
    }
    return best_times(jobs, "timing", rounds=50)


def times_of(python: str) -> dict[str, float]:
    output = subprocess.run([python, __file__], check=True, stdout=subprocess.PIPE, text=True).stdout
    return json.loads(output.splitlines()[-1])


def compare(others: list[str]) -> None:
    """The Pythons take turns, so that all meet the same noise."""
    turns = [[times_of(python) for python in (sys.executable, *others)] for _ in range(TURNS)]
    rows = []
    for job in turns[0][0]:
        here, *elsewhere = np.min([[times[job] for times in turn] for turn in turns], axis=0)
        rows.append([job, *(seconds / here for seconds in elsewhere)])
    print_machine()
    print_table("Time, relative to this build", ["", *(Path(python).parent.name for python in others)], rows)


if __name__ == "__main__":
    if sys.argv[1:]:
        compare(sys.argv[1:])
    else:
        print(json.dumps(times_of_this_build()))
