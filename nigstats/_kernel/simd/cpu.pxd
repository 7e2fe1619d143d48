"""Which instruction sets this processor and its operating system support."""

cdef extern from *:
    """
    #if defined(__GNUC__) && defined(__x86_64__)
    /* The compiler's probe also checks that the operating system saves the wide registers. */
    #define CPU_SUPPORTS(feature) (__builtin_cpu_init(), __builtin_cpu_supports(feature) != 0)
    #else
    #define CPU_SUPPORTS(feature) 0
    #endif
    """
    bint HAS_AVX2 'CPU_SUPPORTS("avx2")'
    bint HAS_FMA 'CPU_SUPPORTS("fma")'
    bint HAS_AVX512F 'CPU_SUPPORTS("avx512f")'
    bint HAS_AVX512DQ 'CPU_SUPPORTS("avx512dq")'
