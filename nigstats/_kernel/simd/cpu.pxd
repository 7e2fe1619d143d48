"""Which instruction sets this processor and its operating system support."""

cdef extern from "simd/cpu.h":
    const bint IS_SCALAR_BUILD
    bint supports_avx2()  # with FMA
    bint supports_avx512()  # its F and DQ parts, as well as AVX2
