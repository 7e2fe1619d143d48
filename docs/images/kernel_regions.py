"""Draw kernel_regions.png: which method of the default kernel serves each point, as the kernel reports it."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch

from nigstats import norminvgauss_fast
from nigstats._kernel import build

COLOURS = {
    "Series": "#f0e442",
    "Erfcx form, z up to 1": "#d4ebf9",
    "z up to 2": "#a5d5f2",
    "z up to 4.5": "#6dbbea",
    "z up to 24": "#3496d2",
    "z above 24": "#0b6aa6",
    "Contour rule": "#d55e00",
}
SKEWS = (0, 0.5, 0.9, 0.999)
PIXELS = 500


def main() -> None:
    region = build.make_ufunc("region", standardised=True, name="region")
    scores, a = np.linspace(-6, 6, PIXELS), np.logspace(-3, 3, PIXELS)[:, np.newaxis]
    figure, axes = plt.subplots(1, len(SKEWS), figsize=(11, 3.6), sharey=True, layout="constrained")
    for axis, skew in zip(axes, SKEWS, strict=True):
        numbers = region(norminvgauss_fast.from_normal(scores, a, skew * a), a, skew * a, 0, 1)
        axis.pcolormesh(scores, a[:, 0], numbers, cmap=ListedColormap(list(COLOURS.values())), vmin=1, vmax=7)
        axis.set(title=f"b/a = {skew}", xlabel="normal score of x", yscale="log")
    axes[0].set_ylabel("a")
    handles = [Patch(color=colour, label=name) for name, colour in COLOURS.items()]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(COLOURS), frameon=False)
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=100)


if __name__ == "__main__":
    main()
