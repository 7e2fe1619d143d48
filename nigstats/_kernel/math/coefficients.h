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

// The same at the second pole, from 1.22 to inf; relative error of the fit 7.3e-17
static constexpr double FAR_ERFCX_NUMERATOR[] = {
    0x1.00000641724bap-1, 0x1.25e5c250459e6p+0, 0x1.49f2a0cb4a8bap+0, 0x1.d2d3fc8933f93p-1,
    0x1.c579de05c2f40p-2, 0x1.3690f3c6675d1p-3, 0x1.282d045507be7p-5, 0x1.6ec4862571227p-8,
    0x1.e6babbea0dd57p-12,
};
static constexpr double FAR_ERFCX_DENOMINATOR[] = {
    0x1.0000000000000p+0, 0x1.b654994506631p+1, 0x1.5c463f751c343p+2, 0x1.52ac9f1b9f249p+2,
    0x1.bed995d7ec28ap+1, 0x1.a213b61105715p+0, 0x1.184f964143fd2p-1, 0x1.0829fabc72c99p-3,
    0x1.450a153751678p-6, 0x1.af5a4c429c3f7p-10,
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

// F for z from 1 to 4.5, 121 terms; error 3.8e-17
// The least z, and the slope and offset that take e to [-1, 1]
static constexpr double REMAINDER_0_RANGE[] = {
    0x1.0000000000000p+0, 0x1.1249249249249p+3, -0x1.db6db6db6db6ep+0,
};
static constexpr double REMAINDER_0[][17] = {
    {
        0x1.44d25b2adac81p-2, 0x1.88a3da1ff8078p-6, 0x1.9efd7e66808d0p-9, 0x1.503be26262208p-12,
        0x1.a074319ad494dp-15, 0x1.3c15e7596d499p-18, 0x1.01aa94dd3acdep-20, 0x1.d1d6edc544cc1p-25,
        0x1.a46974f96e1eap-26, -0x1.d43c7ed246fd5p-31, 0x1.05f9ce32a0f63p-30, -0x1.52da4f5c089a5p-33,
        0x1.edb7f36d03a61p-35, -0x1.a8c8fd616c40cp-37, 0x1.3944c74f3a952p-38, -0x1.27192399bb733p-39,
        0x1.0d38c535aa440p-41,
    },
    {
        0x1.ba8abdfc51413p-4, 0x1.863e189b0d7ebp-6, 0x1.7ed05ae9357b3p-9, 0x1.28aef28c26cb7p-11,
        0x1.b2db57089f5ebp-15, 0x1.d947392907deep-17, 0x1.9d4af2fea8108p-22, 0x1.f55aa45f37fddp-22,
        -0x1.6dcce24b3a6e9p-25, 0x1.9927588a6ea1dp-26, -0x1.5d26eb95617b1p-28, 0x1.e07fc931b932ep-30,
        -0x1.e3bae210579c5p-32, 0x1.2253f5617664ep-33, -0x1.36395900a6aefp-34, 0x1.b71660cd40b53p-36,
    },
    {
        0x1.0a2df452081c8p-4, 0x1.b5474ea844ef4p-7, 0x1.e73b1bda63be0p-9, 0x1.7011f42b884d8p-12,
        0x1.211f006f812b0p-13, -0x1.5cfcdf713579cp-21, 0x1.a86cab36e1b6dp-18, -0x1.ed131816804c7p-21,
        0x1.c8f66e874ceccp-22, -0x1.d668d5056fafbp-24, 0x1.44a1977a3176bp-25, -0x1.666fadcd8f6acp-27,
        0x1.d6162af14809cp-29, -0x1.03f0c8781ff0ap-29, 0x1.61f61642e2615p-31,
    },
    {
        0x1.944679e866938p-6, 0x1.b564d1e546d21p-7, 0x1.7a230038fd046p-10, 0x1.da941742014b5p-11,
        -0x1.4e590d1d4a372p-15, 0x1.0405accaceec9p-14, -0x1.a4861e86124b8p-17, 0x1.78dcafe6ef483p-18,
        -0x1.c1be068cdb539p-20, 0x1.4550038537d94p-21, -0x1.b2af8dbd958b3p-23, 0x1.2a1b5d9948badp-24,
        -0x1.a5814628cbe00p-26, 0x1.aaae044a60c0dp-27, -0x1.2d8b8f7bda065p-28,
    },
    {
        0x1.4e6b2efc70a1cp-6, 0x1.ad70f1a19127bp-9, 0x1.f9b3d9de8c067p-9, -0x1.94ec30101378ep-12,
        0x1.cbe397c872bdbp-12, -0x1.eefc1aa68939ap-14, 0x1.d185df3243519p-15, -0x1.42d28c3bfd3cep-16,
        0x1.fa3951d9e05bep-18, -0x1.73be9012950bep-19, 0x1.07f0cd5d52d11p-20, -0x1.9a8f27f822b11p-22,
        0x1.e996ea58e98dcp-23, -0x1.57274423a55e8p-24,
    },
    {
        0x1.966c048e8be17p-9, 0x1.3d5adfb29e691p-7, -0x1.fcf6fc0b62b80p-10, 0x1.1f060bd56762ep-9,
        -0x1.9be6b2be295cbp-11, 0x1.af093386827d0p-12, -0x1.5c69ba864ca36p-13, 0x1.2c9ff23ce5929p-14,
        -0x1.f07f037caa9a8p-16, 0x1.d30eedc437550p-17, -0x1.c67e74e970c01p-18, 0x1.f6d9692c37765p-20,
    },
    {
        0x1.651c5d74ca994p-7, -0x1.5893c1a6cad9ep-8, 0x1.e0a0929ad89e6p-8, -0x1.ddb0f0cbf2540p-9,
        0x1.2847f8d9ace09p-9, -0x1.22ccb8e1f56e9p-10, 0x1.1c23bfac2ba35p-11, -0x1.ffdc013d1f2cfp-13,
        0x1.15b501e386bcbp-13, -0x1.2639c2465463bp-14, 0x1.2c1f5c623c5f1p-16,
    },
    {
        -0x1.8f6ae9754709ap-8, 0x1.e659bcb7bcd5ep-7, -0x1.7696d296123afp-7, 0x1.27ceb85ab27c1p-7,
        -0x1.5dd823474630dp-8, 0x1.a3c0f0f85edf0p-9, -0x1.0808bb93144a4p-9, 0x1.13c72f83f2c7dp-10,
        -0x1.1743f7f09cb7ap-12,
    },
    {
        0x1.c5a5fb4762622p-7, -0x1.5fd911d6565a4p-6, 0x1.928530c96f7fbp-6, -0x1.5292332668b36p-6,
        0x1.02cddc8a78cbbp-6, -0x1.18df186c0375cp-7, 0x1.2222db758cfd1p-9,
    },
    {
        -0x1.30c20964b805dp-6, 0x1.3410a09b80533p-5, -0x1.f59deeb48f76ap-6, 0x1.5448f88754ef5p-7,
    },
    {
        0x1.7779bb763fa43p-8,
    },
};

// F for z from 4.5 to 24, 72 terms; error 3.6e-17
// The least z, and the slope and offset that take e to [-1, 1]
static constexpr double REMAINDER_1_RANGE[] = {
    0x1.2000000000000p+2, 0x1.920d20d20d20dp+4, -0x1.8348348348348p+0,
};
static constexpr double REMAINDER_1[][13] = {
    {
        0x1.2919637713ee8p-2, 0x1.7702f9b820923p-8, 0x1.1e118b01aef84p-12, 0x1.e4fad7c7c2be8p-19,
        0x1.59a1ed2ec0ee5p-21, -0x1.11c9b30a229cap-25, 0x1.8e7aa27641f8fp-28, -0x1.a6d7ebb313009p-31,
        0x1.11c4b658f2ea3p-33, -0x1.7149cd8d18543p-36, 0x1.107fb68f652d2p-38, -0x1.e8c974f44f2d2p-41,
        0x1.72c7473d8c5e7p-43,
    },
    {
        0x1.480df99831064p-4, 0x1.a3da2a1b96e9ap-8, 0x1.908ac9b609b6fp-14, 0x1.9550e5d91ae0fp-16,
        -0x1.93ed98883202cp-20, 0x1.3754bfa12538dp-22, -0x1.6e8e3ef6cb841p-25, 0x1.fed33152dfe04p-28,
        -0x1.73c13d5581502p-30, 0x1.1fe69eb0a2289p-32, -0x1.d1eaabaac810dp-35, 0x1.bb92c3667dce3p-37,
        -0x1.a8acc19ba550ap-39,
    },
    {
        0x1.b5addd7702360p-5, 0x1.48f4773219dd6p-10, 0x1.087621358c6bbp-11, -0x1.5cd79a5335e82p-15,
        0x1.31d8f24071cbbp-17, -0x1.9da64834176b2p-20, 0x1.3fa56bd5996cbp-22, -0x1.fb9517d34af67p-25,
        0x1.b4e9aaf107ebep-27, -0x1.a9edbd15e89f8p-29, 0x1.3c8fafcafb4aap-31,
    },
    {
        0x1.b2f23f7d13896p-8, 0x1.716f80db6484ep-8, -0x1.686c052e642f5p-11, 0x1.85ff0e1e04d43p-13,
        -0x1.3ccf05e9675b0p-15, 0x1.197d61a135691p-17, -0x1.f8845437504e3p-20, 0x1.daee416551e83p-22,
        -0x1.ea1ac43e574a6p-24, 0x1.90d9496006506p-26,
    },
    {
        0x1.b158b30bee37ap-6, -0x1.9f6c5dacebce9p-8, 0x1.3b8988d8b4c07p-9, -0x1.499a890f979bep-11,
        0x1.600be513ca5a6p-13, -0x1.6c19c5af94e59p-15, 0x1.870640d75d74ep-17, -0x1.c252a817c0385p-19,
        0x1.5d29511c63bbcp-21,
    },
    {
        -0x1.9d1a2d5ceb5e0p-6, 0x1.280b726b0d4acp-6, -0x1.c040dfe94db0ap-8, 0x1.3434d3f6ee813p-9,
        -0x1.8ba5d2139abe0p-11, 0x1.e2eb4031caf72p-13, -0x1.763a7ee98d770p-15,
    },
    {
        0x1.ed0761cea5aedp-5, -0x1.6a00993282697p-5, 0x1.674b350080901p-6, -0x1.0a89f76060d62p-7,
        0x1.be73873654b25p-10,
    },
    {
        -0x1.0047c8713b2cbp-3, 0x1.a5ba68f841727p-4, -0x1.01206c3a27878p-5,
    },
    {
        0x1.f4c93d14f6d5dp-4,
    },
};

// F for z from 24 to inf, 35 terms; error 4.1e-17
// The least z, and the slope and offset that take e to [-1, 1]
static constexpr double REMAINDER_2_RANGE[] = {
    0x1.8000000000000p+4, 0x1.8800000000000p+6, -0x1.0000000000000p+0,
};
static constexpr double REMAINDER_2[][9] = {
    {
        0x1.222c2f40afc07p-2, 0x1.5351a461a6b19p-10, 0x1.25a48c8c876e6p-16, -0x1.074f6782fb775p-27,
        0x1.3dd211340ae3bp-28, -0x1.35899f2dfa1b7p-33, 0x1.017c7a06b938dp-37, -0x1.cfad7fb09e577p-42,
        0x1.035b33859a235p-45,
    },
    {
        0x1.277c9672df8aap-4, 0x1.a74bc44210daep-10, -0x1.3b56289fe06cep-20, 0x1.61175d8cce06ap-21,
        -0x1.87337f9f7ce15p-26, 0x1.64fe7a3ca5fbfp-30, -0x1.5a395ba2b471cp-34, 0x1.77e5a7a7c893bp-38,
    },
    {
        0x1.b033577e3cabep-5, -0x1.4c5e6e0412648p-14, 0x1.b6956443e3a58p-15, -0x1.2baf8b19a4e8ap-19,
        0x1.3d0b8149ccc84p-23, -0x1.31e0d5bed14f5p-27,
    },
    {
        -0x1.0a2b163ca5683p-9, 0x1.247f1906d1d4fp-9, -0x1.17ee5b789283bp-13, 0x1.6faaf3da8a4c3p-17,
        -0x1.97eb66dcd22fdp-21,
    },
    {
        0x1.485c4e90c40aep-5, -0x1.277e8d5d228c6p-8, 0x1.10c8feb5db387p-11, -0x1.6d4be68882ab9p-15,
    },
    {
        -0x1.0bc44a96517dfp-4, 0x1.84ba2235d356fp-7,
    },
    {
        0x1.24db42cdd1b4ap-3,
    },
};

// 1/n! and 1/(2n + 1)
static constexpr double INVERSE_FACTORIAL[] = {
    0x1.0000000000000p+0, 0x1.0000000000000p+0, 0x1.0000000000000p-1, 0x1.5555555555555p-3,
    0x1.5555555555555p-5, 0x1.1111111111111p-7, 0x1.6c16c16c16c17p-10, 0x1.a01a01a01a01ap-13,
    0x1.a01a01a01a01ap-16, 0x1.71de3a556c734p-19, 0x1.27e4fb7789f5cp-22, 0x1.ae64567f544e4p-26,
    0x1.1eed8eff8d898p-29, 0x1.6124613a86d09p-33, 0x1.93974a8c07c9dp-37, 0x1.ae7f3e733b81fp-41,
    0x1.ae7f3e733b81fp-45,
};
static constexpr double INVERSE_ODD[] = {
    0x1.0000000000000p+0, 0x1.5555555555555p-2, 0x1.999999999999ap-3, 0x1.2492492492492p-3,
    0x1.c71c71c71c71cp-4, 0x1.745d1745d1746p-4, 0x1.3b13b13b13b14p-4, 0x1.1111111111111p-4,
    0x1.e1e1e1e1e1e1ep-5, 0x1.af286bca1af28p-5, 0x1.8618618618618p-5, 0x1.642c8590b2164p-5,
    0x1.47ae147ae147bp-5, 0x1.2f684bda12f68p-5, 0x1.1a7b9611a7b96p-5, 0x1.0842108421084p-5,
    0x1.f07c1f07c1f08p-6,
};

// For small z, from two orders higher: (n + 2)/(n + 1), 1/(n + 1)! and that over n + 1
static constexpr double TIMES_HIGHER[] = {
    0x1.0000000000000p+1, 0x1.8000000000000p+0, 0x1.5555555555555p+0, 0x1.4000000000000p+0,
    0x1.3333333333333p+0, 0x1.2aaaaaaaaaaabp+0, 0x1.2492492492492p+0, 0x1.2000000000000p+0,
    0x1.1c71c71c71c72p+0, 0x1.199999999999ap+0, 0x1.1745d1745d174p+0, 0x1.1555555555555p+0,
    0x1.13b13b13b13b1p+0, 0x1.1249249249249p+0, 0x1.1111111111111p+0, 0x1.1000000000000p+0,
    0x1.0f0f0f0f0f0f1p+0, 0x1.0e38e38e38e39p+0, 0x1.0d79435e50d79p+0,
};
static constexpr double TIMES_K0[] = {
    0x1.0000000000000p+0, 0x1.0000000000000p-1, 0x1.5555555555555p-3, 0x1.5555555555555p-5,
    0x1.1111111111111p-7, 0x1.6c16c16c16c17p-10, 0x1.a01a01a01a01ap-13, 0x1.a01a01a01a01ap-16,
    0x1.71de3a556c734p-19, 0x1.27e4fb7789f5cp-22, 0x1.ae64567f544e4p-26, 0x1.1eed8eff8d898p-29,
    0x1.6124613a86d09p-33, 0x1.93974a8c07c9dp-37, 0x1.ae7f3e733b81fp-41, 0x1.ae7f3e733b81fp-45,
    0x1.952c77030ad4ap-49, 0x1.6827863b97d97p-53, 0x1.2f49b46814157p-57,
};
static constexpr double TIMES_Z_K1[] = {
    0x1.0000000000000p+0, 0x1.0000000000000p-2, 0x1.c71c71c71c71cp-5, 0x1.5555555555555p-7,
    0x1.b4e81b4e81b4fp-10, 0x1.e573ac901e574p-13, 0x1.db8b6f9266dd5p-16, 0x1.a01a01a01a01ap-19,
    0x1.48c5892f7cd83p-22, 0x1.d96e5f25a9894p-26, 0x1.390327a26bdbdp-29, 0x1.7e9213ff67620p-33,
    0x1.b2a2edd1e100cp-37, 0x1.cd3f30a008e6ap-41, 0x1.cb3264bf2e688p-45, 0x1.ae7f3e733b81fp-49,
    0x1.7d570699739afp-53, 0x1.402321fc15331p-57, 0x1.feccf9f2a88ffp-62,
};
enum { SERIES_TERMS = 17 };
