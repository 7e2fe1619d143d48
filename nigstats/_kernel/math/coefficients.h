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

// v/(r - 1) in r = sqrt(1 - log(erfc(v))), from 0.8 to inf; relative error of the fit 9.5e-07
static constexpr double ERFC_INVERSE_NUMERATOR[] = {
    -0x1.4cc8848e4c820p-3, -0x1.113915374b134p+3, 0x1.78e877f0f5759p+3, 0x1.fe7ea1240a4e4p+3,
    0x1.6f4bba4eb42c4p+1, 0x1.15646b707339ep-4,
};
static constexpr double ERFC_INVERSE_DENOMINATOR[] = {
    0x1.0000000000000p+0, -0x1.9becf712c0aa4p+2, 0x1.a7572d7768d66p+0, 0x1.a9d32a594f642p+3,
    0x1.66a62d1514183p+1, 0x1.156456575fb43p-4,
};

// F for z from 1 to 4.5, 130 terms; error below 3.5e-17
// The least z, and the slope and offset that take t to [-1, 1]
static constexpr double REMAINDER_0_RANGE[] = {
    0x1.0000000000000p+0, 0x1.1249249249249p+3, -0x1.db6db6db6db6ep+0,
};
static constexpr double REMAINDER_0[][17] = {
    {
        0x1.44d25b2adac81p-2, 0x1.88a3da1ff803fp-6, 0x1.9efd7e667feadp-9, 0x1.503be2627c0dep-12,
        0x1.a074319d8294bp-15, 0x1.3c15e7155d58fp-18, 0x1.01aa926e83da8p-20, 0x1.d1d7915b9ab64p-25,
        0x1.a46bb6ddce53dp-26, -0x1.d4a25debf1d7bp-31, 0x1.05afa9ca83f41p-30, -0x1.50ba19c39a83cp-33,
        0x1.f85c4cc63d84cp-35, -0x1.bfe2fc5d8622cp-37, 0x1.0617fa8ab681ep-38, -0x1.0e0a87e0ac0d7p-39,
        0x1.717c3275fcdf9p-41,
    },
    {
        0x1.7f894f5224466p-8, 0x1.2312779758030p-8, 0x1.bf2b5ddcdf9f3p-11, 0x1.e5db134925d59p-14,
        0x1.440394481c238p-16, 0x1.317a0ed5048c5p-19, 0x1.d01d07cc4f368p-22, 0x1.39aff4a60630bp-25,
        0x1.84a1a97a312a5p-27, 0x1.a9b625d1e6915p-35, 0x1.cfe0ba6b2a5f6p-32, -0x1.dd225b61e637bp-35,
        0x1.abb4d1d8af4abp-36, -0x1.650756f09f2a7p-38, 0x1.ef284c55a74e1p-40, -0x1.f7ad26c9fa87ap-41,
        0x1.4c108bb977c8ap-42,
    },
    {
        0x1.8fdc5bae702c1p-13, 0x1.005d80a3d5b87p-12, 0x1.c678ed7270896p-14, 0x1.94cbb7e3fe003p-16,
        0x1.39cb1822f69aap-18, 0x1.89287346fc2b9p-21, 0x1.1f4b91e81a561p-23, 0x1.1f805bfb3ea22p-26,
        0x1.000941f8a34ebp-28, 0x1.0cd999fc9e951p-32, 0x1.1be9fbb480a5ep-33, -0x1.1260782008211p-37,
        0x1.ba5c1623437c8p-38, -0x1.4fe5bb2d71a7cp-40, 0x1.d0d6dae1d5d89p-41, -0x1.1a82ef3f15fe0p-42,
    },
    {
        0x1.072b122562576p-18, 0x1.1bbda2a16e1a1p-17, 0x1.da4423fb548e6p-18, 0x1.8ed8db4db7b66p-19,
        0x1.96395fb779e25p-21, 0x1.58c2ac14e27b0p-23, 0x1.0932b4135f19ep-25, 0x1.6931331f8d6fbp-28,
        0x1.0dd568bc36e9cp-30, 0x1.21020e218fdb3p-33, 0x1.0c0c21ba049cbp-35, 0x1.f3a09e1e3c42cp-40,
        0x1.07bce2033eb0fp-39, -0x1.2c781904e96e1p-42,
    },
    {
        0x1.7956297fa0449p-23, 0x1.b4a5a63c8271bp-22, 0x1.ad1b59cdad201p-22, 0x1.e77efa823942dp-23,
        0x1.74b7b21d65143p-24, 0x1.a3f7a29835685p-26, 0x1.7f03258b7f8fep-28, 0x1.42cd198e7f6c6p-30,
        0x1.e89427fc605cap-33, 0x1.6301a24ba49a3p-35, 0x1.f6bf94eee7e8bp-38, 0x1.6e9c663edbfbap-40,
        0x1.68a32e4b468d1p-42,
    },
    {
        0x1.8d6fae0932e52p-30, 0x1.20ec5106f94cep-27, 0x1.09596a9df7efep-26, 0x1.dec98f30c8f72p-27,
        0x1.fd9c4f66a9d5bp-28, 0x1.755f00a33e84ap-29, 0x1.b525c1ac69901p-31, 0x1.b0ace67cf5134p-33,
        0x1.7709cad75523ap-35, 0x1.38b3765c470fdp-37, 0x1.179194424178ap-39, 0x1.bc27a0cc4d838p-42,
    },
    {
        0x1.2ea988072a591p-32, 0x1.9fe9aa2e5d87dp-31, 0x1.0612ea49e208ap-30, 0x1.b1588f4e2526fp-31,
        0x1.117406ee965dep-31, 0x1.09d755ce15873p-32, 0x1.86a37a3b1e002p-34, 0x1.c914d8665be03p-36,
        0x1.de5297fe123d6p-38, 0x1.08fe451cd2d7ep-39, 0x1.cf602e9a7fb33p-42,
    },
    {
        -0x1.255ddd181def1p-37, -0x1.88dbb2741a6a6p-37, 0x1.63d7dc498b3fdp-37, 0x1.171accaa307dcp-35,
        0x1.0e289ebd253a8p-35, 0x1.3b56e230a8970p-36, 0x1.13973fb84fbedp-37, 0x1.9fade67179d45p-39,
        0x1.31c5c299adf01p-40, 0x1.46d52657c30c7p-42,
    },
    {
        0x1.1defb249069ffp-40, 0x1.891ed5573c0d4p-39, 0x1.c5c356d23f911p-39, 0x1.5282ecc53dd5fp-39,
        0x1.d7bbead1f0911p-40, 0x1.31c7a8343ec1ap-40, 0x1.5e715ced3caf1p-41, 0x1.93db8b5feddd4p-42,
        0x1.1a1337ab8cc3fp-43,
    },
    {
        -0x1.4ff8d3f8a7e35p-44, -0x1.b2edf0147d272p-43, -0x1.82ea68eee3d59p-43, -0x1.ac80f6d4b24e6p-45,
        0x1.09ea715a304fcp-44, 0x1.10107cfe31043p-43, 0x1.2d71d240229efp-44,
    },
    {
        0x1.9134210983323p-48, 0x1.567dcb1db9c7cp-46, 0x1.3876ad79d9359p-45, 0x1.924c426503cc5p-46,
    },
};

// F for z from 4.5 to 24, 85 terms; error below 2.8e-17
// The least z, and the slope and offset that take t to [-1, 1]
static constexpr double REMAINDER_1_RANGE[] = {
    0x1.2000000000000p+2, 0x1.920d20d20d20dp+4, -0x1.8348348348348p+0,
};
static constexpr double REMAINDER_1[][14] = {
    {
        0x1.2919637713ee8p-2, 0x1.7702f9b820856p-8, 0x1.1e118b01a9eedp-12, 0x1.e4fad7d2bbd6dp-19,
        0x1.59a1ed9205d03p-21, -0x1.11c9c7bc94c06p-25, 0x1.8e79ef469a381p-28, -0x1.a6c70333fc4a4p-31,
        0x1.11e9a28419cafp-33, -0x1.74a73ad8ca095p-36, 0x1.0cf33af60c70ap-38, -0x1.968a2ed14a8ddp-41,
        0x1.93df3a221aa9dp-43, -0x1.825978eac43f3p-45,
    },
    {
        0x1.3c00ec3f0255dp-10, 0x1.d452344ae1397p-11, 0x1.115cefbdc3a22p-14, 0x1.60a552705043ep-20,
        0x1.d3857353f1fb8p-23, -0x1.6c716d5dff6bap-27, 0x1.34321cd024fb4p-29, -0x1.57c42ca22b718p-32,
        0x1.d7d468c5f864bp-35, -0x1.4ef6971b43507p-37, 0x1.f0e3f39e77e18p-40, -0x1.891ddfbf49e01p-42,
        0x1.aebb92e8fbce9p-44, -0x1.83ed12af6b1bfp-46,
    },
    {
        0x1.961d1f76afb79p-17, 0x1.1137a19b94662p-16, 0x1.83c94397b2d49p-18, 0x1.1d759ab476388p-22,
        0x1.53a3ce2069854p-25, -0x1.dd0b5e312d5a3p-30, 0x1.176e377260374p-31, -0x1.51a6c1d7dbdacp-34,
        0x1.fdae699875ebap-37, -0x1.7f82a73465262p-39, 0x1.3e06ca09d09cap-41, -0x1.42f9169b81ca4p-43,
        0x1.23abed6f7d2dep-45,
    },
    {
        0x1.84c0ae30561dcp-26, 0x1.134769ce956dap-24, 0x1.1907e44cb856fp-24, 0x1.dc2859746e7f7p-26,
        0x1.efcdb3c7ddda5p-29, -0x1.3f4cb11ec8110p-34, 0x1.1c56a1ac5ca38p-34, -0x1.8026c5dfac736p-37,
        0x1.55f476068df79p-39, -0x1.229bcd5c48c20p-41, 0x1.3609f58048793p-43, -0x1.21f16f97b891cp-45,
    },
    {
        0x1.751840072e4f3p-30, 0x1.c08932c242f6bp-29, 0x1.83d4f7df1bc86p-29, 0x1.158adc74e41a3p-30,
        0x1.1f0f25d2c8e82p-33, 0x1.23df926286211p-36, 0x1.f236f6be090f3p-39, -0x1.76bcff71a70d6p-41,
        0x1.2c5422090101bp-42, -0x1.3a7922296a353p-44,
    },
    {
        -0x1.56960a956187cp-36, -0x1.bb68b190b095ap-35, -0x1.8540fa97e8712p-35, -0x1.803d84725bac3p-37,
        0x1.1d18ac942baabp-38, 0x1.01acc0ddb3bf4p-39, 0x1.69dddc89ecd39p-49, 0x1.adb68047636bep-47,
    },
    {
        0x1.8984172e54930p-41, 0x1.3dda7d3851340p-39, 0x1.89b193d787fa7p-39, 0x1.be5ddd3c8d383p-40,
        0x1.8b110027a0c38p-42,
    },
    {
        -0x1.93621b76c62e3p-46, -0x1.72ca1431dc9e0p-44, -0x1.0c82b744f37e2p-43, -0x1.6c802469cea5dp-44,
        -0x1.865ae059e9a41p-46,
    },
    {
        0x1.546bd849b5c76p-51, 0x1.e7bc40c5925edp-49, 0x1.1973e439263adp-47, 0x1.7a0c9db75c3b7p-48,
    },
};

// F for z from 24 to inf, 53 terms; error below 1.5e-17
// The least z, and the slope and offset that take t to [-1, 1]
static constexpr double REMAINDER_2_RANGE[] = {
    0x1.8000000000000p+4, 0x1.8800000000000p+6, -0x1.0000000000000p+0,
};
static constexpr double REMAINDER_2[][10] = {
    {
        0x1.222c2f40afc06p-2, 0x1.5351a461a6aa6p-10, 0x1.25a48c8cb9141p-16, -0x1.074f666e3f115p-27,
        0x1.3dd202e927599p-28, -0x1.358af888401c9p-33, 0x1.01a69f04892a1p-37, -0x1.cb27998839bf8p-42,
        0x1.df6dde688c81dp-46, -0x1.2d98a8d8ba1b1p-49,
    },
    {
        0x1.81f11818a6520p-13, 0x1.8a94997d43eb8p-13, 0x1.143cb0cbb188ep-18, -0x1.6a8e56716b2b7p-30,
        0x1.bd3690616b0d9p-30, -0x1.e1cdc2942141bp-35, 0x1.b5f92d3eef15fp-39, -0x1.a74537ea6b045p-43,
        0x1.e8ae835c97e35p-47,
    },
    {
        0x1.70a854039a133p-22, 0x1.706173cdb0cabp-21, 0x1.6fea599e5a7e0p-22, 0x1.4a711101f1618p-33,
        0x1.57365178d6eb3p-32, -0x1.bdadca11c8bd5p-37, 0x1.d64a123d28576p-41, -0x1.04e8b226ca649p-44,
        0x1.3a4445153e268p-48,
    },
    {
        -0x1.288914a3440b3p-35, -0x1.19dea605894a7p-34, 0x1.1205c2fef80ecp-37, 0x1.38189555f4228p-34,
        0x1.10110dcdda1f8p-35, -0x1.e10ff777a9795p-40, 0x1.4806daf8eae65p-43, -0x1.9fb68e1087ca5p-47,
    },
    {
        0x1.ddd523799847bp-40, 0x1.d05b96550a66cp-38, 0x1.4c3b6b7eadd47p-37, 0x1.935bb7cc7c0d8p-38,
        0x1.2a2175ab08d9fp-40, -0x1.06f9a1e57a613p-43, 0x1.0c1312a61f782p-46,
    },
    {
        -0x1.0168cf21dcb08p-47, -0x1.349da6686264fp-45, -0x1.21f1f163b2e1cp-44, -0x1.ffdeb2d3752efp-45,
        -0x1.7b2572f1063b3p-46, -0x1.a362cb1577e6dp-50,
    },
    {
        -0x1.fae594df8e172p-57, 0x1.1b738b9844122p-52, 0x1.55d29b3e8e228p-50, 0x1.1b14eb3fce532p-50,
    },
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
