#!/bin/sh
# Plants the faults of faults.txt in a copy of the sources, one at a time, and reports which analytic
# check or unit test catches each. Run from the top of the tree.
#
#   mutate.sh run|applies FOLDER [FAULT]...
#
# Exit 0 if all are caught, 1 if one survives, 2 if a fault or the unchanged copy is broken.
set -u
[ $# -ge 2 ] || { echo "usage: mutate.sh run|applies FOLDER [FAULT]..." >&2; exit 2; }
mode=$1
mkdir -p "$2" && work=$(cd "$2" && pwd) || exit 2
shift 2
table=verify/mutate/faults.txt
tree=$work/tree
log=$work/log
planted=$work/planted # names the sources whose objects may still hold a fault
. verify/mutate/copy.sh

# field FAULT KEY: the text after KEY in the fault's record.
field() {
    awk -v fault="$1" -v key="$2" '$1 == "fault" { inside = $2 == fault }
        inside && $1 == key { sub(/^[a-z]+ */, ""); print }' "$table"
}

# faulty FAULT: prints the fault's file with the fault in it.
faulty() {
    OLD=$(field "$1" old) NEW=$(field "$1" new) awk -f verify/mutate/plant.awk "$(field "$1" file)"
}

confirm_all_apply() {
    stale=0
    for fault; do
        [ "$(field "$fault" fault)" = "$fault" ] || die "$table must name '$fault' exactly once"
        file=$(field "$fault" file)
        if [ ! -f "$file" ] || ! faulty "$fault" >"$log" || cmp -s "$file" "$log"; then
            echo "mutate: $fault does not change exactly one place of $file" >&2
            stale=$((stale + 1))
        fi
    done
    [ "$stale" -eq 0 ] || die "$stale of $# faults do not apply; bring them up to date in $table"
}

# Each of the two judges runs everything, or the one group or suite named, and returns its status.
# A run that hangs is cut off, which does not count as a catch.
checks() {
    (cd "$tree" && timeout 300 build/knudsen verify ${1:+--check} "${1:---analytic}") >"$log" 2>&1
}

tests() {
    build build/unit-tests || die "the unit tests do not compile; see $log"
    (cd "$tree" && KNUDSEN=$tree/build/knudsen timeout 600 build/unit-tests \
        --filter "${1:-!(stored_*)}/*") >"$log" 2>&1
}

# caught_by checks|tests [NAME]: true if that judge names a failure, which is left in $catcher.
caught_by() {
    "$@"
    [ $? -eq 1 ] || return 1
    case $1 in
    checks) catcher=$(sed -n 's/^FAIL \(.*\): [^:]*, expected .*/check: \1/p' "$log" | head -n 1) ;;
    tests) catcher=$(sed -n 's/^\[FAIL\] \([^ ]*\): ([0-9].*/test: \1/p' "$log" | head -n 1) ;;
    esac
    [ -n "$catcher" ]
}

# try FAULT: plants it, runs the judge that it names and then all, and takes it out again.
try() {
    file=$(field "$1" file)
    first=$(field "$1" first)
    echo "$file" >>"$planted"
    cp "$tree/$file" "$work/original" || exit 2
    (cd "$tree" && faulty "$1") >"$work/faulty" || die "cannot plant $1"
    cp "$work/faulty" "$tree/$file" || exit 2
    build build/knudsen || die "$1 does not compile; see $log"
    # shellcheck disable=SC2086 # $first is a judge and a name
    { [ -n "$first" ] && caught_by $first; } || caught_by checks || caught_by tests
    verdict=$?
    cp "$work/original" "$tree/$file" || exit 2
    return $verdict
}

# shellcheck disable=SC2046 # names are single words
[ $# -gt 0 ] || set -- $(awk '$1 == "fault" { print $2 }' "$table")
[ $# -gt 0 ] || die "$table lists no faults"
confirm_all_apply "$@"
if [ "$mode" = applies ]; then
    echo "mutate: all $# faults apply"
    exit 0
fi

echo "mutate: building and checking the unchanged copy"
copy_sources
build build/knudsen || die "the unchanged copy does not compile; see $log"
checks '' || die "the unchanged copy fails an analytic check; see $log"
tests '' || die "the unchanged copy fails a unit test; see $log"
: >"$planted"

caught=0
for fault; do
    if try "$fault"; then
        caught=$((caught + 1))
        printf 'caught    %-28s %s\n' "$fault" "$catcher"
    else
        printf 'SURVIVED  %-28s %s\n' "$fault" "$(field "$fault" what)"
    fi
done
echo "mutate: $caught of $# faults caught"
[ "$caught" -eq $# ]
