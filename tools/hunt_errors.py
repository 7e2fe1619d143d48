"""Hunt for the worst input of each region of the default kernel, and of each side of each border.

python tools/hunt_errors.py [--rounds N] [--seed S]

Rounding errors peak rarely and in thin strips, so a few hundred random points miss them. Each round draws
200,000 points, half of them beside a border, and sieves the values of every build against the contour rule
in long double (which needs x86-64 or aarch64 Linux). mpmath's mixture integral then judges the worst.
"""

import argparse
import sys
from pathlib import Path

import numpy as np
from mpmath import mp
from numpy.typing import NDArray
from tqdm import trange

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from builds import ANY_BUILD, BUILDS
from reference.mixture import tails

Floats = NDArray[np.float64]

REGIONS = {1: "erfcx form", 2: "small z", 3: "near poles", 4: "contour rule"}
LAWS = 100_000
ALIASING = 52  # the sieve's rule has an error of exp(-52)


def draw_laws(rng: np.random.Generator) -> tuple[Floats, Floats]:
    a = 10 ** np.where(rng.random(LAWS) < 0.7, rng.uniform(-2.5, 1.5, LAWS), rng.uniform(-6, 6, LAWS))
    near_one = rng.choice([-1, 1], LAWS) * (1 - 10 ** rng.uniform(-9, 0, LAWS))
    return a, a * np.where(rng.random(LAWS) < 0.6, rng.uniform(-1, 1, LAWS), near_one)


def draw_points(rng: np.random.Generator) -> tuple[Floats, Floats, Floats, NDArray[np.int_]]:
    """x, a, b, and the region across the border beside which each point lies (0 for none)."""
    a, b = draw_laws(rng)
    scores = rng.uniform(-1, 1, (2, LAWS)) * rng.choice([2, 5, 37], (2, LAWS))
    inner, outer = np.arcsinh(ANY_BUILD.from_normal(scores, a, b, 0, 1))
    anywhere = np.sinh(outer)

    def region(u: Floats) -> Floats:
        return ANY_BUILD.region(np.sinh(u), a, b, 0, 1)

    own, reach = region(inner), outer - inner
    for _ in range(24):
        middle = (inner + outer) / 2
        same = region(middle) == own
        inner, outer = np.where(same, middle, inner), np.where(same, outer, middle)
    beside = inner - np.clip(reach, -1, 1) * 0.05 * rng.random(LAWS) ** 2
    across = np.where((region(outer) != own) & (region(beside) == own), region(outer), 0)
    x = np.r_[anywhere, np.sinh(beside)]
    return x, np.tile(a, 2), np.tile(b, 2), np.r_[np.zeros(LAWS), across].astype(int)


@np.errstate(all="ignore")
def sieve_tail(x: Floats, a: Floats, b: Floats) -> NDArray[np.longdouble]:
    """The upper tail by the contour rule of docs/kernel.md, for x above about the median."""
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


def suspects(rng: np.random.Generator) -> dict[tuple[int, int], tuple[float, tuple[float, ...]]]:
    """For each (region, region across the border): the largest error in this round, and its point."""
    x, a, b, across = draw_points(rng)
    side = np.where(ANY_BUILD.sf(x, a, b, 0, 1) <= 0.5, 1, -1)
    x, b = side * x, side * b
    truth = sieve_tail(x, a, b)
    errors = np.max([np.abs(build.sf(x, a, b, 0, 1) / truth - 1) for build in BUILDS.values()], axis=0)
    regions = ANY_BUILD.region(x, a, b, 0, 1).astype(int)
    # The sieve's own E is good to 1e-19 sqrt(E z) only.
    errors[(truth < 1e-300) | (np.abs(np.log(truth) * b * x) > 1e6)] = 0
    found = {}
    for place in set(zip(regions.tolist(), across.tolist(), strict=True)):
        worst = np.where((regions == place[0]) & (across == place[1]), errors, -1).argmax()
        found[place] = float(errors[worst]), (float(x[worst]), float(a[worst]), float(b[worst]), 0, 1)
    return found


@mp.workdps(30)
def judged(point: tuple[float, ...]) -> tuple[float, str, tuple[float, ...]]:
    truth = tails(*point)[1]
    return max((float(abs(float(build.sf(*point)) / truth - 1)), isa, point) for isa, build in BUILDS.items())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--rounds", type=int, default=50)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    rng = np.random.default_rng(options.seed)
    rounds = [suspects(rng) for _ in trange(options.rounds, disable=None)]
    print("| Region | Beside | Worst error | Build | Input |\n|---|---|---|---|---|")
    for place in sorted(set().union(*rounds)):
        worst_three = sorted(found[place] for found in rounds if place in found)[-3:]
        error, isa, point = max(judged(point) for _, point in worst_three)
        print(
            f"| {REGIONS[place[0]]} | {REGIONS.get(place[1], '')} | {error:.1e} | {isa} | `nig_sf{point}` |"
        )


if __name__ == "__main__":
    main()
