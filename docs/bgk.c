/* A small BGK solver that shares no code with knudsen: the worked example of grading.md.
 *
 *     cc -O2 -o bgk docs/bgk.c -ljansson -lm
 *     knudsen grade pulse --command './bgk {json} {out}' --cells 100,200,400 --order 2
 *
 * Finite volumes with Fromm's slopes, equally spaced velocities, and Strang splitting with exact
 * relaxation: second order where the flow is smooth and the time step is under eps. The unknowns
 * are F and G, the kinetic energy of the motion across x. */
#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { F, G, VELOCITIES = 128, GHOSTS = 2 };

typedef double cell[2][VELOCITIES];
typedef struct {
    double rho, u, T, q;
} gas;

static json_t *problem;
static int cells;
static double d, dx, dv, v[VELOCITIES]; /* d: the degrees of freedom */
static cell *f;                         /* from -GHOSTS to cells + GHOSTS */

static json_t *get(const char *section, const char *key) {
    return json_object_get(section ? json_object_get(problem, section) : problem, key);
}

static int is(const char *section, const char *key, const char *word) {
    const char *text = json_string_value(get(section, key));
    return text && strcmp(text, word) == 0;
}

static double entry(const json_t *data, const char *key, int i) {
    return json_number_value(json_array_get(json_object_get(data, key), i));
}

/* Moves the cell a share of the way to the equilibrium of g. */
static void relax_towards(gas g, double share, cell c) {
    for (int j = 0; j < VELOCITIES; j++) {
        const double M = g.rho / sqrt(2 * M_PI * g.T) * exp(-pow(v[j] - g.u, 2) / (2 * g.T));
        c[F][j] += share * (M - c[F][j]);
        c[G][j] += share * ((d - 1) / 2 * g.T * M - c[G][j]);
    }
}

static gas moments(cell c) {
    gas g = {0};
    for (int j = 0; j < VELOCITIES; j++) {
        g.rho += dv * c[F][j];
        g.u += dv * v[j] * c[F][j];
    }
    g.u /= g.rho;
    for (int j = 0; j < VELOCITIES; j++) {
        const double peculiar = v[j] - g.u, energy = peculiar * peculiar / 2 * c[F][j] + c[G][j];
        g.T += dv * energy / (d / 2 * g.rho);
        g.q += dv * peculiar * energy;
    }
    return g;
}

static void collide(const json_t *initial, double dt) {
    for (int i = 0; i < cells; i++)
        relax_towards(moments(f[i]), -expm1(-dt / entry(initial, "knudsen", i)), f[i]);
}

/* Fills the ghost cells beyond cell `edge`; `out` is -1 at the left wall and 1 at the right. */
static void fill_ghosts(const char *wall, int edge, int out) {
    for (int k = 1; k <= GHOSTS; k++) {
        const int ghost = edge + out * k, image = edge - out * (k - 1);
        for (int m = F; m <= G; m++)
            for (int j = 0; j < VELOCITIES; j++)
                f[ghost][m][j] = is(wall, "type", "periodic") ? f[ghost - out * cells][m][j]
                                                              : f[image][m][VELOCITIES - 1 - j];
    }
}

static void transport(double dt, cell *flux) {
    fill_ghosts("left", 0, -1);
    fill_ghosts("right", cells - 1, 1);
    for (int face = 0; face <= cells; face++) {
        for (int m = F; m <= G; m++) {
            for (int j = 0; j < VELOCITIES; j++) {
                const int upwind = v[j] > 0 ? face - 1 : face;
                const double courant = v[j] * dt / dx, to_face = (copysign(1, v[j]) - courant) / 2;
                const double slope = (f[upwind + 1][m][j] - f[upwind - 1][m][j]) / 2;
                flux[face][m][j] = courant * (f[upwind][m][j] + to_face * slope);
            }
        }
    }
    for (int i = 0; i < cells; i++)
        for (int m = F; m <= G; m++)
            for (int j = 0; j < VELOCITIES; j++)
                f[i][m][j] -= flux[i + 1][m][j] - flux[i][m][j];
}

static void start(const json_t *initial) {
    for (int i = 0; i < cells; i++) {
        const json_t *given[] = {json_array_get(json_object_get(initial, "F"), i),
                                 json_array_get(json_object_get(initial, "G"), i)};
        const gas g = {entry(initial, "rho", i), entry(initial, "u", i), entry(initial, "T", i)};
        relax_towards(g, 1, f[i]);
        for (int m = F; given[F] && m <= G; m++)
            for (int j = 0; j < VELOCITIES; j++)
                f[i][m][j] = json_number_value(json_array_get(given[m], j));
    }
}

static int can_solve(void) {
    return is(NULL, "model", "nonlinear") && is("gas", "collisions", "bgk") &&
           json_is_false(get(NULL, "steady")) && json_is_false(get("gas", "shear")) &&
           json_is_null(get("gas", "viscosity")) &&
           json_number_value(get("gas", "gas_constant")) == 1 &&
           json_array_size(get(NULL, "v")) == VELOCITIES &&
           (is("left", "type", "periodic") ||
            (is("left", "type", "specular") && is("right", "type", "specular")));
}

static void fail(const char *cause) {
    fprintf(stderr, "bgk: %s\n", cause);
    exit(1);
}

int main(int argc, char **argv) {
    if (argc != 3 || !(problem = json_load_file(argv[1], 0, NULL)))
        fail("usage: bgk PROBLEM.json RESULT.csv");
    if (!can_solve())
        fail("only unsteady nonlinear BGK, with R = 1, a given eps, and mirrors or periodic ends");
    const json_t *initial = get("initial", "averages");
    const double end_time = json_number_value(get(NULL, "end_time"));
    cells = (int)json_integer_value(get(NULL, "cells"));
    d = json_number_value(get("gas", "dimension"));
    dx =
        (json_number_value(get("domain", "to")) - json_number_value(get("domain", "from"))) / cells;
    for (int j = 0; j < VELOCITIES; j++)
        v[j] = entry(problem, "v", j);
    dv = v[1] - v[0];

    cell *memory = calloc(2 * cells + 2 * GHOSTS + 1, sizeof(cell));
    FILE *out = fopen(argv[2], "w");
    if (!memory || !out || cells < GHOSTS)
        fail("too few cells or too many, or the result cannot be written");
    f = memory + GHOSTS;
    start(initial);
    const int steps = (int)ceil(end_time * v[VELOCITIES - 1] / (0.9 * dx));
    const double dt = end_time / steps;
    for (int step = 0; step < steps; step++) {
        collide(initial, step == 0 ? dt / 2 : dt);
        transport(dt, f + cells + GHOSTS);
    }
    collide(initial, dt / 2);

    fprintf(out, "# time = %.15g\nx,rho,u,T,q\n", end_time);
    for (int i = 0; i < cells; i++) {
        const gas g = moments(f[i]);
        fprintf(out, "%.15g,%.15g,%.15g,%.15g,%.15g\n", entry(initial, "x", i), g.rho, g.u, g.T,
                g.q);
    }
    free(memory);
    return fclose(out) != 0;
}
