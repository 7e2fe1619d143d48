"""The constants in coefficients.h, which says what each approximates."""

cdef extern from "math/coefficients.h" nogil:
    enum: SERIES_TERMS
    const double[] EXP, EXP2_RATIO_NUMERATOR, EXP2_RATIO_DENOMINATOR, LOG, SINH
    const double[] ATAN_NUMERATOR, ATAN_DENOMINATOR
    const double[] BESSEL_I0, BESSEL_I1, BESSEL_K0, BESSEL_K1
    const double[] K1_EXCESS_NUMERATOR, K1_EXCESS_DENOMINATOR
    const double[] BESSEL_SLOPE_NUMERATOR, BESSEL_SLOPE_DENOMINATOR
    const double[] HALF_ERFCX_NUMERATOR, HALF_ERFCX_DENOMINATOR
    const double[] NEAR_INVERSE_ERFCX_NUMERATOR, NEAR_INVERSE_ERFCX_DENOMINATOR
    const double[] INVERSE_ERFCX_NUMERATOR, INVERSE_ERFCX_DENOMINATOR
    const double[] ERFC_INVERSE_NUMERATOR, ERFC_INVERSE_DENOMINATOR
    const double[] REMAINDER_LEAST_Z, REMAINDER_SLOPE, REMAINDER_OFFSET
    # In truth of two dimensions.
    const double[] REMAINDER_0, REMAINDER_1, REMAINDER_2, REMAINDER_3, REMAINDER_4
    const double[] TIMES_HIGHER, TIMES_K0, TIMES_Z_K1
