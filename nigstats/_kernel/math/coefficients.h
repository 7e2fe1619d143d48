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

// 2/erfcx(v) - 2 sqrt(pi) x in x = v + 1/2, for v up to 2
// Relative error of 2/erfcx and of its slope 2.8e-17
// Both are scaled by 2^-200, so that the product of their values at the two poles stays finite
static constexpr double NEAR_INVERSE_ERFCX_NUMERATOR[] = {
    0x1.063f24868a3e0p-200, -0x1.001e9f363cce8p-202, -0x1.de58556b94e84p-201, -0x1.b433ff791dfc8p-201,
    -0x1.b54d9e7dfa698p-202, -0x1.1c9c45b00a690p-203, -0x1.e30ff068fcff0p-206, -0x1.f37724cf27ee3p-209,
    -0x1.e93ed80ebceddp-213,
};
static constexpr double NEAR_INVERSE_ERFCX_DENOMINATOR[] = {
    0x1.0000000000000p-200, 0x1.a36b21167e8cap-200, 0x1.78a31eff4e7eap-200, 0x1.b753ea4d60c81p-201,
    0x1.638b0230e0acap-202, 0x1.930bef4301e10p-204, 0x1.370a126c39d42p-206, 0x1.2b069f6332ec0p-209,
    0x1.140920d5ef834p-213,
};

// 2/erfcx(v) - 2 sqrt(pi) x in x = v + 1/2, for v up to inf
// Relative error of 2/erfcx and of its slope 5.2e-17
// Both are scaled by 2^-200, so that the product of their values at the two poles stays finite
static constexpr double INVERSE_ERFCX_NUMERATOR[] = {
    0x1.063f24868a3e0p-200, 0x1.1b9c4642084c4p-201, -0x1.b0e4516e118b5p-201, -0x1.9a8e32b859bcfp-200,
    -0x1.5d86a123e648bp-200, -0x1.8497e2fbb7fa2p-201, -0x1.35c0b8b848d83p-202, -0x1.6c99645812272p-204,
    -0x1.3bd4172e9b832p-206, -0x1.84d87ec0a393bp-209, -0x1.36fab60aafed5p-212, -0x1.f51ad37c87fc4p-217,
};
static constexpr double INVERSE_ERFCX_DENOMINATOR[] = {
    0x1.0000000000000p-200, 0x1.362ce264b765dp-199, 0x1.848a36b312d3cp-199, 0x1.42648673e5e55p-199,
    0x1.83c6f08a4c37cp-200, 0x1.5ff8a58b38ca1p-201, 0x1.ea018d251acb1p-203, 0x1.0562c353caed0p-204,
    0x1.a3ca124d479aap-207, 0x1.e5f0f8e80ebdcp-210, 0x1.70928eb9e4133p-213, 0x1.1ab7d59109f81p-217,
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

// For each polynomial of F: its least z, and the slope and offset that take e to [-1, 1]
static constexpr double REMAINDER_LEAST_Z[] = {
    0x1.0000000000000p-1, 0x1.0000000000000p+0, 0x1.0000000000000p+1, 0x1.2000000000000p+2,
    0x1.8000000000000p+4,
};
static constexpr double REMAINDER_SLOPE[] = {
    0x1.8000000000000p+3, 0x1.e000000000000p+3, 0x1.4000000000000p+4, 0x1.920d20d20d20dp+4,
    0x1.8800000000000p+6,
};
static constexpr double REMAINDER_OFFSET[] = {
    -0x1.4000000000000p+2, -0x1.0000000000000p+2, -0x1.8000000000000p+1, -0x1.8348348348348p+0,
    -0x1.0000000000000p+0,
};

// F for z from 0.5 to 1, 113 terms; error 6.4e-17
static constexpr double REMAINDER_0[][15] = {
    {
        0x1.7a9cb19109894p-2, 0x1.c7e211592eceep-6, 0x1.971d9f5195fe1p-9, 0x1.65662e41122dap-12,
        0x1.5c08b21823320p-15, 0x1.502772094c285p-18, 0x1.550feb51996adp-21, 0x1.583034ada074bp-24,
        0x1.65c619555eb33p-27, 0x1.724fa954c2c5fp-30, 0x1.8763598228f3cp-33, 0x1.9a589685e20cdp-36,
        0x1.ac6e8bdb055b3p-39, 0x1.fca50ae03ba9dp-42, 0x1.6adafc73020a8p-44,
    },
    {
        0x1.49b7360f27e88p-3, 0x1.db0359fee26dfp-6, 0x1.ff7df351b0327p-9, 0x1.221f6ed5f1e7bp-11,
        0x1.309ff15858f57p-14, 0x1.4f9ef7b1075ccp-17, 0x1.62b8ca3c4454ep-20, 0x1.85217140592ddp-23,
        0x1.9eac03764f6ddp-26, 0x1.c79718b9bed09p-29, 0x1.e81e0724e5f2ep-32, 0x1.0ac671ee37971p-34,
        0x1.34480e2c30b22p-37, 0x1.79f8526aa327bp-40,
    },
    {
        0x1.a14c449240285p-4, 0x1.7ba1bbe129d8ep-6, 0x1.21bb45c0093fbp-8, 0x1.6637d2acdea2cp-11,
        0x1.c70c58eaf1386p-14, 0x1.05213ed06e095p-16, 0x1.397d77fe5f2c5p-19, 0x1.5eca4818c2ebfp-22,
        0x1.9b5df5ef9e596p-25, 0x1.c632eb43d7409p-28, 0x1.076ff85ef8cc0p-30, 0x1.38f759c2f58b4p-33,
        0x1.69f3e3f3db2b9p-36,
    },
    {
        0x1.d1282f738c0ffp-5, 0x1.4430a7b4143b5p-6, 0x1.0be96844ba980p-8, 0x1.a8c8dc77e2ad9p-11,
        0x1.1498b5eb108b9p-13, 0x1.7afca2db794adp-16, 0x1.c629d632db524p-19, 0x1.24f940dc570d7p-21,
        0x1.52042ca43bb27p-24, 0x1.a15eb24dc7b9fp-27, 0x1.b23d08947e014p-30, 0x1.60adde1696925p-32,
        0x1.444be23ac5942p-34,
    },
    {
        0x1.3a6a428914279p-5, 0x1.d1d68ee5f16d6p-7, 0x1.0691bf5820ca3p-8, 0x1.9de034676d77bp-11,
        0x1.55b9e77b8e1a1p-13, 0x1.c103c6dffb2a2p-16, 0x1.4a52262289b67p-18, 0x1.8d1b47e2aa3efp-21,
        0x1.145adf24e55aap-23, 0x1.5296e029ca47fp-26, 0x1.ce6769dc6d9afp-29,
    },
    {
        0x1.67d95a141807bp-6, 0x1.84f34d644a5dbp-7, 0x1.a07215f9aba85p-9, 0x1.c057b5b730da0p-11,
        0x1.4d86fa0a239c7p-13, 0x1.2567bc38a5a8ep-15, 0x1.748d9a4cb37bfp-18, 0x1.28c36b5fd30d3p-20,
        0x1.3670242bc5534p-23, 0x1.4deddc139eb7dp-25, 0x1.5ef7f1b7a3523p-27,
    },
    {
        0x1.064d293a20f24p-6, 0x1.fa88fc9599f7dp-8, 0x1.961579fb1a391p-9, 0x1.685c760d29510p-11,
        0x1.93ccd76ba5b88p-13, 0x1.0de8879b6091dp-15, 0x1.0710acf5d79bap-17, 0x1.3b475ceebb249p-20,
        0x1.8041b08818dc5p-22,
    },
    {
        0x1.1998d89a828acp-7, 0x1.c7b1bf13389b6p-8, 0x1.0ab9429aeb99ep-9, 0x1.a1c6c729ab11dp-11,
        0x1.289d5d0b65204p-13, 0x1.7b75b3db467e5p-15, 0x1.a657fe32140ddp-18, 0x1.5a795cb3b2637p-19,
    },
    {
        0x1.dec4bb60ac78cp-8, 0x1.e24c7b432a42dp-9, 0x1.32270f1a58fcep-9, 0x1.d1571570c6fc1p-12,
        0x1.c23716b82d8a1p-13, 0x1.a4da117ba3c83p-16, 0x1.0260a19f21520p-16,
    },
    {
        0x1.8d129a525d4b5p-9, 0x1.1ddd7efe06294p-8, 0x1.e31ad5a7c7457p-11, 0x1.75f5d071555fdp-11,
        0x1.80efbb0e8ef3cp-14, 0x1.a58fb136cd64cp-14,
    },
    {
        0x1.04ac5976bc843p-8, 0x1.697fc8f0b8010p-11, 0x1.1d0ec940b1ea1p-9, 0x1.210c6d7b132cap-11,
    },
    {
        0x1.d82a06527f94ep-12, 0x1.4949f3053ae05p-8,
    },
};

// F for z from 1 to 2, 92 terms; error 8.7e-17
static constexpr double REMAINDER_1[][13] = {
    {
        0x1.4ff6440833b1cp-2, 0x1.f72a0a5feb706p-7, 0x1.37590578f4ca9p-10, 0x1.4592d58b865c2p-14,
        0x1.bfd8a6fe20778p-18, 0x1.ea50469763badp-22, 0x1.7577a22845e78p-25, 0x1.7fb3e47391691p-29,
        0x1.5bd82a00e7d11p-32, 0x1.163ffc30ced51p-36, 0x1.76bfcd85ff955p-39, 0x1.8f694a70fa5b7p-45,
        0x1.bb7b5e1ae9161p-46,
    },
    {
        0x1.e6bdccbbc9779p-4, 0x1.f30e6de304c5fp-7, 0x1.3e25b5f3d8e63p-10, 0x1.0ac95a6c0e205p-13,
        0x1.2dc46bb1d4c4dp-17, 0x1.12ad86045037ap-20, 0x1.fbb9b2da7c27fp-25, 0x1.30b31fd39ce3ap-27,
        0x1.2ea93bf6a3876p-32, 0x1.90dfe9f259cedp-34, -0x1.f31539ea9e4a8p-40, 0x1.57ba1b672d195p-40,
    },
    {
        0x1.2488ba5472b4ap-4, 0x1.39f9fbf0d9575p-7, 0x1.720a2d0c01bc1p-10, 0x1.d1e9ffac84bf2p-14,
        0x1.1047b42c44d2bp-16, 0x1.bca4afd7d7622p-21, 0x1.88211c622a300p-23, 0x1.c31a0eb3e9d7bp-30,
        0x1.4d6e1f1b533c8p-29, -0x1.2f134603733e2p-33, 0x1.8ba3bf4141ff5p-35,
    },
    {
        0x1.f7809ecfbc620p-6, 0x1.1a5fd79a474e8p-7, 0x1.be2f9696f9f7fp-11, 0x1.6e784655c1449p-13,
        0x1.fb0d0d495e817p-18, 0x1.7884de800641ep-19, -0x1.95b945d1e0f3cp-25, 0x1.b2d9ccef6eefcp-25,
        -0x1.32142ea31fad0p-28, 0x1.531ae1a24ebb3p-30, -0x1.04a06508ddecep-33,
    },
    {
        0x1.70c19e22509a3p-6, 0x1.e64f31e8d6a88p-9, 0x1.432c645af08a9p-10, 0x1.55feb6ca6b8ffp-15,
        0x1.0bc633f4178f5p-15, -0x1.9ab285424b6bcp-20, 0x1.b9a047555f2e4p-21, -0x1.b1126e297dc04p-24,
        0x1.c5c55f6725e5ap-26, -0x1.bc67ccfe63a27p-29,
    },
    {
        0x1.cdc0631555dcfp-8, 0x1.52723274bae5ep-8, 0x1.6b569f2627852p-14, 0x1.127337e0e80bdp-12,
        -0x1.838236089d6e7p-16, 0x1.59345d774eeabp-17, -0x1.be6989ae4a032p-20, 0x1.de10ac470a2f5p-22,
        -0x1.fdd5918130328p-25,
    },
    {
        0x1.40154afe05b13p-7, -0x1.f3cbe64426ebep-13, 0x1.7fbc15af1ffbbp-10, -0x1.c688167c492eep-13,
        0x1.967e28500b635p-14, -0x1.50eeac02c92c5p-16, 0x1.8cd47505ca3e4p-18, -0x1.f171fdfa9c260p-21,
    },
    {
        -0x1.4c9c1518ec96bp-10, 0x1.47a46524ca517p-8, -0x1.50ed0eef38b6ep-10, 0x1.5f431196b6e4cp-11,
        -0x1.826e7907d3266p-13, 0x1.ee4aa795643fdp-15, -0x1.7475139c8c58ep-17,
    },
    {
        0x1.03a5fa6081f36p-7, -0x1.2c6a2254c46c4p-8, 0x1.a1e0e872f6d80p-9, -0x1.28760c6b754eep-10,
        0x1.c9e245629987dp-12, -0x1.e9b4b2aad81e2p-14,
    },
    {
        -0x1.c4e6e443de577p-8, 0x1.2e12b8c6a8889p-7, -0x1.6407d0623afd2p-8, 0x1.f1cd11e0f13fbp-10,
    },
    {
        0x1.5edbde34d616dp-8,
    },
};

// F for z from 2 to 4.5, 84 terms; error 7.2e-17
static constexpr double REMAINDER_2[][12] = {
    {
        0x1.37cd27a294f58p-2, 0x1.21a7a2e552d8bp-7, 0x1.049e9a910e89bp-11, 0x1.215922a7c24ecp-16,
        0x1.70df7041f3bd9p-20, 0x1.75f326e81936dp-26, 0x1.ad4be9200b296p-28, -0x1.1f2682826a43ap-32,
        0x1.0584da63f631ep-34, -0x1.c6a70af3dbe81p-38, 0x1.2adcbd069bd38p-40, -0x1.612f7fee709edp-43,
    },
    {
        0x1.864933441485fp-4, 0x1.26f714daba3a7p-7, 0x1.86271118f8d7ap-12, 0x1.4630dcba13df6p-15,
        0x1.63d1db8d823b9p-22, 0x1.05dd95b0672f1p-22, -0x1.02b82571be74bp-26, 0x1.a4b35843fa150p-29,
        -0x1.a583cf232112ep-32, 0x1.0bd49bad83c94p-34, -0x1.6285acb29ae5cp-37, 0x1.c415594390f26p-40,
    },
    {
        0x1.df6b9b57926aep-5, 0x1.062c41f9d595bp-8, 0x1.47485575d9c58p-11, 0x1.9ae3025959071p-22,
        0x1.99fad443a3881p-18, -0x1.12b2d7c40553fp-21, 0x1.c2e1506b31359p-24, -0x1.02c1886ef0ce7p-26,
        0x1.611fa84e4229ap-29, -0x1.fc427e6eb1745p-32, 0x1.5646b6f0a380ep-34,
    },
    {
        0x1.1c1d56c3c0347p-6, 0x1.6373bf4365a4bp-8, -0x1.00203c549d662p-14, 0x1.a4d3831f4bb30p-14,
        -0x1.7a7bcea58fb9ep-17, 0x1.51a0c5741ac4fp-19, -0x1.c1f96c878f4a3p-22, 0x1.4f80d4b840c9ep-24,
        -0x1.f08e644fff6c0p-27, 0x1.9bf6311514d9bp-29, -0x1.ed5ea39c3e4e7p-32,
    },
    {
        0x1.467d4b5e8f89fp-6, -0x1.b13b3dadeef3cp-11, 0x1.138fbf3db7b80p-10, -0x1.590debb019f96p-13,
        0x1.651c3f03a062ep-15, -0x1.1a459acec85c8p-17, 0x1.dfec62bb01475p-20, -0x1.90baf7f20775ep-22,
        0x1.508f9718a86ebp-24, -0x1.c17e680160631p-27,
    },
    {
        -0x1.d6e2929763e74p-9, 0x1.a399f4a59944fp-8, -0x1.94931f992fc7ep-10, 0x1.072656a76f7c9p-11,
        -0x1.00946f420c84cp-13, 0x1.fca5ad79ccf7dp-16, -0x1.da4f826b05d1ep-18, 0x1.c0b4421de0b46p-20,
        -0x1.955de431d6ae2p-22,
    },
    {
        0x1.1ba549963a6f7p-6, -0x1.15a79dd1c6cf3p-7, 0x1.01db0b1182e1fp-8, -0x1.4bdea97a7e89ap-10,
        0x1.9aa6960c85f5ep-12, -0x1.ccbb766a7a462p-14, 0x1.68e82468afa20p-16,
    },
    {
        -0x1.5519509d6ceefp-6, 0x1.30d4b77b2e5f3p-6, -0x1.207a14ad3f97dp-7, 0x1.c5be2d786735cp-9,
        -0x1.3f2c32c1889f0p-10, 0x1.36b1a4dd2909ep-12,
    },
    {
        0x1.47ecf695897cfp-5, -0x1.345c9b5d7de55p-5, 0x1.5ca32e06da2a5p-6, -0x1.9a642033240c3p-8,
    },
    {
        -0x1.e62d5b0d4ccbdp-5, 0x1.243412e805490p-5,
    },
};

// F for z from 4.5 to 24, 73 terms; error 7.9e-17
static constexpr double REMAINDER_3[][13] = {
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
static constexpr double REMAINDER_4[][9] = {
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
