# Writes three enums that hold each other, and `count` more types each. Those are parameters, or
# with `associated` set they are associated types of one parameter, listed in three orders.

function joined(format, start,    text, at) {
    for (at = 0; at < count; at++)
        text = text (at ? ", " : "") sprintf(format, (start + at) % count, (start + at) % count)
    return text
}

BEGIN {
    print "#![allow(dead_code)]\nuse gadtmap::{Functor, GadtMap};\nfn main() {}\ntrait Phase {"
    for (at = 0; at < count; at++) print "    type X" at ";"
    print "}"
    arguments = associated ? "P" : joined("X%d", 0)
    for (type = 0; type < 3; type++) {
        print "#[derive(GadtMap, Functor)]"
        if (associated) print "#[gadt(associated(" joined("P::X%d", type * 4) "))]"
        printf "enum E%d<%s> {\n", type, associated ? "P: Phase" : arguments
        print "    " joined(associated ? "V%d(P::X%d)" : "V%d(X%d)", 0) ","
        printf "    Own(Box<E%d<%s>>),\n", type, arguments
        printf "    One(Box<E%d<%s>>),\n", (type + 1) % 3, arguments
        printf "    Many(Vec<E%d<%s>>),\n}\n", (type + 2) % 3, arguments
    }
}
