//! What a graph costs, counted in allocations.

use std::collections::{BTreeMap, HashMap};
use std::mem::forget;
use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Is};
use indexmap::IndexMap;
use smallvec::SmallVec;

use crate::counter::allocations;

/// As a tree, a graph of this many levels has 16,384 leaves.
const LEVELS: usize = 14;

/// A witness on trust. `well_typed` confirms each value.
fn trusted<T, K>() -> Is<T, K> {
    Is::<T, A>::bind().join(Is::<K, A>::bind().flip())
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Scope<T, Names = BTreeMap<u8, T>>(Option<T>, Names);

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Named<'a, T>(&'a str, [T; 2]);

#[derive(Clone, Debug, PartialEq, GadtMap)]
#[gadt(bound(T: Clone))]
struct Pointer<T>(Arc<T>);

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Document<T: Data> {
    Lit(T),
    Ordered(Arc<BTreeMap<String, Self>>),
    Hashed(Arc<HashMap<u8, Self>>),
    Elements(#[gadt(elements)] Arc<SmallVec<[Self; 2]>>),
    Entries(#[gadt(entries)] Arc<IndexMap<u8, Self>>),
    Noted(Arc<(Vec<String>, Self, Self)>),
    Scope(Arc<Scope<Self>>),
    Named(Arc<Named<'static, Self>>),
    Behind(Pointer<BTreeMap<u8, Self>>),
    #[gadt(exists(A))]
    Some(Is<T, Option<A>>, Box<Document<A>>),
}

#[test]
fn a_conversion_keeps_the_sharing_of_a_pointer_to_any_container() {
    type Level = fn(Document<i64>, Document<i64>) -> Document<i64>;
    let levels: [Level; 8] = [
        |l, r| Document::Ordered(Arc::new([("l".into(), l), ("r".into(), r)].into())),
        |l, r| Document::Hashed(Arc::new([(0, l), (1, r)].into())),
        |l, r| Document::Elements(Arc::new([l, r].into())),
        |l, r| Document::Entries(Arc::new([(0, l), (1, r)].into())),
        |l, r| Document::Noted(Arc::new((Vec::new(), l, r))),
        |l, r| Document::Scope(Arc::new(Scope(None, [(0, l), (1, r)].into()))),
        |l, r| Document::Named(Arc::new(Named("", [l, r]))),
        |l, r| Document::Behind(Pointer(Arc::new([(0, l), (1, r)].into()))),
    ];
    for (kind, level) in levels.into_iter().enumerate() {
        let graph = (0..LEVELS).fold(Document::Lit(1), |half, _| level(half.clone(), half));
        let count = allocations(|| {
            let graph = Document::some(graph).into_some().unwrap();
            let open = graph.try_cast::<Document<A>>().unwrap();
            drop(Is::<Document<i64>, B>::bind().cast(B::new(open)));
        });
        assert!(count < 4_000, "{count} allocations for kind {kind}");
    }
}

#[test]
fn so_does_that_of_a_type_whose_parameter_may_borrow() {
    #[derive(Clone, GadtMap)]
    #[gadt(bound(T: Clone))]
    enum Json<T> {
        Lit(T),
        Object(Arc<BTreeMap<u8, Self>>),
        Array(#[gadt(elements)] Arc<SmallVec<[Self; 2]>>),
    }

    let level = |half: Json<i64>, level| match level % 2 {
        0 => Json::Object(Arc::new([(0, half.clone()), (1, half)].into())),
        _ => Json::Array(Arc::new([half.clone(), half].into())),
    };
    let graph = (0..2 * LEVELS).fold(Json::Lit(1), level);
    let count = allocations(|| drop(graph.transport(Is::<i64, A>::bind().flip())));
    assert!(count < 1_000, "{count} allocations");
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
#[gadt(shared)]
enum Expr<T: Data> {
    Lit(T),
    Zero(Is<T, i64>),
    #[gadt(exists(A))]
    Some(Is<T, Option<A>>, Arc<Expr<A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Arc<Expr<A>>, Arc<Expr<B>>),
    #[gadt(exists(A))]
    Then(Arc<Expr<A>>, Box<Self>),
}

#[test]
fn a_refusal_does_not_follow_every_path() {
    let leaves = (
        Arc::new(Expr::Lit(A::new(1))),
        Arc::new(Expr::Lit(B::new(1))),
    );
    let (pairs, _) = (0..LEVELS).fold(leaves, |(a, b), _| {
        let left = Expr::Pair(trusted(), a.clone(), b.clone());
        (Arc::new(left), Arc::new(Expr::Pair(trusted(), a, b)))
    });
    let graph = Expr::Then(pairs, Expr::zero().into());
    assert!(graph.well_typed().is_ok());
    let count = allocations(|| assert!(graph.try_map(|n: i64| n > 0).is_err()));
    assert!(count < 5_000, "{count} allocations");
}

#[test]
fn well_typed_is_linear_on_a_term_whose_nodes_an_interner_owns_too() {
    let cost = |depth: usize| {
        let mut interner = vec![Arc::new(Expr::Lit(A::new(1)))];
        for at in 0..depth {
            interner.push(Arc::new(Expr::Some(trusted(), interner[at].clone())));
        }
        let use_it = |rest: Expr<i64>, _| Expr::Then(interner[depth].clone(), rest.into());
        let term = (0..3).fold(Expr::Lit(1), use_it);
        let count = allocations(|| assert_eq!(term.well_typed().unwrap(), "Expr<i64>"));
        forget((term, interner));
        count
    };
    let (small, large) = (cost(100), cost(1_000));
    assert!(large < 20 * small, "{small} allocations, and then {large}");
}

#[test]
fn reading_costs_no_more_than_mapping() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(shared)]
    enum Action<T: Data> {
        Pure(T),
        #[gadt(exists(A))]
        Then(Arc<Action<A>>, Arc<Self>),
    }

    let twice = |half: Action<A>, _| {
        let half = Arc::new(half);
        Action::Then(half.clone(), half)
    };
    let graph = (0..LEVELS).fold(Action::Pure(A::new(1)), twice);
    let graph: Action<i32> = graph.try_cast().unwrap();
    let mapping = allocations(|| drop(graph.fmap_ref(|n| n + 1)));
    let reading = allocations(|| graph.for_each_ref(|_| ()));
    assert!(
        reading < 10 * mapping,
        "{reading} to read, {mapping} to map"
    );
}
