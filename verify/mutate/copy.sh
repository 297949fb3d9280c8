# The copy of the sources in which faults are planted. The script that includes this sets $work, the
# copy's folder $tree, a file $log, and $planted, which lists the files that were changed.
unset KNUDSEN_DATA

die() {
    echo "mutate: $*" >&2
    exit 2
}

# The copy has no stored profiles, so nothing can be caught by comparing with one. It keeps its
# objects from run to run.
copy_sources() {
    mkdir -p "$tree" || exit 2
    for entry in *; do
        case $entry in build) continue ;; esac
        case $work in "$PWD/$entry"/*) continue ;; esac
        rm -rf "${tree:?}/$entry"
        case $entry in
        reference) mkdir "$tree/reference" && cp -pR reference/published "$tree/reference" ;;
        *) cp -pR "$entry" "$tree" ;;
        esac || exit 2
    done
    [ ! -f "$planted" ] || (cd "$tree" && xargs touch -c <"$planted")
}

build() {
    "${MAKE:-make}" -C "$tree" BUILD=build "$@" >"$log" 2>&1
}
