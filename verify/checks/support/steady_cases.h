/* Steady case files, for checks, tests and benchmarks. */
#ifndef VERIFY_CHECKS_SUPPORT_STEADY_CASES_H
#define VERIFY_CHECKS_SUPPORT_STEADY_CASES_H

#include "verify/checks/support/case_text.h"

#define STEADY_STATE "[case]\nsteady = yes\ndimension = 3\n"
#define STEADY_AT(eps) STEADY_STATE "eps = " eps "\n"

/* A linear gas in a unit gap, whose most probable speed is 1, so that delta = 1 / eps. */
#define CHANNEL(eps, gas, left, right)                                                             \
    STEADY_AT(eps)                                                                                 \
    "model = linear\n[reference]\n" GAS("1", "0", "1/2") SPECIES(gas) WALLS(left, right)

/* In each, `wall` holds further keys of both walls. */
#define PLATE(keys, wall) "type = diffuse\n" keys "\n" wall
#define COUETTE_FLOW(eps, gas, wall)                                                               \
    CHANNEL(eps, gas, PLATE("T = 0\nw = -1/2", wall), PLATE("T = 0\nw = 1/2", wall))
#define HEAT_TRANSFER(eps, gas, wall)                                                              \
    CHANNEL(eps, gas, PLATE("T = 1/2", wall), PLATE("T = -1/2", wall))
#define POISEUILLE_FLOW(eps, gas, wall)                                                            \
    CHANNEL(eps, gas "\nforce = 1", PLATE("T = 0", wall), PLATE("T = 0", wall))

/* Rankine and Hugoniot's states, from rho = T = 1 at the Mach number M. */
#define SHOCK_RHO(M) "4*" M "^2/(" M "^2 + 3)"
#define SHOCK_T(M) "(5*" M "^2 - 1)*(" M "^2 + 3)/(16*" M "^2)"
#define SHOCK_FLUX(M) "sqrt(5/3)*" M

// clang-format off
#define STANDING_SHOCK(M, model)                                                                   \
    STEADY_STATE SPECIES("collisions = " model "\nviscosity = 1\nviscosity_exponent = 0.81")       \
    SPACE("from = -400\nto = 100")                                                                 \
    INITIAL(GAS("x < 0 ? 1 : " SHOCK_RHO(M), SHOCK_FLUX(M) "/(x < 0 ? 1 : " SHOCK_RHO(M) ")",      \
                "x < 0 ? 1 : " SHOCK_T(M)))                                                        \
    WALLS(GAS("1", SHOCK_FLUX(M), "1"),                                                            \
          GAS(SHOCK_RHO(M), SHOCK_FLUX(M) "/(" SHOCK_RHO(M) ")", SHOCK_T(M)))
// clang-format on

#endif
