"""Draw kernel_regions.png: which method of the default kernel serves each point, as the kernel reports it."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch

from nigstats import norminvgauss_fast
from nigstats._kernel import build

COLOURS = {
    "1. Erfcx form": "#56b4e9",
    "2. Small-z series": "#f0e442",
    "3. Near-poles series": "#d55e00",
    "4. Contour rule": "#e4e4e4",
}
SKEWS = (0, 0.5, 0.9, 0.999)
PIXELS = 500


def main() -> None:
    region = build.make_ufunc("region", standardised=True, name="region")
    scores, a = np.linspace(-6, 6, PIXELS), np.logspace(-3, 3, PIXELS)[:, np.newaxis]
    figure, axes = plt.subplots(1, len(SKEWS), figsize=(11, 3.6), sharey=True, layout="constrained")
    for axis, skew in zip(axes, SKEWS, strict=True):
        numbers = region(norminvgauss_fast.from_normal(scores, a, skew * a), a, skew * a, 0, 1)
        axis.pcolormesh(scores, a[:, 0], numbers, cmap=ListedColormap(list(COLOURS.values())), vmin=1, vmax=4)
        axis.set(title=f"b/a = {skew}", xlabel="normal score of x", yscale="log")
    axes[0].set_ylabel("a")
    handles = [Patch(color=colour, label=name) for name, colour in COLOURS.items()]
    figure.legend(handles=handles, loc="outside lower center", ncols=4, frameon=False)
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=100)


if __name__ == "__main__":
    main()
