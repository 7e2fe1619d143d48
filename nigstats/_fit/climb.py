"""From one start to a local maximum of the likelihood, by Newton's method in a trust region."""

import contextlib
import math
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dsyev
from scipy.optimize import leastsq

from .arguments import Given
from .charts import Chart, chart_at
from .law import Law
from .likelihood import resolution
from .sample import Sample, Vector

# A chart suits the neighbourhood of its origin, so a long climb goes in legs, each on a new chart.
_LEGS = 40
_EVALUATIONS_PER_LEG = 12
_FIRST_RADIUS = 0.5
_CHART_RADIUS = 16.0
# Curvatures below this fraction of the largest are rounding error.
_FLAT = 1e-14


class Peak(NamedTuple):
    law: Law[float]
    height: float  # the log-likelihood
    converged: bool


class _Model:
    """The log-likelihood about one position as a paraboloid, with any upward bend turned down."""

    def __init__(self, sample: Sample, chart: Chart, position: Vector) -> None:
        self.position = position.copy()
        jet = chart.log_likelihood(sample, position)
        self.height = jet.value
        gradient, hessian = jet.derivatives(position.size)
        if not math.isfinite(self.height + sum(hessian.flat)):
            self.height, gradient, hessian = -math.inf, np.zeros(position.size), -np.eye(position.size)
        bends, self.axes, _ = dsyev(hessian)
        noise = _FLAT * max(-bends[0], bends[-1], sample.total)
        self.bends_upward = bends[-1] > noise
        self.stiffness = np.sqrt(np.maximum(np.abs(bends), noise))
        self.pull = gradient @ self.axes / self.stiffness
        self.promise = math.fsum(pull * pull for pull in self.pull.tolist())  # twice the rise to the top

    @property
    def newton_step(self) -> Vector:
        step: Vector = self.axes @ (self.pull / self.stiffness)
        return step


class _EndOfLeg(Exception):
    pass


class _Leg:
    """Newton's method for the log-likelihood L, posed as a problem of least squares.

    With residuals r and a Jacobian J such that |r|^2 = 2 (ceiling - L), J'r = -gradient and
    J'J = -Hessian, MINPACK's Levenberg-Marquardt method is exactly trust-region Newton. SciPy's
    `minimize` has that too, but in Python, where a step costs twenty times a pass over 1,000 points.
    """

    def __init__(self, sample: Sample, chart: Chart) -> None:
        self.sample, self.chart = sample, chart
        self.tolerance = resolution(sample)
        self.best = self.latest = _Model(sample, chart, np.zeros(chart.fixed.free))
        self.ceiling = self.best.height + self.best.promise + sample.total

    def run(self) -> _Model:
        if self.best.promise >= self.tolerance:
            with contextlib.suppress(_EndOfLeg):
                origin = self.best.position
                leastsq(
                    self._residuals,
                    origin,
                    Dfun=self._jacobian,
                    full_output=True,  # or it warns
                    ftol=0,
                    xtol=0,
                    maxfev=_EVALUATIONS_PER_LEG,
                    factor=_FIRST_RADIUS,
                    diag=np.ones(origin.size),
                )
        return self.best

    def _model_at(self, position: Vector) -> _Model:
        if position.tobytes() != self.latest.position.tobytes():
            self.latest = _Model(self.sample, self.chart, position)
        return self.latest

    def _residuals(self, position: Vector) -> list[float]:
        if not math.hypot(*position.tolist()) < _CHART_RADIUS:
            raise _EndOfLeg
        model = self._model_at(position)
        depth = 2 * (self.ceiling - model.height)
        if model.height < self.best.height:  # it will be rejected, for which only the norm counts
            return [0.0] * position.size + [math.sqrt(min(depth, 1e300))]
        self.best = model
        if model.promise < self.tolerance or model.promise > depth:
            raise _EndOfLeg
        return [*model.pull.tolist(), math.sqrt(depth - model.promise)]

    def _jacobian(self, position: Vector) -> Vector:
        model = self._model_at(position)
        jacobian = np.zeros((position.size + 1, position.size))
        jacobian[:-1] = (model.axes * -model.stiffness).T
        return jacobian


def climb(sample: Sample, fixed: Given, start: Law[float]) -> Peak:
    tolerance = resolution(sample)
    law, height = start, -math.inf
    for _ in range(_LEGS):
        chart = chart_at(law, fixed)
        model = _Leg(sample, chart).run()
        if model.height == -math.inf:
            break
        stalled = model.height <= height
        law, height = chart.law(model.position), model.height
        if model.promise < tolerance or stalled:
            escape = _way_off_saddle(sample, chart, model) if model.bends_upward else None
            if escape is not None:
                law = chart.law(escape)
                continue
            # One more step gains too little to be seen, but doubles the digits of the parameters.
            step = model.newton_step
            if model.promise < tolerance and math.hypot(*step.tolist()) < 1e-3:
                law = chart.law(model.position + step)
            return Peak(law, height, model.promise < 1000 * tolerance)
    return Peak(law, height, False)


def _way_off_saddle(sample: Sample, chart: Chart, model: _Model) -> Vector | None:
    """A higher position along the upward bend, if there is one: a mirror is level even in a valley."""
    for length in (1 / 64, 1 / 8, 1, 4, 16):
        for step in (length, -length):
            trial: Vector = model.position + step * model.axes[:, -1]
            if chart.log_likelihood(sample, trial).value > model.height + resolution(sample):
                return trial
    return None
