# Each path through the objects, with the type of its value: "cases.runs.eps number".
[paths as $path | select(getpath($path) != null)
    | ($path | map(strings) | join(".")) + " " + (getpath($path) | type)]
| unique[]
