"""A million scenarios of two assets: NIG margins in a Gaussian copula. Draws copula.png."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.special import ndtr

import nigstats

# One column for each asset.
margins = nigstats.from_moments(mean=0, var=[0.012**2, 0.02**2], skew=[-0.5, 0.3], kurt=[7, 3])
normal = np.random.default_rng(1).standard_normal((1_000_000, 2))
correlated = normal @ np.linalg.cholesky([[1, 0.6], [0.6, 1]]).T
returns = margins.ppf(ndtr(correlated))

print("1% quantiles, exact:    ", margins.ppf(0.01).round(4))
print("1% quantiles, simulated:", np.quantile(returns, 0.01, axis=0).round(4))
print(f"99% VaR of an equal mix: {-np.quantile(returns.mean(axis=1), 0.01):.2%}")

figure, axes = plt.subplots(figsize=(5, 4), layout="constrained")
figure.colorbar(axes.hexbin(*returns.T, gridsize=70, bins="log"), label="scenarios")
axes.set(xlabel="first asset", ylabel="second asset")
figure.savefig("copula.png")
