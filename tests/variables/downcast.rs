//! `downcast` reads the indices.

use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is};

use crate::types::{Dag, PTree};

#[test]
fn a_witness_cannot_be_forged() {
    assert!(A::new(Dag::zero()).downcast::<Dag<bool>>().is_err());
    let hidden = Dag::fst(Dag::pair(Dag::Lit(1i64).into(), Dag::Lit('x').into()).into());
    assert!(A::new(hidden.clone()).downcast::<Dag<bool>>().is_err());
    assert_eq!(A::new(hidden.clone()).downcast(), Ok(hidden));
}

#[test]
fn an_index_is_read_at_any_depth() {
    let or = |dag, _| {
        Dag::Or(
            Arc::new(Dag::fst(
                Dag::pair(Arc::new(dag), Dag::zero().into()).into(),
            )),
            Dag::zero().into(),
        )
    };
    let deep = vec![Some((0..20).fold(Dag::zero(), or))];
    assert!(
        A::new(deep.clone())
            .downcast::<Vec<Option<Dag<bool>>>>()
            .is_err()
    );
    assert_eq!(A::new(deep.clone()).downcast(), Ok(deep));

    let inner = || A::new(Dag::pair(Dag::Lit(Dag::zero()).into(), Dag::Lit(()).into()));
    assert!(inner().downcast::<Dag<(Dag<bool>, ())>>().is_err());
    assert!(inner().downcast::<Dag<(Dag<A>, B)>>().is_ok());
}

#[test]
fn an_index_is_still_read_after_transport() {
    let zero = Dag::zero().transport(Is::<i64, B>::bind().flip());
    let held = A::new(zero).downcast::<Dag<bool>>().unwrap_err();
    let held = held.downcast::<Dag<(A, B)>>().unwrap_err();
    assert_eq!(held.downcast(), Ok(Dag::zero()));

    let pair = || Dag::pair(Dag::zero().into(), Dag::Lit('x').into());
    let held = A::new(pair().transport(Is::<(i64, char), B>::bind().flip()));
    let held = held.downcast::<Dag<(bool, char)>>().unwrap_err();
    let held = held.downcast::<Dag<(i64, char, ())>>().unwrap_err();
    let held = held.downcast::<Dag<i64>>().unwrap_err();
    assert_eq!(held.downcast(), Ok(pair()));
}

#[test]
fn a_bare_witness_cannot_be_forged() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Equal<X, Y>(Is<X, Y>);

    let held = A::new(Equal::<u8, u8>(Is::refl()));
    let held = held.downcast::<Equal<u8, bool>>().unwrap_err();
    assert_eq!(held.downcast(), Ok(Equal::<bool, bool>(Is::refl())));
}

#[test]
fn data_that_fits_another_type_is_given_at_it() {
    assert_eq!(A::new(None::<u8>).downcast(), Ok(None::<bool>));
    assert_eq!(A::new(Ok::<u8, u8>(1)).downcast(), Ok(Ok::<u8, char>(1)));
    assert_eq!(
        A::new(PTree::node(PTree::Leaf((None::<u8>, None)))).downcast(),
        Ok(PTree::node(PTree::Leaf((None::<bool>, None))))
    );
    assert!(
        A::new(vec![None, Some(1u8)])
            .downcast::<Vec<Option<bool>>>()
            .is_err()
    );
    assert!(A::new(None::<u8>).downcast::<Vec<u8>>().is_err());
}

#[test]
fn a_cast_reads_data_that_a_repeated_variable_has_not_met_yet() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    enum Expr<T: Data> {
        Lit(T),
        #[gadt(exists(A, B))]
        Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
        #[gadt(exists(A, B))]
        Fst(Is<T, A>, Box<Expr<(A, B)>>),
        #[gadt(exists(A))]
        Dup(Is<T, (A, A)>, Box<Expr<A>>),
        #[gadt(exists(A))]
        Or(Is<T, A>, Box<Expr<A>>, Box<Expr<A>>),
        Fail,
    }

    let (none, some) = (Expr::Lit(None), Expr::Lit(Some(1i64)));
    let expr = Expr::fst(Expr::or(Expr::pair(Expr::Fail, none), Expr::dup(some)));
    assert_eq!(expr.well_typed().unwrap(), "Expr<Option<i64>>");
    assert!(expr.clone().try_cast::<Expr<Option<bool>>>().is_err());
    assert!(
        A::new(expr.clone())
            .downcast::<Expr<Option<bool>>>()
            .is_err()
    );
    assert!(expr.try_cast::<Expr<Option<A>>>().is_ok());
}
