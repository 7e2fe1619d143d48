"""Fit daily returns of the S&P 500; report value at risk and expected shortfall; draw fit.png."""

import numpy as np
from arch.data import sp500

import nigstats

returns = np.log(sp500.load()["Adj Close"]).diff().dropna()
fit = nigstats.estimate(returns)
print(fit)

print("\ndays  99% VaR  97.5% ES")
for days in (1, 10):
    law = fit.distribution.horizon(days)
    print(f"{days:>4}  {-law.ppf(0.01):7.2%}  {-law.expected_shortfall(0.025):8.2%}")

fit.plot().savefig("fit.png")
