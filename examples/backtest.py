"""Backtest a rolling 99% value at risk on the S&P 500, beside the normal law's; draw backtest.png."""

import numpy as np
import pandas as pd
from arch.data import sp500
from scipy.stats import norm

import nigstats

returns = np.log(sp500.load()["Adj Close"]).diff().dropna()
fits = nigstats.estimate(returns, window=250)
years = returns.rolling(250)
quantiles = pd.DataFrame(
    {
        "NIG": pd.Series(fits.distribution.ppf(0.01), fits.to_frame().index),
        "normal": years.mean() + years.std() * norm.ppf(0.01),
    }
)
forecasts = quantiles.shift().dropna()  # a window's quantile is the forecast for the next day
actual = returns[forecasts.index]

print(f"{len(actual)} days, so {0.01 * len(actual):.0f} exceedances are expected")
for law in forecasts:
    print(f"{law:>6}: {(actual < forecasts[law]).sum()}")

axes = actual.plot(color="0.8", linewidth=0.5, figsize=(10, 4), label="return", ylabel="daily log return")
forecasts.plot(ax=axes, linewidth=1, title="Rolling 99% value at risk of the S&P 500")
actual[actual < forecasts["NIG"]].plot(ax=axes, style="r.", markersize=4, label="below NIG's", legend=True)
axes.figure.savefig("backtest.png", bbox_inches="tight")
