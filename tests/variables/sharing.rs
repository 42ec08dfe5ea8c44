//! A graph costs its distinct nodes, and a part under `Id` costs nothing.

use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{GadtMap, Id};

use crate::types::Dag;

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
