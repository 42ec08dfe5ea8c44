//! A graph costs its distinct nodes, and a part under `Id` costs nothing.

use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Id, Is, lift};

use crate::duo::visits;
use crate::types::{Dag, Tree};

#[test]
fn sixty_shared_levels_go_under_a_variable() {
    let dag = (0..60).fold(Arc::new(Dag::Lit(1)), |dag, _| {
        Arc::new(Dag::Or(dag.clone(), dag))
    });
    let Dag::Pair(_, left, right) = Dag::pair(dag, Dag::Lit(true).into()) else {
        panic!()
    };
    assert!(matches!(&*left, Dag::Or(one, other) if Arc::ptr_eq(one, other)));
    assert_eq!(*right, Dag::Lit(B::new(true)));
}

#[test]
fn the_half_under_id_is_left_alone() {
    let twice = |dag: Arc<Dag<i64>>, _| Arc::new(Dag::fst(Dag::pair(dag.clone(), dag).into()));
    let pair = Dag::pair(
        Dag::Lit(true).into(),
        (0..60).fold(Dag::Lit(1).into(), twice),
    );
    let Dag::Pair(_, _, before) = pair.clone() else {
        panic!()
    };
    let Ok(Dag::Pair(_, left, after)) = pair.try_map((|b: bool| !b, Id)) else {
        panic!()
    };
    assert_eq!(*left, Dag::Lit(A::new(false)));
    assert!(Arc::ptr_eq(&before, &after));
}

/// As a tree it has 2⁶⁰ leaves, so nothing that unfolds it ends.
fn sixty_levels<X: Data>(leaf: Dag<X>) -> Arc<Dag<X>> {
    (0..60).fold(Arc::new(leaf), |dag, _| Arc::new(Dag::Or(dag.clone(), dag)))
}

#[track_caller]
fn assert_shared<X: Data>(mut dag: &Dag<X>, leaf: X) {
    for level in 0..60 {
        let Dag::Or(one, other) = dag else {
            panic!("level {level} is no `Or`")
        };
        assert!(Arc::ptr_eq(one, other), "level {level} is not shared");
        dag = one;
    }
    assert_eq!(*dag, Dag::Lit(leaf));
}

#[test]
fn a_constructor_and_its_into_keep_every_level_shared() {
    let pair = Dag::pair(sixty_levels(Dag::Lit(1)), sixty_levels(Dag::Lit('x')));
    let Ok((left, right)) = pair.into_pair() else {
        panic!()
    };
    assert_shared(&left, 1);
    assert_shared(&right, 'x');
}

#[test]
fn what_two_fields_share_stays_shared() {
    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Twins<T: Data>(Is<T, Vec<A>>, Arc<Dag<A>>, Arc<Dag<A>>);

    let dag = sixty_levels(Dag::Lit(1));
    let twins = Twins::twins(dag.clone(), dag);
    assert!(Arc::ptr_eq(&twins.1, &twins.2));
    let Ok((left, right)) = twins.into_twins() else {
        panic!()
    };
    assert!(Arc::ptr_eq(&left, &right));
    assert_shared(&left, 1);
}

#[test]
fn transport_keeps_every_level_shared() {
    let is = Is::<i32, A>::bind();
    let opened = Arc::unwrap_or_clone(sixty_levels(Dag::Lit(1))).transport(is.flip());
    assert_shared(&opened, A::new(1));
    assert_shared(&opened.transport(is), 1);
}

#[test]
fn cast_keeps_every_level_shared() {
    let Dag::Pair(is, ..) = Dag::pair(Dag::Lit(1).into(), Dag::Lit('x').into()) else {
        panic!()
    };
    let opened = Arc::unwrap_or_clone(sixty_levels(Dag::Lit((1, 'x')))).transport(is.flip());
    let closed: Vec<Dag<(i32, char)>> = Is::<_, A>::bind().cast(A::new(vec![opened]));
    assert_shared(&closed[0], (1, 'x'));
}

#[test]
fn downcast_and_the_type_checks_keep_every_level_shared() {
    let opened = Arc::unwrap_or_clone(sixty_levels(Dag::Lit(A::new(1))));
    assert_eq!(opened.well_typed().unwrap(), "Dag<i32>");
    let Ok(cast) = opened.clone().try_cast::<Dag<i32>>() else {
        panic!()
    };
    assert_shared(&cast, 1);
    assert!(opened.clone().try_cast::<Dag<u8>>().is_err());

    let Err(held) = B::new(opened).downcast::<Dag<u8>>() else {
        panic!()
    };
    let Ok(back) = held.downcast::<Dag<i32>>() else {
        panic!()
    };
    assert_shared(&back, 1);
}

#[test]
fn data_is_not_visited_where_a_variable_turns_out_to_be_id() {
    let tree = || Tree::fork(Tree::Tip(1), Tree::Tip(2));
    let pair = |flag| Dag::pair(Dag::Lit(flag).into(), Dag::Lit(tree()).into());
    let not = |b: bool| !b;

    let value = pair(true);
    assert_eq!(
        visits(|| value.try_map((not, Id)).unwrap()),
        (0, pair(false))
    );
    let value = pair(true);
    assert_eq!(
        visits(|| value.try_map((not, lift(Id))).unwrap()),
        (0, pair(false))
    );
    // Nothing but the solver says that the hidden half takes `Id`.
    let value = Dag::fst(pair(true).into());
    assert_eq!(
        visits(|| value.try_map(not).unwrap()),
        (0, Dag::fst(pair(false).into()))
    );

    let value = pair(true);
    assert_ne!(
        visits(|| value.try_map((not, lift(|n: i32| n))).unwrap()).0,
        0
    );
}

#[test]
fn a_hidden_half_is_left_alone() {
    let pair = Dag::pair(Dag::Lit(true).into(), sixty_levels(Dag::Lit(1)));
    let Dag::Pair(_, _, before) = pair.clone() else {
        panic!()
    };
    let Ok(Dag::Fst(_, pair)) = Dag::fst(pair.into()).try_map(|b: bool| !b) else {
        panic!()
    };
    let Dag::Pair(_, left, after) = &*pair else {
        panic!()
    };
    assert_eq!(**left, Dag::Lit(A::new(false)));
    assert!(Arc::ptr_eq(&before, after));
}

#[test]
fn the_type_checks_cost_the_distinct_nodes_under_hidden_variables_too() {
    let twice = |dag: Arc<Dag<i64>>, _| Arc::new(Dag::fst(Dag::pair(dag.clone(), dag).into()));
    let dag = Arc::unwrap_or_clone((0..60).fold(Dag::Lit(1).into(), twice));
    assert_eq!(dag.well_typed().unwrap(), "Dag<i64>");
    let opened = dag.transport(Is::<i64, A>::bind().flip());
    assert!(opened.clone().try_cast::<Dag<bool>>().is_err());
    assert!(opened.try_cast::<Dag<i64>>().is_ok());
}

#[test]
fn a_shared_node_may_have_another_type_at_each_use() {
    let nothing = Arc::new(Dag::Lit(A::new(None::<A>)));
    let pair = Dag::pair(nothing.clone(), nothing);
    assert_eq!(pair.well_typed().unwrap(), "Dag<(Option<_>, Option<_>)>");
    assert!(pair.try_cast::<Dag<(Option<u8>, Option<char>)>>().is_ok());

    let number = Arc::new(Dag::Lit(A::new(1u8)));
    let pair = Dag::pair(number.clone(), number);
    assert_eq!(pair.well_typed().unwrap(), "Dag<(u8, u8)>");
    assert!(pair.try_cast::<Dag<(u8, char)>>().is_err());
}

#[test]
fn transport_keeps_a_graph_of_an_ordinary_type() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(bound(T: Clone))]
    enum Plain<T> {
        Leaf(T),
        Both(Arc<Self>, Arc<Self>),
    }

    let leaf = Arc::new(Plain::Leaf(1));
    let moved: Plain<A> = Plain::Both(leaf.clone(), leaf).transport(Is::<i32, A>::bind().flip());
    assert!(matches!(moved, Plain::Both(left, right) if Arc::ptr_eq(&left, &right)));
}

#[test]
fn a_constructor_keeps_a_graph_whose_fixed_parameter_is_static() {
    #[derive(Clone, GadtMap)]
    #[gadt(fixed(S))]
    enum Noted<S: Clone + 'static, T: Data> {
        Lit(S, T),
        Or(Arc<Self>, Arc<Self>),
        #[gadt(exists(A))]
        Parens(Is<T, A>, Box<Noted<S, A>>),
    }

    #[derive(Clone)]
    struct NotData;

    let leaf = Arc::new(Noted::Lit(NotData, 1));
    let Noted::Parens(_, inner) = Noted::parens(Noted::Or(leaf.clone(), leaf)) else {
        panic!()
    };
    assert!(matches!(*inner, Noted::Or(left, right) if Arc::ptr_eq(&left, &right)));
}

#[test]
fn a_graph_whose_pointers_variables_hold_is_typed_once() {
    let twice = |part: A, _| {
        let part = Arc::new(part);
        A::new((part.clone(), part))
    };
    let lit = Dag::Lit((0..60).fold(A::new(1), twice));
    let hidden = Dag::fst(Dag::pair(Dag::zero().into(), lit.into()).into());
    assert_eq!(hidden.well_typed().unwrap(), "Dag<i64>");
}

#[test]
fn the_nodes_of_a_term_may_have_owners_outside_it() {
    // The type at each node is as long as the term below it.
    let mut interner = vec![Arc::new(Dag::Lit(A::new(0)))];
    for level in 0..20_000 {
        let pair = Dag::pair(interner[level].clone(), Dag::zero().into());
        interner.push(Arc::new(pair.transport(Is::<_, A>::bind().flip())));
    }
    let root = Dag::fst(Dag::pair(Dag::zero().into(), interner[20_000].clone()).into());
    assert_eq!(root.well_typed().unwrap(), "Dag<i64>");
    std::mem::forget(interner);
}
