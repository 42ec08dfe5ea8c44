//! Values that no GADT allows.

use std::fmt::Debug;
use std::marker::PhantomData;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Id, Is, MapError, Reason, lift};

use crate::common::Expr;

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum One<T: Data> {
    #[gadt(exists(A))]
    It(Is<T, A>, A),
}

fn mixed_up<X: Data>(held: impl Data) -> One<X> {
    One::It(Is::bind(), A::new(held))
}

fn never<X>(_: X) {
    panic!("no function runs on an ill-typed value");
}

#[track_caller]
fn assert_ill_typed<V: Clone + Debug + PartialEq, W: Debug>(
    value: V,
    map: fn(V) -> Result<W, MapError<V>>,
) {
    let error = map(value.clone()).unwrap_err();
    assert!(
        matches!(error.refusal().reason(), Reason::IllTyped { .. }),
        "{error}"
    );
    assert!(
        error.to_string().contains("the value is ill-typed"),
        "{error}"
    );
    assert_eq!(error.into_value(), value);
}

#[test]
fn a_variable_of_the_wrong_type() {
    assert_ill_typed(mixed_up::<i64>("text"), |it| it.try_map(never));
    let message = mixed_up::<i64>("text")
        .try_map(never)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("expected `i64`, found `&str`"),
        "{message}"
    );
}

#[test]
fn a_fault_late_in_the_value_stops_the_earlier_functions_too() {
    assert_ill_typed(vec![One::it(1), mixed_up::<i32>('c')], |it| {
        it.try_map(lift(never))
    });
}

#[test]
fn a_fault_inside_structured_data() {
    assert_ill_typed(mixed_up::<(i32, Vec<u8>)>((1, vec!['c'])), |it| {
        it.try_map(never)
    });
    assert_ill_typed(mixed_up::<(i32, i32)>(1), |it| it.try_map((never, never)));
    assert_ill_typed(mixed_up::<Vec<i32>>(Some(1)), |it| it.try_map(lift(never)));
    assert_ill_typed(mixed_up::<[i32; 1]>([1, 2]), |it| it.try_map(never));
}

#[test]
fn a_fault_that_reaches_no_function_is_left_alone() {
    assert_eq!(
        mixed_up::<i64>("text").try_map(Id).unwrap(),
        mixed_up("text")
    );
}

#[test]
fn an_annotated_variant_at_the_wrong_index() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    enum Annotated<T: Data> {
        #[gadt(index(T = i64))]
        Int(PhantomData<T>),
        #[gadt(exists(A, B), index(T = (A, B)))]
        Pair(A, B),
    }
    assert_ill_typed(Annotated::<bool>::Int(PhantomData), |it| it.try_map(never));
    assert_ill_typed(Annotated::<bool>::Pair(A::new(1), B::new(2)), |it| {
        it.try_map(never)
    });
    assert_ill_typed(Annotated::<Vec<u8>>::Pair(A::new(1), B::new(2)), |it| {
        it.try_map(lift(never))
    });
    assert_ill_typed(Annotated::<(u8, u8)>::Pair(A::new(1), B::new(2)), |it| {
        it.try_map((never, Id))
    });
}

#[test]
fn a_type_that_contains_itself() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    enum Link<X: Data, Y: Data> {
        #[gadt(exists(A), index(X = A, Y = Vec<A>))]
        Wrap(PhantomData<(X, Y)>),
    }
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Knot<T>(T, Link<A, A>, A);

    let knot = Knot(1, Link::Wrap(PhantomData), A::new(vec![vec![0]]));
    assert_eq!(knot.mappable(), "Id");
    assert!(knot.explain().to_string().contains("ill-typed"));
    assert!(knot.explain().fault().is_some());
    assert_ill_typed(knot, |it| it.try_map(never));
}

#[test]
fn two_constructors_that_disagree_on_a_hidden_type() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Both<T>(T, Expr<A>, A);

    let pair = Expr::dup(Expr::Lit(1)).transport(Is::<(i32, i32), A>::bind().flip());
    assert_ill_typed(Both(1, pair, A::new(vec![1])), |it| it.try_map(never));
}

#[test]
#[should_panic(expected = "expected `i64`, found `&str`")]
fn cast_panics_naming_both_types() {
    let One::It(is, held) = mixed_up::<i64>("text");
    _ = is.cast(held);
}

#[test]
#[should_panic(expected = "the value is ill-typed")]
fn fmap_panics_before_any_function_runs() {
    mixed_up::<i64>("text").fmap(never);
}
