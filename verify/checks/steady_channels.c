/* Steady flows of every gas and wall between two surfaces, from free flight to delta = 1e4. */
#include "verify/checks/support/readings.h"
#include "verify/checks/support/steady_cases.h"

#define MODEL(name) "collisions = " name
#define MAXWELL(accommodation) "accommodation = " accommodation "\n"

// clang-format off
#define AT_DELTA_1(model, a, flow_rate, stress, heat)                                              \
    {"Poiseuille flow, delta = 1, " model ", accommodation " a,                                    \
     POISEUILLE_FLOW("1", MODEL(model), MAXWELL(a)), {{"flow rate", KN_W, MEAN, #flow_rate, 2e-6}}},\
    {"Couette flow, delta = 1, " model ", accommodation " a,                                       \
     COUETTE_FLOW("1", MODEL(model), MAXWELL(a)),                                                  \
     {{"stress", KN_P_XY, MEAN, #stress, 2e-6, "-2*sqrt(pi)*f"}}},                                 \
    {"Heat transfer, delta = 1, " model ", accommodation " a,                                      \
     HEAT_TRANSFER("1", MODEL(model), MAXWELL(a)),                                                 \
     {{"heat flux", KN_Q, MEAN, #heat, 2e-6, "sqrt(pi)*f"}}}

static const read_case linear_flows[] = {
    AT_DELTA_1("bgk", "1", 1.538678, 0.600729, 0.640853),
    AT_DELTA_1("shakhov", "1", 1.553646, 0.600544, 0.709235),
    AT_DELTA_1("shakhov", "0.8", 2.019813, 0.458455, 0.519126),
    AT_DELTA_1("es-bgk", "1", 1.619624, 0.606840, 0.719369),
    {NULL}};

#define FAST_COUETTE(model, p_xy, w, T, q, q_y)                                                    \
    {"Couette flow at w = -1 and 1, " model,                                                       \
     STEADY_STATE SPECIES(MODEL(model) "\nviscosity = 0.5\nviscosity_exponent = 0.81")             \
     INITIAL(GAS("1", "0", "1")) WALLS(DIFFUSE("1") "w = -1\n", DIFFUSE("1") "w = 1\n"),           \
     {{"stress", KN_P_XY, MEAN, #p_xy, 2e-5}, {"w(1)", KN_W, 1, #w, 2e-5},                         \
      {"T(1/2)", KN_T, 0.5, #T, 2e-5}, {"q(1)", KN_Q, 1, #q, 2e-5},                                \
      {"q_y(1)", KN_Q_Y, 1, #q_y, 2e-5}}}

/* At the pressure of the half-space solution, the vapour keeps its speed up to the layer. */
#define CONDENSATION(M, T, p)                                                                      \
    {"Condensation at Mach " M ", T = " T,                                                         \
     STEADY_AT("1e-3") INITIAL(GAS("1", "0", "1"))                                                 \
     WALLS(GAS("1", "0", "1"), GAS(p "/" T, "-" M "*sqrt(5/3*" T ")", T)),                         \
     {{"Mach number", KN_U, 0.5, M, 1e-4, "-f/sqrt(5/3*" T ")"}}}

static const read_case nonlinear_flows[] = {
    FAST_COUETTE("bgk", -0.446261, 0.592265, 1.279631, 0.264305, -0.286666),
    FAST_COUETTE("shakhov", -0.443104, 0.594038, 1.266226, 0.263220, -0.299958),
    FAST_COUETTE("es-bgk", -0.451990, 0.572498, 1.255547, 0.258764, -0.283326),
    CONDENSATION("0.1", "1", "1.22011"),
    CONDENSATION("0.5", "2", "3.02536"),
    CONDENSATION("0.7", "1", "5.09579"),
    {NULL}};

/* In a wide gap the layers do not meet, so the published slip and jump give the fluxes. Poiseuille
 * flow's next term is 1 / delta, and evaporation conducts a quarter of that. */
static const read_case limits[] = {
    {"Couette flow, delta = 1e4", COUETTE_FLOW("1e-4", "", ""),
     {{"stress over that with slip", KN_P_XY, 0.5, "1", 1e-7, "-2*f*(1e4 + 2*1.016191)"}}},
    {"Heat transfer, delta = 1e4, shakhov", HEAT_TRANSFER("1e-4", MODEL("shakhov"), ""),
     {{"heat flux over that with jumps", KN_Q, 0.5, "1", 1e-7, "8/15*f*(1e4 + 2*1.954073)"}}},
    {"Poiseuille flow, delta = 1e4", POISEUILLE_FLOW("1e-4", "", ""),
     {{"flow rate", KN_W, MEAN, "1e4/6 + 1.016191", 2e-4}}},
    {"Weak evaporation, delta = 1e4", CHANNEL("1e-4", "", "rho = 1\n", "rho = -1\n"),
     {{"speed", KN_U, 0.5, "1/2.13204", 2.5e-5}}},
    {"Couette flow in free flight, accommodation 0.8", COUETTE_FLOW("1e12", "", MAXWELL("0.8")),
     {{"stress", KN_P_XY, 0.5, "0.8/1.2", 1e-7, "-2*sqrt(pi)*f"}}},
    {"Heat transfer in free flight, T = 1 and 4",
     STEADY_AT("1e12") INITIAL(GAS("1", "0", "1")) WALLS(DIFFUSE("1"), DIFFUSE("4")),
     {{"T", KN_T, 0.5, "2", 1e-7}, {"heat flux", KN_Q, 0.5, "-8/sqrt(2*pi)", 1e-7}}},
    {NULL}};
// clang-format on

static void run(check_list *list) {
    check_readings(
        list, 1e-6,
        "an independent solver's six decimals, and the run's tolerance of a size up to 2",
        linear_flows);
    check_readings(list, 1e-5, "the independent solver's own error, and the run's tolerance",
                   nonlinear_flows);
    check_readings(list, 1e-7,
                   "the last published digit, the next term in 1 / delta, and the run's tolerance",
                   limits);
}

const check_group steady_channels_checks = {SECTION_ACCURATE, "Steady flows between two surfaces",
                                            run};
