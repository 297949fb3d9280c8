/* The processor: which kernels it runs, and its treatment of subnormal numbers. */
#ifndef KN_KINETIC_CPU_H
#define KN_KINETIC_CPU_H

#include "knudsen.h"

#include <stdbool.h>
#include <stdint.h>

bool kn_kernel_is_available(kn_kernel kernel);

/* Resolves KN_KERNEL_AUTO, and refuses a kernel that this processor cannot run. */
kn_status kn_kernel_choose(kn_kernel wanted, kn_kernel *chosen, kn_error *error);

/* Makes this thread flush subnormals to zero. Pass the result to kn_float_mode_restore. */
uint64_t kn_flush_subnormals(void);
void kn_float_mode_restore(uint64_t mode);

#endif
