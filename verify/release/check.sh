#!/bin/sh
# Holds a build to release 1.0.0. The folder 1.0.0 has that release's header, inputs for it, and what
# it made of them; none of it may change. Usage: check.sh PROGRAM SHARED_LIBRARY
set -euf
program=$(realpath "$1")
library=$(realpath "$2")
here=$(realpath "$(dirname "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -R "$here/1.0.0/." "$work"
cd "$work"
step() { echo "release: $*"; }
fail() { echo "release: FAILED: $*" >&2; exit 1; }
same() { awk -f "$here/same.awk" "printed/$1" "$2" || fail "$1 has changed"; }

step "its flags"
while read -r command flag; do
    "$program" "$command" --help | grep -q -e "^  $flag " || fail "$command has lost $flag"
done <flags.txt

step "its commands, and what they print"
grep -v '^#' commands.txt | while read -r name arguments; do
    # shellcheck disable=SC2086 # a list of words
    "$program" $arguments </dev/null >output 2>messages || fail "knudsen $arguments: $(cat messages output)"
    [ ! -f "$name.csv" ] || mv "$name.csv" output
    [ "$name" = - ] || same "$name" output
done

step "its profiles and references"
"$program" run paper.ini --eps 1/32 --out profile.csv 2>/dev/null
"$program" compare profile.csv printed/run-paper --rtol 1e-9 --atol 1e-11 >/dev/null
"$program" verify paper.ini linear.ini accurate.ini --check hermite --reference references \
    --out report >output || fail "$(grep -v '^ok' output)"
grep -v '^ok' output

step "the keys of results.json, and their types"
# The paper's case brings claims, and the other, which has no reference there, a failure.
! "$program" verify test4 linear.ini --out failing >/dev/null 2>&1 || fail "no reference, but a pass"
jq -r -f "$here/keys.jq" report/results.json failing/results.json >today.txt
! grep -vxF -f today.txt results-keys.txt || fail "results.json has lost the keys above"

step "a program built against its header, and the same against today's"
ln -s "$library" libknudsen.so.1
for headers in . "$here/../../src"; do
    ${CC:-cc} -std=c99 -I"$headers" host.c -o host libknudsen.so.1
    # shellcheck disable=SC2046 # a list of files
    LD_LIBRARY_PATH=. ./host paper.ini $(find examples -name '*.ini') >output
    same host output
done
step "passed"
