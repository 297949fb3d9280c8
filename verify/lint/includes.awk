# Fails if a source includes a header of a folder above its own, or of a sibling solver.
BEGIN {
    count = split( \
        "base numerics gas problem kinetic,fluid,layer coupling io output cli verify bench", levels, " ")
    for (i = 1; i <= count; i++)
        for (k = split(levels[i], names, ","); k > 0; k--)
            level[names[k]] = i
}

function folder(path) {
    sub(/^src\//, "", path)
    sub(/\/.*/, "", path)
    return path
}

/^#include "/ {
    split($0, quoted, "\"")
    own = folder(FILENAME)
    other = folder(quoted[2])
    if (own != other && (own in level) && (other in level) && level[other] >= level[own]) {
        printf "%s:%d: %s must not include %s\n", FILENAME, FNR, own, quoted[2]
        failed = 1
    }
}

END { exit failed }
