/* The build lists the files of verify/checks in check_groups.inc, as GROUP(name) lines. */
#include "verify/check.h"

#define GROUP(name) extern const check_group name##_checks;
#include "check_groups.inc"
#undef GROUP

const named_check_group check_groups[] = {
#define GROUP(name) {#name, &name##_checks},
#include "check_groups.inc" /* NOLINT(readability-duplicate-include): expanded anew */
#undef GROUP
    {NULL, NULL}};
