#!/bin/sh
# Grades the example solver, which must pass, and copies with one fault each, which must fail for
# their order. Usage: planted.sh KNUDSEN FOLDER COMPILER LIBRARIES
set -eu
knudsen=$1 folder=$2 compiler=$3 libraries=$4
mkdir -p "$folder"

# grade NAME ARGUMENTS...: compiles FOLDER/NAME.c and grades it.
grade() {
    name=$1
    shift
    $compiler -o "$folder/$name" "$folder/$name.c" $libraries || exit 1
    "$knudsen" grade "$@" --command "'$folder/$name' {json} {out}" --cells 40,80,160 \
        --no-figures --out "$folder/$name-report" >"$folder/$name.txt"
}

passes() {
    grade unchanged "$@" || { cat "$folder/unchanged.txt"; exit 1; }
    grep '^pass' "$folder/unchanged.txt"
}

# plant NAME OLD NEW: OLD is a pattern of sed.
plant() {
    sed "s|$2|$3|" docs/bgk.c >"$folder/$1.c"
    if cmp -s docs/bgk.c "$folder/$1.c"; then
        echo "the fault $1 no longer applies to docs/bgk.c" >&2
        exit 1
    fi
    if grade "$1" pulse --eps 0.1 --order 2 || ! grep -q '^FAIL pulse.*order .*, not 2' "$folder/$1.txt"; then
        cat "$folder/$1.txt"
        echo "the fault $1 was not caught by its order" >&2
        exit 1
    fi
    echo "$1: $(head -n 1 "$folder/$1.txt")"
}

cp docs/bgk.c "$folder/unchanged.c"
passes pulse --order 2
passes relaxation --tolerance 1e-8 # exact but for its velocity grid

plant wrong-maxwellian '(2 \* g.T));' '(2.001 * g.T));'
plant wall-sign 'f\[image\]\[m\]\[VELOCITIES - 1 - j\]' 'f[image][m][j]'
plant first-order-in-space ' + to_face \* slope' ' + 0 * to_face * slope'
plant first-order-splitting 'collide(initial, dt / 2)' 'collide(initial, dt)'
plant wrong-collision-rate 'expm1(-dt /' 'expm1(-1.01 * dt /'
echo "test-grade: the example passes, and every planted fault fails"
