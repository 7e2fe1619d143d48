"""The coefficients in tables.h, which says what each approximates."""

cdef extern from "tables.h" nogil:
    enum: SERIES_TERMS
    const double[] EXP, EXP2_RATIO_NUMERATOR, EXP2_RATIO_DENOMINATOR, LOG, ATAN, SINH
    const double[] BESSEL_I0, BESSEL_I1, BESSEL_K0, BESSEL_K1
    const double[] K1_EXCESS_NUMERATOR, K1_EXCESS_DENOMINATOR, BESSEL_GAP_NUMERATOR, BESSEL_GAP_DENOMINATOR
    const double[] HALF_ERFCX_NUMERATOR, HALF_ERFCX_DENOMINATOR
    const double[] REMAINDER_0, REMAINDER_1, REMAINDER_2  # in truth of two dimensions
    const double[] REMAINDER_0_RANGE, REMAINDER_1_RANGE, REMAINDER_2_RANGE
    const double[] INVERSE_FACTORIAL, INVERSE_SQUARE, INVERSE_ODD
