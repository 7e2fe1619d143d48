"""The arguments of SciPy's ``fit``: fixed parameters and guesses."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy.stats import FitError

Parameters = tuple[float, float, float, float]  # SciPy's (a, b, loc, scale)

_FIXING_KEYWORDS = (("f0", "fa", "fix_a"), ("f1", "fb", "fix_b"), ("floc",), ("fscale",))


class Given(NamedTuple):
    """Some of SciPy's parameters, fixed or guessed; the others are None."""

    a: float | None = None
    b: float | None = None
    loc: float | None = None
    scale: float | None = None

    @property
    def free(self) -> int:
        """How many are not given."""
        return self.count(None)

    def laid_over(self, parameters: Parameters) -> Parameters:
        a, b, loc, scale = (
            other if own is None else own for own, other in zip(self, parameters, strict=True)
        )
        return a, b, loc, scale

    def with_guesses(self, guesses: "Given") -> "Given":
        """These, with the guesses in the free places; guesses that make no distribution are dropped."""
        both = Given(*(guess if own is None else own for own, guess in zip(self, guesses, strict=True)))
        return both if both.are_valid() else self

    def as_floats(self) -> "Given":
        return Given(*(None if value is None else float(np.asarray(value).item()) for value in self))

    def as_keywords(self) -> dict[str, float]:
        """The keywords with which SciPy's ``fit`` holds these fixed."""
        return {f"f{name}": value for name, value in self._asdict().items() if value is not None}

    def are_valid(self) -> bool:
        """Whether some distribution has these parameters."""
        a, b, _, scale = self
        return (
            all(value is None or math.isfinite(value) for value in self)
            and (a is None or a > abs(b or 0))
            and (scale is None or scale > 0)
        )


def pop_guesses(shapes: tuple[float, ...], keywords: dict[str, Any]) -> Given:
    if len(shapes) > 2:
        raise TypeError("Too many input arguments.")
    a, b = (*shapes, None, None)[:2]
    return Given(a, b, keywords.pop("loc", None), keywords.pop("scale", None)).as_floats()


def pop_fixed(keywords: dict[str, Any]) -> Given:
    """The fixed parameters as the caller wrote them. No other keyword may be left."""
    values = []
    for aliases in _FIXING_KEYWORDS:
        used = [name for name in aliases if name in keywords]
        if len(used) > 1:
            raise ValueError(
                "fit method got multiple keyword arguments to specify the same fixed parameter: "
                + ", ".join(used)
            )
        values.append(keywords.pop(used[0]) if used else None)
    if keywords:
        raise TypeError(f"Unknown arguments: {keywords}.")
    fixed = Given(*values)
    if not fixed.as_floats().free:
        raise ValueError("All parameters fixed. There is nothing to optimize.")
    if not fixed.as_floats().are_valid():
        raise FitError(
            f"The fixed parameters {fixed.as_keywords()} are outside the range allowed by the "
            "distribution: all must be finite, with |b| < a and scale > 0."
        )
    return fixed
