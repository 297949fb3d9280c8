/* What the accurate scheme spends on small problems. It adapts and iterates until its result is
 * right, so a fault in the choice of a grid, a step or a Jacobian shows only here. These figures
 * are records of the scheme's tuning, not independent facts. After a deliberate change, take the
 * new ones from the failures' messages, and see that `accurate_estimate` and the benchmarks still
 * hold. */
#include "kinetic/accurate/stepper.h"
#include "verify/unit/kinetic/fixture.h"

TestSuite(accurate_work, .timeout = 120);
TestSuite(steady_work, .timeout = 120);
TestSuite(velocity_work, .timeout = 120);

/* The rows are ones in which round-off decides no choice: all kernels give the same counts, and
 * lengths within 1e-4. */
static const double BAND = 5e-4;

enum { FIGURES = 8 };

typedef struct {
    const char *name, *source;
    double accuracy, figures[FIGURES];
} record;

static void expect_figures(const record *row, size_t count, const double *found) {
    const char *text = "";
    bool same = true;
    for (size_t k = 0; k < count; k++) {
        same = same && fabs(found[k] - row->figures[k]) <= BAND * fabs(row->figures[k]);
        text = formatted("%s%s%.5g", text, k ? ", " : "", found[k]);
    }
    cr_expect(same, "'%s' now has {%s}", row->name, text);
}

#define TUBE(eps, rho)                                                                             \
    SPATIAL("0.05", eps) INITIAL(GAS("x < 0.4 ? 1 : " rho, "0", "x < 0.4 ? 1 : 0.8"))
#define WAVE GAS("1 + 0.2*sin(2*pi*x)", "0.3*cos(2*pi*x)", "1.5")
#define BUMP GAS("1 + exp(-((x - 0.5)/0.05)^2)", "0", "1")
#define STILL GAS("0", "0", "0")

/* Elements, steps, sweeps, work, repairs, places of a profile, and the next step's length. */
static const record runs[] = {
    {"a shock tube",
     TUBE("3e-3", "0.125") MIRRORS,
     5e-3,
     {30, 29, 199, 2.8015e+07, 0, 682, 0.004797}},
    {"a captured shock",
     TUBE("1e-6", "0.125") MIRRORS,
     5e-2,
     {57, 93, 936, 1.805e+08, 0, 586, 0.0012232}},
    {"into near vacuum",
     TUBE("1e-2", "1e-3") WALLS(DIFFUSE("1"), OUTFLOW),
     5e-2,
     {35, 18, 136, 2.1406e+07, 5, 482, 0.0074198}},
    {"a periodic wave",
     NONLINEAR("0.3", "0.02") INITIAL(WAVE) PERIODIC,
     1e-4,
     {28, 34, 190, 2.1682e+07, 0, 450, 0.013788}},
    {"a stiff linear wave",
     LINEAR("0.5", "1e-5", GAS("2", "0.5", "3")) INITIAL(WAVE) PERIODIC,
     1e-5,
     {48, 76, 548, 1.0137e+08, 0, 1346, 0.0089608}},
    {"a wave that dies",
     NONLINEAR("20", "0.05") INITIAL(GAS("2", "0", "3 + 1e-2*cos(pi*x)")) MIRRORS,
     1e-2,
     {9, 102, 612, 2.0615e+07, 0, 578, 3.0215}},
    {"a bump in free flight",
     NONLINEAR("0.1", "100") INITIAL(BUMP) MIRRORS,
     1e-2,
     {18, 14, 66, 7.3362e+06, 0, 578, 0.033261}},
    {"a jump in a thin gas",
     NONLINEAR("1.5", "0.3") SPACE("from = -1\nto = 2") INITIAL(GAS("x < 0.4 ? 2 : 1", "0.4", "2"))
         WALLS(OUTFLOW, MAXWELL("2", "0.7")),
     1e-2,
     {12, 30, 148, 1.5785e+07, 0, 642, 0.13416}},
    {"a heated wall",
     SPATIAL("2", "1e-3") SPECIES("collisions = shakhov") INITIAL(AT_REST)
         WALLS(SPECULAR, DIFFUSE("1.3")),
     2e-2,
     {25, 64, 416, 5.1925e+07, 0, 538, 0.069922}},
    {"a sliding wall",
     SPATIAL("1", "0.1") SPECIES("collisions = es-bgk") INITIAL(AT_REST)
         WALLS(DIFFUSE("1") "w = 1\n", MAXWELL("1", "0.5")),
     2e-2,
     {13, 27, 139, 1.7033e+07, 0, 514, 0.1603}},
    {"a force",
     SPATIAL("3", "0.1") SPECIES("force = 0.1") SPACE("to = 2") INITIAL(GAS("2", "0", "3"))
         WALLS(DIFFUSE("3"), SPECULAR),
     2e-2,
     {12, 22, 112, 1.3934e+07, 0, 514, 0.8453}},
    {"a wall that switches",
     LINEAR("0.4", "0.02", AT_REST) INITIAL(STILL)
         WALLS(DIFFUSE("t > 0.1 && t < 0.3 ? 1 : 0"), VACUUM),
     1e-2,
     {27, 56, 339, 4.2185e+07, 0, 594, 0.020405}},
    {"a pulse from a wall",
     NONLINEAR("0.3", "0.01") INITIAL(GAS("1.1 - x/10", "0", "1"))
         WALLS(SPECULAR, INFLOW(GAS("1 + exp(-((t - 0.2)/0.005)^2)/2", "0", "1"))),
     2e-2,
     {27, 38, 196, 1.7515e+07, 0, 530, 0.019696}},
    {"eps jumps",
     NONLINEAR("0.1", "1") SPACE("knudsen = x < 0.6 ? 0.1 : 1e-3") INITIAL(WAVE) PERIODIC,
     1e-2,
     {45, 13, 67, 6.2953e+06, 0, 650, 0.024891}},
    {"the user's cells",
     TUBE("1e-4", "0.3") WALLS(DIFFUSE("1.5"), SPECULAR) GRID("cells = 10\nvelocities = 20"),
     1e-3,
     {21, 139, 863, 1.2024e+08, 0, 3138, 0.00038045}},
    {"a wave on the user's cells",
     NONLINEAR("0.05", "0.02") INITIAL(WAVE) PERIODIC GRID("cells = 16\nvelocities = 16"),
     1e-6,
     {16, 21, 115, 7.1972e+06, 0, 4098, 0.0089198}},
    {"a wave with the user's steps",
     NONLINEAR("0.2", "0.02") INITIAL(WAVE) PERIODIC GRID("time_step = 0.03"),
     1e-3,
     {16, 8, 107, 4.9297e+06, 0, 514, 0.03}},
    {"many jumps at a wall",
     NONLINEAR("0.1", "0.05") INITIAL(WAVE)
         WALLS(INFLOW(GAS("1 + floor(40*t)/3", "0", "1")), VACUUM),
     3e-2,
     {39, 46, 219, 7.1033e+07, 0, 502, 0.0125}},
    {"the user's long steps",
     TUBE("1e-2", "0.01") MIRRORS GRID("time_step = 0.025"),
     3e-2,
     {36, 3, 93, 1.0945e+07, 1, 514, 0.025}},
    {"an oscillating wall",
     NONLINEAR("0.5", "0.05") SPACE("from = -3\nto = -1")
         INITIAL(GAS("x < -2 ? 3 : 2", "-0.5", "2")) WALLS(DIFFUSE("2 + sin(9*t)/2"), OUTFLOW),
     3e-3,
     {25, 27, 161, 3.0032e+07, 0, 786, 0.051723}},
    {"a linear force",
     "[case]\nend_time = 0.3\neps = 0.2\ndimension = 3\nmodel = linear\n[reference]\n" GAS(
         "2", "0", "3") SPECIES("force = 50") INITIAL(STILL) WALLS(DIFFUSE("0"), SPECULAR),
     3e-2,
     {15, 19, 96, 2.4237e+07, 0, 450, 0.092689}},
    {"streams that collide",
     NONLINEAR("0.012", "3e-3") INITIAL(GAS("1", "x < 0.7 ? 2 : -1", "0.5")) PERIODIC,
     0.1,
     {81, 26, 146, 4.495e+07, 13, 750, 0.0011091}}};

static void expect_run(const record *row) {
    fixture *self = fixture_of(row->source, row->accuracy);
    const kn_region *region = open_region(self);
    const kn_kinetic_scheme *scheme = region->scheme;
    const bool steady = self->problem.steady;
    kn_conserved passed[2] = {{0}};
    if (!steady)
        cr_assert_eq(scheme->advance(region->self, 0, self->problem.end_time, passed, NULL), KN_OK,
                     "%s", row->name);
    const kn_kinetic_report *report = scheme->report(region->self);
    const double elements = (double)scheme->cell_count(region->self),
                 places = (double)scheme->point_count(region->self);
    if (steady)
        expect_figures(row, 7,
                       (double[]){elements, report->steps, report->sweeps, report->work,
                                  report->outgrown, places, scheme->cell(region->self, 0).width});
    else
        expect_figures(row, 7,
                       (double[]){elements, report->steps, report->sweeps, report->work,
                                  report->repairs, places, scheme->stride(region->self)});
}

Test(accurate_work, small_runs_take_their_usual_elements_steps_and_sweeps) {
    for (size_t k = 0; k < KN_COUNT(runs); k++)
        expect_run(&runs[k]);
}

#define UNEVEN INITIAL(GAS("2 + sin(3*x)", "0.3", "x < 0.3 ? 2 : 1"))

/* Elements, steps, sweeps, work, whether the gas outgrew the velocities, places, and the first
 * element's width. */
static const record steady_states[] = {
    {"linear heat transfer",
     HEAT_TRANSFER("0.1", "", ""),
     1e-5,
     {36, 4, 10, 2.709e+06, 0, 610, 0.00097656}},
    {"thin Poiseuille flow",
     POISEUILLE_FLOW("100", "collisions = shakhov", "accommodation = 0.5\n"),
     1e-4,
     {30, 7, 14, 6.692e+06, 0, 674, 0.0015625}},
    {"a dense gap",
     STEADY_AT("1e-4") SPACE("to = 2") UNEVEN WALLS(DIFFUSE("1"), DIFFUSE("3")),
     1e-3,
     {44, 18, 51, 2.1169e+07, 0, 534, 7.3242e-05}},
    {"a free gap",
     STEADY_AT("1e4") UNEVEN WALLS(MAXWELL("2", "0.01"), MAXWELL("3", "0.02")),
     1e-2,
     {52, 4, 9, 3.3001e+06, 0, 570, 0.0023437}},
    {"between mirrors",
     STEADY_AT("0.03") SPACE("to = 3") UNEVEN MIRRORS,
     1e-2,
     {28, 10, 30, 8.8872e+06, 0, 578, 0.15}},
    {"periodic", STEADY_AT("2") UNEVEN PERIODIC, 1e-2, {50, 4, 10, 3.288e+06, 0, 562, 0.0023437}},
    {"fast Couette flow",
     STEADY_STATE SPECIES("collisions = es-bgk\nviscosity = 0.05\nviscosity_exponent = 0.8")
         INITIAL(GAS("3", "0", "2")) WALLS(DIFFUSE("2") "w = -2\n", DIFFUSE("2") "w = 3\n"),
     1e-3,
     {30, 10, 39, 1.7723e+07, 0, 794, 0.0026042}},
    {"heated by a force",
     STEADY_AT("0.3") SPECIES("force = 1") INITIAL(AT_REST) WALLS(SPECULAR, DIFFUSE("1")),
     1e-2,
     {12, 8, 39, 3.934e+06, 1, 514, 0.25}},
    {"evaporation",
     STEADY_AT("0.003") INITIAL(AT_REST) WALLS(INFLOW(AT_REST) "evaporation = 0.5\n", VACUUM),
     1e-3,
     {48, 13, 65, 1.0309e+07, 0, 882, 4.069e-05}},
    {"a shock", STANDING_SHOCK("3", "shakhov"), 1e-4, {56, 11, 33, 1.2878e+07, 0, 1086, 0.19531}},
    {"seven digits",
     COUETTE_FLOW("0.02", "", ""),
     1e-7,
     {134, 7, 16, 3.3381e+07, 0, 3090, 1.285e-05}},
    {"a faint layer",
     HEAT_TRANSFER("1e-4", "", "") SPACE("from = 1\nto = 4"),
     2e-5,
     {68, 4, 9, 4.8954e+06, 0, 618, 1.3079e-05}},
    {"a thick layer",
     HEAT_TRANSFER("0.3", "", "accommodation = 0.01\n") SPACE("to = 3"),
     3e-7,
     {95, 7, 16, 1.1096e+07, 0, 2386, 9.4506e-05}},
    {"a very dense gap",
     STEADY_AT("3e-6") SPACE("to = 3") INITIAL(GAS("2", "0", "3"))
         WALLS(DIFFUSE("3"), DIFFUSE("5")),
     1e-2,
     {42, 24, 42, 8.0306e+06, 0, 606, 1.1444e-05}},
    {"a thin shock",
     STEADY_AT("1e-3")
         INITIAL(GAS("x < 0.4 ? 3 : 1", "-sqrt(15)/(x < 0.4 ? 3 : 1)", "x < 0.4 ? 11/3 : 1"))
             WALLS(GAS("3.02", "-sqrt(15)/3", "11/3"), GAS("1", "-sqrt(15)", "1")),
     1e-2,
     {40, 11, 23, 8.084e+06, 0, 686, 0.003125}},
    {"a far guess",
     STEADY_AT("0.02") SPACE("to = 2") INITIAL(GAS("0.01", "-1", "3"))
         WALLS(GAS("2", "1", "1"), GAS("1", "0", "2")),
     3e-2,
     {36, 5, 14, 3.5774e+06, 0, 562, 0.00097656}},
    {"the user's mesh",
     HEAT_TRANSFER("0.01", "", "") GRID("cells = 6"),
     1e-3,
     {28, 4, 10, 2.0564e+06, 0, 2066, 0.00065104}}};

Test(steady_work, small_searches_take_their_usual_elements_steps_and_sweeps) {
    for (size_t k = 0; k < KN_COUNT(steady_states); k++)
        expect_run(&steady_states[k]);
}

#define OPEN WALLS(VACUUM, VACUUM)
#define SPREAD INITIAL(GAS("1 + x", "6*x - 1", "0.1 + 3*x"))
#define STEP(rho) INITIAL(GAS("x < 0.4 ? 2 : " rho, "0.5", "3"))
#define BEAMS "F = maxwellian(v, 1, 3, 0.05) + maxwellian(v, 2, -1, 0.5)\n"

/* The nodes of each sign, the two ends of the range, and the slowest and a middle node of each
 * sign. */
static const record grids[] = {
    {"few digits",
     NONLINEAR("1", "1e-4") INITIAL(WAVE) OPEN,
     0.1,
     {6, 6, -7.1432, 7.1432, -0.1192, 0.1192, -1.4954, 2.7142}},
    {"five digits",
     NONLINEAR("1", "1e-4") INITIAL(WAVE) OPEN,
     1e-5,
     {22, 22, -9.1928, 9.1928, -0.00023097, 0.00023097, -1.8429, 2.267}},
    {"ten digits",
     NONLINEAR("1", "1e-4") INITIAL(WAVE) MIRRORS,
     1e-10,
     {53, 53, -10.202, 10.202, -5.4258e-06, 5.4258e-06, -2.0577, 2.0577}},
    {"many gases",
     NONLINEAR("1", "1e-4") SPREAD OPEN,
     1e-4,
     {32, 21, -21.044, 25.044, -5.9364e-05, 0.0010845, -1.3985, 4.8526}},
    {"many gases at a mirror",
     NONLINEAR("1", "1e-4") INITIAL(GAS("1", "-3 - 6*x", "0.1 + x")) WALLS(VACUUM, SPECULAR),
     1e-3,
     {48, 48, -31.726, 31.726, -0.003056, 0.003056, -3.1376, 3.4573}},
    {"a fast stream",
     NONLINEAR("1", "1e-4") INITIAL(GAS("1", "30", "0.5")) PERIODIC,
     1e-3,
     {11, 81, -1.4142, 33.729, -0.0075662, 0.00349, -0.40762, 9.4365}},
    {"too fast a stream",
     NONLINEAR("1", "1e-4") INITIAL(GAS("1", "-900*x", "0.5")) OPEN,
     1e-4,
     {541, 42, -3232.2, 2332.2, -2.8457e-07, 0.00038052, -510.66, 38.861}},
    {"streams to the right",
     NONLINEAR("1", "1e-4") INITIAL(GAS("1", "9 + 3*x", "0.5")) PERIODIC,
     1e-4,
     {16, 59, -3.3113, 20.676, -0.00040817, 2.1324e-05, -0.72385, 5.3386}},
    {"streams to the left",
     NONLINEAR("1", "1e-4") INITIAL(GAS("1", "-9 - 3*x", "0.5")) PERIODIC,
     1e-4,
     {59, 16, -20.676, 3.3113, -2.1324e-05, 0.00040817, -5.3386, 0.94736}},
    {"streams onto a mirror",
     NONLINEAR("1", "1e-4") INITIAL(GAS("1", "9 + 3*x", "0.5")) MIRRORS,
     1e-2,
     {50, 50, -38.097, 38.097, -0.0073595, 0.0073595, -7.5724, 8.2075}},
    {"faint fast beams",
     NONLINEAR("1", "1e-4") INITIAL(
         "F = maxwellian(v, 1, 0, 1) + maxwellian(v, 1e-4, 12, 1) + maxwellian(v, 1e-4, -9, 1)\n")
         OPEN,
     1e-3,
     {11, 11, -10.681, 12.994, -0.047907, 0.054509, -2.6261, 3.0086}},
    {"rays off a left mirror",
     NONLINEAR("2", "3") STEP("1") WALLS(SPECULAR, MAXWELL("3", "0.92")),
     1e-2,
     {22, 22, -9.4343, 9.4343, -0.011688, 0.011688, -2.2257, 2.6474}},
    {"rays off a right mirror",
     NONLINEAR("2", "3") STEP("1") WALLS(VACUUM, SPECULAR),
     1e-2,
     {23, 23, -10.696, 10.696, -0.011749, 0.011749, -2.6752, 2.6752}},
    {"rays that have collided",
     NONLINEAR("0.9", "0.1") STEP("1e-8") MIRRORS,
     3e-4,
     {32, 32, -16.877, 16.877, -0.00015957, 0.00015957, -3.983, 4.5565}},
    {"steady and mild",
     STEADY_AT("0.1") INITIAL(AT_REST) WALLS(DIFFUSE("1"), DIFFUSE("1.1")),
     1e-4,
     {20, 20, -6.569, 6.569, -6.1488e-06, 6.1488e-06, -0.28386, 0.48469}},
    {"a cold wall",
     NONLINEAR("1", "1e-4") INITIAL(GAS("5", "0", "2")) WALLS(DIFFUSE("0.01"), DIFFUSE("30")),
     1e-4,
     {30, 30, -31.187, 31.187, -6.5544e-05, 6.5544e-05, -1.2627, 1.5319}},
    {"a linear gas",
     LINEAR("1", "1e-4", GAS("2", "-1", "3")) INITIAL(WAVE) OPEN,
     1e-4,
     {16, 16, -11.482, 9.4815, -0.001747, 0.0012925, -2.4642, 2.6933}},
    {"beams",
     NONLINEAR("1", "1e-4") INITIAL(BEAMS) OPEN,
     1e-3,
     {41, 46, -12.03, 12.697, -0.0033697, 0.0032469, -2.4444, 3.0434}},
    {"linear beams",
     LINEAR("1", "1e-4", GAS("9", "0", "0.2")) INITIAL(BEAMS) OPEN,
     1e-6,
     {87, 97, -13.046, 13.712, -2.6738e-06, 2.5526e-06, -2.3774, 2.8877}},
    {"rays",
     NONLINEAR("0.1", "0.1") SPACE("to = 2") STEP("1") OPEN,
     1e-4,
     {60, 67, -11.361, 12.361, -1.0825e-05, 7.522e-06, -2.7976, 3.1236}},
    {"rays that have left",
     NONLINEAR("9", "10") SPACE("to = 2") STEP("1") OPEN,
     1e-3,
     {38, 40, -10.582, 11.582, -0.0033074, 0.0031339, -1.9646, 2.2974}},
    {"rays into near vacuum",
     NONLINEAR("0.1", "10") STEP("1e-5") OPEN,
     1e-3,
     {139, 151, -14.041, 15.041, -0.00050134, 0.0004526, -3.9671, 4.2262}},
    {"rays into vacuum",
     NONLINEAR("0.1", "10") STEP("1e-12") OPEN,
     1e-2,
     {90, 90, -15.032, 16.032, -0.0012705, 0.0013469, -4.144, 4.5854}},
    {"trapped rays",
     NONLINEAR("2", "3") SPACE("to = 2") STEP("1") WALLS(MAXWELL("3", "0.6"), MAXWELL("3", "0.6")),
     1e-2,
     {90, 90, -9.4343, 9.4343, -0.00077429, 0.00077429, -2.5318, 2.6416}},
    {"spikes",
     NONLINEAR("0.24", "10") INITIAL(GAS("x > 0.4 && x < 0.5 ? 2 : 1", "0", "3")) OPEN,
     1e-3,
     {84, 84, -11.082, 11.082, -0.0010477, 0.0010477, -2.9811, 3.1197}},
    {"two steps",
     NONLINEAR("0.2", "10") INITIAL(GAS("x > 0.4 && x < 0.5 ? 2 : 1", "0", "3")) OPEN,
     1e-3,
     {42, 42, -11.082, 11.082, -0.0041983, 0.0041983, -2.9512, 3.2299}},
    {"a driven wall",
     NONLINEAR("3", "0.2") SPACE("to = 2") INITIAL(GAS("1", "0", "2"))
         WALLS(VACUUM, DIFFUSE("t < 1 ? 2 : 3")),
     1e-4,
     {56, 56, -11.633, 11.633, -1.4161e-05, 1.4161e-05, -2.7826, 3.003}},
    {"a uniform periodic gas",
     NONLINEAR("1", "10") INITIAL(AT_REST) PERIODIC,
     1e-3,
     {11, 11, -5.274, 5.274, -0.027653, 0.027653, -1.4926, 1.4926}},
    {"an even mesh",
     NONLINEAR("0.1", "1") STEP("1") OPEN GRID("cells = 20"),
     1e-3,
     {95, 105, -14.559, 15.559, -1.3708e-06, 1.0244e-06, -3.4235, 3.6441}},
    {"the user's few",
     NONLINEAR("1", "1") INITIAL(WAVE) OPEN GRID("velocities = 39"),
     1e-6,
     {19, 20, -9.6926, 9.6926, -0.016092, 0.014543, -2.5146, 2.7557}},
    {"the user's odd number",
     NONLINEAR("1", "1") SPREAD OPEN GRID("velocities = 51"),
     1e-6,
     {31, 20, -23.695, 27.695, -0.00010334, 0.0024091, -2.0663, 5.9665}},
    {"the user's range",
     NONLINEAR("1", "1e-3") SPREAD OPEN GRID("v_max = 20"),
     1e-3,
     {22, 14, -20, 20, -0.0092282, 0.053127, -1.9268, 5.3165}},
    {"steady",
     STEADY_AT("0.1") UNEVEN WALLS(DIFFUSE("0.3"), DIFFUSE("9")),
     1e-6,
     {48, 48, -22.467, 22.797, -2.5752e-08, 2.5862e-08, -0.83774, 1.0392}},
    {"steady and forced",
     POISEUILLE_FLOW("1000", "", "") SPACE("to = 2"),
     1e-3,
     {22, 22, -4.4011, 4.4011, -8.7889e-08, 8.7889e-08, -0.0082477, 0.020284}},
    {"steady in the user's range",
     STANDING_SHOCK("5", "bgk") GRID("v_max = 25"),
     1e-3,
     {17, 30, -25, 25, -7.5695e-05, 7.7319e-05, -1.496, 4.9304}}};

Test(velocity_work, problems_get_their_usual_velocities) {
    for (const record *row = grids; row < grids + KN_COUNT(grids); row++) {
        fixture *self = fixture_of(row->source, row->accuracy);
        choose_grid(self);
        const size_t left = self->grid.negative, right = self->grid.count - left;
        const double *v = self->grid.v;
        expect_figures(row, 8,
                       (double[]){(double)left, (double)right, self->grid.v_min, self->grid.v_max,
                                  v[left - 1], v[left], v[left / 2], v[left + right / 2]});
    }
}

/* Of a nonlinear and a linear gas: the elements that there is room for, and the doubles before the
 * last array. */
Test(accurate_work, the_solver_takes_its_usual_memory) {
    static const size_t expected[][2] = {{88, 327672}, {88, 316440}};
    static const char *const models[] = {"", "model = linear\n[reference]\n" AT_REST};
    for (size_t k = 0; k < KN_COUNT(models); k++) {
        fixture *self = fixture_of(
            formatted(SPATIAL("1", "1") "%s" INITIAL(AT_REST) PERIODIC, models[k]), 1e-3);
        use_uniform_grid(self, 20, 6);
        const kn_solver_state *solver = open_solver(self, 64);
        const size_t doubles = (size_t)(solver->jacobian.work - solver->storage);
        cr_expect(solver->capacity == expected[k][0] && doubles == expected[k][1], "now {%zu, %zu}",
                  solver->capacity, doubles);
    }
}

/* Each case has the length L, the density R and the thermal speed C. */
#define SCALED(head, rest)                                                                         \
    head SPACE("to = L") INITIAL(GAS("R*(x < L*3/8 ? 2 : 1)", "C/4", "C^2")) rest
#define IN_TIME NONLINEAR("L/C/16", "L/C/64")
#define AT_LAST STEADY_AT("L/C/128")

static fixture *in_units(const char *source, int length, int density, int speed) {
    kn_text text = {0};
    for (const char *c = source; *c; c++) {
        if (strchr("LRC", *c))
            kn_text_printf(&text, "(2^(%d))", *c == 'L' ? length : *c == 'R' ? density : speed);
        else
            kn_text_append(&text, c, 1);
    }
    fixture *self = fixture_of(text.data, 2e-2);
    kn_text_free(&text);
    return self;
}

/* Unlike the records above, this is a law. Scaling by powers of two is exact. */
Test(accurate_work, no_choice_depends_on_the_units) {
    static const char *const sources[] = {
        SCALED(IN_TIME, WALLS(DIFFUSE("t < L/C/32 ? C^2 : 2*C^2"), OUTFLOW)),
        SCALED(IN_TIME, MIRRORS GRID("v_max = 8*C\ntime_step = L/C/64")),
        SCALED(AT_LAST, WALLS(DIFFUSE("2*C^2") "w = C\n", DIFFUSE("C^2")) GRID("v_max = 12*C")),
        SCALED(AT_LAST SPECIES("force = C^2/L/64"), WALLS(DIFFUSE("C^2"), SPECULAR))};
    static const int units[][3] = {{0, 0, 0}, {-12, 40, 8}, {10, -40, -10}};
    for (size_t k = 0; k < KN_COUNT(sources); k++) {
        double work[KN_COUNT(units)];
        for (size_t n = 0; n < KN_COUNT(units); n++) {
            fixture *self = in_units(sources[k], units[n][0], units[n][1], units[n][2]);
            const kn_region *region = open_region(self);
            kn_conserved passed[2] = {{0}};
            if (!self->problem.steady)
                cr_assert_eq(
                    region->scheme->advance(region->self, 0, self->problem.end_time, passed, NULL),
                    KN_OK);
            work[n] = region->scheme->report(region->self)->work;
            cr_expect_eq(work[n], work[0], "case %zu in units %zu: %g, not %g", k, n, work[n],
                         work[0]);
        }
    }
}
