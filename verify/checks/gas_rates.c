/* Each collision model's rates: of stress and heat flux in a uniform gas, and, as viscosity and
 * conductivity, of waves far longer than the mean free path. */
#include "verify/checks/support/readings.h"

#define BGK "collisions = bgk\n"
#define SHAKHOV "collisions = shakhov\n"
#define ES_BGK "collisions = es-bgk\n"

/* In every case below rho = 2 and T = 4, so p = 8, and mu is twice the given viscosity. */
#define LAW(viscosity) "viscosity = " viscosity "\nviscosity_exponent = 1/2"
#define FULL(end_time) "[case]\nend_time = " end_time "\ndimension = 3\n"
#define LINEARISED(end_time) FULL(end_time) "model = linear\n[reference]\n" GAS("2", "0", "4")

/* ---- Relaxation over the time mu / p = 1 ---- */

#define UNIFORM GRID(VELOCITIES(48, 14) "cells = 2")

/* Two streams, with p_xx - p = 2.16 and q = 1.296. */
#define STREAMS(T_transverse)                                                                      \
    INITIAL("F = maxwellian(v, 1.5, -0.6, 4) + maxwellian(v, 0.5, 1.8, 4)\n"                       \
            "T_transverse = " T_transverse "\n")                                                   \
    PERIODIC UNIFORM

/* Hermite's polynomials, with p_xx - p = 8 and q = 16. */
#define POLYNOMIALS                                                                                \
    INITIAL("F = ((v^2/4 - 1)/2 + (v^3/8 - 3*v/2)/3) * maxwellian(v, 2, 0, 4)\n"                   \
            "T_transverse = -2\n")                                                                 \
    PERIODIC UNIFORM

#define RATES(stress, q, prandtl)                                                                  \
    {                                                                                              \
        {"the stress's rate over p / mu", STRESS_XX, 0.5, "1", 3e-4, "-ln(f/" stress ")"},         \
        {"the heat flux's rate over p / mu", KN_Q, 0.5, prandtl, 3e-4, "-ln(f/" q ")"},            \
    }
#define RELAXING(name, model, prandtl)                                                             \
    {"Relaxation, " name, FULL("1") SPECIES(model LAW("4")) STREAMS("3.46"),                       \
     RATES("2.16", "1.296", prandtl)},                                                             \
    {                                                                                              \
        "Relaxation, linear, " name, LINEARISED("1") SPECIES(model LAW("4")) POLYNOMIALS,          \
            RATES("8", "16", prandtl)                                                              \
    }

static const read_case relaxations[] = {
    RELAXING("BGK", BGK, "1"),
    RELAXING("Shakhov", SHAKHOV, "2/3"),
    RELAXING("ES-BGK", ES_BGK, "2/3"),
    RELAXING("ES-BGK with Pr = 0.8", ES_BGK "prandtl = 0.8\n", "0.8"),
    {"Relaxation, gamma = 1.4",
     "[case]\nend_time = 1\n" SPECIES("gamma = 1.4\n" LAW("4")) STREAMS("3.73"),
     RATES("2.16", "1.296", "1")},
    {NULL}};

/* ---- Waves, with mu = 0.01: w decays like exp(-k^2 t mu / rho), and T at uniform pressure like
 * exp(-k^2 t conductivity / (c_p rho)). The velocity is that of the thermal mode, so that no sound
 * sets out. ---- */

#define WAVES(rho, T, size, prandtl)                                                               \
    INITIAL("rho = " rho " - " size "*sin(2*pi*x)/2\nT = " T " + " size "*sin(2*pi*x)\n"           \
            "u = " size "/4 * 0.01/2/(" prandtl ") * 2*pi*cos(2*pi*x)\n"                           \
            "w = " size "*sin(2*pi*x)\n")                                                          \
    PERIODIC

#define TRANSPORT(T, size, prandtl)                                                                \
    {                                                                                              \
        {"viscosity over mu", KN_W, 0.25, "1", 3e-3, "-ln(f/" size ") / (4*pi^2*5*0.01/2)"},       \
        {"conductivity over c_p mu", KN_T, 0.25, "1/(" prandtl ")", 4e-3,                          \
         "-ln((f - " T ")/" size ") / (4*pi^2*5*0.01/2)"},                                         \
    }
#define DECAYING(name, model, prandtl)                                                             \
    {"Decaying waves, " name,                                                                      \
     FULL("5") SPECIES(model LAW("0.005")) WAVES("2", "4", "1e-4", prandtl),                       \
     TRANSPORT("4", "1e-4", prandtl)},                                                             \
    {                                                                                              \
        "Decaying waves, linear, " name,                                                           \
            LINEARISED("5") SPECIES(model LAW("0.005")) WAVES("0", "0", "1", prandtl),             \
            TRANSPORT("0", "1", prandtl)                                                           \
    }

static const read_case waves[] = {DECAYING("BGK", BGK, "1"),
                                  DECAYING("Shakhov", SHAKHOV, "2/3"),
                                  DECAYING("ES-BGK", ES_BGK, "2/3"),
                                  {NULL}};

static void run(check_list *list) {
    check_readings(list, 1e-5,
                   "the run's tolerance, 1e-5 of a moment's scale, which is under 30 times what is "
                   "left of it",
                   relaxations);
    check_readings(
        list, 5e-4,
        "the run's tolerance, 5e-4, twice over for a crest, of an amplitude that falls to "
        "0.37 or 0.23; the terms beyond Navier-Stokes, a few times (Kn / Pr)^2 = 5.5e-4",
        waves);
}

const check_group gas_rates_checks = {SECTION_ACCURATE, "The collision models' rates", run};
