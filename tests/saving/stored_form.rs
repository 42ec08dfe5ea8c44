//! The bytes that users have stored. No release may change a byte of these tests.

use gadtmap::vars::{A, B};
use gadtmap::{Data, DeepBox, GadtMap, Is, Opaque, WellTyped};
use serde::{Deserialize, Serialize};

use crate::assert_stored_as;

#[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
#[serde(bound = "")]
enum Expr<T: Data> {
    Unit(Is<T, ()>),
    Byte(Is<T, u8>, Opaque<u8>),
    #[gadt(exists(A, B))]
    Pair {
        is: Is<T, (A, B)>,
        left: DeepBox<Expr<A>>,
        right: Box<Expr<B>>,
    },
}

fn term() -> Expr<((), u8)> {
    Expr::pair(Expr::unit(), Expr::byte(Opaque(7)))
}

#[test]
fn json() {
    let json = r#"{"Pair":{"is":null,"left":{"Unit":null},"right":{"Byte":[null,7]}}}"#;
    assert_stored_as(&term(), json);
    assert_eq!(serde_json::to_string(&WellTyped(term())).unwrap(), json);
}

#[test]
fn json_may_leave_a_named_witness_out() {
    let json = r#"{"Pair":{"left":{"Unit":null},"right":{"Byte":[null,7]}}}"#;
    assert_eq!(
        serde_json::from_str::<WellTyped<_>>(json).unwrap(),
        WellTyped(term())
    );
}

#[test]
fn json_with_an_internal_tag() {
    #[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
    #[serde(bound = "", tag = "type")]
    enum Type<T: Data> {
        Int(Is<T, i64>),
        #[gadt(exists(A))]
        List {
            is: Is<T, Vec<A>>,
            item: Box<Type<A>>,
        },
    }

    assert_stored_as(
        &Type::list(Type::int()),
        r#"{"type":"List","is":null,"item":{"type":"Int"}}"#,
    );
}

#[test]
fn postcard() {
    let bytes = [2, 0, 1, 7];
    assert_eq!(postcard::to_allocvec(&term()).unwrap(), bytes);
    assert_eq!(postcard::to_allocvec(&WellTyped(term())).unwrap(), bytes);
    assert_eq!(postcard::from_bytes(&bytes), Ok(WellTyped(term())));
}
