"""Second-order forward differentiation in up to four variables.

The search writes each change of coordinates once, as a formula; jets carry its derivatives. They are
compiled because a formula in NumPy would cost more than the pass over the data.
"""

cimport cython
from libc cimport math

import numpy as np

cdef enum:
    SIZE = 4


@cython.final
@cython.freelist(32)
cdef class Jet:
    """A value with its gradient and Hessian. Follows IEEE arithmetic: nothing raises."""

    cdef readonly double value
    cdef double first[SIZE]
    cdef double second[SIZE][SIZE]

    def __init__(self, double value, int variable=-1):
        """A constant, or the variable with this index."""
        self.value = value
        if 0 <= variable < SIZE:
            self.first[variable] = 1

    def __float__(self):
        return self.value

    def __neg__(self):
        return chain(self, -self.value, -1, 0)

    def __add__(self, other):
        return add(self, 1, as_jet(other))

    def __radd__(self, double other):
        return chain(self, other + self.value, 1, 0)

    def __sub__(self, other):
        return add(self, -1, as_jet(other))

    def __rsub__(self, double other):
        return chain(self, other - self.value, -1, 0)

    def __mul__(self, other):
        return multiply(self, as_jet(other))

    def __rmul__(self, double other):
        return chain(self, other * self.value, other, 0)

    def __truediv__(self, other):
        return multiply(self, reciprocal(as_jet(other)))

    def __rtruediv__(self, other):
        return multiply(as_jet(other), reciprocal(self))

    def __pow__(self, double exponent, _modulus):
        """A power of a positive value."""
        cdef double power = math.pow(self.value, exponent)
        cdef double slope = exponent * power / self.value
        return chain(self, power, slope, (exponent - 1) * slope / self.value)

    def exp(self):
        cdef double value = math.exp(self.value)
        return chain(self, value, value, value)

    def log(self):
        return chain(self, math.log(self.value), 1 / self.value, -1 / self.value / self.value)

    def sinh(self):
        cdef double value = math.sinh(self.value)
        return chain(self, value, math.cosh(self.value), value)

    def derivatives(self, int variables):
        """The gradient and the Hessian in the first so many variables."""
        cdef int i, j
        if not 0 <= variables <= SIZE:
            raise ValueError(f"A jet has at most {SIZE} variables.")
        both = np.empty((variables + 1, variables))
        cdef double[:, ::1] rows = both
        for i in range(variables):
            rows[0, i] = self.first[i]
            for j in range(variables):
                rows[i + 1, j] = self.second[i][j]
        return both[0], both[1:]


def compose(const double[::1] outer, tuple inner):
    """The jet of f(*inner), from f's value, gradient and Hessian (lower triangle, by rows) end to end."""
    cdef int count = len(inner)
    cdef int i, j, row, column, position = count + 1
    cdef double entry
    cdef Jet left, right, result = Jet.__new__(Jet)
    if outer.shape[0] != (count + 1) * (count + 2) // 2:
        raise ValueError("The derivatives do not match the number of arguments.")
    for row in range(count):
        left = as_jet(inner[row])
        result = add(result, outer[row + 1], left)
        for column in range(row + 1):
            right = as_jet(inner[column])
            entry = outer[position] / 2 if column == row else outer[position]
            position += 1
            for i in range(SIZE):
                for j in range(SIZE):
                    result.second[i][j] += entry * (
                        left.first[i] * right.first[j] + left.first[j] * right.first[i]
                    )
    result.value = outer[0]
    return result


cdef Jet as_jet(number):
    if isinstance(number, Jet):
        return <Jet>number
    cdef Jet constant = Jet.__new__(Jet)
    constant.value = number
    return constant


cdef Jet chain(Jet x, double value, double slope, double curvature):
    """f(x), from f and its first two derivatives at x's value."""
    cdef int i, j
    cdef Jet result = Jet.__new__(Jet)
    result.value = value
    for i in range(SIZE):
        result.first[i] = slope * x.first[i]
        for j in range(SIZE):
            result.second[i][j] = slope * x.second[i][j] + curvature * (x.first[i] * x.first[j])
    return result


cdef Jet reciprocal(Jet x):
    cdef double inverse = 1 / x.value
    return chain(x, inverse, -inverse * inverse, 2 * inverse * inverse * inverse)


cdef Jet add(Jet x, double factor, Jet y):
    """x + factor * y"""
    cdef int i, j
    cdef Jet result = Jet.__new__(Jet)
    result.value = x.value + factor * y.value
    for i in range(SIZE):
        result.first[i] = x.first[i] + factor * y.first[i]
        for j in range(SIZE):
            result.second[i][j] = x.second[i][j] + factor * y.second[i][j]
    return result


cdef Jet multiply(Jet x, Jet y):
    cdef int i, j
    cdef Jet result = Jet.__new__(Jet)
    result.value = x.value * y.value
    for i in range(SIZE):
        result.first[i] = x.first[i] * y.value + x.value * y.first[i]
        for j in range(SIZE):
            result.second[i][j] = x.second[i][j] * y.value + x.value * y.second[i][j] + (
                x.first[i] * y.first[j] + x.first[j] * y.first[i]
            )
    return result
