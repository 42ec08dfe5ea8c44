//! Parameters of every kind, and their bounds.

use std::borrow::Cow;
use std::fmt::{Debug, Display};

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Id, Is, lift};

use crate::assert_maps;
use crate::common::Expr;

#[test]
fn six_parameters() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Six<P, Q, R, S, T, U>(P, Q, R, S, T, Vec<(U, P)>);

    let six = |last| Six(1, 'b', "c", 4u8, true, vec![(last, 2)]);
    let arrow = (
        |n: i32| -n,
        Id,
        str::len,
        u32::from,
        |b: bool| !b,
        lift(|n: i64| n > 0),
    );
    let mapped = Six(-1, 'b', 1, 4u32, false, vec![(Expr::Lit(true), -2)]);
    assert_eq!(six(Expr::Lit(6)).try_map(arrow).unwrap(), mapped);
    assert!(six(Expr::zero()).try_map(arrow).is_err());
    assert_eq!(
        six(Expr::zero()).fmap((Id, Id, Id, Id, Id, |_| ())).5,
        [((), 2)]
    );
    assert_eq!(six(Expr::zero()).fmap(Id), six(Expr::zero()));
}

#[test]
fn lifetimes_and_const_generics() {
    const WIDTH: usize = 1;

    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Row<'a, T, const N: usize>(&'a str, [T; N]);
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Table<'a, 'b: 'a, const N: usize, T> {
        titles: (Cow<'a, str>, &'b str),
        notes: (Cow<'b, str>, &'a str),
        sized: Row<'a, T, N>,
        literal: Row<'b, T, 1>,
        named: Row<'static, T, WIDTH>,
        computed: Row<'a, T, { WIDTH + 1 }>,
    }

    let text = String::from("borrowed");
    assert_maps!(|item| Table {
        titles: (Cow::from(&text), &text),
        notes: (Cow::from(&text), &text),
        sized: Row(&text, [item(1), item(2), item(3)]),
        literal: Row(&text, [item(4)]),
        named: Row("", [item(5)]),
        computed: Row("", [item(6), item(7)]),
    });
}

#[test]
fn bounds_and_where_clauses_hold_for_the_target_too() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Bounded<T: Debug + ?Sized>(Box<T>)
    where
        T: PartialEq,
        Box<T>: Debug,
        Self: Send;

    assert_maps!(|item| Bounded(Box::new(item(1))));
}

#[test]
fn default_parameters_may_be_left_out() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Noted<T, Note = &'static str, const N: usize = 1>(T, [Note; N]);
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Outer<T = u8>(Noted<T>, Noted<T, T>);

    assert_maps!(|item| Outer(Noted(item(1), ["kept"]), Noted(item(2), [item(3)])));
}

#[test]
fn parameters_may_swap_places() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum Alternating<X, Y> {
        End,
        More(X, Box<Alternating<Y, X>>),
    }
    use Alternating::{End, More};

    let mapped = More(1, Box::new(More("two", Box::new(End)))).fmap((|n: i32| -n, str::len));
    assert_eq!(mapped, More(-1, Box::new(More(3, Box::new(End)))));
}

#[test]
fn a_fixed_parameter_may_be_used_in_any_way() {
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(I, S))]
    struct Mixed<'a, I: Iterator, S: ?Sized, T>(I::Item, fn(I) -> u8, &'a S, T);

    let mixed = Mixed::<std::ops::Range<u8>, str, _>(1, |range| range.end, "kept", 2);
    let mapped = mixed.fmap(|n| n * 2);
    assert_eq!(
        (mapped.0, (mapped.1)(0..9), mapped.2, mapped.3),
        (1, 9, "kept", 4)
    );
}

#[test]
fn a_type_whose_bounds_variables_lack_maps_under_a_variable() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Shown<T: Display>(T);
    #[derive(Debug, PartialEq, GadtMap)]
    enum Held<T: Data> {
        #[gadt(exists(A))]
        It(Is<T, A>, A),
    }

    let whole = Held::it(Shown(1)).try_map(|shown: Shown<i32>| shown.0);
    assert_eq!(whole.unwrap(), Held::it(1));
    let inside = Held::it(Shown(1)).try_map(lift(|n: i32| n > 0));
    assert_eq!(inside.unwrap(), Held::it(Shown(true)));
}

#[test]
fn an_outlives_bound_that_rust_infers() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Lent<'a, T>(T, std::marker::PhantomData<&'a mut [T]>);

    assert_maps!(|item| Lent(item(1), std::marker::PhantomData));
}

#[test]
fn code_that_is_generic_over_the_functor() {
    fn apply<V: Functor, U, F>(value: V, function: F) -> F::Mapped
    where
        F: FnMut(V::Item) -> U + gadtmap::Arrows<V>,
    {
        value.fmap(function)
    }
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct One<T>(T);

    assert_eq!(apply(One("four"), |text| text.len()), One(4));
}
