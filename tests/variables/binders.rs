//! A graph under lambdas costs its distinct nodes, though each path to one makes a term of its own.

use std::mem::ManuallyDrop;
use std::sync::Arc;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is, lift};

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(shared)]
enum Term<T: Data> {
    Var(T),
    App(Arc<Self>, Arc<Self>),
    #[gadt(exists(A))]
    Lam(Is<T, A>, char, Arc<Term<Option<A>>>),
}

/// `App(\x. t, \y. t)` over one shared `t`: three nodes a level.
fn level<T: Data>(body: &Arc<Term<Option<A>>>) -> Term<T> {
    let lam = |name| Arc::new(Term::Lam(Is::bind(), name, body.clone()));
    Term::App(lam('x'), lam('y'))
}

fn graph(depth: usize) -> Term<i64> {
    let free = (1..depth).fold(A::new(7i64), |inner, _| A::new(Some(inner)));
    let mut body = Arc::new(Term::Var(Some(free)));
    for _ in 1..depth {
        body = Arc::new(level(&body));
    }
    level(&body)
}

#[test]
fn the_one_variable_is_mapped_once() {
    for depth in [1, 2, 4, 8, 16, 60] {
        let (mut term, mut calls) = (graph(depth), 0);
        assert_eq!(term.well_typed().unwrap(), "Term<i64>");
        term.for_each_ref(|_| calls += 1);
        term.fmap_mut(|_| calls += 1);
        let mapped = term
            .fmap_ref(|n| (calls += 1, n + 1).1)
            .fmap(|n| (calls += 1, n == 8).1);
        assert_eq!(
            (mapped.well_typed().unwrap().to_string(), calls),
            ("Term<bool>".into(), 4)
        );
        assert!(mapped.try_cast::<Term<i64>>().is_err());
    }
}

#[test]
fn it_may_be_deep() {
    let (term, mut seen) = (ManuallyDrop::new(graph(20_000)), vec![]);
    assert_eq!(term.well_typed().unwrap(), "Term<i64>");
    ManuallyDrop::new(term.fmap_ref(|n| n + 1)).for_each_ref(|n| seen.push(*n));
    assert_eq!(seen, [8]);
}

#[test]
fn a_node_that_two_different_arrows_reach_is_mapped_by_each() {
    let body = Arc::new(Term::Var(Some(A::new(1))));
    let lam = || Term::<i32>::Lam(Is::bind(), 'x', body.clone());
    let mapped = (lam(), lam()).try_map((lift(|n: i32| n + 1), lift(|n: i32| -n)));
    let expected = |n| Term::lam('x', Term::Var(Some(n)).into());
    assert_eq!(mapped.unwrap(), (expected(2), expected(-1)));
}
