#!/bin/sh
# Plants one-token faults, drawn at random from the solvers' sources, and reports those that no analytic
# check or unit test catches. Run from the top of the tree. A run that was stopped goes on where it was.
#
#   random.sh FOLDER SEED COUNT WORKERS [SECONDS]
#
# With SECONDS, a fault survives once the judges that it passed have used that much processor time. A
# second run with more SECONDS gives the survivors to the judges that they have not met.
# Exit 0 if at least 90 % are caught, 1 if fewer are, 2 if the unchanged copy is broken.
set -u
export LC_ALL=C
. verify/mutate/copy.sh
[ $# -eq 4 ] || [ $# -eq 5 ] || die "usage: random.sh FOLDER SEED COUNT WORKERS [SECONDS]"
for number in "$2" "$3" "$4" "${5:-0}"; do
    case $number in '' | *[!0-9]*) die "SEED, COUNT, WORKERS and SECONDS are whole numbers, not '$number'" ;; esac
done
mkdir -p "$1" && work=$(cd "$1" && pwd) || exit 2
seed=$2 count=$3 workers=$4 allowance=$((1000 * ${5:-1000000}))
[ "$count" -gt 0 ] && [ "$workers" -gt 0 ] || die "COUNT and WORKERS must be 1 or more"
tree=$work/tree log=$work/log planted=$work/planted
judges=$work/judges # KIND NAME
times=$work/times   # KIND NAME MILLISECONDS, of the judges that have been seen to pass
claims=$work/claims
solvers=$(find src/gas src/numerics src/problem src/layer src/kinetic src/fluid src/coupling \
    -name '*.[ch]' | sort)
digest() { xargs cat | sha256sum | cut -c 1-8; }
results=$work/seed-$seed-sources-$(echo "$solvers" | digest).txt # DRAW VERDICT FILE:LINE ...

# A fault changes no flag, package or list of sources, so make need not look at those again.
compile() {
    build CFLAGS=-O2 LDFLAGS="-s $linker" -o have-libraries -o have-criterion \
        -o build/generated/flags -o build/generated/build_description.inc \
        -o build/generated/check_groups.inc "$@"
}
linker=$(command -v ld.gold >/dev/null && echo -fuse-ld=gold) # the faster one
library_code() { strip -g -o "$log.a" "$tree/build/libknudsen.a" && ar p "$log.a" | cksum; }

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
    grep -L 'uses_stored_profiles = true' verify/checks/*.c | sed 's|.*/\(.*\)\.c|check \1|'
    grep -roE '^(Test|TestSuite)\([a-z_0-9]+' verify/unit | sed 's/.*(/test /' |
        grep -v '^test stored_' | sort -u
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

# The processor time of this shell's children so far, left in $spent.
read_clock() {
    times >"$log.times"
    spent=$(awk -F '[ms ]' 'NR == 2 { printf "%.0f", 1000 * (60 * ($1 + $4) + $2 + $5) }' "$log.times")
}

prepare() {
    echo "mutate: building the unchanged copy"
    copy_sources
    build -j"$workers" build/knudsen build/unit-tests ||
        die "the unchanged copy does not compile; see $log"
    unchanged_code=$(library_code)
    for worker in $(seq "$workers"); do
        rm -rf "$work/tree-$worker" && cp -pR "$tree" "$work/tree-$worker" || exit 2
    done
    list_judges >"$judges"
    all_sources=$(find src verify -type f ! -path 'verify/mutate/*' | sort | digest)
    [ "$all_sources" != "$(cat "$times.for" 2>/dev/null)" ] || return 0
    rm -f "$work"/passed-* && : >"$times" && echo "$all_sources" >"$times.for"
}

usual_time() { awk -v judge="$kind $name" '$1 " " $2 == judge { print $3; exit }' "$times"; }

# timed_judge SECONDS: runs the judge, and notes its time if it passes.
timed_judge() {
    read_clock && start=$spent
    judge "$kind" "$name" "$1" || return
    read_clock && spent=$((spent - start)) && echo "$kind $name $spent" >>"$times"
}

# The judge's status on the fault. Three times its usual time means a hang. A failure counts only
# of a judge that is known to pass, which the unchanged copy shows if no fault has.
ask_judge() {
    usual=$(usual_time)
    if [ -z "$usual" ]; then
        timed_judge 15 && return
        first_status=$?
        (tree=$work/tree && timed_judge 900) ||
            die "the unchanged copy fails the $kind $name; see $log"
        usual=$(usual_time)
        [ "$usual" -gt 4000 ] || return "$first_status"
    fi
    timed_judge $((3 * usual / 1000 + 2))
}

# The nearest judge that the fault has not passed yet, unless its allowance is spent.
next_judge() {
    awk -v file="$file" -f verify/mutate/nearest.awk verify/mutate/nearest.txt "$times" "$judges" |
        sort -n |
        awk -v left="$allowance" 'FILENAME != "-" { passed[$1, $2]; left -= $3; next }
            left > 0 && !(($2, $3) in passed) { print $2, $3; exit }' "$passed" -
}

# Prints how the first judge fails, if one does.
first_catch() {
    linked=
    while read -r kind name <<END && [ -n "$name" ]; do
$(next_judge)
END
        if [ "$kind" = test ] && [ -z "$linked" ]; then
            linked=yes
            compile build/unit-tests || { echo "does not compile in $kind $name" && break; }
        fi
        ask_judge
        case $? in
        0) echo "$kind $name $spent" >>"$passed" && continue ;;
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

# Copies back the source and all that was built from it, which is faster than building it again.
restore() (
    cd "$work/tree" || exit
    (cd "$tree" && find build -type f ! -name '*.d' -newer "$log.planted") |
        xargs cp -pf --parents -t "$tree" "$file"
)

# False if the draw is no fault, because it does not compile or compiles to the same code.
try_draw() {
    touch "$log.planted"
    awk -v line="$line" -v at="$column" -v old="$old" -v new="$new" \
        'NR == line { $0 = substr($0, 1, at - 1) new substr($0, at + length(old)) } 1' \
        "$work/tree/$file" >"$tree/$file"
    verdict=redrawn detail="no fault"
    if compile build/knudsen && [ "$(library_code)" != "$unchanged_code" ]; then
        verdict=caught
        detail=$(first_catch) || exit 2
        [ -n "$detail" ] || verdict=SURVIVED detail=$(sed -n "${line}s/^ *//p" "$tree/$file")
    fi
    restore || exit 2
    record "$verdict" "$detail"
    [ "$verdict" != redrawn ]
}

# Takes the earliest draws that no worker has, until one is a fault.
settle_next_fault() {
    draw=0
    while read -r file line column old new; do
        draw=$((draw + 1))
        [ ! -d "$claims/$draw" ] && claim "$draw" || continue
        passed=$work/passed-$seed-$draw && touch "$passed"
        case $(grep "^$draw " "$results" | tail -n 1) in
        '') ! try_draw </dev/null || return 0 ;;
        "$draw SURVIVED "*) [ -z "$(next_judge)" ] || try_draw </dev/null; return 0 ;;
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
tac "$results" | sort -s -n -u -k 1,1 | awk -v count="$count" -v seed="$seed" '
    $2 != "redrawn" && tried < count {
        tried++
        if ($2 == "caught") caught++
        else { sub(/^[0-9]+ /, ""); print }
    }
    END {
        printf "mutate: %d of %d random faults caught, with seed %d\n", caught, tried, seed
        exit tried == 0 || caught < 0.9 * tried
    }'
