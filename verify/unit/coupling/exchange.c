/* Whole exchanges between the fluid and its kinetic neighbours. */
#include "verify/checks/support/trial.h"
#include "verify/unit/coupling/rig.h"

TestSuite(exchange, .timeout = 120);

#define SOUND_IN(end_time)                                                                         \
    LINEAR(end_time, "1e-3", GAS("1", "0", "1"))                                                   \
    SPACE("fluid = 0.25, 0.75")                                                                    \
    INITIAL(GAS("%g*sin(2*pi*x)", "%g*sqrt(3)*sin(2*pi*x)", "%g*2*sin(2*pi*x)")) PERIODIC

static double exchanges_of_sound(const char *format, double height, double tolerance) {
    kn_run_options options = BY_EULER;
    options.tolerance = tolerance;
    return (double)rig_finished(formatted(format, height, height, height), options)
        ->domain.exchange.count;
}

/* A straight forecast of a wave errs by its squared phase step, whatever its height. So the
 * exchanges grow like the root of the tolerance, which falls 2^2.5 times with each pass, and with
 * the square of the crossings. */
Test(exchange, lengths_follow_the_forecasts_error) {
    const double usual = exchanges_of_sound(SOUND_IN("0.5"), 1, 5e-3);
    assert_near(usual, 77, 8); /* the work that the tuned tolerance asks for, within a tenth */
    cr_assert_eq(exchanges_of_sound(SOUND_IN("0.5"), 0x1p-70, 5e-3), usual);
    assert_near(exchanges_of_sound(SOUND_IN("0.5"), 1, 1e-3) / usual, pow(2, 1.25), 0.2);
    cr_assert_gt(exchanges_of_sound(SOUND_IN("1"), 1, 5e-3), 2.2 * usual);
}

/* Gas leaves the fluid at Mach 0.25, with a boundary layer whose height must be fixed. */
Test(exchange, passes_converge_where_gas_leaves_a_viscous_fluid) {
    const char *source = SPATIAL("0.1", "1e-3") SPACE("knudsen = x < 0.5 ? 1 : eps\nfluid = 0.5, 1")
        INITIAL(GAS("x < 0.5 ? 1 : 2", "-0.2", "x < 0.5 ? 1 : 2"))
            WALLS(SPECULAR, "type = outflow\n");
    kn_run_options options = BY_NAVIER_STOKES;
    kn_simulation *simulation = NULL;
    kn_error error;
    options.tolerance = 3e-3;
    must(trial_finish(source, options, &simulation, &error));
    cr_assert_null(kn_simulation_warning(simulation, 0));
    kn_simulation_free(simulation);
}
