#include "verify/unit/support/program.h"

#include <jansson.h>
#include <math.h>

TestSuite(export_command, .timeout = 120);

static json_t *exported(const char *text) {
    const program_result result = KNUDSEN("export", scratch_file("my.ini", text), "--cells", "10");
    assert_exit(result, 0);
    json_t *root = json_loads(result.out, 0, NULL);
    cr_assert_not_null(root);
    return root;
}

static json_t *within(json_t *root, const char *section, const char *key) {
    return json_object_get(json_object_get(root, section), key);
}

static double entry(json_t *data, const char *key, size_t i) {
    return json_number_value(json_array_get(json_object_get(data, key), i));
}

static double area(json_t *curve, const char *along, const char *key) {
    double sum = 0;
    for (size_t i = 1; i < json_array_size(json_object_get(curve, along)); i++)
        sum += (entry(curve, along, i) - entry(curve, along, i - 1)) *
               (entry(curve, key, i) + entry(curve, key, i - 1)) / 2;
    return sum;
}

Test(export_command, misses_no_thin_slab_and_no_short_pulse) {
    json_t *root = exported("[case]\nend_time = 1\neps = 1\n[initial]\nT = 1\n"
                            "rho = 1 + 1000*(x > 0.3101 && x < 0.3102)\n"
                            "[left]\nrho = 1 + 1e4*exp(-((t - 0.41)/1e-5)^2)\nT = 1\n"
                            "[right]\ntype = specular\n");
    cr_assert_eq(entry(within(root, "initial", "centres"), "rho", 3), 1);
    cr_assert_float_eq(entry(within(root, "initial", "averages"), "rho", 3), 2, 1e-10);
    cr_assert_float_eq(area(within(root, "initial", "curve"), "x", "rho"), 1.1, 1e-10);
    cr_assert_float_eq(area(json_object_get(root, "left"), "t", "rho"), 1 + 0.1 * sqrt(M_PI), 1e-5);
    json_decref(root);
}

Test(export_command, gives_gas_and_walls_in_the_units_of_the_case) {
    json_t *root =
        exported("[case]\nsteady = yes\n[gas]\nname = argon\n[initial]\np = 10\nT = 300\n"
                 "[left]\ntype = diffuse\nT = 320\nw = -50\naccommodation = 0.8\n"
                 "[right]\np = 12\nT = 310\nevaporation = 0.9\n");
    cr_assert(json_is_true(json_object_get(root, "steady")) &&
              json_is_true(within(root, "gas", "shear")));
    cr_assert_float_eq(
        json_number_value(json_object_get(within(root, "gas", "viscosity"), "temperature")), 273,
        0.2);
    cr_assert_float_eq(entry(within(root, "initial", "averages"), "T", 9), 300, 1e-10);
    cr_assert_float_eq(entry(json_object_get(root, "left"), "T", 0), 320, 1e-10);
    cr_assert_eq(entry(json_object_get(root, "left"), "w", 0), -50);
    cr_assert_float_eq(json_number_value(within(root, "left", "accommodation")), 0.8, 1e-15);
    cr_assert_float_eq(json_number_value(within(root, "right", "evaporation")), 0.9, 1e-15);
    cr_assert_float_eq(entry(json_object_get(root, "right"), "rho", 0), 12 / (208.13 * 310), 1e-8);
    json_decref(root);
}
