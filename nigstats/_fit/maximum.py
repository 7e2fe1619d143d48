"""Maximum likelihood from end to end: check, search, step back from a limit, round."""

import math
import warnings
from functools import partial
from typing import NamedTuple

from .arguments import Given, Parameters
from .checks import require_bounded_likelihood, require_no_collapse, require_spread, within_doubles
from .law import Law
from .likelihood import log_likelihood, resolution
from .limits import CONCESSION, Limit, step_back
from .rounding import height_at, refitted, to_doubles
from .sample import Sample
from .search import highest_peak

NOT_CONVERGED = "The search for the parameters did not converge; this is the best point found."


class Maximum(NamedTuple):
    parameters: Parameters  # in the units of the data
    log_likelihood: float  # of those very doubles, likewise
    law: Law[float]  # in the units of the sample, before rounding
    limit: Limit | None
    converged: bool


def maximise(sample: Sample, fixed: Given, guesses: Given, stacklevel: int) -> Maximum:
    """`stacklevel` is what the caller would pass to `warnings.warn`."""
    require_spread(sample, fixed)
    require_bounded_likelihood(sample, fixed)
    with within_doubles():
        held = sample.standardised(fixed)
        peak = highest_peak(sample, held, sample.standardised(fixed.with_guesses(guesses)))
        if not math.isfinite(peak.height):
            raise OverflowError("no start has a finite log-likelihood")
        require_no_collapse(sample, fixed, peak.law)

        tolerance = 100 * resolution(sample)
        law, limit = step_back(partial(log_likelihood, sample), peak.law, peak.height, held, tolerance)
        parameters = to_doubles(sample, law, fixed)
        if not Given(*parameters).are_valid():
            raise OverflowError(f"the maximum rounds to {parameters}")
        height = height_at(sample, parameters)
        if height < peak.height - (1.5 * CONCESSION if limit else tolerance):
            parameters = refitted(sample, law, fixed)
            height = height_at(sample, parameters)

    complaint = None
    if not peak.converged:
        complaint = NOT_CONVERGED
    elif height < peak.height - 2 * CONCESSION:
        complaint = (
            "The fit did not converge to the maximum, which doubles cannot express as (a, b, loc, scale): "
            f"its log-likelihood is {(peak.height - height) * sample.weight_unit:.3g} lower."
        )
    if complaint:
        warnings.warn(complaint, RuntimeWarning, stacklevel=stacklevel + 1)
    in_data_units = sample.weight_unit * (height - sample.total * math.log(sample.unit))
    return Maximum(parameters, in_data_units, law, limit, complaint is None)
