#include "verify/unit/kinetic/paper/problems.h"

#include "verify/checks/support/trial.h"
#include "verify/unit/support/files.h"

#include <stdlib.h>

#define LINEAR(u, T) "model = linear\n[reference]\nrho = 1.3\nu = " #u "\nT = " #T "\n"
#define STATE(rho, u, T) "rho = " #rho "\nu = " #u "\nT = " #T "\n"
#define INFLOW(rho, u, T) "type = inflow\n" STATE(rho, u, T)
#define WAVE "rho = 1 + 0.3*sin(2*pi*x)\nu = 0.4*cos(2*pi*x)\nT = 1 + 0.4*sin(4*pi*x)\n"
#define JUMP(a, b) "rho = x < 0.4 ? " #a " : " #b "\nu = 0\nT = x < 0.4 ? 2 : 0.5\n"
#define RISING "type = inflow\nrho = 1 + 40*t\nu = 0.1 - 9*t\nT = 1 + 30*t\n"
#define VACUUM "type = inflow\nF = 0\n"
#define DIFFUSE "type = diffuse\nT = 1.4 + t\n"
#define SPECULAR "type = specular\n"
#define PERIODIC "type = periodic\n"
#define BEAMS "F = maxwellian(v, 1 + x, 3, 0.2) + maxwellian(v, 0.5, -2*x, 1)\n"

const hard_problem hard_problems[] = {
    {"the paper's velocities", "eps = 1/64\n", WAVE, RISING, VACUUM, 21, 3201, 16, 45},
    {"three strips", "eps = 1/64\n", WAVE, RISING, DIFFUSE, 251, 250, 16, 90},
    {"three periodic strips", "eps = 1/64\ndimension = 3\n", WAVE, PERIODIC, PERIODIC, 243, 129, 14,
     47},
    {"three linear strips", "eps = 1/64\n" LINEAR(1, 1), WAVE, RISING, VACUUM, 260, 255, 16, 61},
    {"stiff and long", "eps = 1e-9\n", WAVE, SPECULAR, DIFFUSE, 7, 403, 14, 2000},
    {"no collisions", "eps = 1e30\n", BEAMS, SPECULAR, VACUUM, 33, 200, 12, 150},
    {"eps in x", "eps = 1\ndimension = 3\n[domain]\nknudsen = x < 0.5 ? 1 : 1e-4*(1 + x)\n", BEAMS,
     DIFFUSE, SPECULAR, 37, 173, 20, 83},
    {"emptying", "eps = 1e-3\n", STATE(1, 3, 0.2), VACUUM, VACUUM, 9, 301, 9, 60},
    {"emptying freely", "eps = 1e30\n", STATE(1, 2, 0.2), VACUUM, VACUUM, 9, 301, 9, 400},
    {"into near vacuum", "eps = 0.01\n", JUMP(1, 1e-14), SPECULAR, VACUUM, 45, 333, 30, 60},
    {"nearly subnormal", "eps = 1e-3\n", STATE(1e-291 * (1 + x), 0, 1), SPECULAR, SPECULAR, 5, 500,
     14, 20},
    {"cold", "eps = 1e-3\n", STATE(1, 0.3 * x, 1e-3), INFLOW(1, 0, 2), INFLOW(1, 0, 1e-3), 19, 2001,
     16, 41},
    {"fast", "eps = 1e-3\n", STATE(1 + x, -12, 0.1), VACUUM, INFLOW(3, -13, 0.06), 19, 1500, 16,
     41},
    {"fine", "eps = 1e-6\n", WAVE, RISING, VACUUM, 3, 20001, 13, 20},
    {"coarse", "eps = 1e-3\ndimension = 3\n", WAVE, RISING, SPECULAR, 23, 17, 13, 50},
    {"colder than a node", "eps = 1e-3\n", STATE(1 + x, 7, 0.04), PERIODIC, PERIODIC, 5, 49, 12, 9},
    {"narrow", "eps = 1e-3\n", WAVE, DIFFUSE, RISING, 23, 45, 3.5, 50},
    {"after an instant", "eps = 0.01\n", WAVE, RISING, VACUUM, 11, 99, 14, 9, 1e-307},
    {"one cell", "eps = 0.01\n", BEAMS, RISING, DIFFUSE, 1, 77, 24, 3},
    {"two periodic cells", "eps = 0.1\n", BEAMS, PERIODIC, PERIODIC, 2, 64, 15, 90},
    {"other units", "eps = 1e-6\ndimension = 3\n", STATE(1e-25 * (1 + x), 300, 6e4),
     INFLOW(3e-25, 0, 9e4), SPECULAR, 18, 190, 4000, 50},
    {"linear, three dimensions", "eps = 0.01\ndimension = 3\n" LINEAR(0, 1.5), WAVE, DIFFUSE,
     SPECULAR, 35, 141, 12, 70},
    {"linear, cold and fast", "eps = 1e-3\n" LINEAR(-2, 0.01), STATE(x, 0.1 * x, 0.01 * x), VACUUM,
     INFLOW(1, 0, 9 * t), 17, 700, 12, 50},
    {"linear, hot inflow", "eps = 0.1\n" LINEAR(0.5, 0.3), STATE(0, 0, 0),
     "type = inflow\nF = (1 + t)*maxwellian(v, 1, 0, 4)\n", VACUUM, 17, 402, 30, 50},
    {"linear, narrow", "eps = 1e-4\n" LINEAR(0.5, 1), BEAMS, PERIODIC, PERIODIC, 20, 21, 4, 50},
    {NULL}};

double time_step_of(const hard_problem *problem) {
    return 0.8 / (problem->cells * problem->v_max);
}

void open_problem(const hard_problem *problem, kn_kernel kernel, int threads, rig *opened) {
    const char *text = formatted(
        "[case]\nscheme = paper\nend_time = %.17g\n%s[initial]\n%s[left]\n%s[right]\n%s"
        "[grid]\ncells = %d\nvelocities = %d\nv_max = %g\n",
        problem->steps * time_step_of(problem), problem->head, problem->initial, problem->left,
        problem->right, problem->cells, problem->velocities, problem->v_max);
    kn_problem parsed;
    kn_error error;
    cr_assert(trial_problem(text, (kn_run_options){0}, &parsed, &error) == KN_OK &&
                  rig_open(opened, &parsed, kernel, threads, &error) == KN_OK,
              "%s: %s", problem->name, error.message);
}

/* The steps come in two calls, neither of which need be whole rounds of the fused kernel. */
void run_problem(const hard_problem *problem, rig *opened) {
    const int first = problem->steps / 7;
    const double dt = time_step_of(problem);
    kn_error error;
    cr_assert(rig_advance(opened, problem->instant, &error) == KN_OK &&
                  rig_advance(opened, first * dt, &error) == KN_OK &&
                  rig_advance(opened, (problem->steps - first) * dt, &error) == KN_OK,
              "%s: %s", problem->name, error.message);
}

double *rows_of(const rig *opened) {
    const kn_region *region = &opened->region;
    const size_t cells = region->scheme->cell_count(region->self);
    const size_t length = kn_row_length(&opened->problem.gas, &opened->grid);
    double *rows = malloc(cells * length * sizeof *rows);
    cr_assert_not_null(rows);
    for (size_t i = 0; i < cells; i++)
        region->scheme->row_at(region->self, region->scheme->point(region->self, i),
                               rows + i * length);
    return rows;
}
