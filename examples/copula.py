"""A million scenarios of two assets: NIG margins in a Gaussian copula. Draws copula.png."""

import matplotlib.pyplot as plt
import numpy as np

import nigstats

margins = [
    nigstats.from_moments(mean=0, var=0.012**2, skew=-0.5, kurt=7).tabulate(),
    nigstats.from_moments(mean=0, var=0.02**2, skew=0.3, kurt=3).tabulate(),
]
normal = np.random.default_rng(1).standard_normal((2, 1_000_000))
scores = np.linalg.cholesky([[1, 0.6], [0.6, 1]]) @ normal
returns = np.array([margin.from_normal(z) for margin, z in zip(margins, scores, strict=True)])

print("1% quantiles, exact:    ", np.round([margin.ppf(0.01) for margin in margins], 4))
print("1% quantiles, simulated:", np.quantile(returns, 0.01, axis=1).round(4))
print(f"99% VaR of an equal mix: {-np.quantile(returns.mean(axis=0), 0.01):.2%}")
recovered = [margin.to_normal(x) for margin, x in zip(margins, returns, strict=True)]
print(f"correlation of the scores: {np.corrcoef(recovered)[0, 1]:.3f}")

figure, axes = plt.subplots(figsize=(5, 4), layout="constrained")
figure.colorbar(axes.hexbin(*returns, gridsize=70, bins="log"), label="scenarios")
axes.set(xlabel="first asset", ylabel="second asset")
figure.savefig("copula.png")
