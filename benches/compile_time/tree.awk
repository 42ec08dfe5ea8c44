# Writes a syntax tree of 60 mutually recursive types: two wide enums and their 58 nodes.
# `header` starts the file, `derive` goes on those types, and `closed` on the two that they hold.
# With `maps` it is mapped from its root, and else it is only dropped.

# Awk's own generator differs between implementations.
function below(limit) {
    seed = (seed * 75 + 74) % 65537
    return seed % limit
}

function pick(choices,    list) {
    return list[1 + below(split(choices, list, "|"))]
}

function child(    type) {
    type = pick("Expr|Expr|Stmt")
    return sprintf(pick("Box<%s>|Box<%s>|Vec<%s>|Option<Box<%s>>"), type "<T>")
}

function node(name,    field) {
    printf "%s\nstruct %s<T> {\n    note: T,\n    span: Span,\n", derive, name
    for (field = below(3); field > 0; field--)
        printf "    data%d: %s,\n", field, pick("String|u32|Operator")
    for (field = 1 + below(3); field > 0; field--)
        printf "    child%d: %s,\n", field, child()
    print "}"
}

function family(name,    number) {
    printf "%s\nenum %s<T> {\n    Leaf(T),\n", derive, name
    for (number = 0; number < nodes; number++) printf "    V%d(%s%d<T>),\n", number, name, number
    print "}"
    for (number = 0; number < nodes; number++) node(name number)
}

BEGIN {
    seed = 1
    nodes = 29
    print "#![allow(dead_code)]\nuse std::hint::black_box;\n" header
    # functor_derive also maps by reference, for which it clones the closed data.
    print closed "#[derive(Clone, Copy)]\nstruct Span { start: u32, end: u32 }"
    print closed "#[derive(Clone, Copy)]\nenum Operator { Add, Subtract, Multiply, Divide }"
    family("Expr")
    family("Stmt")
    print "fn main() {\n    let root = black_box(Stmt::Leaf(1_u32));"
    printf "    black_box(root%s);\n}\n", maps ? ".fmap(|n| u64::from(n) + 1)" : ""
}
