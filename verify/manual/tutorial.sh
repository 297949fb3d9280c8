#!/bin/sh
# Follows a page of the manual in an empty folder: saves each block under `<!-- file: NAME -->`, runs
# the commands of the console blocks, and holds what they print to the page.
# Usage: tutorial.sh PAGE FOLDER-OF-THE-PROGRAMS WORK-FOLDER
set -eu
here=$(dirname "$(realpath "$0")")
page=$(realpath "$1")
PATH=$(realpath "$2"):$PATH
rm -rf "$3" && mkdir -p "$3" && cd "$3"

awk '
    /^<!-- file: / { file = $3 }
    /^<!-- within: / { within = $0; sub(/^<!-- within: /, "", within); sub(/ *\(.*/, "", within) }
    /^```$/ { block = file = within = ""; next }
    /^```/ { block = $0; next }
    block && file { print >file }
    block == "```console" && /^\$ / { print substr($0, 3) >"commands.sh"; next }
    block == "```console" { print within "\t" $0 >"expected.txt" }
' "$page"

bash -e -o pipefail commands.sh >printed.txt 2>&1 ||
    { tail printed.txt; echo "tutorial: a command of $PWD/commands.sh failed"; exit 1; } >&2
awk -F '\t' -f "$here/same.awk" expected.txt printed.txt
