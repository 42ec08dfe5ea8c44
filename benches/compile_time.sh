#!/usr/bin/env bash
# Times cold debug builds of a small crate that uses gadtmap or a peer, and then the cost of each
# further derive in a crate of 100 types. Each figure is the best of several builds.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_INCREMENTAL=0 CARGO_TARGET_DIR=$scratch/target
TIMEFORMAT='%R %U %S'
builds=${BUILDS:-3}

# new_crate DEPENDENCY
new_crate() {
    mkdir -p "$scratch/src"
    printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\n%s\n' "$1" >"$scratch/Cargo.toml"
    echo 'fn main() {}' >"$scratch/src/main.rs"
    cp "$checkout/Cargo.lock" "$scratch"
    cargo fetch --quiet --manifest-path "$scratch/Cargo.toml"
}

# write_types COUNT HEADER ITEM CALL, where @ in ITEM and CALL is the type's number
write_types() {
    local number
    {
        echo "#![allow(dead_code, unused_imports)] $2"
        for number in $(seq "$1"); do echo "${3//@/$number}"; done
        echo 'fn main() {'
        for number in $(seq "$1"); do echo "${4//@/$number}"; done
        echo '}'
    } >"$scratch/src/main.rs"
}

# best_build COMMAND_BEFORE_EACH: prints seconds on the clock and of processor time
best_build() {
    for _ in $(seq "$builds"); do
        "$@"
        { time cargo build --quiet --offline --manifest-path "$scratch/Cargo.toml"; } 2>&1
    done | awk '{ print $1, $2 + $3 }' | sort -n | head -n 1
}

# report NAME HEADER ITEM CALL
report() {
    local cold one hundred
    write_types 1 "$2" "$3" "$4"
    cold=$(best_build rm -rf "$CARGO_TARGET_DIR")
    one=$(best_build touch "$scratch/src/main.rs")
    write_types 100 "$2" "$3" "$4"
    hundred=$(best_build touch "$scratch/src/main.rs")
    echo "$cold $one $hundred" | awk -v name="$1" \
        '{ printf "%-28s %8.1f %12.1f %14.0f\n", name, $1, $2, ($5 - $3) / 99 * 1000 }'
}

ordinary='enum T@<X> { One(X), Many(Vec<X>, Option<X>), Named { name: String, item: Box<X> } }'
gadt='enum T@<X: Data> { One(X), Zero(Is<X, i64>),
    #[gadt(exists(A, B))] Pair(Is<X, (A, B)>, Box<T@<A>>, Box<T@<B>>) }'
uses='use gadtmap::{*, vars::*};'

printf '%-28s %8s %12s %14s\n' '' 'cold s' 'processor s' 'ms per derive'
new_crate 'funcmap = "0.1.9"'
report funcmap 'use funcmap::FuncMap;' "#[derive(FuncMap)] $ordinary" 'T@::One(1).func_map(|n| n + 1);'
new_crate 'functor_derive = "0.4.3"'
report functor_derive 'use functor_derive::Functor;' "#[derive(Functor)] $ordinary" 'T@::One(1).fmap(|n| n + 1);'
new_crate "gadtmap = { path = \"$checkout\" }"
report 'gadtmap, derived and mapped' "$uses" "#[derive(GadtMap, Functor)] $ordinary" 'T@::One(1).fmap(|n| n + 1);'
report 'gadtmap, only derived' "$uses" "#[derive(GadtMap, Functor)] $ordinary" ''
report 'gadtmap, a GADT, mapped' "$uses" "#[derive(GadtMap)] $gadt" 'T@::One(1).try_map(|n: i64| n + 1).ok();'
