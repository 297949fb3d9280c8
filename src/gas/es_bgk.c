/* Holway, Phys. Fluids 9 (1966) 1658: the Gaussian of covariance T I + (1 - 1 / Pr) stress / rho,
 * at the rate Pr p / mu. Below Pr = 2/3 that covariance need not be positive. */
#include "gas/collisions.h"

static double rate(double prandtl) {
    return prandtl;
}

static void shape(double prandtl, const kn_fields *fields, kn_series *target) {
    const double rho = fields->rho, share = (1 - 1 / prandtl) / rho;
    const double xx = fields->T + share * fields->stress_xx, xy = share * fields->stress_xy;
    const double yy = fields->T + share * fields->stress_yy, zz = 3 * fields->T - xx - yy;
    target->theta = xx;
    target->b[KN_REDUCED_W][1] = rho * xy;
    target->b[KN_REDUCED_Y][0] = rho * yy / 2;
    target->b[KN_REDUCED_G][0] = rho * (yy + zz) / 2;
    target->b[KN_REDUCED_Y][2] = target->b[KN_REDUCED_G][2] = rho * xy * xy / 2;
    target->b[KN_REDUCED_H][1] = rho * xy * (3 * yy + zz) / 2;
    target->b[KN_REDUCED_H][3] = rho * xy * xy * xy / 2;
}

const kn_collision_model kn_es_bgk = {"es-bgk",
                                      .prandtl = 2. / 3,
                                      .monatomic = true,
                                      .least_prandtl = 2. / 3,
                                      .reads_stress = true,
                                      .rate = rate,
                                      .shape = shape};
