//! serde's own attributes.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use gadtmap::vars::A;
use gadtmap::{Data, Func, GadtMap, Id, Is, Opaque, WellTyped};
use serde::{Deserialize, Serialize};
use serde_json::from_str;

use crate::{assert_stored_as, error};

/// Declares one GADT with these attributes. `$json` is a good term, and `$bad` spoils it.
macro_rules! representation {
    ($name:ident: [$($on_type:tt)*] [$($on_witness:tt)*], $json:literal, $good:literal => $bad:literal) => {
        #[test]
        fn $name() {
            #[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
            #[serde(bound = "", $($on_type)*)]
            enum Expr<T: Data> {
                Int { #[serde($($on_witness)*)] is: Is<T, i64>, int: i64 },
                Text { #[serde($($on_witness)*)] is: Is<T, String>, text: String },
                #[gadt(exists(A))]
                Same { #[serde($($on_witness)*)] is: Is<T, bool>, of: Vec<Expr<A>> },
            }

            assert_stored_as(&Expr::same(vec![Expr::int(1), Expr::int(2)]), $json);
            let spoilt = error::<WellTyped<Expr<bool>>>(&$json.replace($good, $bad));
            assert_eq!(spoilt, "expected `i64`, found `String`, in `Expr::Text` at root > Same.of > [..].1");
            assert!(from_str::<Expr<bool>>($json).is_err());
        }
    };
}

representation!(renamed: [rename_all = "lowercase", deny_unknown_fields] [rename = "_"],
    r#"{"same":{"_":null,"of":[{"int":{"_":null,"int":1}},{"int":{"_":null,"int":2}}]}}"#,
    r#""int":{"_":null,"int":2}"# => r#""text":{"text":""}"#);
representation!(internally_tagged: [tag = "t"] [skip_serializing],
    r#"{"t":"Same","of":[{"t":"Int","int":1},{"t":"Int","int":2}]}"#,
    r#""Int","int":2"# => r#""Text","text":"""#);
representation!(adjacently_tagged: [tag = "t", content = "c"] [skip_serializing],
    r#"{"t":"Same","c":{"of":[{"t":"Int","c":{"int":1}},{"t":"Int","c":{"int":2}}]}}"#,
    r#""Int","c":{"int":2}"# => r#""Text","c":{"text":""}"#);
representation!(untagged: [untagged] [],
    r#"{"is":null,"of":[{"is":null,"int":1},{"is":null,"int":2}]}"#,
    r#""int":2"# => r#""text":"""#);

#[derive(Clone, Debug, PartialEq, GadtMap, Serialize, Deserialize)]
#[serde(bound = "")]
enum Type<T: Data> {
    Int(Is<T, i64>),
    Text(Is<T, String>),
}

#[test]
fn flattened_transparent_defaulted_and_skipped() {
    #[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
    #[serde(transparent)]
    struct Key(Type<i64>);
    #[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
    struct Table {
        key: Key,
        #[serde(default = "Type::text", skip_serializing)]
        name: Type<String>,
        #[serde(skip, default = "Type::int")]
        count: Type<i64>,
        #[serde(flatten)]
        others: BTreeMap<String, Type<String>>,
    }

    let others = [("a".to_owned(), Type::text())].into();
    let table = Table {
        key: Key(Type::int()),
        name: Type::text(),
        count: Type::int(),
        others,
    };
    assert_stored_as(&table, r#"{"key":{"Int":null},"a":{"Text":null}}"#);
    assert!(
        error::<WellTyped<Table>>(r#"{"key":{"Int":null},"a":{"Int":null}}"#)
            .contains("Table.others")
    );
}

#[test]
fn an_untagged_enum_may_hold_a_foreign_type_in_an_opaque() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Span(u32);
    #[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
    #[serde(bound = "", untagged)]
    enum Lit<T> {
        Int(Is<T, i64>, i64),
        Bool(Is<T, bool>, bool, Opaque<Span>, WellTyped<Type<i64>>),
    }

    let lit = Lit::bool(true, Opaque(Span(4)), WellTyped(Type::int()));
    assert_stored_as(&lit, r#"[null,true,4,{"Int":null}]"#);
}

#[test]
fn a_dictionary_is_made_again_from_its_type() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Serialize, Deserialize)]
    #[serde(bound = "", into = "Type<T>", from = "Type<T>")]
    struct Order<T: Data>(Type<T>, Func<(T, T), Ordering>);

    impl<T: Data> From<Order<T>> for Type<T> {
        fn from(order: Order<T>) -> Self {
            order.0
        }
    }

    impl<T: Data> From<Type<T>> for Order<T> {
        fn from(ty: Type<T>) -> Self {
            fn compare<K: Data + Ord>() -> Func<(K, K), Ordering> {
                Func::stateless(|(left, right): (K, K)| left.cmp(&right))
            }
            match ty {
                Type::Int(is) => Self(ty, compare().transport(((is, is), Id))),
                Type::Text(is) => Self(ty, compare().transport(((is, is), Id))),
            }
        }
    }

    #[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
    #[gadt(exists(A))]
    struct Sorted(Order<A>, Type<A>);

    let json = r#"[{"Int":null},{"Int":null}]"#;
    assert_stored_as(&Sorted::sorted(Type::int().into(), Type::int()), json);
    let WellTyped(Sorted(order, _)) = from_str(json).unwrap();
    assert!(order.1.call((A::new(1i64), A::new(2i64))).is_lt());
    assert!(error::<WellTyped<Sorted>>(r#"[{"Text":null},{"Int":null}]"#).contains("found `i64`"));
    assert!(error::<WellTyped<Order<i64>>>(r#"{"Text":null}"#).contains("found `String`"));
}

#[test]
fn a_stateless_function_hides_nothing_of_what_was_dropped_to_make_it() {
    #[derive(Debug, GadtMap, Deserialize)]
    #[serde(from = "Type<i64>")]
    struct Negate(Func<i64, i64>);

    impl From<Type<i64>> for Negate {
        fn from(_: Type<i64>) -> Self {
            Self(Func::stateless(|n: i64| -n))
        }
    }

    let WellTyped(Negate(negate)) = from_str(r#"{"Int":null}"#).unwrap();
    assert_eq!(negate.call(1), -1);
}
