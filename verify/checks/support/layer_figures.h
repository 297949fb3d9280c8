/* How far the approximate closures are from the exact one, for the inflow perturbation c^3 M. */
#ifndef VERIFY_CHECKS_SUPPORT_LAYER_FIGURES_H
#define VERIFY_CHECKS_SUPPORT_LAYER_FIGURES_H

#include "knudsen.h"

/* The norm of the error in the end state's amplitudes, for d = 1. */
kn_status galerkin_error(double drift, int modes, double *norm, kn_error *error);

kn_status draw_galerkin_error(const char *folder, const char *name, kn_error *error);
kn_status draw_marshak_error(const char *folder, const char *name, kn_error *error);

#endif
