# Reads the results so far, then the judges as KIND NAME SOURCE MILLISECONDS, and prints each judge
# after its expected cost for a catch in `file`: its time, times 8 for each step away from the file.
function steps_away(   parts, count, i) {
    if (($1 " " $2) in has_caught)
        return 0
    count = split(file, parts, /[\/.]/) - 1 # src, the folders, the name
    for (i = count; i > 1; i--)
        if (index($3, substr(parts[i], 1, 5))) # "coupl" finds coupling and coupled
            return i == count ? 0 : 1
    return $1 == "check" || index($3, "/properties/") ? 2 : 3
}

FILENAME == ARGV[1] {
    if ($2 == "caught" && index($3, file ":") == 1)
        has_caught[$(NF - 1) " " $NF]
    next
}

{ printf "%.0f %s\n", ($4 + 100) * 8 ^ steps_away(), $0 }
