/* Bhatnagar, Gross and Krook, Phys. Rev. 94 (1954) 511: the Maxwellian, at the rate p / mu. */
#include "gas/collisions.h"

const kn_collision_model kn_bgk = {"bgk", .prandtl = 1};
