/* The totals that a steady state takes from the initial gas, because its equations leave them free:
 * the mass between walls that pass none; energy and momenta too between mirrors or periodic ends;
 * and the mass that places a standing shock.
 *
 * The Jacobian is nearly singular in those directions, so the system is bordered with one more
 * unknown for each total, and each correction gets as much of the response to it as restores the
 * total. In a closed region that unknown is a source in the gas, which vanishes at the solution.
 * For a shock it is the density that enters downstream, which has to make up for what its tails
 * lose through the ends. */
#ifndef KN_KINETIC_ACCURATE_STEADY_TOTALS_H
#define KN_KINETIC_ACCURATE_STEADY_TOTALS_H

#include "kinetic/accurate/newton.h"

/* The solver's vectors that hold the responses to those unknowns. */
enum { KN_RESPONSES = KN_KEPT };

typedef struct {
    size_t count;
    int moment[KN_CONSERVED]; /* the mass comes first */
    double value[KN_CONSERVED];
    kn_boundary *downstream; /* of a standing shock, else NULL */
    double back_pressure;    /* the share by which its density is raised */
    double factors[KN_CONSERVED * KN_CONSERVED];
    size_t pivot[KN_CONSERVED];
} kn_steady_totals;

/* From the solver's gas, which it has observed. Refuses ends that allow no steady gas. */
kn_status kn_steady_totals_init(kn_solver_state *solver, kn_steady_totals *totals, kn_error *error);

/* Lets the downstream end of a shock send in 1 + back_pressure times the density of its data. */
void kn_steady_totals_press(kn_steady_totals *totals, kn_solver_state *solver,
                            double back_pressure);

/* Finds the responses, just after an iteration that formed the Jacobian. `usable` is false
 * if they cannot restore the totals. */
kn_status kn_steady_totals_prepare(kn_steady_totals *totals, kn_solver_state *solver,
                                   const kn_implicit_equation *equation, bool *usable,
                                   kn_error *error);

/* Borders KN_CORRECTION. Returns the correction of the back pressure. */
double kn_steady_totals_border(const kn_steady_totals *totals, kn_solver_state *solver);

/* Gives a swept field of a closed region its mass again. In nearly free flight the walls' balance
 * is nearly singular too, and its round-off is a multiple of the gas. */
void kn_steady_totals_restore(const kn_steady_totals *totals, kn_solver_state *solver,
                              double *field);

#endif
