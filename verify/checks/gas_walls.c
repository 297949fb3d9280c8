/* Walls that accommodate, evaporate or let the gas out. */
#include "verify/checks/support/readings.h"

#define SETTLED(end_time) NONLINEAR(end_time, "1e6") "dimension = 3\n"
#define LINEARISED "model = linear\n[reference]\n" GAS("1", "0", "1")
#define AT_REST INITIAL(GAS("1", "0", "1"))
#define PLATE(T, w, accommodation) DIFFUSE(T) "w = " w "\naccommodation = " accommodation "\n"

/* A free-molecular steady state is uniform, so the transient need not be resolved. */
#define UNIFORM(step) GRID("cells = 2\nvelocities = 128\ntime_step = " step)

/* Without collisions, walls of accommodation a and b exchange the share a b / (a + b - a b) = 4/9
 * of what diffuse ones would. Molecules strike a wall at the rate J = 1 / sqrt(2 pi) in the linear
 * case; in the other, 4/5 of the gas has last been at the cold wall, and J = 0.6 sqrt(2 / pi). */
static const read_case free_molecular[] = {
    {"Free-molecular gap, linear, accommodation 0.8 and 0.5",
     SETTLED("200") LINEARISED WALLS(PLATE("0", "0", "0.8"), PLATE("1", "1", "0.5")) UNIFORM("4"),
     {{"p_xy", KN_P_XY, 0.5, "-4/9 / sqrt(2*pi)", 2e-4},
      {"q", KN_Q, 0.5, "-8/9 / sqrt(2*pi)", 2e-4}}},
    {"Free-molecular gap, T = 1 and 4, w = -1 and 1, accommodation 0.8 and 0.5",
     SETTLED("1e4") AT_REST WALLS(PLATE("1", "-1", "0.8"), PLATE("4", "1", "0.5")) UNIFORM("250"),
     {{"w", KN_W, 0.5, "-0.6", 6e-4},
      {"p_xy", KN_P_XY, 0.5, "-8/9 * 0.6*sqrt(2/pi)", 6e-4},
      {"q", KN_Q, 0.5, "-3.2 * 0.6*sqrt(2/pi)", 6e-4}}},
    {"Hertz and Knudsen's evaporation, coefficient 0.6",
     NONLINEAR("0.01", "1e12") AT_REST WALLS(INFLOW("p = 12\nT = 4\nevaporation = 0.6\n"), SPECULAR)
         GRID(VELOCITIES(48, 16) "cells = 8"),
     {{"rho at the wall", KN_RHO, 0, "1.5", 6e-4},
      {"u at the wall", KN_U, 0, "2/sqrt(2*pi)", 6e-4}}},
    {NULL}};

/* By Sone's relations (2000), these two surfaces keep up the uniform stream u = sqrt(2 T). */
#define SURFACE(sign, a)                                                                           \
    INFLOW("p = " sign "(2.13204 + 2*sqrt(pi)*(1 - " a ")/" a ")\nT = " sign "0.44675\n"           \
           "evaporation = " a "\n")

static const read_case evaporation[] = {
    {"Weak evaporation and condensation, coefficients 0.5 and 0.8",
     NONLINEAR("5", "0.005") "dimension = 3\n" LINEARISED WALLS(
         SURFACE("", "0.5"), SURFACE("-", "0.8")) INITIAL("u = sqrt(2)\n"),
     {{"u / sqrt(2 T)", KN_U, 0.5, "1", 1e-3, "f/sqrt(2)"}, {"T", KN_T, 0.5, "0", 1e-3}}},
    {NULL}};

#define OPEN WALLS("type = outflow\n", "type = outflow\n")
#define COARSE GRID(VELOCITIES(24, 6) "cells = 16\ntime_step = 0.04")
#define PULSE "exp(-((x - 0.5)/0.1)^2)"

static const read_case open_ends[] = {
    {"Outflow of two pulses of sound",
     NONLINEAR("0.75", "1e-5") "dimension = 3\n" LINEARISED INITIAL(
         GAS("2*" PULSE, "0", "4/3*" PULSE)) OPEN COARSE,
     {{"largest u left behind, over theirs", KN_U, LARGEST, "0", 5e-3, "f/sqrt(5/3)"}}},
    {"Outflow of a warm spot and a jet with the stream",
     NONLINEAR("2", "1e-5") "dimension = 3\n" INITIAL("p = 1\nu = 0.5\nT = 1 + 0.2*" PULSE "\n"
                                                      "w = 0.2*" PULSE "\n") OPEN COARSE,
     {{"largest change of u, over the spot's 0.2", KN_U, LARGEST, "0", 5e-3, "(f - 0.5)/0.2"},
      {"largest w left behind, over the jet's", KN_W, LARGEST, "0", 5e-3, "f/0.2"}}},
    {NULL}};

static void run(check_list *list) {
    check_readings(list, 1e-4,
                   "the run's tolerance, 1e-4, twice over for one place, times the walls' "
                   "difference in T",
                   free_molecular);
    check_readings(list, 1e-4,
                   "the run's tolerance, 1e-4 of pressures that differ by 8.7, and the constants' "
                   "rounding",
                   evaporation);
    check_readings(list, 1e-3, "the run's tolerance, 1e-3 in the mean, five times over for a peak",
                   open_ends);
}

const check_group gas_walls_checks = {SECTION_ACCURATE, "Accommodation, evaporation and outflow",
                                      run};
