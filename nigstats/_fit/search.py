"""The highest of the likelihood's maxima."""

import contextlib
from collections.abc import Iterable

from .arguments import Given
from .climb import Peak, climb
from .law import Law
from .likelihood import resolution
from .sample import Sample
from .starts import first_start, further_starts, shifted_starts

# Above this many distinct values the starts are tried on a summary, and only its peaks on all the data.
_SUMMARISE_ABOVE = 8192
_SUMMARY_BINS = 1024
# A summary misjudges the log-likelihood by far less than this, per observation.
_SUMMARY_ERROR = 1e-3


def highest_peak(sample: Sample, fixed: Given, guesses: Given) -> Peak:
    """`guesses` include the fixed parameters."""
    if sample.values.size <= _SUMMARISE_ABOVE:
        return _peaks(sample, fixed, guesses)[0]
    rough = _peaks(sample.summary(_SUMMARY_BINS), fixed, guesses)
    contenders = [peak for peak in rough if peak.height >= rough[0].height - _SUMMARY_ERROR * sample.total]
    return max((climb(sample, fixed, peak.law) for peak in contenders), key=lambda peak: peak.height)


def _peaks(sample: Sample, fixed: Given, guesses: Given) -> list[Peak]:
    """The distinct maxima found, highest first."""
    peaks = [climb(sample, fixed, first_start(sample, fixed))]

    def climb_from(starts: Iterable[Law[float]]) -> None:
        for start in starts:
            peak = climb(sample, fixed, start)
            if all(abs(peak.height - other.height) > 10 * resolution(sample) for other in peaks):
                peaks.append(peak)
        peaks.sort(key=lambda peak: -peak.height)

    if not _leaves_no_doubt(sample, fixed, peaks[0]):
        climb_from(further_starts(sample, fixed))
    if fixed.scale is not None and fixed.loc is None:
        climb_from(shifted_starts(sample, fixed, peaks[0].law))
    if guesses != fixed:
        with contextlib.suppress(ArithmeticError):  # a wild guess must not spoil the fit
            climb_from([first_start(sample, guesses)])
    return peaks


def _leaves_no_doubt(sample: Sample, fixed: Given, peak: Peak) -> bool:
    """Whether to skip the further starts.

    Rival maxima come from a few points, from ties or clusters, or lie near |b| = a. In simulations
    and real series none has beaten a peak of moderate tilt on a hundred evenly weighted values.
    """
    return (
        peak.converged
        and fixed.loc is None
        and fixed.scale is None
        and fixed.a is None
        and not fixed.b
        and abs(peak.law.tilt) < 1
        and float(sample.weights.max()) <= sample.total / 100
    )
