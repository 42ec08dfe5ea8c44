//! What was built before a function failed is dropped safely, however large the thread's stack is.

use std::hint::black_box;
use std::mem::forget;
use std::thread;

use gadtmap::{Functor, GadtMap};

const STACK: usize = 60 << 20;

#[derive(GadtMap, Functor)]
enum Expr<T> {
    Lit(T),
    Add(Box<Self>, Box<Self>),
}

type Map = fn(Expr<usize>, &mut dyn FnMut(usize) -> Result<usize, ()>) -> bool;

/// Fails at the last leaf of a sum, and gives the address of a local in the first call.
fn fail_last(depth: usize, fails: Map) -> usize {
    let add = |sum: Expr<usize>, n| Expr::Add(sum.into(), Expr::Lit(n).into());
    let mut first = None;
    assert!(fails((1..=depth).fold(Expr::Lit(0), add), &mut |n| {
        first.get_or_insert(black_box(&raw const n).addr());
        if n == depth { Err(()) } else { Ok(n) }
    }));
    first.unwrap()
}

/// Runs `fails` at the depth at which it just leaves the thread's own stack. Nearly all of the
/// result was then built on that stack, and little on a new segment.
fn just_beyond_the_stack(fails: Map) {
    let test = move || {
        let per_level = (fail_last(1_000, fails) - fail_last(2_000, fails)) / 1_000;
        fail_last((STACK + (512 << 10)) / per_level, fails)
    };
    let thread = thread::Builder::new().stack_size(STACK).spawn(test);
    thread.unwrap().join().unwrap();
}

#[test]
fn by_value() {
    just_beyond_the_stack(|sum, function| sum.try_fmap(function).is_err());
}

#[test]
fn by_reference() {
    just_beyond_the_stack(|sum, function| {
        let has_failed = sum.try_fmap_ref(|&n| function(n)).is_err();
        forget(sum);
        has_failed
    });
}
