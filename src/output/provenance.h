/* What a result was computed with. */
#ifndef VERIFY_PROVENANCE_H
#define VERIFY_PROVENANCE_H

typedef struct {
    const char *commit;    /* with "-dirty" for uncommitted changes */
    const char *compiler;  /* name and version */
    const char *flags;     /* of the compiler */
    const char *libraries; /* names and versions */
    const char *digest;    /* of the sources and all the above but the commit: names the build */
} build_description;

extern const build_description this_build;

enum { CPU_NAME_SIZE = 128 };

void cpu_name(char name[CPU_NAME_SIZE]);

#endif
