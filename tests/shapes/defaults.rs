//! A type that only a parameter's default names is treated like a type that a field names.

use std::ops::Range;

use gadtmap::vars::A;
use gadtmap::{Data, Func, Functor, GadtMap, Id, Is, Reason, lift};
use typewit::TypeEq;

/// It needs no `Data`, so nothing but its index asks for a check.
#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Expr<T> {
    Lit(T),
    Zero(Is<T, i64>),
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
struct Typed<T, Body = Expr<T>>(T, Body);

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
struct Program<T>(Typed<T>);

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(exists(A))]
struct Held<T: Data>(Is<T, A>, A);

#[test]
fn a_gadt_there_is_checked() {
    let program = Program(Typed(1, Expr::zero()));
    assert_eq!(program.mappable(), "Id");
    let refused = program.try_map(|n: i64| n > 0).unwrap_err();
    assert_eq!(refused.refusal().constructor(), "Zero");

    let mapped = Program(Typed(1, Expr::Lit(0))).try_map(|n: i64| n > 0);
    assert_eq!(mapped.unwrap(), Program(Typed(true, Expr::Lit(false))));
}

#[test]
fn it_may_be_deep_in_a_default_or_in_the_default_of_one() {
    #[derive(Debug, GadtMap)]
    struct Nested<T, Body = Vec<(u8, Option<Typed<T>>)>>(T, Body);
    #[derive(Debug, GadtMap)]
    struct Chained<T, U = Expr<T>, V = Box<U>>(T, Option<U>, V);
    #[derive(Debug, GadtMap)]
    struct Own<T, Body = Expr<T>>(Body, Option<Box<Own<T>>>);
    #[derive(Debug, GadtMap)]
    enum Outer<T> {
        Nested(Nested<T>),
        Chained(Chained<T>),
    }

    let is_positive = |n: i64| n > 0;
    let nested = Nested(1, vec![(0, Some(Typed(1, Expr::zero())))]);
    assert!(Outer::Nested(nested).try_map(is_positive).is_err());
    let chained = Chained(1, None, Box::new(Expr::zero()));
    assert!(Outer::Chained(chained).try_map(is_positive).is_err());
    let own = Own((), Some(Box::new(Own(Expr::zero(), None))));
    assert!(own.try_map((is_positive, Id)).is_err());
}

#[test]
fn a_func_cannot_map_a_result_that_holds_one() {
    #[derive(Debug, GadtMap)]
    struct Lazy<T: Data>(Func<(), Program<T>>);

    let lazy = Lazy(Func::new(|()| Program(Typed(1, Expr::zero()))));
    let refused = lazy.try_map(Func::new(|n: i64| n > 0)).unwrap_err();
    assert!(matches!(refused.refusal().reason(), Reason::NeedsId { .. }));
}

#[test]
fn every_map_goes_under_a_variable_there() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    struct Inner<T: Data, U = Held<T>>(T, U);
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    struct Outer<T: Data>(Inner<T>);

    let outer = |n| Outer(Inner(n, Held::held(n)));
    let (mut value, mut seen) = (outer(1).fmap(|n| n + 1).fmap_ref(|n| n + 1), vec![]);
    value.fmap_mut(|n| *n *= 10);
    value.for_each_ref(|n| seen.push(*n));
    assert_eq!((value, seen), (outer(30), vec![30, 30]));
}

#[test]
fn every_map_goes_into_a_sealed_type_there() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    struct Inner<T: Data, U: Data = Range<T>>(T, Held<U>);
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    struct Outer<T: Data>(Inner<T>);

    let outer = |n: i64| Outer(Inner(n, Held::held(n - 1..n + 1)));
    assert_eq!(outer(1).fmap(|n| n + 1), outer(2));
    assert_eq!(outer(1).fmap_ref(|n| n + 1), outer(2));
    let held = Held::held(outer(1)).try_map(lift(|n: i64| n + 1)).unwrap();
    assert_eq!(held.into_held(), Ok(outer(2)));
}

#[test]
fn fmap_maps_the_values_that_allow_it() {
    let mapped = Program(Typed(1, Expr::Lit(0))).fmap(|n| n > 0);
    assert_eq!(mapped, Program(Typed(true, Expr::Lit(false))));
}

#[test]
fn a_closed_index_does_not_stop_a_method_that_keeps_the_type() {
    /// With `Data`, the methods run the check.
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Checked<T: Data>(Typed<T>, Held<T>);

    let program = |n| Program(Typed(n, Expr::zero()));
    assert_eq!(program(1).fmap(|n| n + 1), program(2));

    let checked = |n| Checked(program(n).0, Held::held(n));
    let (mut value, mut seen) = (checked(1).fmap(|n| n + 1), vec![]);
    value.fmap_mut(|n| *n *= 10);
    value.for_each_ref(|n| seen.push(*n));
    assert_eq!((value, seen), (checked(20), vec![20, 20]));
}

#[test]
#[should_panic = "use `try_map`"]
fn a_variable_whose_data_a_method_would_pass_over_does() {
    #[derive(GadtMap, Functor)]
    struct Inner<T: Data, U = crate::common::Expr<T>>(T, U);
    #[derive(GadtMap, Functor)]
    struct Outer<T: Data>(Inner<T>);

    let pair = crate::common::Expr::dup(crate::common::Expr::Lit(1));
    Outer(Inner((1, 1), pair)).for_each_ref(|_| ());
}

#[test]
#[should_panic = "use `try_map`"]
fn fmap_makes_no_false_witness() {
    Program(Typed(1, Expr::zero())).fmap(|n| n > 0);
}

#[test]
#[should_panic = "use `try_map`"]
fn nor_one_whose_index_mentions_the_parameter() {
    #[derive(GadtMap)]
    #[gadt(fixed(K))]
    struct Listed<T, K>(Is<K, Vec<T>>);
    #[derive(GadtMap, Functor)]
    struct Inner<T, U = Listed<T, Vec<i64>>>(T, U);
    #[derive(GadtMap, Functor)]
    struct Outer<T>(Inner<T>);

    Outer(Inner(1, Listed(Is::refl()))).fmap(|n| n > 0);
}

#[test]
#[should_panic = "use `try_map`"]
fn nor_does_it_pass_a_type_eq() {
    #[derive(GadtMap, Functor)]
    struct Inner<T, U = TypeEq<T, i64>>(T, U);
    #[derive(GadtMap, Functor)]
    struct Outer<T>(Inner<T>);

    Outer(Inner(1, TypeEq::NEW)).fmap(|n| n + 1);
}

#[test]
#[should_panic = "use `try_map`"]
fn nor_does_it_leave_the_results_of_a_func_unmapped() {
    #[derive(GadtMap, Functor)]
    struct Inner<T, U = Func<(), T>>(T, U);
    #[derive(GadtMap, Functor)]
    struct Outer<T>(Inner<T>);

    Outer(Inner(1, Func::new(|()| 1))).fmap(|n| n + 1);
}
