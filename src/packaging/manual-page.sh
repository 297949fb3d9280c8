#!/bin/sh
# Prints the manual page. The commands' sections are their own --help, so they cannot go stale.
# Usage: manual-page.sh PROGRAM
set -eu
program=$1

verbatim() {
    echo .nf
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e 's/^/\\\&/'
    echo .fi
}

cat <<EOF
.TH KNUDSEN 1 "" "$("$program" --version)"
.SH NAME
knudsen \\- couple the BGK equation to the Euler equations through the Knudsen layer
.SH SYNOPSIS
.B knudsen
.I command
.RI [ options ]
.SH DESCRIPTION
Solves planar flows of a BGK gas, kinetically or with the Euler equations in part of the domain,
and verifies the results against exact solutions, published values and stored profiles.
Results go to standard output or to
.BR \\-\\-out ,
messages to standard error.
.SH COMMANDS
EOF
for command in $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p'); do
    echo ".SS $command"
    "$program" "$command" --help | verbatim
done
cat <<'EOF'
.SH EXIT STATUS
0 on success, 1 for a failed check or run, 2 for bad usage or input.
.SH ENVIRONMENT
.TP
.B KNUDSEN_DATA
The folder with the built-in cases, plot scripts and references, if it is not
.I share/knudsen
beside the program's own folder.
.TP
.B OMP_NUM_THREADS
The default number of threads.
.SH FILES
.TP
.I share/knudsen/verify/cases/examples/
Commented case files to start from.
.SH SEE ALSO
H. Chen, Q. Li and J. Lu, arXiv:1811.03041.
EOF
