# Prints a source file with the text OLD replaced by NEW, both taken literally from the
# environment. Exits 1 unless OLD occurs exactly once.
BEGIN { old = ENVIRON["OLD"]; new = ENVIRON["NEW"] }
{
    at = index($0, old)
    if (at) {
        rest = substr($0, at + length(old))
        found += index(rest, old) ? 2 : 1
        $0 = substr($0, 1, at - 1) new rest
    }
    print
}
END { exit found != 1 }
