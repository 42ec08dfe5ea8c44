# Writes `count` enums in a ring, each of which mentions the next `reach`. The first is mapped.

BEGIN {
    split("Option<Box<%s>>|Box<%s>|Vec<%s>", holders, "|")
    print "#![allow(dead_code)]\nuse gadtmap::{Functor, GadtMap};\nuse std::hint::black_box;"
    for (type = 0; type < count; type++) {
        print "#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]"
        printf "enum E%d<T> {\n    Leaf(T),\n", type
        for (step = 1; step <= reach; step++)
            printf "    V%d(" holders[1 + (step - 1) % 3] "),\n", step, "E" (type + step) % count "<T>"
        print "}"
    }
    print "fn main() {\n    let root = black_box(E0::Leaf(1_u32));"
    print "    black_box(root.fmap(|n| u64::from(n) + 1));\n}"
}
