//! A false witness never gives a wrong value silently.

use std::fmt::Debug;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, GadtMap, Id, Is, Opaque, Reindex, lift};

use crate::common::Expr;

fn forged<T, K>() -> Is<T, K> {
    Is::<T, A>::bind().join(Is::<K, A>::bind().flip())
}

#[track_caller]
fn assert_panics<R: Debug>(expected: &str, found: &str, work: impl FnOnce() -> R) {
    let panic = catch_unwind(AssertUnwindSafe(work)).unwrap_err();
    let message = panic.downcast::<String>().unwrap();
    assert!(
        message.contains(&format!("expected `{expected}`, found `{found}`")),
        "{message}"
    );
}

#[test]
fn between_types_with_no_variable_a_cast_always_panics() {
    assert_panics("i64", "bool", || forged::<i64, bool>().cast(true));
    assert_panics("bool", "i64", || forged::<i64, bool>().uncast(1));
    let list: Is<Vec<i64>, Vec<bool>> = Is::from_parts(forged());
    assert_panics("Vec<i64>", "Vec<bool>", || list.cast(Vec::new()));
    assert_panics("Expr<bool>", "Expr<i64>", || {
        forged::<Expr<bool>, _>().cast(Expr::zero())
    });
    let function = Func::new(|n: i64| n);
    assert_panics("Func<i64, bool>", "Func<i64, i64>", || {
        forged::<Func<i64, bool>, _>().cast(function)
    });
}

#[test]
fn with_a_variable_it_panics_at_the_data() {
    let (first, _) = forged::<(i64, u8), (bool, B)>().split();
    let pair: Is<(i64, u8), (bool, B)> = Is::from_parts((first, Is::bind()));
    assert_panics("i64", "bool", || pair.cast((true, B::new(1u8))));
    assert_panics("i64", "char", || {
        pair.split().0.join(forged()).cast(A::new('x'))
    });
}

#[test]
fn transport_panics_at_data_of_the_parameter() {
    let is = forged::<i64, bool>();
    assert_panics("i64", "bool", || Expr::Lit(true).transport(is));
    assert_panics("i64", "bool", || vec![false..true].transport(lift(is)));
}

#[test]
fn well_typed_finds_what_transport_lets_pass() {
    #[track_caller]
    fn assert_found(error: gadtmap::TypingError) {
        let message = error.to_string();
        assert!(
            message.contains("`i64`") && message.contains("`bool`"),
            "{message}"
        );
    }
    let is = forged::<bool, i64>();
    let first = Expr::fst(Expr::dup(Expr::Lit(1)));
    assert_found(Expr::zero().transport(is).well_typed().unwrap_err());
    assert_found(first.clone().transport(is).well_typed().unwrap_err());
    let functions = vec![Func::new(|(): ()| 1)].transport(lift((Id, is)));
    assert_found(functions.well_typed().unwrap_err());

    let open = first.transport(forged::<A, i64>());
    assert_found(
        forged::<Expr<bool>, _>()
            .cast(open)
            .well_typed()
            .unwrap_err(),
    );
}

#[test]
fn and_what_reindex_does() {
    #[derive(Debug, GadtMap)]
    #[gadt(fixed(T))]
    enum Noted<Note, T: Data> {
        Zero(Is<T, i64>, Note),
        #[gadt(exists(A))]
        Parens(Is<T, A>, Box<Noted<Note, A>>),
    }
    let noted = Noted::parens(Noted::zero('n')).reindex(forged::<bool, i64>());
    assert!(noted.well_typed().is_err());
}

#[test]
fn sealed_data_under_a_variable_is_converted_and_so_found() {
    let ranges: Expr<Range<i64>> = Expr::fst(Expr::dup(Expr::Lit(0..1)));
    assert_panics("bool", "i64", || {
        ranges.transport(lift(forged::<bool, i64>()))
    });
}

#[test]
fn a_variant_that_is_built_with_one_is_found_too() {
    let zero = Expr::<bool>::Zero(forged());
    assert!(zero.well_typed().is_err());
    assert!(zero.try_map(|flag: bool| !flag).is_err());
}

#[test]
fn a_variable_inside_a_sealed_type_is_not_taken_for_a_false_one() {
    let ranges: Is<Vec<Range<i64>>, Vec<Range<A>>> = Is::from_parts(Is::from_parts(Is::bind()));
    assert_eq!(ranges.cast(Vec::new()), []);
}

#[test]
fn subtyping_can_make_one() {
    type General = Opaque<fn(&u8)>;

    let is: Is<Opaque<fn(&'static u8)>, General> = Is::<General, General>::refl();
    assert!(catch_unwind(|| is.cast(Opaque(|_| ()))).is_err());
}
