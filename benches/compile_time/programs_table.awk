# Prints the tables of the programs section. Each line of input is one round of one example: the
# checkout, `this` or `other`, the example's name, and then its figures. Each cell is the best of
# the rounds.

function table(title, side, peer, format,    row, column, value) {
    printf "%-28s %11s %15s %11s %11s\n", title, "code KiB", "with data KiB", "build s", "rebuild s"
    for (row = 1; row <= rows; row++) {
        for (column = 3; column <= 6; column++) {
            value[column] = best[side, names[row], column]
            if (peer) value[column] /= best[peer, names[row], column]
        }
        printf format, names[row], value[3], value[4], value[5], value[6]
    }
}

{
    is_first_round = !rounds[$1, $2]++
    if (is_first_round && $1 == "this") names[++rows] = $2
    if ($1 == "other") has_other = 1
    for (column = 3; column <= NF; column++) {
        if (is_first_round || $column < best[$1, $2, column]) best[$1, $2, column] = $column
    }
}

END {
    for (cell in best) {
        split(cell, key, SUBSEP)
        totals[key[1], "total", key[3]] += best[cell]
    }
    for (cell in totals) best[cell] = totals[cell]
    names[++rows] = "total"

    figures = "%-28s %11.0f %15.0f %11.2f %11.2f\n"
    table("this checkout", "this", "", figures)
    if (!has_other) exit
    print ""
    table("the other checkout", "other", "", figures)
    print ""
    table("ratio to the other", "this", "other", "%-28s %11.2f %15.2f %11.2f %11.2f\n")
}
