#include "verify/suite/basis.h"

#include "base/error.h"
#include "base/names.h"
#include "output/notes.h"
#include "output/provenance.h"
#include "problem/difference.h"
#include "verify/digest.h"

#include <string.h>
#include <unistd.h>

const char *const basis_names[] = {"round-off", "stated errors", "case tolerance"};

enum { ARITHMETIC_NOTES = 6 };

typedef struct {
    char processor[CPU_NAME_SIZE], libc[CPU_NAME_SIZE];
    const char *note[ARITHMETIC_NOTES][2];
} arithmetic;

/* The C library counts, and through it the processor, since it picks its exp and log by that. */
static void describe_arithmetic(kn_kernel kernel, arithmetic *found) {
    *found = (arithmetic){.libc = "unknown",
                          .note = {{"compiler", this_build.compiler},
                                   {"flags", this_build.flags},
                                   {"libraries", this_build.libraries},
                                   {"libc", found->libc},
                                   {"processor", found->processor},
                                   {"kernel", kn_kernel_names[kernel]}}};
    cpu_name(found->processor);
#ifdef _CS_GNU_LIBC_VERSION
    confstr(_CS_GNU_LIBC_VERSION, found->libc, sizeof found->libc);
#endif
}

static bool same_arithmetic(const kn_profile *stored, kn_kernel kernel) {
    arithmetic own;
    describe_arithmetic(kernel, &own);
    for (size_t i = 0; i < ARITHMETIC_NOTES; i++)
        if (!note_is(stored, own.note[i][0], own.note[i][1]))
            return false;
    return true;
}

/* A file keeps the notes of its first time only, so a hash stands for those of all. */
static void digest_grids(const kn_profile *profile, char digest[DIGEST_SIZE]) {
    static const char *const keys[] = {"kinetic grid", "velocity grid", "fluid grid"};
    uint64_t hash = EMPTY_DIGEST;
    for (; profile; profile = profile->next)
        for (size_t i = 0; i < KN_COUNT(keys); i++)
            for (const char *c = kn_profile_note(profile, keys[i]); c && *c; c++)
                hash = digest_add(hash, c, 1);
    digest_format(hash, digest);
}

kn_status note_basis(kn_profile *profile, kn_kernel kernel, kn_error *error) {
    arithmetic own;
    describe_arithmetic(kernel, &own);
    for (size_t i = 0; i < ARITHMETIC_NOTES; i++)
        KN_TRY(kn_profile_set_note(profile, own.note[i][0], error, "%s", own.note[i][1]));
    char digest[DIGEST_SIZE];
    digest_grids(profile, digest);
    return kn_profile_set_note(profile, "grid digest", error, "%s", digest);
}

/* The notes hold what the rows do not show: the velocities and the time steps. */
static bool same_grids(const kn_profile *fresh, const kn_profile *stored) {
    char digest[DIGEST_SIZE];
    digest_grids(fresh, digest);
    if (kn_profile_note(stored, "grid digest") && !note_is(stored, "grid digest", digest))
        return false;
    for (; fresh && stored; fresh = fresh->next, stored = stored->next)
        if (!kn_same_grid(fresh, stored))
            return false;
    return true;
}

comparison_basis widest_basis(const kn_profile *fresh, const kn_profile *stored, kn_kernel kernel) {
    const char *accurate = kn_scheme_names[KN_SCHEME_ACCURATE];
    if (!note_is(fresh, "scheme", accurate) || !note_is(stored, "scheme", accurate))
        return BASIS_ROUND_OFF;
    if (kn_profile_note(stored, "version") && !note_is(stored, "version", KN_VERSION))
        return BASIS_OLD_RELEASE;
    return same_arithmetic(stored, kernel) || same_grids(fresh, stored) ? BASIS_ROUND_OFF
                                                                        : BASIS_STATED_ERRORS;
}
