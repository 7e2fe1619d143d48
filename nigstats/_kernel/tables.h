// Written by tools/make_tables.py: do not edit. Coefficients are in rising order.
#pragma once

// (exp(r) - 1 - r)/r^2, from -0.347 to 0.347; relative error of the fit 2.8e-18
static constexpr double EXP[] = {
    0x1.0000000000000p-1, 0x1.5555555555557p-3, 0x1.555555555554dp-5, 0x1.11111111100c9p-7,
    0x1.6c16c16c1a96ep-10, 0x1.a01a01abf3ca8p-13, 0x1.a01a018d30489p-16, 0x1.71de0208b9e7ep-19,
    0x1.27e51845a9ccdp-22, 0x1.af4e44103f171p-26, 0x1.1f0de8053f400p-29,
};

// tanh(r log(2)/2)/r in r^2, from 0 to 0.25; relative error of the fit 4.8e-18
static constexpr double EXP2_RATIO_NUMERATOR[] = {
    0x1.62e42fefa39efp-2, 0x1.2f17f764e5e43p-8, 0x1.62cf7826ace83p-18,
};
static constexpr double EXP2_RATIO_DENOMINATOR[] = {
    0x1.0000000000000p+0, 0x1.b54ea2ddee42dp-5, 0x1.e01bd2566c202p-13,
};

// 2 (atanh(s) - s)/s^3 in s^2, from 0 to 0.0295; relative error of the fit 4.6e-16
static constexpr double LOG[] = {
    0x1.5555555555558p-1, 0x1.9999999995214p-2, 0x1.2492492e08781p-2, 0x1.c71c62c78a98ap-3,
    0x1.7462bd483f492p-3, 0x1.39fd3fc599db5p-3, 0x1.2b66515583bc2p-3,
};

// (atan(t) - t)/t^3 in t^2, from 0 to 1; relative error of the fit 1.6e-17
static constexpr double ATAN[] = {
    -0x1.5555555555555p-2, 0x1.99999999998f2p-3, -0x1.249249248c459p-3, 0x1.c71c71c45bdefp-4,
    -0x1.745d16f00067bp-4, 0x1.3b13aacbfee40p-4, -0x1.1110be2378e7bp-4, 0x1.e1dbf16bca410p-5,
    -0x1.af001b6af816dp-5, 0x1.8547bce7f8540p-5, -0x1.60e2b3bc7baf1p-5, 0x1.3d27b7ab76cd3p-5,
    -0x1.144c3ac493e7ap-5, 0x1.c319c8f48a72ap-6, -0x1.4ae5a9b9610f4p-6, 0x1.a0b3eb12d11dfp-7,
    -0x1.ad22774ac1e01p-8, 0x1.55f4371b802a9p-9, -0x1.8799c9a91454ep-11, 0x1.1cd24961c6e4cp-13,
    -0x1.897ffb8347b12p-17,
};

// (sinh(t) - t)/t^3 in t^2, from 0 to 0.017; relative error of the fit 9.7e-17
static constexpr double SINH[] = {
    0x1.5555555555555p-3, 0x1.111111111565bp-7, 0x1.a01a0061a7ec4p-13, 0x1.71fb7f58c8037p-19,
};

// I0(z) in z^2, from 0 to 1; relative error of the fit 2.5e-19
static constexpr double BESSEL_I0[] = {
    0x1.0000000000000p+0, 0x1.0000000000001p-2, 0x1.ffffffffffe5dp-7, 0x1.c71c71c73719fp-12,
    0x1.c71c71ac913efp-18, 0x1.234575da48161p-24, 0x1.02dfd37c2d635p-31, 0x1.5772d87afaadbp-39,
};

// I1(z)/z in z^2, from 0 to 1; relative error of the fit 3.5e-17
static constexpr double BESSEL_I1[] = {
    0x1.0000000000000p-1, 0x1.fffffffffff05p-5, 0x1.55555555652f6p-9, 0x1.c71c71af1e140p-15,
    0x1.6c16d2adc876cp-21, 0x1.844fd22eae268p-28, 0x1.2c88287d1ed5fp-35,
};

// K0(z) + log(z) I0(z) in z^2, from 0 to 1; relative error of the fit 3.4e-18
static constexpr double BESSEL_K0[] = {
    0x1.dadb014541eb2p-4, 0x1.1dadb014541ecp-2, 0x1.9dadb01454041p-6, 0x1.bb90e85e098f8p-11,
    0x1.f4747677311d9p-17, 0x1.5d6b25bafe2d8p-23, 0x1.4c202b7a4637dp-30, 0x1.d141622248488p-38,
};

// (K1(z) - 1/z - log(z) I1(z))/z in z^2, from 0 to 1; relative error of the fit 1.3e-19
static constexpr double BESSEL_K1[] = {
    -0x1.3b5b6028a83d6p-2, -0x1.5dadb014541ecp-4, -0x1.303ae729ff289p-8, -0x1.d802af7a6ec20p-14,
    -0x1.a29182137b16cp-20, -0x1.e212b2553e237p-27, -0x1.8625bc5c91d56p-34, -0x1.db5a85cb3f387p-42,
};

// z (exp(z) K1(z) sqrt(2z/pi) - 1) in 1/z, from 0 to 2; relative error of the fit 1.2e-17
static constexpr double K1_EXCESS_NUMERATOR[] = {
    0x1.8000000000000p-2, 0x1.de353982f8f45p+2, 0x1.cbf5cefebabb5p+5, 0x1.b9ef03bb34b12p+7,
    0x1.cb308f42d1b92p+8, 0x1.05c5abc62c1bcp+9, 0x1.3ecfd69c8d460p+8, 0x1.82ef6ea665c77p+6,
    0x1.98e2d9acd70d3p+3, 0x1.1bdd4f81a98c0p-1, 0x1.b319093182e48p-9,
};
static constexpr double K1_EXCESS_DENOMINATOR[] = {
    0x1.0000000000000p+0, 0x1.43ce265750a28p+4, 0x1.3ebdecd3e5b1dp+7, 0x1.3cf3135ed075fp+9,
    0x1.5a8407841d191p+10, 0x1.aa0259d7fe19ep+10, 0x1.2229d5e2da949p+10, 0x1.a0c8e5eea6183p+8,
    0x1.1e40af3cd461cp+6, 0x1.36fa17c956d79p+2, 0x1.541c3be389e9ep-4,
};

// z (1 - K0(z)/K1(z)) in 1/z, from 0 to 2; relative error of the fit 1.7e-18
static constexpr double BESSEL_GAP_NUMERATOR[] = {
    0x1.0000000000000p-1, 0x1.6463a7da8a8cep+3, 0x1.8530e245b096dp+6, 0x1.b0d968ee60d5ap+8,
    0x1.0ad4480fea74bp+10, 0x1.7500ce6c303b1p+10, 0x1.23663e7f4c943p+10, 0x1.e51b133179629p+8,
    0x1.884389522f657p+6, 0x1.02a900ca7f7b0p+3, 0x1.7385aaacc6bddp-3,
};
static constexpr double BESSEL_GAP_DENOMINATOR[] = {
    0x1.0000000000000p+0, 0x1.7063a7da8a8cdp+4, 0x1.a63a3a022d975p+7, 0x1.f7dffddfa9b69p+9,
    0x1.5822d1243dc41p+11, 0x1.171b3033a6207p+12, 0x1.0e6acc591c39fp+12, 0x1.33501d2558404p+11,
    0x1.8731596cb34c4p+9, 0x1.fe6f3d0236cdep+6, 0x1.1f84d632e5a05p+3, 0x1.76d69e51a66b3p-3,
};

// 1/n!, 1/(n + 1)^2 and 1/(2n + 1)
static constexpr double INVERSE_FACTORIAL[] = {
    0x1.0000000000000p+0, 0x1.0000000000000p+0, 0x1.0000000000000p-1, 0x1.5555555555555p-3,
    0x1.5555555555555p-5, 0x1.1111111111111p-7, 0x1.6c16c16c16c17p-10, 0x1.a01a01a01a01ap-13,
    0x1.a01a01a01a01ap-16, 0x1.71de3a556c734p-19, 0x1.27e4fb7789f5cp-22, 0x1.ae64567f544e4p-26,
    0x1.1eed8eff8d898p-29, 0x1.6124613a86d09p-33, 0x1.93974a8c07c9dp-37, 0x1.ae7f3e733b81fp-41,
    0x1.ae7f3e733b81fp-45, 0x1.952c77030ad4ap-49, 0x1.6827863b97d97p-53,
};
static constexpr double INVERSE_SQUARE[] = {
    0x1.0000000000000p+0, 0x1.0000000000000p-2, 0x1.c71c71c71c71cp-4, 0x1.0000000000000p-4,
    0x1.47ae147ae147bp-5, 0x1.c71c71c71c71cp-6, 0x1.4e5e0a72f0539p-6, 0x1.0000000000000p-6,
    0x1.948b0fcd6e9e0p-7, 0x1.47ae147ae147bp-7, 0x1.0ecf56be69c90p-7, 0x1.c71c71c71c71cp-8,
    0x1.83c977ab2beddp-8, 0x1.4e5e0a72f0539p-8, 0x1.23456789abcdfp-8, 0x1.0000000000000p-8,
    0x1.c5894d10d4986p-9, 0x1.948b0fcd6e9e0p-9, 0x1.6b1490aa31a3dp-9,
};
static constexpr double INVERSE_ODD[] = {
    0x1.0000000000000p+0, 0x1.5555555555555p-2, 0x1.999999999999ap-3, 0x1.2492492492492p-3,
    0x1.c71c71c71c71cp-4, 0x1.745d1745d1746p-4, 0x1.3b13b13b13b14p-4, 0x1.1111111111111p-4,
    0x1.e1e1e1e1e1e1ep-5, 0x1.af286bca1af28p-5, 0x1.8618618618618p-5, 0x1.642c8590b2164p-5,
    0x1.47ae147ae147bp-5, 0x1.2f684bda12f68p-5, 0x1.1a7b9611a7b96p-5, 0x1.0842108421084p-5,
    0x1.f07c1f07c1f08p-6, 0x1.d41d41d41d41dp-6, 0x1.bacf914c1bad0p-6,
};
enum { SERIES_TERMS = 19 };
