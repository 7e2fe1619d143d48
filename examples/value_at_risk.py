"""Fit daily returns of the S&P 500, and report the value at risk and shortfall."""

import numpy as np
from arch.data import sp500

import nigstats

returns = np.log(sp500.load()["Adj Close"]).diff().dropna()
fit = nigstats.estimate(returns)
print(fit, end="\n\n")
print(fit.risk([0.01, 0.025]).T.round(4), end="\n\n")

ten_days = fit.distribution.horizon(10)
var, es = ten_days.ppf(0.01), ten_days.expected_shortfall(0.025)
print(f"10 days: 99% VaR {var:.2%}, 97.5% ES {es:.2%}")

fit.plot().savefig("fit.png")
