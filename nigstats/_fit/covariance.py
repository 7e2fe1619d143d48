"""The sampling covariance of the parameters, from the observed information."""

from typing import NamedTuple

import numpy as np

from .arguments import Given
from .charts import chart_at, variables
from .jet import Jet
from .law import Law
from .sample import Sample, Vector


class Uncertainty(NamedTuple):
    standard_errors: tuple[float, ...]
    covariance: Vector


def uncertainties(sample: Sample, fixed: Given, law: Law[float]) -> tuple[Uncertainty, Uncertainty] | None:
    """In SciPy's parameters and in the textbook's; None if the information is singular.

    The information is inverted in the search's chart, where it is well conditioned. At a maximum the
    result does not depend on the chart.
    """
    chart = chart_at(law, sample.standardised(fixed))
    origin = np.zeros(fixed.free)
    curvatures, axes = np.linalg.eigh(-chart.log_likelihood(sample, origin).derivatives(fixed.free)[1])
    if not curvatures[0] > 1e-13 * curvatures[-1] > 0:
        return None
    spread = axes / np.sqrt(curvatures) / np.sqrt(sample.weight_unit)
    a, b, loc, scale = (
        jet if value is None else Jet(jet.value)
        for jet, value in zip(chart.anchored_law(variables(origin)).parameters, fixed, strict=True)
    )

    def propagated(parameters: tuple[Jet, ...], units: Vector) -> Uncertainty:
        factor = np.array([jet.derivatives(fixed.free)[0] for jet in parameters]) @ spread
        errors = np.linalg.norm(factor, axis=1) * units
        factor *= units[:, np.newaxis]
        return Uncertainty(tuple(errors.tolist()), factor @ factor.T)

    with np.errstate(over="ignore", under="ignore"):
        return (
            propagated((a, b, loc, scale), sample.unit ** np.array([0.0, 0, 1, 1])),
            propagated((a / scale, b / scale, loc, scale), sample.unit ** np.array([-1.0, -1, 1, 1])),
        )
