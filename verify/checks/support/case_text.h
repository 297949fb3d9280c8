/* Pieces of case files, to be joined as string literals in tables of checks and tests. */
#ifndef VERIFY_CHECKS_SUPPORT_CASE_TEXT_H
#define VERIFY_CHECKS_SUPPORT_CASE_TEXT_H

#define NONLINEAR(end_time, eps) "[case]\nend_time = " end_time "\neps = " eps "\n"
#define LINEAR(end_time, eps, reference)                                                           \
    NONLINEAR(end_time, eps) "model = linear\n[reference]\n" reference
#define SPATIAL(end_time, eps) NONLINEAR(end_time, eps) "dimension = 3\n" /* d = 3 */
#define CLOSURE(name) "closure = " name "\n"                              /* after NONLINEAR */
#define GAS(rho, u, T) "rho = " rho "\nu = " u "\nT = " T "\n"

#define SPECIES(keys) "[gas]\n" keys "\n"
#define SPACE(keys) "[domain]\n" keys "\n"
#define INITIAL(gas) "[initial]\n" gas

#define WALLS(left, right) "[left]\n" left "[right]\n" right
#define INFLOW(gas) "type = inflow\n" gas
#define VACUUM INFLOW("F = 0\n")
#define DIFFUSE(T) "type = diffuse\nT = " T "\n"
#define SPECULAR "type = specular\n"
#define OUTFLOW "type = outflow\n"
#define MIRRORS WALLS(SPECULAR, SPECULAR)
#define PERIODIC WALLS("type = periodic\n", "type = periodic\n")

#define GRID(keys) "[grid]\n" keys "\n"
#define VELOCITIES(count, v_max) "velocities = " #count "\nv_max = " #v_max "\n"

#endif
