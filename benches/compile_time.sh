#!/usr/bin/env bash
# Times builds of crates that use gadtmap or a peer. Each figure comes from several builds.
#
#   compile_time.sh [cold | tree | instructions | programs | dense | phases | core | checked | all]
#   compile_time.sh source tree [none | functor_derive | serde | gadtmap]
#   compile_time.sh source (dense | ring | parameters | associated) COUNT
#
# CHECKOUT  the gadtmap to measure (this one)
# OTHER     another checkout, which the core and programs sections compare it with. The programs
#           are then the examples of that checkout
# BUILDS    builds for each figure (3)
# SIZES     numbers of types in the dense section (10 20 40)
# LIMIT     seconds after which the dense section gives up on a build (60)
# SCRATCH   a directory that keeps the crate and its built dependencies (a temporary one)
set -euo pipefail
export LC_ALL=C

here=$(cd "$(dirname "$0")" && pwd)
checkout=$(cd "${CHECKOUT:-$here/..}" && pwd)
other=${OTHER:+$(cd "$OTHER" && pwd)}
builds=${BUILDS:-3}
limit=0
TIMEFORMAT='%R %U %S'

declare -A dependencies=(
    [none]=''
    [funcmap]='funcmap = "=0.1.9"'
    [functor_derive]='functor_derive = "=0.4.3"'
    [serde]='serde = { version = "1", features = ["derive"] }'
    [gadtmap]="gadtmap = { path = \"$checkout\" }"
)

usage() {
    sed -n '4,/^set/s/^# \{0,1\}//p' "$here/compile_time.sh" >&2
    exit 2
}

# generate SHAPE VARIANT_OR_COUNT
generate() {
    local tree=$here/compile_time/tree.awk dense=$here/compile_time/dense.awk
    local phases=$here/compile_time/phases.awk
    case "$*" in
    'tree none') awk -f "$tree" ;;
    'tree functor_derive')
        awk -v header='use functor_derive::Functor;' -v derive='#[derive(Functor)]' -v maps=1 -f "$tree" ;;
    'tree serde')
        local derive='#[derive(Serialize, Deserialize)]'
        awk -v header='use serde::{Deserialize, Serialize};' -v derive="$derive" -v closed="$derive" -f "$tree" ;;
    tree | 'tree gadtmap')
        awk -v header='use gadtmap::{Functor, GadtMap};' -v derive='#[derive(GadtMap, Functor)]' -v maps=1 -f "$tree" ;;
    'dense '[1-9]*) awk -v count="$2" -v reach=$(($2 / 2)) -f "$dense" ;;
    'ring '[1-9]*) awk -v count="$2" -v reach=1 -f "$dense" ;;
    'parameters '[1-9]*) awk -v count="$2" -f "$phases" ;;
    'associated '[1-9]*) awk -v count="$2" -v associated=1 -f "$phases" ;;
    *) usage ;;
    esac
}

enter_scratch() {
    if [[ -z ${SCRATCH:-} ]]; then
        SCRATCH=$(mktemp -d)
        trap 'rm -rf "$SCRATCH"' EXIT
    fi
    mkdir -p "$SCRATCH/user/src"
    cd "$SCRATCH/user"
    export CARGO_INCREMENTAL=0 CARGO_TARGET_DIR=$PWD/target
}

# new_crate DEPENDENCY
new_crate() {
    printf '[package]\nname = "user"\nedition = "2024"\n[workspace]\n[dependencies]\n%s\n' \
        "${dependencies[$1]}" >Cargo.toml
    echo 'fn main() {}' >src/main.rs
    cp "$checkout/Cargo.lock" .
    cargo fetch --quiet
}

# timed (cold | warm) CARGO_ARGUMENTS: prints seconds on the clock and of processor time, for each build
timed() {
    for _ in $(seq "$builds"); do
        if [[ $1 == cold ]]; then rm -rf target; else touch src/main.rs; fi
        { time timeout "$limit" cargo "${@:2}" --quiet --offline 2>log; } 2>&1 || {
            local status=$?
            head -n 20 log | cut -c 1-200 >&2
            return "$status"
        }
    done | awk '{ print $1, $2 + $3 }'
}

best_clock() { timed "$@" | sort -n | sed -n 1p; }
best_processor() { timed "$@" | cut -d ' ' -f 2 | sort -n | sed -n 1p; }
text_kib() { size "target/$1/user" | awk 'NR == 2 { print $1 / 1024 }'; }

# write_types COUNT HEADER ITEM CALL, where @ in ITEM and CALL is the type's number
write_types() {
    local number
    {
        echo "#![allow(dead_code, unused_imports)] $2"
        for number in $(seq "$1"); do echo "${3//@/$number}"; done
        echo 'fn main() {'
        for number in $(seq "$1"); do echo "${4//@/$number}"; done
        echo '}'
    } >src/main.rs
}

# cold_row NAME HEADER ITEM CALL
cold_row() {
    local cold one hundred
    write_types 1 "$2" "$3" "$4"
    cold=$(best_clock cold build)
    one=$(best_clock warm build)
    write_types 100 "$2" "$3" "$4"
    hundred=$(best_clock warm build)
    echo "$cold $one $hundred" | awk -v name="$1" \
        '{ printf "%-28s %8.1f %12.1f %14.0f\n", name, $1, $2, ($5 - $3) / 99 * 1000 }'
}

# Cold debug builds of a small crate, and the cost of each further derive in a crate of 100 types.
cold() {
    local ordinary='enum T@<X> { One(X), Many(Vec<X>, Option<X>), Named { name: String, item: Box<X> } }'
    local gadt='enum T@<X: Data> { One(X), Zero(Is<X, i64>),
        #[gadt(exists(A, B))] Pair(Is<X, (A, B)>, Box<T@<A>>, Box<T@<B>>) }'
    local uses='use gadtmap::{*, vars::*};'

    printf '%-28s %8s %12s %14s\n' '' 'cold s' 'processor s' 'ms per derive'
    new_crate funcmap
    cold_row funcmap 'use funcmap::FuncMap;' "#[derive(FuncMap)] $ordinary" 'T@::One(1).func_map(|n| n + 1);'
    new_crate functor_derive
    cold_row functor_derive 'use functor_derive::Functor;' "#[derive(Functor)] $ordinary" 'T@::One(1).fmap(|n| n + 1);'
    new_crate gadtmap
    cold_row 'gadtmap, derived and mapped' "$uses" "#[derive(GadtMap, Functor)] $ordinary" 'T@::One(1).fmap(|n| n + 1);'
    cold_row 'gadtmap, only derived' "$uses" "#[derive(GadtMap, Functor)] $ordinary" ''
    cold_row 'gadtmap, a GADT, mapped' "$uses" "#[derive(GadtMap)] $gadt" 'T@::One(1).try_map(|n: i64| n + 1).ok();'
}

# Rebuilds of a syntax tree of 60 types, in processor time, and the size of the binary's text.
# The variants take turns, so that a slow spell of the machine falls on all of them.
tree() {
    local rounds=$builds builds=1 variant
    for _ in $(seq "$rounds"); do
        for variant in none functor_derive serde gadtmap; do
            new_crate "$variant"
            cargo check --quiet
            cargo build --quiet
            cargo build --quiet --release
            generate tree "$variant" >src/main.rs
            echo "$variant $(best_processor warm check) $(best_processor warm build)" \
                "$(best_processor warm build --release) $(text_kib release) $(text_kib debug)"
        done
    done >figures
    awk -f "$here/compile_time/tree_table.awk" figures
}

# program_figures SOURCE: prints the KiB of its machine code, the KiB of that with its read-only
# data, and the processor time of a full build and of a rebuild after an edit
program_figures() {
    local builds=1 full code with_data rebuild
    cp "$1" src/main.rs
    rm -rf target/debug/incremental/user-*
    full=$(best_processor warm build)
    code=$(size -A target/debug/user | awk '$1 == ".text" { print $2 / 1024 }')
    with_data=$(text_kib debug)
    sed -i '/^fn main(/a\    println!("edited");' src/main.rs
    rebuild=$(best_processor warm build)
    echo "$code $with_data $full $rebuild"
}

# Builds of four examples as a user makes them, with cargo's default profile, which is incremental.
# The checkouts take turns.
programs() {
    local -x CARGO_INCREMENTAL=1
    local -A checkouts=([this]=$checkout [other]=$other)
    local example side
    for _ in $(seq "$builds"); do
        for example in lambda_calculus typed_expr parser_combinators de_bruijn; do
            for side in this ${other:+other}; do
                dependencies[program]="gadtmap = { path = \"${checkouts[$side]}\" }"
                new_crate program
                cargo build --quiet
                printf '%s %s ' "$side" "$example"
                program_figures "${other:-$checkout}/examples/$example.rs"
            done
        done
    done >figures
    awk -f "$here/compile_time/programs_table.awk" figures
}

# Debug builds of gadtmap-core alone, as a dependency, in processor time. The checkouts take turns.
core() {
    local rounds=$builds builds=1 path
    for _ in $(seq "$rounds"); do
        for path in "$checkout" ${other:+"$other"}; do
            dependencies[core]="gadtmap-core = { path = \"$path/gadtmap-core\" }"
            new_crate core
            cargo build --quiet --package gadtmap-core
            cargo clean --quiet --package gadtmap-core
            echo "$(best_processor warm build --package gadtmap-core) $path"
        done
    done | sort -n | awk '!seen[$2]++ { printf "%8.2f s  the core of %s\n", $1, $2 }'
}

# dense_cell CARGO_COMMAND: a build that fails or never ends is a result too
dense_cell() {
    local limit=${LIMIT:-60} seconds
    if seconds=$(best_processor warm "$1"); then
        printf '%.2f' "$seconds"
    elif (($? == 124)); then
        echo "over $limit"
    else
        echo fails
    fi
}

# Rebuilds of enums that each mention half of the others, and of a ring, in processor time.
dense() {
    local shape count
    new_crate gadtmap
    cargo check --quiet
    cargo build --quiet
    printf '%-28s %12s %11s %11s\n' '' 'source bytes' 'check s' 'debug s'
    for shape in dense ring; do
        for count in ${SIZES:-10 20 40}; do
            generate "$shape" "$count" >src/main.rs
            printf '%-28s %12d %11s %11s\n' "$shape, $count types" "$(wc -c <src/main.rs)" \
                "$(dense_cell check)" "$(dense_cell build)"
        done
    done
}

# Checks of three enums with 11 parameters, or 11 associated types, in processor time. The two take
# turns.
phases() {
    local rounds=$builds builds=1 shape
    new_crate gadtmap
    cargo check --quiet
    for _ in $(seq "$rounds"); do
        for shape in parameters associated; do
            generate "$shape" 11 >src/main.rs
            echo "$(best_processor warm check) $shape"
        done
    done | sort -n | awk '!seen[$2]++ { printf "%8.2f s  to check with 11 %s\n", $1, $2 }'
}

# Millions of instructions that rustc takes to check the crate. It needs valgrind.
instructions_to_check() {
    printf '#!/bin/sh\nexec valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=%s "$@"\n' \
        "$PWD/counts" >wrapper
    chmod +x wrapper
    touch src/main.rs
    RUSTC_WORKSPACE_WRAPPER=$PWD/wrapper RUSTC=$(rustc --print sysroot)/bin/rustc \
        cargo check --quiet --offline 2>log
    awk '/^summary:/ { print $2 / 1e6 }' counts
}

# Checks of the syntax tree of 60 types, in instructions, which do not vary as times do.
instructions() {
    local variant
    for variant in none serde gadtmap; do
        new_crate "$variant"
        generate tree "$variant" >src/main.rs
        instructions_to_check
    done >figures
    paste -s figures | awk '{
        none = $1; serde = $2; gadtmap = $3
        printf "%-28s %10s %10s\n", "million instructions", "gross", "net"
        printf "%-28s %10.0f\n", "no derive", none
        printf "%-28s %10.0f %10.0f\n", "serde", serde, serde - none
        printf "%-28s %10.0f %10.0f\n", "gadtmap", gadtmap, gadtmap - none
        printf "%-28s %10.2f %10.2f\n", "ratio to serde",
            gadtmap / serde, (gadtmap - none) / (serde - none)
    }'
}

# checked_row NAME BASE: the crate as it is and without its attributes, each less BASE
checked_row() {
    local with without
    with=$(instructions_to_check)
    sed -i 's/#\[checked\]//' src/main.rs
    without=$(instructions_to_check)
    echo "$with $without $2" | awk -v name="$1" \
        '{ printf "%-28s %10.0f %10.0f %8.2f\n", name, $2 - $3, $1 - $3, ($1 - $3) / ($2 - $3) }'
}

# What `#[checked]` adds to whole programs, and to 20 copies of a small function alone.
checked() {
    local example base header='use gadtmap::{*, vars::*}; #[derive(GadtMap)] enum E<T: Data> { Lit(T),
        #[gadt(exists(A, B))] Pair(Is<T, (A, B)>, Box<E<A>>, Box<E<B>>) }'
    new_crate gadtmap
    printf '%-28s %10s %10s %8s\n' 'million instructions' without with ratio
    for example in typed_expr type_checker avl_tree lambda_calculus; do
        cp "$checkout/examples/$example.rs" src/main.rs
        checked_row "$example" 0
    done
    write_types 1 "$header" '' ''
    base=$(instructions_to_check)
    write_types 20 "$header" '#[checked] fn eval@<T: Data>(e: &E<T>) -> T { match e {
        E::Lit(x) => x.clone(), E::Pair(is, l, r) => is.cast((eval@(l), eval@(r))) } }' ''
    checked_row 'a two-arm evaluator alone' "$base"
}

case ${1:-all} in
source) generate "${@:2}" ;;
cold | tree | instructions | programs | dense | phases | core | checked)
    enter_scratch
    "$1"
    ;;
all)
    enter_scratch
    cold
    echo
    tree
    echo
    instructions
    echo
    programs
    echo
    dense
    echo
    phases
    echo
    core
    echo
    checked
    ;;
*) usage ;;
esac
