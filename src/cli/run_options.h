/* The options that fill a kn_run_options, which lies at `base` in a command's settings. */
#ifndef CLI_RUN_OPTIONS_H
#define CLI_RUN_OPTIONS_H

#include "base/names.h"
#include "cli/command.h"

#define RUN_FIELD(base, name) ((base) + offsetof(kn_run_options, name))

// clang-format off
#define RUN_OPTIONS(base)                                                                          \
    {"solver", NULL, "kinetic everywhere (default), or fluid in the fluid region", OPTION_CHOICE,  \
     RUN_FIELD(base, solver), kn_solver_names},                                                    \
    {"eps", "E", "the Knudsen number; default: the first that the case lists", OPTION_POSITIVE,    \
     RUN_FIELD(base, eps)},                                                                        \
    {"scheme", NULL, "default: the case's, else accurate", OPTION_CHOICE,                          \
     RUN_FIELD(base, scheme), kn_scheme_names},                                                    \
    {"closure", NULL, "of the layers; default: the case's, else exact", OPTION_CHOICE,             \
     RUN_FIELD(base, closure), kn_closure_names},                                                  \
    {"fluid-model", NULL, "default: the case's, else euler", OPTION_CHOICE,                        \
     RUN_FIELD(base, fluid_model), kn_fluid_model_names},                                          \
    {"tolerance", "E", "of the error, relative to the flow's disturbance; default 1e-3",           \
     OPTION_POSITIVE, RUN_FIELD(base, tolerance)},                                                 \
    {"dimension", "1|3", "velocity dimensions", OPTION_COUNT, RUN_FIELD(base, dimension)},         \
    {"cells", "N", "cells across the domain; time steps scale with them", OPTION_COUNT,            \
     RUN_FIELD(base, cells)},                                                                      \
    {"velocities", "N", "nodes of the velocity grid", OPTION_COUNT, RUN_FIELD(base, velocities)},  \
    {"time-step", "DT", "of the kinetic region, or of the fluid if there is none",                 \
     OPTION_POSITIVE, RUN_FIELD(base, time_step)},                                                 \
    {"end-time", "T", "when to stop", OPTION_POSITIVE, RUN_FIELD(base, end_time)},                 \
    {"kernel", NULL, "default: auto, the fastest here", OPTION_CHOICE, RUN_FIELD(base, kernel),    \
     kn_kernel_names},                                                                             \
    {"threads", "N", "default: all cores; results do not depend on it", OPTION_COUNT,              \
     RUN_FIELD(base, threads)}
// clang-format on

#endif
