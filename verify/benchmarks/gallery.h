/* The manual's gallery, made from the case files and their stored answers. */
#ifndef VERIFY_BENCHMARKS_GALLERY_H
#define VERIFY_BENCHMARKS_GALLERY_H

#include "verify/benchmarks/answer.h"

typedef struct {
    benchmark of;
    answer stored[KN_MAX_LIST]; /* by eps */
} gallery_entry;

/* Writes FOLDER/gallery.md, and its pictures into FOLDER/gallery. */
kn_status gallery_write(const char *folder, kn_error *error);

/* Three fields, where they vary, with a curve for each eps. */
kn_status gallery_draw_profiles(const gallery_entry *entry, const char *path, kn_error *error);

/* The first key number against the benchmark's parameter, with its outside values. */
kn_status gallery_draw_number(const gallery_entry *entry, const char *path, kn_error *error);

/* Whether there are enough values of eps to draw a key number against. */
bool gallery_has_curve(const benchmark *of);

#endif
