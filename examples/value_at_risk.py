"""Fit daily returns of the S&P 500; report value at risk and expected shortfall; draw fit.png."""

import numpy as np
from arch.data import sp500

import nigstats

returns = np.log(sp500.load()["Adj Close"]).diff().dropna()
fit = nigstats.estimate(returns)
print(fit, end="\n\n")
print(fit.risk([0.01, 0.025]).T.round(4), end="\n\n")

ten_days = fit.distribution.horizon(10)
print(f"10 days: 99% VaR {-ten_days.ppf(0.01):.2%}, 97.5% ES {-ten_days.expected_shortfall(0.025):.2%}")

fit.plot().savefig("fit.png")
