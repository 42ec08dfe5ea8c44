# Prints the table of the tree section. Each line of input is one round of one variant: its name,
# and then its figures. Each cell is the median of the rounds, net of the variant `none`.

function net(variant, round, column) {
    return figures[variant, round, column] - figures["none", round, column]
}

function median(variant, peer, column,    round, value, at, sorted) {
    for (round = 1; round <= rounds[variant]; round++) {
        value = net(variant, round, column) / (peer ? net(peer, round, column) : 1)
        for (at = round; at > 1 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1]
        sorted[at] = value
    }
    return sorted[int((rounds[variant] + 1) / 2)]
}

function row(name, variant, peer, last,    column) {
    printf "%-28s", name
    for (column = 2; column <= last; column++) printf " %11.2f", median(variant, peer, column)
    print ""
}

{
    rounds[$1]++
    for (column = 2; column <= NF; column++) figures[$1, rounds[$1], column] = $column
}

END {
    printf "%-28s %11s %11s %11s %11s %11s\n", "a tree of 60 types",
        "check s", "debug s", "release s", "release KiB", "debug KiB"
    row("functor_derive", "functor_derive", "", NF)
    # Nothing calls serde's impls, so a build compiles none of them and only the check compares.
    row("serde", "serde", "", 2)
    row("gadtmap", "gadtmap", "", NF)
    row("ratio to functor_derive", "gadtmap", "functor_derive", NF)
    row("ratio to serde", "gadtmap", "serde", 2)
}
