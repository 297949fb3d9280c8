/* The parts of a kinetic region, built one after another so that a test can change or inspect each.
 * A failure in here fails the test. A fixture lasts until the test's process ends. */
#ifndef VERIFY_UNIT_KINETIC_FIXTURE_H
#define VERIFY_UNIT_KINETIC_FIXTURE_H

#include "kinetic/accurate/solver.h"
#include "kinetic/region.h"
#include "verify/checks/support/steady_cases.h"
#include "verify/unit/support/files.h"
#include "verify/unit/support/near.h"

#define AT_REST GAS("1", "0", "1")
#define MAXWELL(T, accommodation) DIFFUSE(T) "accommodation = " accommodation "\n"

typedef struct {
    kn_problem problem;
    kn_survey survey;
    kn_kinetic_setup setup;
    kn_velocity_grid grid;
    kn_boundary *ends[2];
    kn_solver_state solver;
    kn_region region;
} fixture;

/* The problem, its survey, and a setup for the whole domain on one thread. */
fixture *fixture_of(const char *source, double accuracy);

/* Each of these takes the scheme's own velocities, unless the fixture has a grid by then. */
void choose_grid(fixture *self);
kn_region *open_region(fixture *self);

/* A solver whose even mesh has that many elements, and holds the initial gas. */
kn_solver_state *open_solver(fixture *self, int elements);

void use_uniform_grid(fixture *self, size_t count, double v_max);

/* Of a point of the solver's mesh. */
double place_of(const kn_solver_state *solver, size_t point);

/* Sets the gas at a point to an equilibrium. Call kn_solver_observe afterwards. */
void set_gas(kn_solver_state *solver, size_t point, kn_state state, double w);

/* Of the observed gas, over the whole mesh. */
kn_moments totals_in(const kn_solver_state *solver);

#endif
