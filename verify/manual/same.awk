# Holds the lines of the second file to those of the first, each of which is "ALLOWANCES<tab>TEXT".
# The words must be the same, and the k-th number of a line within the k-th allowance, or else equal.
# The numbers in a message of knudsen are estimates, and change with its grids. They are not compared:
# a run that misses its tolerance adds a warning, which fails as a line too many.
function numbers(text, found,    count) {
    for (count = 0; match(text, number); text = substr(text, RSTART + RLENGTH))
        found[++count] = substr(text, RSTART, RLENGTH) + 0
    return count
}

function words(text) {
    gsub(number, "#", text)
    return text
}

function agree(got, want, allowances,    a, b, allowed, k) {
    if (words(got) != words(want))
        return 0
    if (want ~ /^knudsen: /)
        return 1
    split(allowances, allowed, " ")
    numbers(want, b)
    for (k = numbers(got, a); k > 0; k--)
        if (a[k] - b[k] > allowed[k] + 0 || b[k] - a[k] > allowed[k] + 0)
            return 0
    return 1
}

BEGIN { number = "-?[0-9]+([.][0-9]+)?(e[-+]?[0-9]+)?" }

NR == FNR { within[++lines] = $1; expected[lines] = $2; next }

!agree($0, expected[++printed], within[printed]) {
    printf "tutorial: the page has\n  %s\nbut the run printed\n  %s\n", expected[printed], $0
    failed = 1
}

END {
    if (printed != lines || !lines) {
        printf "tutorial: the page has %d lines of output, and the run %d\n", lines, printed
        failed = 1
    }
    if (!failed)
        printf "tutorial: all %d lines of output agree\n", lines
    exit failed
}
