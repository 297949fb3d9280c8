/* A fluid method on its own, with simple ends in place of the coupling's, and one pass. */
#ifndef VERIFY_UNIT_FLUID_RIG_H
#define VERIFY_UNIT_FLUID_RIG_H

#include "fluid/accurate/cells.h"
#include "verify/checks/support/case_text.h"
#include "verify/unit/support/near.h"

#include <criterion/criterion.h>
#include <math.h>

#define EULER (&kn_accurate_euler_method)
#define VISCOUS (&kn_navier_stokes_method)

#define OPEN "type = outflow\n"
#define OPEN_ENDS WALLS(OPEN, OPEN)
#define STILL GAS("1", "0", "1")
#define ALONG(w) "w = " w "\n"                               /* after GAS */
#define BY_VISCOSITY "[case]\ndimension = 3\nend_time = 1\n" /* which takes the place of eps */
/* A linear gas of three dimensions. */
#define ACOUSTIC(end_time, eps, u)                                                                 \
    SPATIAL(end_time, eps) "model = linear\n[reference]\n" GAS("1.5", u, "0.8")

/* An inflow wall meets the fluid in a Riemann problem, a diffuse one has a jump of 1.3 free paths
 * and a slip of one, and an outflow end passes the fluid's own flux. */
typedef struct {
    const char *source; /* the text of a case */
    const kn_fluid_method *method;
    size_t cells;
    double fineness; /* 1 by default */
    double time_step;
    bool keeps_history;
} rig_plan;

typedef struct {
    kn_problem problem;
    kn_survey survey;
    kn_fluid_setup setup;
    const kn_fluid_method *method;
    void *fluid;
    kn_accurate_fluid *self; /* the same */
    double time;
    kn_moments passed[2];
} rig;

/* At time 0. It lives until the test ends. */
rig *rig_new(rig_plan plan);

void rig_step(rig *bench, double until);
rig *rig_run(rig_plan plan);

/* The initial data at x. */
kn_fields rig_data(const rig *bench, double x);

/* Doubles the width of three cells in every six, and takes the means of the data again. */
void rig_make_uneven(rig *bench);

#endif
