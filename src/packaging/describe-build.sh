#!/bin/sh
# Prints the macros that src/output/provenance.c is compiled from.
# Usage: describe-build.sh COMPILER FLAGS PACKAGES SOURCE...
set -eu
compiler=$($1 --version | head -n 1)
flags=$2
libraries=
for package in $3; do
    libraries="${libraries:+$libraries, }$package $(${PKG_CONFIG:-pkg-config} --modversion "$package")"
done
shift 3

commit=$(sh src/packaging/commit.sh)
digest=$({ echo "$compiler $flags $libraries"; cat "$@"; } | sha256sum | cut -c 1-16)

define() {
    printf '#define BUILD_%s "%s"\n' "$1" "$(printf '%s' "$2" | sed 's/[\\"]/\\&/g')"
}
define COMMIT "$commit"
define COMPILER "$compiler"
define FLAGS "$flags"
define LIBRARIES "$libraries"
define DIGEST "$digest"
