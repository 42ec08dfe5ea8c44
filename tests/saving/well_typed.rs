//! What loads, and what does not.

use std::panic::{catch_unwind, resume_unwind};

use gadtmap::{
    Data, GadtMap, Is, WellTyped,
    vars::{A, B},
};
use serde::{Deserialize, Serialize};
use serde_json::{from_str, to_string};

use crate::error;

#[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
#[serde(bound = "")]
#[gadt(constructors)]
enum Expr<T: Data> {
    Int(Is<T, i64>, i64),
    Bool(Is<T, bool>, bool),
    If {
        test: Box<Expr<bool>>,
        then: Box<Self>,
        other: Box<Self>,
    },
    #[gadt(exists(A))]
    Same(Is<T, bool>, Box<Expr<A>>, Box<Expr<A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Expr<(A, B)>>),
    Call(Is<T, i64>, Plain),
    TypedCall(Is<T, i64>, Vec<WellTyped<Expr<i64>>>),
}

/// No derive of gadtmap's, so `well_typed` does not look into it.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Plain(Vec<Expr<i64>>);

fn term() -> Expr<i64> {
    let test = Expr::same(Expr::int(1), Expr::int(2));
    Expr::fst(Expr::pair(
        Expr::r#if(test, Expr::int(3), Expr::int(4)),
        Expr::bool(true),
    ))
}

#[test]
fn round_trips() {
    assert_eq!(
        from_str::<WellTyped<Expr<i64>>>(&to_string(&term()).unwrap())
            .unwrap()
            .0,
        term()
    );
    let bytes = postcard::to_allocvec(&term()).unwrap();
    assert_eq!(
        postcard::from_bytes::<WellTyped<Expr<i64>>>(&bytes)
            .unwrap()
            .0,
        term()
    );
    assert_eq!(postcard::to_allocvec(&Expr::int(1)).unwrap().len(), 2);
    assert!(postcard::from_bytes::<WellTyped<Expr<bool>>>(&bytes).is_err());
    assert!(postcard::from_bytes::<Expr<i64>>(&bytes).is_err());
    let WellTyped(any): WellTyped<Expr<A>> = postcard::from_bytes(&bytes).unwrap();
    assert_eq!(any.try_cast::<Expr<i64>>().unwrap(), term());
}

#[test]
fn nothing_is_read_unchecked() {
    let text = to_string(&term()).unwrap();
    let bad = text.replace(r#"{"Int":[null,2]}"#, r#"{"Bool":[null,true]}"#);
    assert_eq!(
        error::<WellTyped<Expr<i64>>>(&bad),
        "expected `i64`, found `bool`, in `Expr::Bool` at root > Fst.1 > Pair.1 > If.test > Same.2"
    );
    // Neither that error nor a broken file leaves the thread trusting.
    error::<WellTyped<Expr<i64>>>(&text[..30]);
    assert!(error::<Expr<i64>>(&text).contains("WellTyped"));
}

#[test]
fn inside_other_types() {
    #[derive(Debug, Deserialize)]
    struct Config {
        rules: Vec<WellTyped<Expr<bool>>>,
    }
    assert_eq!(
        from_str::<Config>(r#"{"rules":[{"Bool":[null,true]}]}"#)
            .unwrap()
            .rules[0]
            .0,
        Expr::bool(true)
    );
    assert!(
        error::<Config>(r#"{"rules":[{"Int":[null,1]}]}"#).contains("at root at line 1 column")
    );
}

#[test]
fn a_place_that_the_check_cannot_see_is_refused() {
    assert!(
        error::<WellTyped<Expr<i64>>>(r#"{"Call":[null,[{"Bool":[null,true]}]]}"#)
            .contains("WellTyped")
    );
    assert!(
        error::<WellTyped<Expr<i64>>>(r#"{"TypedCall":[null,[{"Bool":[null,true]}]]}"#)
            .contains("found `bool`")
    );
    assert!(from_str::<WellTyped<Expr<i64>>>(r#"{"TypedCall":[null,[{"Int":[null,1]}]]}"#).is_ok());
}

#[test]
fn a_panic_does_not_leave_the_thread_trusting() {
    fn unwind<'de, D: serde::Deserializer<'de>>(_: D) -> Result<u8, D::Error> {
        resume_unwind(Box::new(()))
    }
    #[derive(GadtMap, Deserialize)]
    struct Failing(#[serde(deserialize_with = "unwind")] u8);

    assert!(catch_unwind(|| from_str::<WellTyped<Failing>>("1")).is_err());
    assert!(error::<Expr<i64>>(r#"{"Int":[null,1]}"#).contains("WellTyped"));
}

#[test]
fn an_inner_one_gives_the_trust_back() {
    let calls = Expr::typed_call(vec![WellTyped(Expr::int(1))]);
    let term = Expr::pair(calls, Expr::bool(true));
    let json = to_string(&term).unwrap();
    assert_eq!(
        *from_str::<WellTyped<Expr<(i64, bool)>>>(&json).unwrap(),
        term
    );
}

#[test]
fn a_type_that_contains_itself_is_refused() {
    #[derive(Debug, GadtMap, Deserialize)]
    #[serde(bound = "")]
    #[gadt(exists(A))]
    struct Knot(Equal<A, Vec<A>>);
    #[derive(Debug, GadtMap, Deserialize)]
    #[serde(bound = "")]
    struct Equal<X: Data, Y: Data>(Is<X, Y>);

    assert!(error::<WellTyped<Knot>>("null").contains("a type that contains itself"));
}
