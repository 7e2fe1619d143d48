"""Hunt for the worst input of each region of the default kernel, of quantiles and of tables.

python tools/hunt_errors.py [--rounds N] [--seed S]

Rounding errors peak rarely and in thin strips, so a few hundred random points miss them. Each round draws
200,000 points, half of them beside a border, and sieves the values of every build against the contour rule
in long double (which needs x86-64 or aarch64 Linux). mpmath's mixture integral then judges the worst.
"""

import argparse
import collections
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from mpmath import mp
from numpy.typing import NDArray
from scipy.special import ndtr
from tqdm import trange

from nigstats import norminvgauss_fast
from nigstats._kernel import ISA

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from builds import ANY_BUILD, BUILDS
from reference.mixture import tails

Floats = NDArray[np.float64]

REGIONS = (
    "Series",
    "Erfcx form, z up to 1",
    "Erfcx form, z up to 2",
    "Erfcx form, z up to 4.5",
    "Erfcx form, z up to 24",
    "Erfcx form, z above 24",
    "Contour rule",
)
DRAWS = 100_000
ALIASING = 52  # the sieve's rule has an error of exp(-52)


def draw_shapes(rng: np.random.Generator) -> tuple[Floats, Floats]:
    a = 10 ** np.where(rng.random(DRAWS) < 0.7, rng.uniform(-2.5, 1.5, DRAWS), rng.uniform(-6, 6, DRAWS))
    near_one = rng.choice([-1, 1], DRAWS) * (1 - 10 ** rng.uniform(-15, 0, DRAWS))
    return a, a * np.where(rng.random(DRAWS) < 0.6, rng.uniform(-1, 1, DRAWS), near_one)


def draw_points(rng: np.random.Generator) -> tuple[Floats, Floats, Floats]:
    """x, a and b. The second half lies beside a border between regions, where the distribution has one."""
    a, b = draw_shapes(rng)
    scores = rng.uniform(-1, 1, (2, DRAWS)) * rng.choice([2, 5, 37], (2, DRAWS))
    inner, outer = np.arcsinh(ANY_BUILD.from_normal(scores, a, b, 0, 1))
    anywhere = np.sinh(outer)

    def region(u: Floats) -> Floats:
        return ANY_BUILD.region(np.sinh(u), a, b, 0, 1)

    own, reach = region(inner), outer - inner
    for _ in range(24):
        middle = (inner + outer) / 2
        same = region(middle) == own
        inner, outer = np.where(same, middle, inner), np.where(same, outer, middle)
    beside = inner - np.clip(reach, -1, 1) * 0.05 * rng.random(DRAWS) ** 2
    return np.r_[anywhere, np.sinh(beside)], np.tile(a, 2), np.tile(b, 2)


@np.errstate(all="ignore")
def sieve_tail(x: Floats, a: Floats, b: Floats) -> NDArray[np.longdouble]:
    """The upper tail by the contour rule of docs/kernel.md, for x above about the median.

    With its pole terms the rule holds everywhere, so it checks the kernel's other methods independently.
    """
    x, a, b = (value.astype(np.longdouble) for value in (x, a, b))
    pi = np.arccos(np.longdouble(-1))
    zeta, z = np.sqrt((a - b) * (a + b)), a * np.hypot(1, x)
    P, M, z_cos1, z_cos2 = zeta * x - b, zeta * x + b, b * x + zeta, b * x - zeta
    E = np.where(z_cos1 > 0, P * P / (z + z_cos1), z - z_cos1)
    kappa = np.where(z > 2.3 * ALIASING, np.sqrt(2 * z * ALIASING), (z + ALIASING) * 2 / pi)
    total, live, node = np.zeros_like(x), np.arange(x.size), 0.5
    while live.size:
        w = 2 * z[live] * np.sinh(node * pi / kappa[live]) ** 2
        depth = w + E[live]
        total[live] += np.exp(-w) * ((zeta * P)[live] - b[live] * depth) / (depth * (depth + 2 * zeta[live]))
        live, node = live[w < ALIASING - 5], node + 1

    first = (kappa > P) & (z_cos1 > 0)
    second = first & (((np.abs(M) < kappa) & (z_cos2 > 0)) | ((2 * kappa < x) & (zeta < 1)))
    e1, e2 = np.exp(-kappa * np.arctan2(P, z_cos1)), np.exp(-kappa * np.arctan2(np.abs(M), z_cos2))
    opposed = -e1 * (e2 * np.expm1(2 * zeta) + np.expm1(2 * zeta - 2 * kappa * np.arctan2(1, x)))
    both = np.where(M > 0, opposed / (1 + e1) / (1 + e2), e1 / (1 + e1) + np.exp(2 * zeta) * e2 / (1 + e2))
    return 2 / kappa * np.exp(-E) * total + np.where(second, both, np.where(first, e1 / (1 + e1), 0))


class Suspect(NamedTuple):
    """The claim that the upper tail at x is `tail`, give or take `slack` of it for the rounding of x."""

    error: float
    x: float
    a: float
    b: float
    tail: float
    slack: float
    call: str

    @mp.workdps(30)
    def judged(self) -> "Suspect":
        return self._replace(error=float(abs(self.tail / tails(self.x, self.a, self.b)[1] - 1)) - self.slack)


def sieve(x: Floats, a: Floats, b: Floats) -> NDArray[np.longdouble]:
    """NaN where it cannot tell: its own E is good to 1e-19 b x sqrt(E/z) only."""
    truth = sieve_tail(x, a, b)
    with np.errstate(all="ignore"):
        return np.where((truth > 1e-300) & (np.abs(np.log(truth) * b * x) < 1e6), truth, np.nan)


def worst(
    claim: tuple[Floats, ...], truth: NDArray[np.longdouble], call: str, among: object = True
) -> Suspect:
    """`claim` is x, a, b, tail and slack; `call` is formatted with the first four."""
    errors = np.where(among, np.nan_to_num(np.abs(claim[3] / truth - 1) - claim[4]), -1)
    x, a, b, tail, slack = (float(column[errors.argmax()]) for column in np.broadcast_arrays(*claim))
    return Suspect(float(errors.max()), x, a, b, tail, slack, call.format(x=x, a=a, b=b, tail=tail))


def quantile_claim(x: Floats, a: Floats, b: Floats, q: Floats) -> tuple[Floats, ...]:
    """In the measure of docs/accuracy.md, which allows 4 ulp."""
    return x, a, b, q, 4 * np.spacing(np.abs(x)) * ANY_BUILD.pdf(x, a, b, 0, 1) / q


def in_regions(rng: np.random.Generator) -> Iterator[tuple[str, Suspect]]:
    x, a, b = draw_points(rng)
    side = np.where(ANY_BUILD.sf(x, a, b, 0, 1) <= 0.5, 1, -1)
    x, b = side * x, side * b
    truth, regions = sieve(x, a, b), ANY_BUILD.region(x, a, b, 0, 1).astype(int)
    for isa, build in BUILDS.items():
        claim = x, a, b, build.sf(x, a, b, 0, 1), np.zeros(1)
        call = isa + " | `nig_sf({x}, {a}, {b}, 0, 1)`"
        for number, name in enumerate(REGIONS, 1):
            yield name, worst(claim, truth, call, regions == number)


def in_quantiles(rng: np.random.Generator) -> Iterator[tuple[str, Suspect]]:
    a, b = (shape[: DRAWS // 4] for shape in draw_shapes(rng))
    q = ndtr(-rng.random(a.size) * rng.choice([4, 37], a.size, p=[0.8, 0.2]))
    for isa, build in BUILDS.items():
        x = build.isf(q, a, b, 0, 1)
        truth = sieve(x, a, b)
        own_tail = build.sf(x, a, b, 0, 1)  # where the sieve cannot tell, this still shows a poor last step
        truth = np.where(np.isnan(truth), own_tail, truth)
        call = isa + " | `nig_isf({tail}, {a}, {b}, 0, 1)`"
        yield "Quantiles", worst(quantile_claim(x, a, b, q), truth, call)


def in_tables(rng: np.random.Generator) -> Iterator[tuple[str, Suspect]]:
    for shapes in np.transpose(draw_shapes(rng))[:20]:
        table, q = norminvgauss_fast(*shapes).tabulate(), ndtr(-rng.uniform(0, 5.5, 2000))
        x, a, b = np.broadcast_arrays(table.isf(q), *shapes)
        truth, call = sieve(x, a, b), ISA + " | `norminvgauss_fast({a}, {b}).tabulate()."
        yield "Tables: tails", worst((x, a, b, table.sf(x), np.zeros(1)), truth, call + "sf({x})`")
        yield "Tables: quantiles", worst(quantile_claim(x, a, b, q), truth, call + "isf({tail})`")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--rounds", type=int, default=50)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    rng = np.random.default_rng(options.seed)
    found = collections.defaultdict(list)
    for _ in trange(options.rounds, disable=None):
        for place, suspect in (*in_regions(rng), *in_quantiles(rng), *in_tables(rng)):
            found[place].append(suspect)
    print("| Where | Worst error | Build | Input |\n|---|---|---|---|")
    for place, suspects in found.items():
        culprit = max(suspect.judged() for suspect in sorted(suspects)[-3:])
        print(f"| {place} | {culprit.error:.1e} | {culprit.call} |")


if __name__ == "__main__":
    main()
