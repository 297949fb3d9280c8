/* The options that name a gas, as rows of a command's table. */
#ifndef CLI_GAS_OPTIONS_H
#define CLI_GAS_OPTIONS_H

#include "cli/command.h"

/* `base` is the offset of a kn_gas_options in the command's settings. */
// clang-format off
#define GAS_OPTIONS(base)                                                                          \
    {"collisions", "MODEL", "bgk (default), shakhov or es-bgk", OPTION_TEXT,                       \
     (base) + offsetof(kn_gas_options, collisions)},                                               \
    {"prandtl", "PR", "of shakhov and es-bgk; default: 2/3", OPTION_POSITIVE,                      \
     (base) + offsetof(kn_gas_options, prandtl)},                                                  \
    {"gamma", "GAMMA", "the ratio of specific heats of bgk, such as 1.4", OPTION_POSITIVE,         \
     (base) + offsetof(kn_gas_options, gamma)}
// clang-format on

#endif
