#!/bin/sh
# Runs a short study as a list of jobs under GNU parallel, in a folder with an awkward name, and
# holds its report to the one that the program makes alone.
# Usage: test-parallel.sh PROGRAM SCRATCH_FOLDER
set -eu
program=$1
command -v parallel >/dev/null ||
    { echo "GNU parallel is missing; install it with: sudo apt-get install parallel" >&2; exit 2; }
rm -rf "$2"
mkdir -p "$2"
cd "$2"

study() {
    "$program" study --case test2 --smallest-eps 1/64 --part rates "$@"
}
fail() {
    echo "test-study: $1" >&2
    exit 1
}

shared='it'\''s {} $(touch ran) `touch ran` ; x'
study --out "$shared" --list parallel >jobs
if study --out "$shared" --assemble >early; then fail "a report without results passed"; fi
[ "$(grep -c '^missing job' early)" -eq "$(wc -l <jobs)" ] || fail "not every missing job is named"

parallel --halt now,fail=1 <jobs
[ -z "$(study --out "$shared" --list parallel 2>/dev/null)" ] || fail "jobs are left"
study --out "$shared" --assemble
study --out alone >/dev/null
cmp "$shared/report.md" alone/report.md || fail "the two reports differ"
[ ! -e ran ] || fail "a path was run as a command"
echo "test-study: $(wc -l <jobs) jobs under GNU parallel give the report of one process"
