"""Simulate a million returns of two assets, with NIG margins in a Gaussian copula."""

import matplotlib.pyplot as plt
import numpy as np

import nigstats

first = nigstats.from_moments(mean=0, var=0.012**2, skew=-0.5, kurt=7).tabulate()
second = nigstats.from_moments(mean=0, var=0.02**2, skew=0.3, kurt=3).tabulate()

normal = np.random.default_rng(1).standard_normal((2, 1_000_000))
scores = np.linalg.cholesky([[1, 0.6], [0.6, 1]]) @ normal
x, y = first.from_normal(scores[0]), second.from_normal(scores[1])

print("1% quantiles, exact:    ", np.round([first.ppf(0.01), second.ppf(0.01)], 4))
print("1% quantiles, simulated:", np.quantile([x, y], 0.01, axis=1).round(4))
print(f"99% VaR of an equal mix: {np.quantile((x + y) / 2, 0.01):.2%}")
correlation = np.corrcoef(first.to_normal(x), second.to_normal(y))[0, 1]
print(f"correlation of the scores: {correlation:.3f}")

figure, axes = plt.subplots(figsize=(6.5, 4), layout="constrained")
figure.colorbar(axes.hexbin(x, y, gridsize=70, bins="log"), label="scenarios")
axes.set(xlabel="first asset", ylabel="second asset")
figure.savefig("copula.png")
