"""Measure the relative errors of nigstats and of SciPy against the tests' mpmath references."""

import warnings

import numpy as np
from scipy import stats
from timing import print_machine, print_table
from tqdm import tqdm
from workloads import Floats, reference

from nigstats._kernel import load_build, usable_isas

GROUPS = {"cdf and sf": ("cdf", "sf"), "logcdf and logsf": ("logcdf", "logsf"), "pdf": ("pdf",)}
GROUPS |= {"logpdf": ("logpdf",), "ppf and isf": ("ppf", "isf")}
TAIL_OF = {"ppf": "cdf", "isf": "sf"}
SCIPY_ROWS = {"ppf": 40, "isf": 40, "logcdf": 40, "logsf": 40}  # each solves for a quantile, in 10 ms or more


def cases(table: dict[str, Floats], function: str) -> tuple[Floats, Floats, Floats, Floats]:
    """Inputs as columns, the true values, the unit of their errors, and what rounding excuses."""
    x, *parameters = (table[column] for column in reference.INPUTS)
    if function in TAIL_OF:
        q = table[TAIL_OF[function]]
        rows = (q > 1e-300) & (q <= 0.5)
        unit = np.exp(np.log(q[rows]) - table["logpdf"][rows])
        return np.array([q, *parameters])[:, rows], x[rows], unit, 4 * np.spacing(np.abs(x[rows]))
    rows = np.abs(table[function]) > 1e-300
    truth = table[function][rows]
    return np.array([x, *parameters])[:, rows], truth, np.maximum(abs(truth), function == "logpdf"), 0 * truth


def scipy_value(function: str, x: float, alpha: float, beta: float, mu: float, delta: float) -> float:
    try:
        return getattr(stats.norminvgauss, function)(x, alpha * delta, beta * delta, mu, delta)
    except (ValueError, RuntimeError, OverflowError):
        return np.inf


def measure(name: str, functions: tuple[str, ...]) -> list[object]:
    ours, theirs = [], []
    for function in functions:
        inputs, truth, unit, excused = cases(reference.load(name), function)
        for isa in usable_isas():
            values = load_build(isa).make_ufunc(function, standardised=False, name=function)(*inputs)
            errors = np.maximum(np.abs(values - truth) - excused, 0) / unit
            ours += [(error, function, point) for error, point in zip(errors, inputs.T.tolist(), strict=True)]
        with warnings.catch_warnings(action="ignore"):
            for row, point in enumerate(inputs.T[: SCIPY_ROWS.get(function)]):
                error = (
                    np.maximum(abs(scipy_value(function, *point) - truth[row]) - excused[row], 0) / unit[row]
                )
                theirs.append(np.inf if np.isnan(error) else error)
    peak, function, point = max(ours)
    errors = peak, np.median([error for error, *_ in ours]), max(theirs), np.median(theirs)
    worst = f"`nig_{function}({', '.join(map(repr, point))})`"
    return [name, *(f"{error:.1e}" if error else "0" for error in errors), worst]


def main() -> None:
    print_machine()
    header = ["region", "peak", "median", "SciPy's peak", "SciPy's median", "our worst input"]
    for title, functions in GROUPS.items():
        regions = tqdm(reference.SETS, title, leave=False, disable=None)
        print_table(title, header, [measure(name, functions) for name in regions])


if __name__ == "__main__":
    main()
