//! A value must be an instance of the specification.

use std::collections::BTreeMap;

use gadtmap::GadtMap;
use gadtmap::vars::{A, B};

use crate::common::Expr;

#[test]
fn another_type_is_no_instance() {
    let value = Expr::Lit((1i64, vec!['c']));
    assert_eq!(
        value.mappable_as::<Expr<(i64, Vec<A>)>>().unwrap(),
        "(Id, lift(f1))"
    );
    assert!(value.mappable_as::<Vec<A>>().is_err());
    assert!(value.mappable_as::<Expr<(u8, A)>>().is_err());
    assert!(value.explain_as::<Expr<(A, Option<B>)>>().is_err());
    assert_eq!(
        value.mappable_as::<Expr<Vec<A>>>().unwrap_err().to_string(),
        "this `Expr<(i64, Vec<char>)>` is no instance of the specification `Expr<Vec<A>>`"
    );
}

#[test]
fn the_type_decides_even_if_the_value_holds_no_data() {
    assert!(
        Vec::<Option<u8>>::new()
            .mappable_as::<Vec<Vec<A>>>()
            .is_err()
    );
    assert!(Vec::<[u8; 2]>::new().mappable_as::<Vec<[A; 3]>>().is_err());
}

#[test]
fn arguments_that_are_not_mapped_must_be_equal() {
    assert!([1, 2, 3].mappable_as::<[A; 3]>().is_ok());
    assert!([1, 2, 3].mappable_as::<[A; 7]>().is_err());
    assert!(
        BTreeMap::from([(1u8, 2)])
            .mappable_as::<BTreeMap<String, A>>()
            .is_err()
    );
}

#[test]
fn a_repeated_variable_stands_for_one_type() {
    assert_eq!(
        Some((1, 2)).mappable_as::<Option<(A, A)>>().unwrap(),
        "(f1, f1)"
    );
    assert!(Some((1, 'c')).mappable_as::<Option<(A, A)>>().is_err());
}

#[test]
fn under_a_variable_the_data_decides() {
    let held = Expr::Lit(A::new(vec![Expr::zero()]));
    assert_eq!(held.mappable_as::<Expr<Vec<B>>>().unwrap(), "lift(f1)");
    assert_eq!(held.mappable_as::<Expr<Vec<Expr<B>>>>().unwrap(), "Id");
    assert!(held.mappable_as::<Expr<Option<B>>>().is_err());
}
