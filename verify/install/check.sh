#!/bin/sh
# Builds and installs the source archive, deletes the sources, and uses the installation as a user
# would. Usage: check.sh ARCHIVE
set -eu
archive=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
prefix=$work/prefix
step() { echo "install: $*"; }
fail() { echo "install: FAILED: $*" >&2; exit 1; }
unpack() { mkdir "$work/source" && tar -xzf "$archive" -C "$work/source" --strip-components=1; }
build() { ${MAKE:-make} -s -C "$work/source" BUILD=build PREFIX="$prefix" "$@" >/dev/null; }

step "build the archive and install it through DESTDIR"
unpack
build install DESTDIR="$work/staging area"
mv "$work/staging area$prefix" "$prefix"
cp "$work/source/docs/example.c" "$work"
rm -rf "$work/source"
cd "$work"
unset KNUDSEN_DATA
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig" LD_LIBRARY_PATH="$prefix/lib"
examples=$prefix/share/knudsen/verify/cases/examples

step "only kn_ names are exported"
nm -D --defined-only "$prefix/lib/libknudsen.so" | awk '{ print $3 }' >names
nm -g --defined-only "$prefix/lib/libknudsen.a" | awk 'NF == 3 { print $3 }' >>names
grep -q '^kn_layer_new$' names || fail "kn_layer_new is not exported"
! grep -v '^kn_\|^\.gomp_critical' names || fail "the names above do not start with kn_"

step "the library cannot print, exit or abort, and has no variables of its own"
! nm -u "$prefix/lib/libknudsen.a" |
    grep -wE 'exit|_exit|abort|__assert_fail|printf|puts|perror|stdout|stderr|gsl_set_error_handler(_off)?|gsl_[a-z_]*_c?alloc|gsl_linalg_LU_decomp' ||
    fail "the library uses the names above"
! objdump -t "$prefix/lib/libknudsen.a" | grep -E ' O \.t?(bss|data)(\.rel|\.rel\.local)?[[:space:]]' ||
    fail "the library has the writable variables above"

step "the manual's example, as C and as C++, shared and static"
# shellcheck disable=SC2046 # lists of flags
{
    cc -std=c99 -Wall -Wextra -Werror example.c -o shared $(pkg-config --cflags --libs knudsen)
    c++ -x c++ -Wall -Wextra -Werror example.c -o plus $(pkg-config --cflags --libs knudsen)
    cc example.c -o static $(pkg-config --cflags --libs knudsen-static)
}
! ldd static | grep libknudsen || fail "the static link took the shared library"
./shared "$examples/evaporation.ini" | tee expected
grep -q '^mass at' expected || fail "the example printed no result"
for program in plus static; do
    "./$program" "$examples/evaporation.ini" | cmp - expected
done

step "every example case, with both solvers"
for case in "$examples"/*.ini; do
    for solver in kinetic coupled; do
        "$prefix/bin/knudsen" run "$case" --solver $solver --out profile.csv --plot profile.png
    done
done

step "knudsen verify"
"$prefix/bin/knudsen" verify --out report
grep -q '^\.SS verify' "$prefix/share/man/man1/knudsen.1" || fail "the manual page lacks verify"
grep -q 'verify:--check' "$prefix/share/bash-completion/completions/knudsen" || fail "the completion lacks verify"

step "uninstall"
unpack
build uninstall
! find "$prefix" ! -type d | grep . || fail "uninstall left the files above"
step "passed"
