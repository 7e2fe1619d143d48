"""Write the reference sets, or check the mixture integral against values from elsewhere.

From the folder tests/:

    python -m reference.generate [SET ...]
    python -m reference.generate --check FILE ...
"""

import argparse
import csv
import sys

import numpy as np
from mpmath import mp, mpf

from reference import FOLDER, INPUTS, OUTPUTS, SETS, draws
from reference.mixture import log_density, tails

SEED = 250216015
ROWS = 400
DIGITS = 22
SMALLEST = mpf("1e-4900")  # anything smaller is written as 0; its logarithm holds the value


def points(name):
    rng = np.random.default_rng([SEED, SETS.index(name)])
    return [getattr(draws, name)(rng) for _ in range(ROWS)]


@mp.workdps(DIGITS + 8)
def values(point):
    """The columns OUTPUTS at one point, as mpf."""
    logpdf = log_density(*point)
    return [value if abs(value) > SMALLEST else mpf(0) for value in (*tails(*point), mp.exp(logpdf), logpdf)]


def write(name):
    with open(FOLDER / f"{name}.csv", "w", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(INPUTS + OUTPUTS)
        for point in points(name):
            digits = (mp.nstr(value, DIGITS, min_fixed=0, max_fixed=0) for value in values(point))
            table.writerow([*point, *digits])


def read(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


@mp.workdps(DIGITS + 8)
def disagreement(row):
    """The largest relative difference between a row's output columns and freshly computed values."""
    fresh = dict(zip(OUTPUTS, values([float(row[name]) for name in INPUTS]), strict=True))
    return max(
        float(abs(mpf(row[name]) - value) / max(abs(value), mpf("1e-4000")))
        for name, value in fresh.items()
        if name in row
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("sets", nargs="*", metavar="SET", help=f"of {', '.join(SETS)}; all by default")
    parser.add_argument("--check", nargs="+", metavar="FILE", help="CSV files that must agree to 20 digits")
    options = parser.parse_args()
    if unknown := set(options.sets) - set(SETS):
        parser.error(f"unknown sets: {', '.join(sorted(unknown))}")
    if not options.check:
        for name in options.sets or SETS:
            write(name)
        return 0
    agreed = True
    for path in options.check:
        rows = read(path)
        differences = [disagreement(row) for row in rows]
        worst = int(np.argmax(differences))
        print(f"{path}: {len(rows)} rows, worst difference {differences[worst]:.1e} on line {worst + 2}")
        agreed &= differences[worst] < 1e-20
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())
