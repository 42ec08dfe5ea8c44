//! A pass that converts at every node is linear.

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is};

use crate::duo::{Duo, visits};
use crate::types::Tree;

const SIZE: usize = 100;

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Program<T: Data> {
    Lit(T),
    Or(#[gadt(elements)] Duo<Program<T>>),
    #[gadt(exists(A))]
    Parens(Is<T, A>, Box<Program<A>>),
    #[gadt(exists(A))]
    Push(Is<T, Tree<A>>, A, Box<Program<Tree<A>>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Program<A>>, B),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Program<(A, B)>>),
}

fn eval<T: Data>(program: Program<T>) -> T {
    match program {
        Program::Lit(value) => value,
        Program::Or(Duo(both)) => {
            let [first, _] = *both;
            eval(first)
        }
        Program::Parens(is, inner) => is.cast(eval(*inner)),
        Program::Push(is, item, rest) => is.cast(Tree::fork(Tree::Tip(item), eval(*rest))),
        Program::Pair(is, left, right) => is.cast((eval(*left), right)),
        Program::Fst(is, pair) => is.cast(eval(*pair).0),
    }
}

fn strip<T: Data>(program: Program<T>) -> Program<T> {
    match program {
        Program::Parens(is, inner) => strip(*inner).transport(is),
        Program::Or(Duo(both)) => Program::Or(Duo(Box::new(both.map(strip)))),
        other => other,
    }
}

/// A quadratic pass would visit each node about `SIZE / 2` times.
#[track_caller]
fn linear<R>(pass: impl FnOnce() -> R) -> R {
    let (count, result) = visits(pass);
    assert!(count <= 2 * SIZE, "{count} visits to {SIZE} nodes");
    result
}

fn list() -> Tree<usize> {
    (0..SIZE).fold(Tree::Tip(0), |rest, n| Tree::fork(Tree::Tip(n), rest))
}

#[test]
fn an_evaluator_that_builds_a_list() {
    let program = (0..SIZE).fold(Program::Lit(Tree::Tip(0)), |rest, n| Program::push(n, rest));
    assert_eq!(linear(|| eval(program)), list());
}

#[test]
fn an_evaluator_whose_list_goes_through_other_variables() {
    let grow = |rest, n| Program::push(n, Program::fst(Program::pair(Program::parens(rest), ())));
    let program = (0..SIZE).fold(Program::Lit(Tree::Tip(0)), grow);
    assert_eq!(linear(|| eval(program)), list());
}

#[test]
fn a_rewrite_that_strips_wrappers() {
    let or = |rest, n| Program::Or(Duo::new(Program::Lit(n), rest));
    let wrap = |rest, n| Program::parens(or(rest, n));
    let wrapped = linear(|| (0..SIZE).fold(Program::Lit(0), wrap));
    assert_eq!(
        linear(|| strip(wrapped)),
        (0..SIZE).fold(Program::Lit(0), or)
    );
}
