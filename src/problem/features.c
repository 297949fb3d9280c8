#include "problem/features.h"

#include <math.h>

enum { SAMPLES = 2048, BISECTIONS = 64 };

typedef struct {
    const kn_function *function;
    double v;
    bool logarithmic;
} signal;

static double value_at(const signal *source, double s) {
    const double value = source->function->evaluate(source->function->context, s, source->v);
    return source->logarithmic ? log(value) : value;
}

/* Bisects towards the larger change. A jump keeps its size; a slope falls below `least`, and the
 * steepest one met is then returned in *slope. */
static bool locate_jump(const signal *source, kn_interval *bracket, double at_from, double at_to,
                        double least, double *slope) {
    for (int i = 0; i < BISECTIONS; i++) {
        const double change = fabs(at_to - at_from), middle = (bracket->from + bracket->to) / 2;
        *slope = fmax(*slope, change / kn_length(*bracket));
        if (!(change > least))
            return false;
        if (middle <= bracket->from || middle >= bracket->to)
            break;
        const double at_middle = value_at(source, middle);
        if (fabs(at_middle - at_from) > fabs(at_to - at_middle)) {
            bracket->to = middle;
            at_to = at_middle;
        } else {
            bracket->from = middle;
            at_from = at_middle;
        }
    }
    return true;
}

void kn_find_features(const kn_function *function, kn_interval over, double v, bool logarithmic,
                      kn_features *features) {
    const signal source = {function, v, logarithmic};
    const double ds = kn_length(over) / SAMPLES;
    const int count = function->varies ? SAMPLES : 1;
    double value[SAMPLES];
    *features = (kn_features){.low = INFINITY, .high = -INFINITY, .scale = kn_length(over)};
    for (int i = 0; i < count; i++) {
        value[i] = value_at(&source, over.from + (i + 0.5) * ds);
        features->low = fmin(features->low, value[i]);
        features->high = fmax(features->high, value[i]);
    }
    const double range = features->high - features->low;
    if (!(range > 1e-12 * fabs(features->high))) /* constant but for rounding */
        return;
    for (int i = 1; i < count; i++) {
        kn_interval bracket = {over.from + (i - 0.5) * ds, over.from + (i + 0.5) * ds};
        double slope = 0;
        if (!locate_jump(&source, &bracket, value[i - 1], value[i], 1e-3 * range, &slope))
            features->scale = fmin(features->scale, range / slope);
        else if (features->jump_count < KN_MAX_BREAKS)
            features->jumps[features->jump_count++] = bracket.to;
    }
}
