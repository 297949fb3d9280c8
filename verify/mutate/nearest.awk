# Reads nearest.txt, the known times and the judges, and prints RANK KIND NAME MILLISECONDS. The
# judges that nearest.txt gives for `file` come first, then the others by their time, with the
# tests put back. A judge that has not run yet is taken to need a second.
FILENAME == ARGV[1] {
    if ($1 !~ /^#/ && file ~ $1)
        for (i = 2; i <= NF; i++)
            if (!($i in rank))
                rank[$i] = ++ranked
    next
}

FILENAME == ARGV[2] { known[$1, $2] = $3; next }

{
    time = ($1, $2) in known ? known[$1, $2] : 1000
    print $2 in rank ? rank[$2] : (time + 100) * ($1 == "test" ? 8 : 1), $1, $2, time
}
