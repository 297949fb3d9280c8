#!/bin/sh
# Finds the system packages that are missing, and names or installs them.
# Usage: packages.sh check|install GROUP...
set -eu

# group | Debian or Ubuntu package | command that succeeds if it is there
table() {
    cat <<'EOF'
libraries|build-essential|command -v ${CC%% *}
libraries|make|command -v make
libraries|pkg-config|command -v $PKG_CONFIG
libraries|libgsl-dev|$PKG_CONFIG --exists gsl
libraries|libfftw3-dev|$PKG_CONFIG --exists fftw3
libraries|libcerf-dev|$PKG_CONFIG --exists libcerf
libraries|libinih-dev|$PKG_CONFIG --exists inih
libraries|libjansson-dev|$PKG_CONFIG --exists jansson
libraries|libomp-dev|case $CC in *clang*) has_openmp $CC ;; esac
gnuplot|gnuplot-nox|command -v gnuplot
fonts|fonts-liberation|fc-list | grep -E 'Liberation Serif|Times|Nimbus Roman'
criterion|libcriterion-dev|$PKG_CONFIG --exists criterion
linters|clang-format-19|command -v ${CLANG_FORMAT:-clang-format-19}
linters|clang-tidy-19|command -v ${CLANG_TIDY:-clang-tidy-19}
linters|clang|command -v clang
linters|libomp-dev|has_openmp clang
fuzzer|clang|command -v clang
fuzzer|libomp-dev|has_openmp clang
fuzzer|libclang-rt-dev|ls "$(clang -print-resource-dir)"/lib/*/libclang_rt.fuzzer*.a
ci|jq|command -v jq
ci|g++|command -v c++
ci|parallel|parallel --version | grep GNU
EOF
}

has_openmp() {
    echo '#include <omp.h>' | "$@" -fopenmp -E -
}

: "${CC:=cc}" "${PKG_CONFIG:=pkg-config}"
action=$1
shift
missing=$(table | while IFS='|' read -r group package probe; do
    case " $* " in
    *" $group "*) (eval "$probe") </dev/null >/dev/null 2>&1 || echo "$package" ;;
    esac
done | sort -u | tr '\n' ' ')
[ -n "$missing" ] || exit 0

if [ "$action" = check ] || ! command -v apt-get >/dev/null; then
    echo "knudsen needs packages that are missing. On Debian or Ubuntu, put 'deps' first among" \
        "make's targets, or run: sudo apt-get install ${missing% }" >&2
    exit 1
fi

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
echo "installing $missing"
$as_root apt-get -qq update
# shellcheck disable=SC2086 # a list of words
$as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends install $missing >/dev/null
