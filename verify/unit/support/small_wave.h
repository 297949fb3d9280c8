/* A linear periodic wave: its kinetic solution and its fluid limit are both known exactly, and a
 * study of it takes a fraction of a second. Its last section is [grid]. */
#ifndef VERIFY_UNIT_SUPPORT_SMALL_WAVE_H
#define VERIFY_UNIT_SUPPORT_SMALL_WAVE_H

#define SMALL_WAVE                                                                                 \
    "[case]\nmodel = linear\nend_time = 0.05\neps = 1/64\n"                                        \
    "[reference]\nrho = 1\nu = 0.5\nT = 1\n"                                                       \
    "[initial]\nrho = sin(2*pi*x)\nu = cos(2*pi*x)\nT = 0.5*sin(2*pi*x)\n"                         \
    "[left]\ntype = periodic\n[right]\ntype = periodic\n"                                          \
    "[study]\ntolerance = 2e-5\n"                                                                  \
    "[grid]\ncells = 16\nfluid_cells = 200\n"

#endif
