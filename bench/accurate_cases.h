/* The problems on which the accurate scheme is timed. */
#ifndef BENCH_ACCURATE_CASES_H
#define BENCH_ACCURATE_CASES_H

/* A strong sound wave, which lasts and has no wall layers, so that its grid stays as it is. */
#define SOUND_WAVE(gas, initial)                                                                   \
    "[case]\ndimension = 3\nend_time = 100\neps = 1e-2\n[gas]\n" gas "\n"                          \
    "[initial]\nrho = 1 + 0.2*sin(2*pi*x)\nT = 1\n" initial "\n"                                   \
    "[left]\ntype = periodic\n[right]\ntype = periodic\n"

#define SOD_TUBE                                                                                   \
    "[case]\ndimension = 3\nend_time = 0.15\neps = 1e-2\n"                                         \
    "[initial]\nrho = x < 0.5 ? 1 : 0.125\nT = x < 0.5 ? 1 : 0.8\n"                                \
    "[left]\nrho = 1\nT = 1\n[right]\nrho = 0.125\nT = 0.8\n"

/* The rest have time scales far apart. The first is Woodward and Colella's, for a monatomic gas. */
#define BLAST_WAVES                                                                                \
    "[case]\ndimension = 3\nend_time = 0.038\neps = 1e-6\n"                                        \
    "[initial]\nrho = 1\nT = x < 0.1 ? 1000 : x < 0.9 ? 0.01 : 100\n"                              \
    "[left]\ntype = specular\n[right]\ntype = specular\n"

#define HEATED_GAP(end_time, eps, T)                                                               \
    "[case]\ndimension = 3\nend_time = " end_time "\neps = " eps "\n[initial]\nrho = 1\nT = 1\n"   \
    "[left]\ntype = diffuse\nT = 1\n[right]\ntype = diffuse\nT = " T "\n"

#define DENSE_GAP HEATED_GAP("600", "1e-3", "1.1")
#define VACUUM_GAUGE HEATED_GAP("50", "2.5e4", "4")

/* For a moment the wall emits a gas a thousand times denser and 13 times hotter. */
#define LASER_PLUME                                                                                \
    "[case]\ndimension = 3\nend_time = 0.06\neps = 6e-4\n[initial]\nrho = 1\nT = 1\n"              \
    "[left]\nrho = 1 + 1000*exp(-((t - 9e-4)/3e-4)^2)\nT = 1 + 12.3*exp(-((t - 9e-4)/3e-4)^2)\n"   \
    "[right]\nrho = 1\nT = 1\n"

#define NARROW_PULSE                                                                               \
    "[case]\nend_time = 1\noutput_times = 0.02\neps = 0.05\n[initial]\nrho = 1\nT = 1\n"           \
    "[left]\nrho = 1 + 100*exp(-((t - 0.011)/5e-5)^2)\nT = 1\n[right]\nrho = 1\nT = 1\n"

#define SMOOTH_PULSE                                                                               \
    "[case]\nend_time = 0.2\neps = 1000\n[initial]\nrho = 1\nT = 1\n"                              \
    "[left]\nrho = 1 + 0.5*exp(-((t - 0.1)/0.002)^2)\nT = 1\n[right]\ntype = specular\n"

#endif
