//! Each method on a tree that is like a real one, against the same method written by hand.

mod ast;
mod by_hand;
mod generator;

use std::sync::LazyLock;

use gadtmap::Functor;

use self::ast::Expr;
use self::generator::program;
use crate::common::to_float;
use crate::methods::{sum, workloads};
use crate::try_to_float;

/// The output may borrow from this one.
fn lasting_program() -> &'static Expr<i64> {
    static PROGRAM: LazyLock<Expr<i64>> = LazyLock::new(program);
    &PROGRAM
}

fn try_increment(n: &mut i64) -> Result<(), i64> {
    *n = n.checked_add(1).ok_or(*n)?;
    Ok(())
}

workloads! {
    fmap: by_value(program),
        |ast| ast.map(&mut to_float),
        |ast| ast.fmap(to_float);
    try_fmap: by_value(program),
        |ast| ast.try_map_items(&mut |n| try_to_float(&n)),
        |ast| ast.try_fmap(|n| try_to_float(&n));
    fmap_ref: by_reference(program),
        |ast| ast.map_ref(&mut |n| to_float(*n)),
        |ast| ast.fmap_ref(|n| to_float(*n));
    try_fmap_ref: by_reference(program),
        |ast| ast.try_map_ref(&mut try_to_float),
        |ast| ast.try_fmap_ref(try_to_float);
    each_ref: by_value(lasting_program),
        |ast| ast.map_ref(&mut |n| n),
        |ast| ast.each_ref();
    fmap_mut: by_reference(program),
        |ast| ast.change(&mut |n| *n += 1),
        |ast| ast.fmap_mut(|n| *n += 1);
    try_fmap_mut: by_reference(program),
        |ast| ast.try_change(&mut try_increment),
        |ast| ast.try_fmap_mut(try_increment);
    for_each_ref: by_reference(program),
        |ast| sum(|sum| ast.read(&mut |n| *sum += n)),
        |ast| sum(|sum| ast.for_each_ref(|n| *sum += n));
    try_for_each_ref: by_reference(program),
        |ast| ast.search(&mut |n| try_to_float(n).map(drop)),
        |ast| ast.try_for_each_ref(|n| try_to_float(n).map(drop));
    for_each_borrowed: by_reference(program),
        |ast| sum(|sum| ast.read(&mut |n| *sum += n)),
        |ast| sum(|sum| ast.for_each_borrowed(|n| *sum += n));
    try_for_each_borrowed: by_reference(program),
        |ast| ast.search(&mut |n| try_to_float(n).map(drop)),
        |ast| ast.try_for_each_borrowed(|n| try_to_float(n).map(drop));
}
