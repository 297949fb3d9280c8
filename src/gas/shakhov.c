/* Shakhov, Fluid Dyn. 3 (1968) 95: M (1 + (1 - Pr) (c . q) (c^2 / T - 5) / (5 p T)), at the rate
 * p / mu. */
#include "gas/collisions.h"

static void shape(double prandtl, const kn_fields *fields, kn_series *target) {
    const double along_x = (1 - prandtl) * fields->q_x / 5;
    const double along_y = (1 - prandtl) * fields->q_y / 5, T = fields->T;
    target->b[KN_REDUCED_F][3] = along_x;
    target->b[KN_REDUCED_G][1] = 2 * along_x;
    target->b[KN_REDUCED_G][3] = T * along_x;
    target->b[KN_REDUCED_Y][1] = along_x;
    target->b[KN_REDUCED_Y][3] = T * along_x / 2;
    target->b[KN_REDUCED_W][2] = along_y;
    target->b[KN_REDUCED_H][0] = 4 * along_y;
    target->b[KN_REDUCED_H][2] = 2 * T * along_y;
}

const kn_collision_model kn_shakhov = {"shakhov", .prandtl = 2. / 3, .monatomic = true,
                                       .reads_heat_flux = true, .shape = shape};
