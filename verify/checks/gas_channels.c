/* Flow along the walls. The values with six digits are an independent solver's. */
#include "verify/checks/support/readings.h"

#define STEADY "[case]\nend_time = 100\ndimension = 3\n" /* long after every transient */
#define AT_REST INITIAL(GAS("1", "0", "1"))
#define SLIDING(w) DIFFUSE("1") "w = " w "\n"

// clang-format off
#define COUETTE(model, p_xy, w, T, q, q_y)                                                         \
    {"Couette flow, w = -1 and 1, mu = 0.5 T^0.81, " model,                                        \
     STEADY SPECIES("collisions = " model "\nviscosity = 0.5\nviscosity_exponent = 0.81")          \
     AT_REST WALLS(SLIDING("-1"), SLIDING("1")),                                                   \
     {{"p_xy", KN_P_XY, 0.5, #p_xy, 4e-4},                                                         \
      {"w at the wall", KN_W, 1, #w, 4e-4},                                                        \
      {"T in the middle", KN_T, 0.5, #T, 4e-4},                                                    \
      {"q at the wall", KN_Q, 1, #q, 4e-4},                                                        \
      {"q_y at the wall", KN_Q_Y, 1, #q_y, 4e-4}}}

#define POISEUILLE(model, accommodation, flow_rate, creep)                                         \
    {"Poiseuille flow, linear, delta = 1, " model ", accommodation " accommodation,                \
     STEADY "eps = 1/sqrt(2)\nmodel = linear\n[reference]\n" GAS("1", "0", "1")                    \
     SPECIES("collisions = " model "\nforce = 1")                                                  \
     WALLS(DIFFUSE("0") "accommodation = " accommodation "\n",                                     \
           DIFFUSE("0") "accommodation = " accommodation "\n")                                     \
     GRID("cells = 8\nvelocities = 32\ntime_step = 4"),                                            \
     {{"flow rate", KN_W, MEAN, #flow_rate, 4e-4, "sqrt(2)*f"},                                    \
      {"thermal creep, from q_y", KN_Q_Y, MEAN, #creep, 4e-4, "-sqrt(2)*f"}}}
// clang-format on

static const read_case channels[] = {
    COUETTE("bgk", -0.446261, 0.592265, 1.279631, 0.264305, -0.286666),
    COUETTE("shakhov", -0.443104, 0.594038, 1.266226, 0.263220, -0.299958),
    COUETTE("es-bgk", -0.451990, 0.572498, 1.255547, 0.258764, -0.283326),
    POISEUILLE("bgk", "1", 1.538678, 0.294900),
    POISEUILLE("shakhov", "0.8", 2.019813, 0.407261),
    {NULL}};

static void run(check_list *list) {
    check_readings(list, 1e-4,
                   "an independent solver's value, good to 1e-5, and the run's tolerance, 1e-4 of "
                   "a speed of 2, twice over for one place",
                   channels);
}

const check_group gas_channels_checks = {SECTION_ACCURATE, "Couette and Poiseuille flow", run};
