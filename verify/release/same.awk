# Fails unless the second file says all that the first does: the same notes' keys, and the same cells
# row by row, numbers to 1e-9 of their size plus 1e-11. It may have more notes, and more columns.
BEGIN { FS = "," }

function magnitude(x) { return x < 0 ? -x : x }

function is_number(cell) { return cell ~ /^[-+]?[0-9.]+(e[-+]?[0-9]+)?$/ }

function agree(old, new) {
    return old "" == new "" ||
        is_number(old) && is_number(new) && magnitude(old - new) <= 1e-9 * magnitude(old) + 1e-11
}

function fail(what) {
    printf "%s: %s\n", FILENAME, what
    failed = 1
}

/^#/ {
    if (sub(/ = .*/, ""))
        note[$0] = FILENAME == ARGV[2]
    next
}

FILENAME == ARGV[1] {
    released[++rows] = $0
    next
}

++row <= rows {
    for (i = split(released[row], cell, ","); i > 0; i--)
        if (!agree(cell[i], $i))
            fail("row " row " has '" $i "' where the release had '" cell[i] "'")
}

END {
    if (row != rows || rows == 0)
        fail(row + 0 " rows, where the release had " rows + 0)
    for (key in note)
        if (!note[key])
            fail("no note '" key "'")
    exit failed
}
