#!/bin/sh
# Plants one-token faults, drawn at random from the solvers' sources, and reports those that no analytic
# check or unit test catches. Run from the top of the tree. A run that was stopped goes on where it was.
#
#   random.sh FOLDER SEED COUNT WORKERS
#
# Exit 0 if at least 90 % are caught, 1 if fewer are, 2 if the unchanged copy is broken.
set -u
export LC_ALL=C
. verify/mutate/copy.sh
[ $# -eq 4 ] || die "usage: random.sh FOLDER SEED COUNT WORKERS"
for number in "$2" "$3" "$4"; do
    case $number in '' | *[!0-9]*) die "SEED, COUNT and WORKERS are whole numbers, not '$number'" ;; esac
done
mkdir -p "$1" && work=$(cd "$1" && pwd) || exit 2
seed=$2 count=$3 workers=$4
[ "$count" -gt 0 ] && [ "$workers" -gt 0 ] || die "COUNT and WORKERS must be 1 or more"
tree=$work/tree log=$work/log planted=$work/planted
judges=$work/judges # KIND NAME SOURCE MILLISECONDS
claims=$work/claims
solvers=$(find src/gas src/numerics src/problem src/layer src/kinetic src/fluid src/coupling \
    -name '*.[ch]' | sort)
digest() { xargs cat | sha256sum | cut -c 1-8; }
results=$work/seed-$seed-sources-$(echo "$solvers" | digest).txt # DRAW VERDICT FILE:LINE ...

compile() { build CFLAGS=-O2 "$@"; }
library_code() { ar p "$tree/build/libknudsen.a" | cksum; }

# judge check|test NAME SECONDS: its exit status. Processor time is limited, so that a busy machine
# cannot pass for a hang.
judge() (
    cd "$tree" && ulimit -t "$3" && ulimit -v 8000000 && ulimit -c 0 || exit 2
    case $1 in
    check) set -- build/knudsen verify --check "$2" --threads 1 ;;
    test) set -- build/unit-tests --filter "$2/*" --fail-fast --jobs 1 ;;
    esac
    KNUDSEN=$tree/build/knudsen OMP_WAIT_POLICY=passive timeout 900 "$@"
) </dev/null >"$log" 2>&1

list_judges() {
    grep -L 'uses_stored_profiles = true' verify/checks/*.c | sed 's|.*/\(.*\)\.c|check \1 &|'
    grep -roE '^(Test|TestSuite)\([a-z_0-9]+' verify/unit | sed 's/\(.*\):.*(\(.*\)/test \2 \1/' |
        grep -v '^test stored_' | sort | sort -s -u -k 2,2
}

# in_parallel FUNCTION: runs it once for each worker, in that worker's copy.
in_parallel() {
    rm -rf "$claims" && mkdir "$claims" || exit 2
    started=
    for worker in $(seq "$workers"); do
        (tree=$work/tree-$worker log=$work/log-$worker && "$1") &
        started="$started $!"
    done
    trap 'kill $started; exit 2' INT TERM
    for process in $started; do wait "$process" || broken=yes; done
    [ -z "${broken:-}" ] || exit 2
}

claim() { mkdir "$claims/$1" 2>/dev/null; }

time_judges() {
    list_judges | while read -r kind name source; do
        claim "$kind-$name" || continue
        start=$(date +%s%3N)
        judge "$kind" "$name" 900 || die "the unchanged copy fails the $kind $name; see $log"
        echo "$kind $name $source $(($(date +%s%3N) - start))" >>"$judges.new"
    done
}

prepare() {
    echo "mutate: building and checking the unchanged copy"
    copy_sources
    compile -j"$workers" build/knudsen build/unit-tests ||
        die "the unchanged copy does not compile; see $log"
    unchanged_code=$(library_code)
    for worker in $(seq "$workers"); do
        rm -rf "$work/tree-$worker" && cp -pR "$tree" "$work/tree-$worker" || exit 2
    done
    all_sources=$(find src verify -type f | sort | digest)
    [ "$all_sources" != "$(cat "$judges.for" 2>/dev/null)" ] || return 0
    rm -f "$judges.new"
    in_parallel time_judges
    mv "$judges.new" "$judges" && echo "$all_sources" >"$judges.for"
}

# Prints how the first judge fails, if one does. Three times its usual time means a hang.
first_catch() {
    awk -v file="$file" -f verify/mutate/nearest.awk "$results" "$judges" | sort -n |
        while read -r _ kind name _ milliseconds; do
            if [ "$kind" = test ] && [ -z "${linked:-}" ]; then
                linked=yes
                compile build/unit-tests || { echo "does not compile in $kind $name" && break; }
            fi
            judge "$kind" "$name" $((3 * milliseconds / 1000 + 5))
            case $? in
            0) continue ;;
            1 | 2) echo "fails $kind $name" ;;
            *) echo "crashes or hangs $kind $name" ;;
            esac
            break
        done
}

record() {
    echo "$draw $1 $file:$line $old -> $new at column $column: $2" >>"$results"
    [ "$1" = redrawn ] || printf '%-9s %s:%s  %s -> %s  %s\n' "$1" "$file" "$line" "$old" "$new" "$2"
}

# False if the draw is no fault, because it does not compile or compiles to the same code.
try_draw() {
    cp "$tree/$file" "$log.original" || exit 2
    awk -v line="$line" -v at="$column" -v old="$old" -v new="$new" \
        'NR == line { $0 = substr($0, 1, at - 1) new substr($0, at + length(old)) } 1' \
        "$log.original" >"$tree/$file"
    verdict=redrawn detail="no fault"
    if compile build/knudsen && [ "$(library_code)" != "$unchanged_code" ]; then
        verdict=caught detail=$(first_catch)
        [ -n "$detail" ] || verdict=SURVIVED detail=$(sed -n "${line}s/^ *//p" "$tree/$file")
    fi
    cp "$log.original" "$tree/$file" || exit 2
    record "$verdict" "$detail"
    [ "$verdict" != redrawn ]
}

# Takes the earliest draws that no worker has, until one is a fault.
settle_next_fault() {
    draw=0
    while read -r file line column old new; do
        draw=$((draw + 1))
        [ ! -d "$claims/$draw" ] && claim "$draw" || continue
        case $(grep "^$draw " "$results") in
        '') ! try_draw </dev/null || return 0 ;;
        "$draw redrawn "*) ;;
        *) return 0 ;;
        esac
    done <"$work/draws"
}

settle_faults() {
    for fault in $(seq "$count"); do
        ! claim "fault-$fault" || settle_next_fault
    done
}

prepare
# shellcheck disable=SC2086 # a list of files
(cd "$tree" && awk -v seed="$seed" -f verify/mutate/draw.awk $solvers) >"$work/draws" || exit 2
touch "$results"
echo "mutate: $count of $(wc -l <"$work/draws") possible faults; results go to $results"
in_parallel settle_faults
sort -n "$results" | awk -v count="$count" -v seed="$seed" '
    $2 != "redrawn" && tried < count {
        tried++
        if ($2 == "caught") caught++
        else { sub(/^[0-9]+ /, ""); print }
    }
    END {
        printf "mutate: %d of %d random faults caught, with seed %d\n", caught, tried, seed
        exit tried == 0 || caught < 0.9 * tried
    }'
