"""From a law to the four doubles that SciPy takes, at the least loss of likelihood."""

import math
from collections.abc import Iterator

from .arguments import Given, Parameters
from .climb import climb
from .law import Law, from_parameters, from_shape, gamma_of
from .likelihood import log_likelihood
from .sample import Sample

# Beyond this, a - |b| is less than two ulp of a.
_LARGEST_TILT = 2.0**25


def to_doubles(sample: Sample, law: Law[float], fixed: Given) -> Parameters:
    """The parameters in the data's units, as are those in `fixed`."""
    a, b, _, _ = fixed.laid_over(law.parameters)
    if fixed.a is None and fixed.b is None and abs(law.tilt) > 100:
        a, b = _shapes_near_edge(law.gamma, law.tilt)
    elif abs(b) >= a and fixed.b is None:
        b = math.copysign(math.nextafter(a, 0), b)
    elif abs(b) >= a:
        a = math.nextafter(abs(b), math.inf)
    return _with_shapes(sample, law, fixed._replace(a=a, b=b))


def height_at(sample: Sample, parameters: Parameters) -> float:
    return log_likelihood(sample, _as_law(sample, parameters))


def refitted(sample: Sample, law: Law[float], fixed: Given) -> Parameters:
    """For when rounding costs likelihood: hold what was rounded, and let the rest make up for it."""
    return max(_refits(sample, law, fixed), key=lambda parameters: height_at(sample, parameters))


def _refits(sample: Sample, law: Law[float], fixed: Given) -> Iterator[Parameters]:
    plain = to_doubles(sample, law, fixed)
    yield plain
    shaped = plain
    if fixed.a is None and fixed.b is None and abs(law.tilt) > _LARGEST_TILT:
        # a - |b| cannot fall below an ulp of a, so a far outlier is better served by a smaller a.
        powers = (math.ldexp(1, math.frexp(plain[0])[1] - n) for n in range(200))
        edges = (fixed._replace(a=a, b=math.copysign(math.nextafter(a, 0), law.tilt)) for a in powers)
        shaped = max((_with_shapes(sample, law, edge) for edge in edges), key=lambda p: height_at(sample, p))
    for start, held in (
        (shaped, fixed._replace(a=shaped[0], b=shaped[1])),
        (plain, fixed._replace(loc=plain[2])),
    ):
        if held.free:
            yield to_doubles(
                sample, climb(sample, sample.standardised(held), _as_law(sample, start)).law, held
            )
        else:
            yield start


def _shapes_near_edge(gamma: float, tilt: float) -> tuple[float, float]:
    """Here a - |b| has few digits. Round it first, and then choose a to keep gamma, which matters more."""
    growth = 2 * min(abs(tilt), _LARGEST_TILT)
    growth += 1 / growth  # (a + |b|)/gamma
    spacing = math.ulp(gamma * growth)
    gap = max(round(gamma / growth / spacing), 1) * spacing
    a = (gamma * (gamma / gap) + gap) / 2
    return a, math.copysign(a - gap, tilt)


def _with_shapes(sample: Sample, law: Law[float], fixed: Given) -> Parameters:
    """Near |b| = a, rounding the shapes changes gamma. Choose loc and scale so that the bulk stays put."""
    a, b, loc, scale = sample.standardised(fixed)
    assert a is not None and b is not None
    gamma = gamma_of(a, b)
    law = from_shape(gamma, b / gamma, law.centre, law.width, loc, scale)
    return fixed.laid_over(sample.in_data_units((a, b, law.loc, law.scale)))


def _as_law(sample: Sample, parameters: Parameters) -> Law[float]:
    return from_parameters(sample.standardised(Given(*parameters)).laid_over(parameters))
