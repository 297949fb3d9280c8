#include "kinetic/accurate/steady_rule.h"

#include "gas/collisions.h"
#include "kinetic/accurate/resolution.h"

#include <math.h>

/* The rule aims this far below the accuracy, since the heat flux is measured against a tenth of the
 * disturbance. */
static const double MARGIN = 50;

/* exp(-x / v) is analytic within pi / 2 of the axis of log v, so n nodes to an e-fold err by
 * exp(-pi^2 n). The share of the molecules below a speed is that speed, so half as many do halfway
 * to the slowest. But a force drives every e-fold alike, down to where molecules collide before
 * they cross. */
kn_steady_rule kn_steady_rule_for(const kn_kinetic_setup *setup, kn_steady_rule maxwellians) {
    const kn_gas *gas = &setup->problem->gas;
    const kn_survey *survey = setup->survey;
    const kn_state gas_at_rest = {survey->rho_max, 0, survey->T_data};
    const double thermal = sqrt(survey->T_data), folds = log(MARGIN / kn_accuracy_of(setup));
    const double path = thermal * kn_gas_viscous_time(gas, survey->eps_max, gas_at_rest);
    const double driven = gas->force ? fmax(log(path / kn_length(setup->region)), 0) : 0;
    kn_steady_rule rule = maxwellians;
    rule.slowest = thermal * exp(-folds - driven);
    rule.centre = thermal * exp(-driven / 2);
    rule.breadth = folds / 3 + driven;
    rule.density = folds / (M_PI * M_PI);
    return rule;
}

static double index_at(const kn_steady_rule *rule, double speed) {
    return asinh(speed / rule->core) / rule->step +
           rule->density * rule->breadth * asinh(log(speed / rule->centre) / rule->breadth);
}

/* dN / d log v */
static double density_at(const kn_steady_rule *rule, double speed) {
    return speed / (rule->step * hypot(rule->core, speed)) +
           rule->density / hypot(1, log(speed / rule->centre) / rule->breadth);
}

double kn_steady_rule_count(const kn_steady_rule *rule) {
    return ceil(index_at(rule, rule->extent) - index_at(rule, rule->slowest));
}

static double speed_of(const kn_steady_rule *rule, double index) {
    double below = rule->slowest, above = rule->extent;
    for (int halving = 0; halving < 64; halving++) {
        const double middle = sqrt(below) * sqrt(above);
        *(index_at(rule, middle) < index ? &below : &above) = middle;
    }
    return below;
}

void kn_steady_rule_fill(const kn_steady_rule *rule, size_t count, ptrdiff_t direction, double *v,
                         double *weight) {
    const double first = index_at(rule, rule->slowest);
    const double stride = (index_at(rule, rule->extent) - first) / (double)count;
    for (ptrdiff_t j = 0; j < (ptrdiff_t)count; j++) {
        const double speed = speed_of(rule, first + ((double)j + 0.5) * stride);
        v[direction * j] = (double)direction * speed;
        weight[direction * j] = stride * speed / density_at(rule, speed);
    }
    weight[0] += rule->slowest;
}
