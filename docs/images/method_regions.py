"""Draw method_regions.png: which method Algorithms 1-3 end up using, on four slices of the parameters."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch

from nigstats import paper

# A colour stands for a kind of expansion, whichever case it serves.
COLOURS = {
    "#0072b2": ("symmetric_positive", "central_positive"),
    "#56b4e9": ("symmetric_uniform",),
    "#009e73": ("hermite_small_beta",),
    "#f0e442": ("hermite_small_x",),
    "#000000": ("bessel",),
    "#d55e00": ("central_large_delta", "large_delta"),
    "#cc79a7": ("symmetric_large_x", "large_x"),
    "#e4e4e4": ("mixture_quadrature",),
}
# Title, horizontal axis, its range, and (x, alpha, beta) along it; mu = 0, and delta runs upwards.
SLICES: list[tuple[str, str, tuple[int, int], Callable[[Any], tuple[Any, Any, Any]]]] = [
    (r"Algorithm 1: $\beta = 0$, $\alpha = 12$", r"$x - \mu$", (-15, 15), lambda u: (u, 12, 0)),
    (r"Algorithm 2: $x = \mu$, $\alpha = 10$", r"$\beta$", (-10, 10), lambda u: (0, 10, u)),
    (r"Algorithm 3: $\alpha = 20$, $\beta = -3$", r"$x - \mu$", (-15, 15), lambda u: (u, 20, -3)),
    (r"Algorithm 3: $\alpha = 6$, $x - \mu = 1.6$", r"$\beta$", (-6, 6), lambda u: (1.6, 6, u)),
]
PIXELS = 400
LARGEST_DELTA = 50


def main() -> None:
    figure, axes = plt.subplots(2, 2, figsize=(9, 7.5), sharey=True, layout="constrained")
    centres = (np.arange(PIXELS) + 0.5) / PIXELS
    for axis, (title, label, (low, high), along) in zip(axes.flat, SLICES, strict=True):
        x, alpha, beta = along(low + (high - low) * centres)
        used = paper.evaluate(x, alpha, beta, 0, LARGEST_DELTA * centres[:, None]).method
        image = np.ones((PIXELS, PIXELS, 3))
        for colour, methods in COLOURS.items():
            image[np.isin(used, methods)] = to_rgb(colour)
        extent = (low, high, 0, LARGEST_DELTA)
        axis.imshow(image, origin="lower", extent=extent, aspect="auto", interpolation="nearest")
        axis.set(title=title, xlabel=label)
    for axis in axes[:, 0]:
        axis.set_ylabel(r"$\delta$")
    handles = [Patch(color=colour, label=", ".join(methods)) for colour, methods in COLOURS.items()]
    figure.legend(handles=handles, loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=100)


if __name__ == "__main__":
    main()
