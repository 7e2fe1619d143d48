// Written by tools/make_coefficients.py: do not edit. Coefficients are in rising order.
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

// (atan(t) - t)/t^3 in t^2, from 0 to 1; relative error of the fit 1.0e-16
static constexpr double ATAN_NUMERATOR[] = {
    -0x1.5555555555555p-2, -0x1.81c9903d6f2eap-1, -0x1.31ecf1c177d08p-1, -0x1.94a85df72aeefp-3,
    -0x1.993947a2cc65dp-6, -0x1.a70d65c9137bdp-11,
};
static constexpr double ATAN_DENOMINATOR[] = {
    0x1.0000000000000p+0, 0x1.6e23f8fae029fp+1, 0x1.8a4576972cd9bp+1, 0x1.8c5eefa348d6ep+0,
    0x1.755581dbc05b4p-2, 0x1.1ea86e1dfec2ep-5, 0x1.d574931536249p-11,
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
static constexpr double BESSEL_SLOPE_NUMERATOR[] = {
    0x1.0000000000000p-1, 0x1.6463a7da8a8cep+3, 0x1.8530e245b096dp+6, 0x1.b0d968ee60d5ap+8,
    0x1.0ad4480fea74bp+10, 0x1.7500ce6c303b1p+10, 0x1.23663e7f4c943p+10, 0x1.e51b133179629p+8,
    0x1.884389522f657p+6, 0x1.02a900ca7f7b0p+3, 0x1.7385aaacc6bddp-3,
};
static constexpr double BESSEL_SLOPE_DENOMINATOR[] = {
    0x1.0000000000000p+0, 0x1.7063a7da8a8cdp+4, 0x1.a63a3a022d975p+7, 0x1.f7dffddfa9b69p+9,
    0x1.5822d1243dc41p+11, 0x1.171b3033a6207p+12, 0x1.0e6acc591c39fp+12, 0x1.33501d2558404p+11,
    0x1.8731596cb34c4p+9, 0x1.fe6f3d0236cdep+6, 0x1.1f84d632e5a05p+3, 0x1.76d69e51a66b3p-3,
};

// exp(v^2) erfc(v)/2, from -0.35 to inf; relative error of the fit 7.0e-17
static constexpr double HALF_ERFCX_NUMERATOR[] = {
    0x1.0000000000000p-1, 0x1.2df742e82fbd1p+0, 0x1.608bf23ecb9dep+0, 0x1.076b26b198347p+0,
    0x1.146fbafb1f881p-1, 0x1.a7ca6dab189acp-3, 0x1.dfdff2cb64670p-5, 0x1.8cadbd5bda4d2p-7,
    0x1.cbb1c51c144bap-10, 0x1.533ec6c1c00e7p-13, 0x1.e93a7edc9986bp-18,
};
static constexpr double HALF_ERFCX_DENOMINATOR[] = {
    0x1.0000000000000p+0, 0x1.be65fd6a4498ap+1, 0x1.6c206cb6fe567p+2, 0x1.6f86f636265e7p+2,
    0x1.ff307c809f6ffp+1, 0x1.01e1b39ce8fdfp+1, 0x1.8269efb5e989cp-1, 0x1.af9df59ad7704p-3,
    0x1.61e568facf7fbp-5, 0x1.983d8972bef7dp-8, 0x1.2ca5f39df6067p-11, 0x1.b1914592c01c4p-16,
};

// 2/erfcx(v) - 2 sqrt(pi) x in x = v + 1/2; relative error of 2/erfcx and its slope 5.4e-17
static constexpr double INVERSE_ERFCX_NUMERATOR[] = {
    0x1.063f24868a3e0p+0, 0x1.1ca907da9b0d7p-1, -0x1.b0765c9800159p-1, -0x1.9b06298d036b2p+0,
    -0x1.5e49d9bf5a821p+0, -0x1.85c753050409cp-1, -0x1.36f4e487ad539p-2, -0x1.6e540f6aba467p-4,
    -0x1.3d9d3b9f9b822p-6, -0x1.876f0f5700a3bp-9, -0x1.39679ed7a9b04p-12, -0x1.f9b654abd538fp-17,
};
static constexpr double INVERSE_ERFCX_DENOMINATOR[] = {
    0x1.0000000000000p+0, 0x1.366e791547984p+1, 0x1.852084f79fbfap+1, 0x1.4316f2e1c8f78p+1,
    0x1.84de68b35d992p+0, 0x1.61335ba5e1d94p-1, 0x1.ec11b22d77f69p-3, 0x1.06b0369e59dacp-4,
    0x1.a63c966b55bacp-7, 0x1.e93bf9005cf9ap-10, 0x1.7378c52ebcf95p-13, 0x1.1d514c687b002p-17,
};

// v/(r - 1) in r = sqrt(1 - log(erfc(v))), from 0.8 to inf; relative error of the fit 9.5e-07
static constexpr double ERFC_INVERSE_NUMERATOR[] = {
    -0x1.4cc8848e4c820p-3, -0x1.113915374b134p+3, 0x1.78e877f0f5759p+3, 0x1.fe7ea1240a4e4p+3,
    0x1.6f4bba4eb42c4p+1, 0x1.15646b707339ep-4,
};
static constexpr double ERFC_INVERSE_DENOMINATOR[] = {
    0x1.0000000000000p+0, -0x1.9becf712c0aa4p+2, 0x1.a7572d7768d66p+0, 0x1.a9d32a594f642p+3,
    0x1.66a62d1514183p+1, 0x1.156456575fb43p-4,
};

// F for z from 0.5 to 1, 113 terms; error 6.4e-17
// The least z, and the slope and offset that take e to [-1, 1]
static constexpr double REMAINDER_0_RANGE[] = {
    0x1.0000000000000p-1, 0x1.8000000000000p+3, -0x1.4000000000000p+2,
};
static constexpr double REMAINDER_0[][15] = {
    {
        0x1.7a9cb19109894p-2, 0x1.c7e211592eceep-6, 0x1.971d9f5195fe1p-9, 0x1.65662e41122dap-12,
        0x1.5c08b21823320p-15, 0x1.502772094c285p-18, 0x1.550feb51996adp-21, 0x1.583034ada074dp-24,
        0x1.65c619555eb3cp-27, 0x1.724fa954c2d52p-30, 0x1.8763598229837p-33, 0x1.9a589685e1facp-36,
        0x1.ac6e8bdafc26cp-39, 0x1.fca50ae0891c9p-42, 0x1.6adafc73f19dap-44,
    },
    {
        0x1.49b7360f27e88p-3, 0x1.db0359fee26dfp-6, 0x1.ff7df351b0327p-9, 0x1.221f6ed5f1e7bp-11,
        0x1.309ff15858f57p-14, 0x1.4f9ef7b1075ccp-17, 0x1.62b8ca3c4454fp-20, 0x1.85217140592e3p-23,
        0x1.9eac03764f73cp-26, 0x1.c79718b9bf09ap-29, 0x1.e81e0724e622ep-32, 0x1.0ac671ee36b28p-34,
        0x1.34480e2c47f0bp-37, 0x1.79f8526b22363p-40,
    },
    {
        0x1.a14c449240285p-4, 0x1.7ba1bbe129d8ep-6, 0x1.21bb45c0093fbp-8, 0x1.6637d2acdea2cp-11,
        0x1.c70c58eaf1386p-14, 0x1.05213ed06e095p-16, 0x1.397d77fe5f2c7p-19, 0x1.5eca4818c2eefp-22,
        0x1.9b5df5ef9e6b3p-25, 0x1.c632eb43d720fp-28, 0x1.076ff85ef90acp-30, 0x1.38f759c305108p-33,
        0x1.69f3e3f418a7bp-36,
    },
    {
        0x1.d1282f738c0ffp-5, 0x1.4430a7b4143b5p-6, 0x1.0be96844ba980p-8, 0x1.a8c8dc77e2ad9p-11,
        0x1.1498b5eb108bap-13, 0x1.7afca2db794adp-16, 0x1.c629d632db504p-19, 0x1.24f940dc571a6p-21,
        0x1.52042ca43c75fp-24, 0x1.a15eb24dc65fcp-27, 0x1.b23d089463c27p-30, 0x1.60adde16c7327p-32,
        0x1.444be23b8a0bcp-34,
    },
    {
        0x1.3a6a428914279p-5, 0x1.d1d68ee5f16d6p-7, 0x1.0691bf5820ca3p-8, 0x1.9de034676d77bp-11,
        0x1.55b9e77b8e1a1p-13, 0x1.c103c6dffb2b0p-16, 0x1.4a52262289bc3p-18, 0x1.8d1b47e2aa30bp-21,
        0x1.145adf24e5426p-23, 0x1.5296e029d0cb4p-26, 0x1.ce6769dc8ad18p-29,
    },
    {
        0x1.67d95a141807bp-6, 0x1.84f34d644a5dbp-7, 0x1.a07215f9aba86p-9, 0x1.c057b5b730d9fp-11,
        0x1.4d86fa0a239b2p-13, 0x1.2567bc38a5afbp-15, 0x1.748d9a4cb3fcfp-18, 0x1.28c36b5fd2541p-20,
        0x1.3670242bb6fbbp-23, 0x1.4deddc13b33d7p-25, 0x1.5ef7f1b819931p-27,
    },
    {
        0x1.064d293a20f24p-6, 0x1.fa88fc9599f7dp-8, 0x1.961579fb1a38fp-9, 0x1.685c760d2950ap-11,
        0x1.93ccd76ba5c40p-13, 0x1.0de8879b609e3p-15, 0x1.0710acf5d697ep-17, 0x1.3b475ceebcd07p-20,
        0x1.8041b088300a7p-22,
    },
    {
        0x1.1998d89a828adp-7, 0x1.c7b1bf13389b3p-8, 0x1.0ab9429aeb996p-9, 0x1.a1c6c729ab1e0p-11,
        0x1.289d5d0b6532fp-13, 0x1.7b75b3db452edp-15, 0x1.a657fe3214f00p-18, 0x1.5a795cb3c2131p-19,
    },
    {
        0x1.dec4bb60ac787p-8, 0x1.e24c7b432a43cp-9, 0x1.32270f1a59031p-9, 0x1.d1571570c7150p-12,
        0x1.c23716b82c5b2p-13, 0x1.a4da117ba34bbp-16, 0x1.0260a19f2ab28p-16,
    },
    {
        0x1.8d129a525d4adp-9, 0x1.1ddd7efe0634ap-8, 0x1.e31ad5a7c7671p-11, 0x1.75f5d07153bbdp-11,
        0x1.80efbb0e9024bp-14, 0x1.a58fb136d8acdp-14,
    },
    {
        0x1.04ac5976bc9bfp-8, 0x1.697fc8f0b48cbp-11, 0x1.1d0ec940b1cc5p-9, 0x1.210c6d7b17e84p-11,
    },
    {
        0x1.d82a065278d76p-12, 0x1.4949f3053c23fp-8,
    },
};

// F for z from 1 to 4.5, 120 terms; error 1.1e-16
// The least z, and the slope and offset that take e to [-1, 1]
static constexpr double REMAINDER_1_RANGE[] = {
    0x1.0000000000000p+0, 0x1.1249249249249p+3, -0x1.db6db6db6db6ep+0,
};
static constexpr double REMAINDER_1[][16] = {
    {
        0x1.44d25b2adac80p-2, 0x1.88a3da1ff8062p-6, 0x1.9efd7e668187fp-9, 0x1.503be262683b7p-12,
        0x1.a074319538aa6p-15, 0x1.3c15e746edd58p-18, 0x1.01aa9a9116aacp-20, 0x1.d1d7215813533p-25,
        0x1.a463dde63637fp-26, -0x1.d46055020a546p-31, 0x1.06b74042a3be1p-30, -0x1.520b2e2dfe099p-33,
        0x1.d1f702ab03bbap-35, -0x1.b2185e1e58655p-37, 0x1.c0d1ff9a6dd3dp-38, -0x1.1c900abbea296p-39,
    },
    {
        0x1.ba8abdfc5141dp-4, 0x1.863e189b0e6c0p-6, 0x1.7ed05ae92ae80p-9, 0x1.28aef28b39545p-11,
        0x1.b2db572cd4cdfp-15, 0x1.d9473a43502c2p-17, 0x1.9d4a89d473aa6p-22, 0x1.f55a0dda95ab0p-22,
        -0x1.6dc408be0a08dp-25, 0x1.994431b88a09bp-26, -0x1.5d89a73d23076p-28, 0x1.dd7ce99696f2ap-30,
        -0x1.df537cd8eb60ap-32, 0x1.35ceae28ae7a2p-33, -0x1.3b555877e6cc7p-34, 0x1.86ff338edd92ep-36,
    },
    {
        0x1.0a2df4520a190p-4, 0x1.b5474ea86b6b8p-7, 0x1.e73b1bdd661a5p-9, 0x1.7011f4149d058p-12,
        0x1.211f00004c815p-13, -0x1.5cfc17f6a1f2cp-21, 0x1.a86c279b244a7p-18, -0x1.ed1554d050a08p-21,
        0x1.c920209f20a26p-22, -0x1.d64c18b20dba2p-24, 0x1.424b399c08b29p-25, -0x1.671c97f9967d9p-27,
        0x1.f36ad2de379e9p-29, -0x1.033afc5160217p-29, 0x1.4027d21eb06fdp-31,
    },
    {
        0x1.944679e87af63p-6, 0x1.b564d1cc107a5p-7, 0x1.7a2300f11df30p-10, 0x1.da941f9bb2f76p-11,
        -0x1.4e599032c4d55p-15, 0x1.04052a79d446ep-14, -0x1.a47c8a618d77dp-17, 0x1.78d7f4b7aaa6ep-18,
        -0x1.c27185f5e840cp-20, 0x1.461892b7d3db0p-21, -0x1.ab09d0d0ec6d8p-23, 0x1.252d633bc2301p-24,
        -0x1.d6cacdbd603d0p-26, 0x1.b2fb396548821p-27, -0x1.d1a3c7c5365afp-29,
    },
    {
        0x1.4e6b2eb229b34p-6, 0x1.ad70f21eacc04p-9, 0x1.f9b3c27132747p-9, -0x1.94ebb318aef95p-12,
        0x1.cbe7638962216p-12, -0x1.ef08781b02c28p-14, 0x1.d155eb733439ep-15, -0x1.426016765efa9p-16,
        0x1.f9f1f76faceccp-18, -0x1.766d594362e55p-19, 0x1.131da88ecc206p-20, -0x1.a579fce1b500bp-22,
        0x1.b281ea1cd1d5dp-23, -0x1.21029b284d149p-24,
    },
    {
        0x1.966c100f315b4p-9, 0x1.3d5b4194fcd56p-7, -0x1.fcfaea1642bcdp-10, 0x1.1f0021747e2c7p-9,
        -0x1.9bdb0825bd837p-11, 0x1.af9c69bd73256p-12, -0x1.5cd0474b714a2p-13, 0x1.29fc953f407f1p-14,
        -0x1.eef4af63a3d8fp-16, 0x1.df9a8700389b7p-17, -0x1.c2ab01897766bp-18, 0x1.ceab0eb74eb0dp-20,
    },
    {
        0x1.651e2402e1b29p-7, -0x1.589b9a944e929p-8, 0x1.e0bfbbc898383p-8, -0x1.ddd3a09336ebap-9,
        0x1.27988f4956d3fp-9, -0x1.21ea0cd6bdd4fp-10, 0x1.203b09754f460p-11, -0x1.04ecbc5896113p-12,
        0x1.087d497031602p-13, -0x1.1565273a7b1fbp-14, 0x1.345dc7840a762p-16,
    },
    {
        -0x1.8f8ed7928a3cbp-8, 0x1.e5f2a2b76b60ap-7, -0x1.759b9346019c4p-7, 0x1.283754eb82a48p-7,
        -0x1.5fa687c978fa8p-8, 0x1.9a5b7588915b7p-9, -0x1.fbcaa36c88acfp-10, 0x1.1abc60ff8d2a7p-10,
        -0x1.39992d3ac2b0dp-12,
    },
    {
        0x1.c401e0e24be92p-7, -0x1.5cb1d6cc3d6d9p-6, 0x1.88f95a38361f1p-6, -0x1.47b9ef04d84fdp-6,
        0x1.048414c644803p-6, -0x1.28ac0f5177b7fp-7, 0x1.37894abf122c6p-9,
    },
    {
        -0x1.25b29a2ac27b8p-6, 0x1.30d6e839b88a3p-5, -0x1.024decdf3b035p-5, 0x1.6946758d740a9p-7,
    },
    {
        0x1.5c5181094296bp-8,
    },
};

// F for z from 4.5 to 24, 73 terms; error 7.9e-17
// The least z, and the slope and offset that take e to [-1, 1]
static constexpr double REMAINDER_2_RANGE[] = {
    0x1.2000000000000p+2, 0x1.920d20d20d20dp+4, -0x1.8348348348348p+0,
};
static constexpr double REMAINDER_2[][13] = {
    {
        0x1.2919637713ee8p-2, 0x1.7702f9b820903p-8, 0x1.1e118b01aa0d0p-12, 0x1.e4fad7c9b2b4ep-19,
        0x1.59a1ed981974cp-21, -0x1.11c9b600dfc05p-25, 0x1.8e79d2199a569p-28, -0x1.a6d61102b75aep-31,
        0x1.11f3c50e31d46p-33, -0x1.718a772cad3cfp-36, 0x1.0b8dff44a2c64p-38, -0x1.e59eb6e096fb6p-41,
        0x1.a507a7487b48fp-43,
    },
    {
        0x1.480df99831195p-4, 0x1.a3da2a1b943abp-8, 0x1.908ac9b4aa663p-14, 0x1.9550e5f55f26dp-16,
        -0x1.93ed9a601a0b4p-20, 0x1.375491758f066p-22, -0x1.6e8c35509a059p-25, 0x1.fef1905acd3d7p-28,
        -0x1.745997c364f59p-30, 0x1.1ddfd18d4cb20p-32, -0x1.c014541642552p-35, 0x1.d38e0ccc03dc9p-37,
        -0x1.039d65a89e9b4p-38,
    },
    {
        0x1.b5addd76ec85fp-5, 0x1.48f47733e37a7p-10, 0x1.087621a12c1d8p-11, -0x1.5cd7a6ef50015p-15,
        0x1.31d82d0629b77p-17, -0x1.9d9befa19c09fp-20, 0x1.3fea9b67304f0p-22, -0x1.ff07e5e02ebd4p-25,
        0x1.ab1a77ba6c345p-27, -0x1.6bdf777072255p-29, 0x1.7a704d18294d1p-31, -0x1.88e292e727e07p-33,
    },
    {
        0x1.b2f23f387e3efp-8, 0x1.716f81aed578cp-8, -0x1.686c034e12682p-11, 0x1.85ff56c1a8d6ap-13,
        -0x1.3cd03707ebcccp-15, 0x1.196aa7bce0f2ap-17, -0x1.f84945c467f8bp-20, 0x1.dd4e1ed262c0bp-22,
        -0x1.eaa7a08e5c867p-24, 0x1.81815bbafab68p-26,
    },
    {
        0x1.b158bb43c290bp-6, -0x1.9f6c7bdeb92bdp-8, 0x1.3b88cdbf414cap-9, -0x1.49970f283982dp-11,
        0x1.60272094d112dp-13, -0x1.6c0ec50d88f1ap-15, 0x1.82d55f8c0aa26p-17, -0x1.bf8d6aa0dceaap-19,
        0x1.73ad5467f6b4bp-21,
    },
    {
        -0x1.9d19a68f9e8ecp-6, 0x1.2804d138d83cdp-6, -0x1.c01cd33bfddffp-8, 0x1.33ef100c5e923p-9,
        -0x1.8a698698fe45ap-11, 0x1.e3e98a266a8bep-13, -0x1.82d34dab61aaap-15,
    },
    {
        0x1.ecc188ef01971p-5, -0x1.69320ce31fd1bp-5, 0x1.658d2d11b4975p-6, -0x1.0a51fadd9ce16p-7,
        0x1.c8a7427aa0720p-10,
    },
    {
        -0x1.fce52d7c3a503p-4, 0x1.a2e4aab50e0c7p-4, -0x1.02c9d02413d05p-5,
    },
    {
        0x1.ec542eb6c8b23p-4,
    },
};

// F for z from 24 to inf, 36 terms; error 7.7e-17
// The least z, and the slope and offset that take e to [-1, 1]
static constexpr double REMAINDER_3_RANGE[] = {
    0x1.8000000000000p+4, 0x1.8800000000000p+6, -0x1.0000000000000p+0,
};
static constexpr double REMAINDER_3[][9] = {
    {
        0x1.222c2f40afc06p-2, 0x1.5351a461a6c65p-10, 0x1.25a48c8cba509p-16, -0x1.074f6905d6526p-27,
        0x1.3dd202a4b7b67p-28, -0x1.3588cc5781e49p-33, 0x1.01a79249dc39dp-37, -0x1.d0a9aa06712fdp-42,
        0x1.de3ca77475e86p-46,
    },
    {
        0x1.277c9672df5bbp-4, 0x1.a74bc4421ba66p-10, -0x1.3b56279cb1d9fp-20, 0x1.61175911a4cf8p-21,
        -0x1.8733b570c2a04p-26, 0x1.651102616c65fp-30, -0x1.5a37b986585bep-34, 0x1.6d493bea13547p-38,
    },
    {
        0x1.b033577fca16cp-5, -0x1.4c5e7a7456ea4p-14, 0x1.b6950904272c0p-15, -0x1.2b9a0f3ebb73cp-19,
        0x1.3d09127a50c21p-23, -0x1.5a2e6292251e3p-27, 0x1.9ec283567a316p-31,
    },
    {
        -0x1.0a2afe340cb0bp-9, 0x1.247efe9150756p-9, -0x1.17f0dbafac25bp-13, 0x1.6fa0659d2576ep-17,
        -0x1.947427350823dp-21,
    },
    {
        0x1.4859ebbd91998p-5, -0x1.275d740bb1ff5p-8, 0x1.111e69bd270bdp-11, -0x1.79e7a0939396dp-15,
    },
    {
        -0x1.0b9f062984407p-4, 0x1.839efdbb76bbep-7,
    },
    {
        0x1.2395cd10df2b4p-3,
    },
};

// For small z, from two orders higher: (n + 2)/(n + 1), 1/(n + 1)! and that over n + 1
static constexpr double TIMES_HIGHER[] = {
    0x1.0000000000000p+1, 0x1.8000000000000p+0, 0x1.5555555555555p+0, 0x1.4000000000000p+0,
    0x1.3333333333333p+0, 0x1.2aaaaaaaaaaabp+0, 0x1.2492492492492p+0, 0x1.2000000000000p+0,
    0x1.1c71c71c71c72p+0, 0x1.199999999999ap+0, 0x1.1745d1745d174p+0, 0x1.1555555555555p+0,
    0x1.13b13b13b13b1p+0, 0x1.1249249249249p+0, 0x1.1111111111111p+0,
};
static constexpr double TIMES_K0[] = {
    0x1.0000000000000p+0, 0x1.0000000000000p-1, 0x1.5555555555555p-3, 0x1.5555555555555p-5,
    0x1.1111111111111p-7, 0x1.6c16c16c16c17p-10, 0x1.a01a01a01a01ap-13, 0x1.a01a01a01a01ap-16,
    0x1.71de3a556c734p-19, 0x1.27e4fb7789f5cp-22, 0x1.ae64567f544e4p-26, 0x1.1eed8eff8d898p-29,
    0x1.6124613a86d09p-33, 0x1.93974a8c07c9dp-37, 0x1.ae7f3e733b81fp-41,
};
static constexpr double TIMES_Z_K1[] = {
    0x1.0000000000000p+0, 0x1.0000000000000p-2, 0x1.c71c71c71c71cp-5, 0x1.5555555555555p-7,
    0x1.b4e81b4e81b4fp-10, 0x1.e573ac901e574p-13, 0x1.db8b6f9266dd5p-16, 0x1.a01a01a01a01ap-19,
    0x1.48c5892f7cd83p-22, 0x1.d96e5f25a9894p-26, 0x1.390327a26bdbdp-29, 0x1.7e9213ff67620p-33,
    0x1.b2a2edd1e100cp-37, 0x1.cd3f30a008e6ap-41, 0x1.cb3264bf2e688p-45,
};
enum { SERIES_TERMS = 15 };
