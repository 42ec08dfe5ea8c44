//! Functions that panic, fail or map again, and values that cross threads.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use gadtmap::{Data, GadtMap, lift, share};

use crate::common::Expr;

/// An element that counts its drops in its own counter.
#[derive(Clone, Debug)]
struct Tracked(Arc<AtomicUsize>);

impl PartialEq for Tracked {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        self.0.fetch_add(1, Relaxed);
    }
}

impl Data for Tracked {}

#[derive(GadtMap)]
struct Everywhere<T: Data> {
    direct: (T, [T; 2], Vec<T>, Box<T>),
    under_variables: Expr<(Vec<T>, T)>,
}

const ELEMENTS: usize = 9;

/// Runs `interrupt` for each position at which the map could stop, and counts the drops.
fn assert_each_dropped_once(interrupt: fn(Everywhere<Tracked>, usize)) {
    for stop_at in 0..ELEMENTS {
        let mut counters = Vec::new();
        let mut new = || {
            counters.push(Arc::default());
            Tracked(Arc::clone(&counters[counters.len() - 1]))
        };
        let value = Everywhere {
            direct: (new(), [new(), new()], vec![new(), new()], Box::new(new())),
            under_variables: Expr::pair(Expr::Lit(vec![new(), new()]), Expr::Lit(new())),
        };
        interrupt(value, stop_at);
        let drops = Vec::from_iter(counters.iter().map(|count| count.load(Relaxed)));
        assert_eq!(drops, [1; ELEMENTS], "stopped at {stop_at}");
    }
}

#[test]
fn a_panic_drops_every_element_exactly_once() {
    assert_each_dropped_once(|value, stop_at| {
        let mut calls = 0..stop_at;
        let function = |item: Tracked| calls.next().map(|_| (item,)).expect("the function panics");
        assert!(catch_unwind(AssertUnwindSafe(|| value.try_map(function))).is_err());
    });
}

#[test]
fn an_error_drops_every_element_exactly_once() {
    assert_each_dropped_once(|value, stop_at| {
        let mut calls = 0..stop_at;
        let function = |item: Tracked| calls.next().map(|_| (item,)).ok_or(());
        assert!(value.try_map_fallible(function).unwrap().is_err());
    });
}

#[test]
fn a_shared_function_may_map_another_value() {
    let step = 10;
    let add = share(move |n: i64| n + step);
    let inner =
        share(move |expr: Expr<(i64, i64)>| expr.try_map((add.clone(), add.clone())).unwrap());
    let nested = |n: i64| Expr::dup(Expr::Lit(vec![Expr::dup(Expr::Lit(n))]));
    assert_eq!(
        nested(1)
            .try_map((lift(inner.clone()), lift(inner)))
            .unwrap(),
        nested(11)
    );
}

#[test]
fn values_with_variables_and_their_errors_cross_threads() {
    let value = Expr::pair(Expr::Lit("shared".to_owned()), Expr::zero());
    let error = thread::scope(|scope| {
        let map = || value.clone().try_map(|_: (String, i64)| ()).unwrap_err();
        scope.spawn(map).join().unwrap()
    });
    let error: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(error.to_string().contains("(f1, Id)"));
}
