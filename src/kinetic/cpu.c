#include "kinetic/cpu.h"

#include "base/error.h"
#include "base/names.h"

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

bool kn_kernel_is_available(kn_kernel kernel) {
#ifdef __x86_64__
    if (kernel == KN_KERNEL_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (kernel == KN_KERNEL_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
#endif
    return kernel == KN_KERNEL_AUTO || kernel == KN_KERNEL_PLAIN || kernel == KN_KERNEL_BASELINE;
}

kn_status kn_kernel_choose(kn_kernel wanted, kn_kernel *chosen, kn_error *error) {
    if ((unsigned)wanted > KN_KERNEL_AVX512)
        return KN_FAIL(error, KN_BAD_INPUT, "there is no kernel %d; use a kn_kernel", (int)wanted);
    if (!kn_kernel_is_available(wanted))
        return KN_FAIL(error, KN_BAD_INPUT,
                       "this processor cannot run the %s kernel; use the kernel 'auto'",
                       kn_kernel_names[wanted]);
    *chosen = wanted == KN_KERNEL_AUTO ? KN_KERNEL_AVX512 : wanted;
    while (!kn_kernel_is_available(*chosen))
        *chosen = (kn_kernel)(*chosen - 1);
    return KN_OK;
}

uint64_t kn_flush_subnormals(void) {
    uint64_t mode = 0;
#if defined(__x86_64__)
    enum { FLUSH_RESULTS = 1 << 15, FLUSH_INPUTS = 1 << 6 };
    mode = _mm_getcsr();
    kn_float_mode_restore(mode | FLUSH_RESULTS | FLUSH_INPUTS);
#elif defined(__aarch64__)
    enum { FLUSH = 1 << 24 };
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    kn_float_mode_restore(mode | FLUSH);
#endif
    return mode;
}

void kn_float_mode_restore(uint64_t mode) {
#if defined(__x86_64__)
    _mm_setcsr((unsigned)mode);
#elif defined(__aarch64__)
    __asm__ volatile("msr fpcr, %0" : : "r"(mode));
#else
    (void)mode;
#endif
}
