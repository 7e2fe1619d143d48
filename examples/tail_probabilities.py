"""How rare were the worst days of the S&P 500, under a NIG and a normal distribution?"""

import numpy as np
from arch.data import sp500
from scipy.stats import norm

from nigstats import norminvgauss_fast

returns = np.log(sp500.load()["Adj Close"]).diff().dropna()
nig = norminvgauss_fast(a=0.413329, b=-0.0445643, loc=0.000976117, scale=0.00769252)
normal = norm(returns.mean(), returns.std())

print("day          return    NIG cdf  normal cdf")
for day, value in returns.nsmallest(3).items():
    print(f"{day:%Y-%m-%d}  {value:7.2%}  {nig.cdf(value):9.2e}  {normal.cdf(value):10.2e}")
share = np.mean(nig.cdf(returns) < 0.01)
print(f"{share:.2%} of {len(returns)} days lie below the NIG 1% quantile")
