// Written by tools/make_quantile_start.py: do not edit.
#pragma once

#include "simd/vec.h"

enum { START_TERMS = 12 };
static constexpr double START_LEAST_ZETA = 0.06;
static constexpr double START_GREATEST_SKEW = 0.63;
static constexpr double START_NEAR_NORMAL_ZETA = 4.0;
static constexpr double START_GREATEST_LAM = 8.0;
static constexpr double START_ZETA_FACTOR = 4.0;
static constexpr double START_LAM_FACTOR = 0.1;

// c[k] is the coefficient of spread^k. A loop over a table would add a third to a lone ppf.

SIMD_INLINE void set_heavy_tailed_start(vec* c, const vec& heaviness, const vec& skew) {
    using simd::horner;
    vec square = skew * skew;
    c[0] = skew * horner(square,
        horner(heaviness, -1.470165913e+00, 2.055291688e-01, 5.898043356e-02),
        horner(heaviness, 8.854510482e-01, 2.278651511e+00, -3.156791987e-01, -7.207515278e-01,
            8.226109819e-02),
        horner(heaviness, 2.335886059e+01, -4.269623714e+00, -1.600305807e+00, 6.145385655e-01,
            -2.382595000e-01, 1.342749986e+00, -1.648542413e-01, -4.374940322e-01));
    c[1] = horner(square,
        horner(heaviness, 7.421959584e-01, 6.136705199e-02, -3.561773758e-02),
        horner(heaviness, 3.448851556e+00, -6.040072765e+00, -1.603817569e-01, 8.913398351e-01,
            1.350321777e-02),
        horner(heaviness, -3.222165545e+00, 2.064985349e+00, 2.136984813e+00, -1.388994145e+00,
            -1.221968622e-01, 2.151777195e-01),
        horner(heaviness, -1.405862806e+02, 3.233422709e+01, 3.576147854e+01, -7.973608284e+00,
            -4.067688574e+00, -3.114827507e-01, 3.333913169e-01, -3.024296708e-01, -7.901420507e-01,
            6.378764328e-01));
    c[2] = skew * horner(square,
        horner(heaviness, 1.814393739e+00, -3.690083986e-01, -9.429394944e-02),
        horner(heaviness, -5.450693182e+00, -2.406210620e+00, 8.297028143e-01, 5.035341514e-01,
            -4.615224890e-02),
        horner(heaviness, -7.098408014e+00, 7.180737744e+00, 4.651999788e+00, 1.207125536e+00,
            -7.625810847e-01, -9.201651196e-01, -1.744523529e-03, 7.560462684e-02));
    c[3] = horner(square,
        horner(heaviness, -2.304855418e-01, 6.225290470e-03, 1.478138687e-02),
        horner(heaviness, -9.214548283e-01, 4.742091970e+00, -3.743340722e-01, -5.046921061e-01,
            2.084947451e-04),
        horner(heaviness, 1.005782735e+00, -3.327887611e+00, -1.195567576e+00, 9.088479913e-01,
            1.187936323e-01, -4.529733979e-02),
        horner(heaviness, -1.564610658e+01, 9.375854065e-01, 4.045752710e+00, -7.005458343e-01,
            -5.968401511e-01, -1.158303184e-02, 8.488042634e-02, 7.245188818e-02));
    c[4] = skew * horner(square,
        horner(heaviness, -5.746930093e-01, 9.371573490e-02, 2.618378094e-02),
        horner(heaviness, 2.867249789e+00, 1.028668822e+00, -3.060863994e-01, -1.410485482e-01,
            3.250364956e-03),
        horner(heaviness, -3.973144316e+00, -4.846001180e+00, -4.473638736e-01, 2.343787621e-01,
            1.822149479e-01, 2.073383146e-02, -4.410089299e-03));
    c[5] = horner(square,
        horner(heaviness, -1.211633645e+00, 1.292429560e-01, 1.016226793e-01, -5.684589536e-04),
        horner(heaviness, 1.127129844e+00, 4.222031587e-01, -2.012089140e-01, -4.124392360e-02,
            3.175251753e-03),
        horner(heaviness, 2.820836307e+00, -2.029073481e-01, -2.238839844e+00, 3.456087777e-01,
            8.660127335e-02, 3.376742526e-02, 1.589016774e-02, 4.879758615e-03));
    c[6] = skew * horner(square,
        horner(heaviness, 5.778205049e-02, -6.569343460e-03, -2.400200685e-03),
        horner(heaviness, -3.699451953e-01, -2.753644113e-01, 3.264942257e-02, 2.276086845e-02,
            6.913784763e-04),
        horner(heaviness, 6.400462407e-01, 1.572602687e+00, 3.914525375e-02, 6.978753038e-02, 9.004310366e-03,
            -6.481612258e-03, -2.451868357e-04));
    c[7] = horner(square,
        horner(heaviness, 1.071235180e-01, -7.913224286e-03, -7.677684756e-03, -1.077019115e-04),
        horner(heaviness, -1.155684910e-01, -9.108728669e-02, 1.375319866e-02, 6.863596404e-03,
            1.173072180e-04),
        horner(heaviness, 6.049983749e-01, -6.218600837e-02, 5.900897951e-02, -1.134717991e-03,
            -6.932022193e-03, 4.300049475e-04));
    c[8] = skew * horner(square,
        horner(heaviness, 2.949579242e-02, -1.993441449e-04, -1.791534623e-03, -7.686250132e-05),
        horner(heaviness, -1.619303397e-01, -1.007301097e-03, -3.325052165e-02, -6.818876085e-03,
            9.386049071e-04, 5.365387021e-05));
    c[9] = horner(square,
        horner(heaviness, 7.370409261e-03, 2.516134320e-04, -4.445341062e-04, -2.122422056e-05),
        horner(heaviness, -6.310570087e-02, 5.175723074e-03, -2.286251080e-02, -1.240731475e-03,
            1.301639009e-03, -5.680880897e-05));
    c[10] = skew * horner(square,
        horner(heaviness, 3.334917535e-03, 5.898006035e-04, -5.248010299e-05, -1.571893688e-06));
    c[11] = horner(square,
        horner(heaviness, 2.339233664e-03, 1.298422382e-04, -1.013787687e-04, 1.345555694e-05));
}

SIMD_INLINE void set_near_normal_start(vec* c, const vec& heaviness, const vec& skew) {
    using simd::horner;
    vec square = skew * skew;
    c[0] = skew * horner(square,
        horner(heaviness, 1.039313053e+00, 8.385201851e-01, 1.586635101e-01),
        horner(heaviness, -3.592942975e+00, -7.517350467e+00, -4.134851451e+00, -6.350027505e-01),
        horner(heaviness, -2.625864423e+00, 4.160706587e+00, 1.154776282e+01, 5.974846637e+00,
            7.825317722e-01),
        horner(heaviness, 2.412833997e+00, -2.832216938e+00, -8.298763361e+00, -3.607474799e+00,
            -2.331160511e-01),
        horner(heaviness, -4.767732403e-01, 1.593315581e+00, 3.253907606e+00, 4.044713441e-01,
            -3.823051849e-01));
    c[1] = horner(square,
        horner(heaviness, 1.355850800e+01, 1.698506213e+01, 6.775999890e+00, 8.420269341e-01),
        horner(heaviness, 3.552190187e+01, 1.802374773e+01, -1.368090796e+01, -9.575568961e+00,
            -1.344753396e+00),
        horner(heaviness, -5.956898297e+01, -5.788361811e+01, -1.270624449e+01, 1.248942834e+00,
            2.936298195e-01),
        horner(heaviness, 2.655167697e+01, 2.926125965e+01, 1.125984185e+01, 2.428713337e+00,
            3.971711355e-01),
        horner(heaviness, -1.949568041e+00, -2.138844246e+00, -1.836340143e+00, -1.199988773e+00,
            5.997768892e-01));
    c[2] = skew * horner(square,
        horner(heaviness, -7.178740615e-01, -5.958368799e-01, -1.198328668e-01),
        horner(heaviness, 6.831349369e+00, 8.772010055e+00, 3.583361496e+00, 4.536186910e-01),
        horner(heaviness, -1.215758309e+01, -2.918930715e+01, -2.173992218e+01, -6.079561903e+00,
            -4.922975180e-01),
        horner(heaviness, 2.071482183e+01, 3.482400025e+01, 1.965023176e+01, 3.990384962e+00,
            1.398923740e-01),
        horner(heaviness, -9.388015141e+00, -1.363593794e+01, -6.537163618e+00, -1.003238124e+00,
            1.495891696e-02));
    c[3] = horner(square,
        horner(heaviness, -5.359987149e+00, -6.377953095e+00, -2.356565122e+00, -2.582870118e-01),
        horner(heaviness, 1.155201502e+01, 1.332494014e+01, 4.711581642e+00, 4.777541874e-01),
        horner(heaviness, -7.138583723e+00, -7.728799961e+00, -2.459641599e+00, -1.957134559e-01),
        horner(heaviness, 6.022971711e-01, 3.605198423e-01, -6.181357191e-02, -4.459659427e-02),
        horner(heaviness, 5.536505721e-01, 6.578645547e-01, 2.500294413e-01, 8.469298390e-02));
    c[4] = skew * horner(square,
        horner(heaviness, 2.844441224e-01, 2.495689520e-01, 5.409258013e-02),
        horner(heaviness, -9.373562533e-01, -1.694294439e+00, -9.363943640e-01, -1.625021110e-01),
        horner(heaviness, 1.451767635e+00, 2.064930365e+00, 9.574905101e-01, 1.442917913e-01),
        horner(heaviness, -5.341621651e-01, -6.707891197e-01, -2.735568835e-01, -3.583512703e-02));
    c[5] = horner(square,
        horner(heaviness, -1.710466473e-02, -7.622114009e-03),
        horner(heaviness, 3.413571315e-02, 1.509096677e-02),
        horner(heaviness, 1.727485579e-02, -4.858937279e-03, -5.420715807e-03),
        horner(heaviness, -2.562306393e-02, -1.919201914e-02, -3.493225259e-03),
        horner(heaviness, 1.219119468e-02, 1.013267764e-02, 6.190481997e-03));
    c[6] = skew * horner(square,
        horner(heaviness, 1.802574680e-04, 8.603274615e-05));
    c[7] = horner(square,
        horner(heaviness, 6.546243584e-04));
    c[8] = 0.0;
    c[9] = horner(square,
        horner(heaviness, -9.019440356e-05));
    c[10] = 0.0;
    c[11] = horner(square,
        horner(heaviness, 1.570293164e-05));
}
