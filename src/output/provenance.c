#include "output/provenance.h"

#include "base/text.h"
#include "build_description.inc"

#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

const build_description this_build = {BUILD_COMMIT, BUILD_COMPILER, BUILD_FLAGS, BUILD_LIBRARIES,
                                      BUILD_DIGEST};

void cpu_name(char name[CPU_NAME_SIZE]) {
    struct utsname system;
    kn_format(name, CPU_NAME_SIZE, "%s", uname(&system) == 0 ? system.machine : "unknown");
    FILE *file = fopen("/proc/cpuinfo", "r");
    if (!file)
        return;
    char line[CPU_NAME_SIZE];
    while (fgets(line, sizeof line, file)) {
        const char *value = strstr(line, ": ");
        if (value && strncmp(line, "model name", strlen("model name")) == 0) {
            kn_format(name, CPU_NAME_SIZE, "%.*s", (int)strcspn(value + 2, "\n"), value + 2);
            break;
        }
    }
    fclose(file);
}
