# Prints every one-token fault of the given sources, in an order that depends on `seed` alone, as
# FILE LINE COLUMN OLD NEW. Comments, strings and directives are left alone.
BEGIN {
    count = split("+ - * / += -= *= /= < > <= >= == != && || fmin fmax true false " \
        "KN_LEFT KN_RIGHT", pairs, " ")
    for (i = 1; i < count; i += 2) {
        opposite[pairs[i]] = pairs[i + 1]
        opposite[pairs[i + 1]] = pairs[i]
    }
}

function add(new) {
    fault[++faults] = FILENAME " " FNR " " column " " token " " new
}

function real(value,   text) {
    text = sprintf("%.15g", value)
    return text ~ /[.e]/ ? text : text ".0"
}

# A binary operator stands between blanks, which tells it from a sign or a pointer.
function consider(   spaced) {
    spaced = substr($0, column - 1, 1) == " " && substr($0, column + length(token), 1) ~ /^ ?$/
    if (token in opposite && (spaced || token ~ /^[A-Za-z]/))
        add(opposite[token])
    else if (token ~ /^(0|[1-9][0-9]*)$/)
        add(token + 1)
    else if (token ~ /^[0-9]+(\.[0-9]*)?(e[-+]?[0-9]+)?$/ && token ~ /[.e]/)
        add(real(token + 0 == 0 ? 1 : 2 * token))
}

function take(pattern) {
    if (!match(rest, pattern))
        return 0
    token = substr(rest, 1, RLENGTH)
    return 1
}

/^#/ { next }

{
    for (column = 1; (rest = substr($0, column)) != ""; column += length(token)) {
        if (in_comment) {
            in_comment = !index(rest, "*/")
            token = in_comment ? rest : substr(rest, 1, index(rest, "*/") + 1)
        } else if (take("^/[*]"))
            in_comment = 1
        else if (!take("^//.*") && !take("^\"([^\"\\\\]|\\\\.)*\"") && !take("^'([^'\\\\]|\\\\.)*'")) {
            take("^[0-9][0-9.]*e[-+][0-9]+") || take("^[0-9][0-9A-Za-z.]*") ||
                take("^[A-Za-z_][A-Za-z_0-9]*") || take("^[-+*/<>=!&|]+") || take("^.")
            consider()
        }
    }
}

# Park and Miller's generator, since each awk has a rand() of its own.
function random() {
    state = state * 48271 % 2147483647
    return state / 2147483647
}

END {
    state = seed % 2147483646 + 1
    for (i = 0; i < 8; i++) # so that neighbouring seeds part
        random()
    for (left = faults; left > 0; left--) {
        drawn = 1 + int(random() * left)
        print fault[drawn]
        fault[drawn] = fault[left]
    }
}
