#include "base/limits.h"

#include "base/error.h"

kn_status kn_limits_check(double values, double steps, kn_error *error) {
    if (!(values <= KN_MAX_VALUES))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the grid needs %.3g values, over the limit of %.3g; lower cells or "
                       "velocities in [grid]",
                       values, KN_MAX_VALUES);
    if (!(steps <= KN_MAX_STEPS && values * steps <= KN_MAX_UPDATES))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "the run needs %.3g steps of %.3g values, over the limit of %.3g steps or "
                       "%.3g updates; shorten end_time or coarsen the [grid]",
                       steps, values, KN_MAX_STEPS, KN_MAX_UPDATES);
    return KN_OK;
}
