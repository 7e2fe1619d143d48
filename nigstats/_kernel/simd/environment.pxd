"""A guard against the caller's rounding mode, flush-to-zero setting and traps.

Restoring also drops the flags that unused lanes raise, which NumPy would report as warnings. A compiler may
move arithmetic across these calls, so what they guard must read its inputs from memory after the first.
"""

cdef extern from "simd/environment.h" nogil:
    ctypedef struct saved_environment:
        pass
    void use_default_environment(saved_environment* saved)
    void restore_environment(const saved_environment* saved)
