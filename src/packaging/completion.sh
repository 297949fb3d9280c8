#!/bin/sh
# Prints the completion for bash. Commands, options and choices are those of the program's --help,
# which its option tables write, so they cannot go stale.
# Usage: completion.sh PROGRAM
set -eu
program=$1
commands=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z-]*\).*/\1/p' | tr '\n' ' ')

# From a command's help, the branches that say what follows each option, and what else may come.
branches() {
    awk -v command="$1" '
        /^Usage:/ { operands = /CASE/ ? "cases" : NF > 3 && $4 != "[options]" ? "files" : "" }
        /^Options/ { listing = 1 }
        /^Example/ { listing = 0 }
        listing && /^  --/ {
            options = options $1 " "
            if (substr($0, length($1) + 3, 2) !~ /^ [^ ]/)
                next
            if ($2 ~ /^[a-z0-9]/) {
                gsub(/\|/, " ", $2)
                value = "words=\"" $2 "\""
            } else {
                value = $2 ~ /FILE|DIR/ ? "takes=files" : ""
            }
            printf "    %s:%s) %s ;;\n", command, $1, value
        }
        END { printf "    %s:*) options=\"%s--help\" takes=%s ;;\n", command, options, operands }'
}

cat <<EOF
# Completion of $("$program" --version) for bash.
_knudsen() {
    local word=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD - 1]}
    local command=\${COMP_WORDS[1]} options= words= takes=
    # bash splits --name=value into three words.
    [[ \$word == = ]] && word=
    [[ \$before == = ]] && before=\${COMP_WORDS[COMP_CWORD - 2]}
    ((COMP_CWORD == 1)) && command=help
    case \$command:\$before in
    help:*) words="$commands" options="--help --version" ;;
EOF
for command in $commands; do
    "$program" "$command" --help | branches "$command"
done
cat <<'EOF'
    esac
    if [[ $word == -* && $options ]]; then
        words=$options takes=
    elif [[ $takes == cases ]]; then
        words=$("$1" list 2>/dev/null | sed -n 's/^ *\([a-z][a-z0-9-]*\)  .*/\1/p')
    fi
    mapfile -t COMPREPLY < <(
        compgen -W "$words" -- "$word"
        [[ $takes ]] && compgen -f -- "$word"
    )
    [[ $takes ]] && compopt -o filenames 2>/dev/null
    return 0
}
complete -F _knudsen knudsen
EOF
