//! A witness is refused wherever the check does not reach it.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Mutex;

use derive_where::derive_where;
use gadtmap::vars::A;
use gadtmap::{Data, Func, GadtMap, Is, Opaque, WellTyped};
use serde::{Deserialize, Deserializer};
use serde_json::from_str;

use crate::error;

#[derive_where(PartialEq, Eq, PartialOrd, Ord, Hash)]
#[derive(Clone, Debug, GadtMap, Deserialize)]
#[serde(bound = "")]
enum Type<T> {
    Int(Is<T, i64>),
    Bool(Is<T, bool>),
}

/// As a `Type<i64>`, it is ill-typed.
const BAD: &str = r#"{"Bool":null}"#;

#[derive(Debug, Deserialize)]
struct Foreign(#[expect(dead_code, reason = "it is only read from files")] Type<i64>);

#[derive(Clone, Debug, PartialEq, Deserialize)]
struct Leaf(Type<i64>);

impl Data for Leaf {}

/// Declares a struct with one field, which is read from `$json` with `BAD` in place of `@`.
macro_rules! places {
    ($($name:ident: $(#[$attribute:meta])* $Field:ty, $json:literal, $suspect:literal;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Debug, GadtMap, Deserialize)]
            struct Holder($(#[$attribute])* $Field);

            let error = error::<WellTyped<Holder>>(&$json.replace('@', BAD));
            assert!(error.contains($suspect) && error.contains("WellTyped"), "{error}");
        }
    )*};
}

places! {
    a_foreign_struct: Vec<Foreign>, "[@]", "`Foreign`";
    a_leaf: Leaf, "@", "`Leaf`";
    a_leaf_in_data: (Option<Leaf>, [u8; 1]), "[@,[1]]", "`Leaf`";
    a_lock: Mutex<Type<i64>>, "@", "Mutex<Type<i64>>`";
    a_set: BTreeSet<Type<i64>>, "[@]", "`BTreeSet<Type<i64>>`";
    an_opaque: Opaque<Type<i64>>, "@", "without a type check";
    an_opaque_that_other_code_fills: #[serde(deserialize_with = "opaque")] Opaque<Type<i64>>, "@", "`Opaque<Type<i64>>`";
    an_ordered_key: #[serde(deserialize_with = "keys")] BTreeMap<Type<i64>, ()>, "[@]", "`Type<i64>`";
    a_hashed_key: #[serde(deserialize_with = "keys")] HashMap<Type<i64>, ()>, "[@]", "`Type<i64>`";
    a_closure: #[serde(deserialize_with = "constant")] Func<(), Type<i64>>, "@", "`Func<(), Type<i64>>`";
    a_trait_object: #[serde(deserialize_with = "erased")] Rc<dyn std::any::Any>, "@", "dyn Any";
}

fn opaque<'de, D: Deserializer<'de>>(from: D) -> Result<Opaque<Type<i64>>, D::Error> {
    Type::deserialize(from).map(Opaque)
}

fn keys<'de, D: Deserializer<'de>, M: FromIterator<(Type<i64>, ())>>(
    from: D,
) -> Result<M, D::Error> {
    Ok(Vec::deserialize(from)?
        .into_iter()
        .map(|key| (key, ()))
        .collect())
}

fn constant<'de, D: Deserializer<'de>>(from: D) -> Result<Func<(), Type<i64>>, D::Error> {
    Type::deserialize(from).map(|ty| Func::new(move |()| ty.clone()))
}

fn erased<'de, D: Deserializer<'de>>(from: D) -> Result<Rc<dyn std::any::Any>, D::Error> {
    Ok(Rc::new(Type::<i64>::deserialize(from)?))
}

#[test]
fn a_fixed_parameter() {
    #[derive(Debug, GadtMap, Deserialize)]
    #[gadt(fixed(X))]
    struct Holder<X>(X);

    assert!(error::<WellTyped<Holder<Type<i64>>>>(BAD).contains("`Type<i64>`"));
    assert!(from_str::<WellTyped<Holder<WellTyped<Type<i64>>>>>(r#"{"Int":null}"#).is_ok());
}

#[test]
fn a_sealed_type() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Deserialize)]
    struct Bounded<X: Ord>(X, Type<i64>);

    assert!(
        error::<WellTyped<Vec<Bounded<u8>>>>(&format!("[[1,{BAD}]]")).contains("`Bounded<u8>`")
    );
}

#[test]
fn a_leaf_under_a_variable() {
    fn leaf<'de, D: Deserializer<'de>>(from: D) -> Result<A, D::Error> {
        Leaf::deserialize(from).map(A::new)
    }
    #[derive(Debug, GadtMap, Deserialize)]
    #[gadt(exists(A))]
    struct Holder(#[serde(deserialize_with = "leaf")] A);

    assert!(error::<WellTyped<Holder>>(BAD).contains("`Leaf`"));
}

#[test]
fn what_a_foreign_container_has_beside_its_items() {
    #[derive(Clone, Debug, Deserialize)]
    struct Noted<X>(
        Vec<X>,
        #[expect(dead_code, reason = "it is only read from files")] Option<Type<i64>>,
    );

    impl<X> FromIterator<X> for Noted<X> {
        fn from_iter<I: IntoIterator<Item = X>>(items: I) -> Self {
            Self(Vec::from_iter(items), None)
        }
    }

    impl<X> IntoIterator for Noted<X> {
        type Item = X;
        type IntoIter = std::vec::IntoIter<X>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.into_iter()
        }
    }

    impl<'n, X> IntoIterator for &'n Noted<X> {
        type Item = &'n X;
        type IntoIter = std::slice::Iter<'n, X>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.iter()
        }
    }

    impl<X> From<Noted<X>> for Vec<X> {
        fn from(noted: Noted<X>) -> Self {
            noted.0
        }
    }

    impl<X> From<Vec<X>> for Noted<X> {
        fn from(items: Vec<X>) -> Self {
            Self(items, None)
        }
    }

    #[derive(Debug, GadtMap, Deserialize)]
    struct ByElements<T>(#[gadt(elements)] Noted<T>);
    #[derive(Debug, GadtMap, Deserialize)]
    #[gadt(bound(T: Clone))]
    struct ByWayOf<T>(#[gadt(via(Vec<T>))] Noted<T>);

    let json = format!("[[1],{BAD}]");
    assert!(error::<WellTyped<ByElements<u8>>>(&json).contains("`Noted<u8>`"));
    assert!(error::<WellTyped<ByWayOf<u8>>>(&json).contains("`Noted<u8>`"));
}

#[test]
fn a_term_from_a_default_does_not_make_up_for_another_witness() {
    #[derive(Debug, GadtMap, Deserialize)]
    struct Holder {
        #[serde(default = "Type::int")]
        int: Type<i64>,
        #[serde(default = "Type::bool")]
        flag: Type<bool>,
        hidden: Vec<Foreign>,
    }

    assert!(from_str::<WellTyped<Holder>>(r#"{"hidden":[]}"#).is_ok());
    assert!(error::<WellTyped<Holder>>(&format!(r#"{{"hidden":[{BAD}]}}"#)).contains("`Foreign`"));
}

#[test]
fn nor_does_an_index_that_has_no_witness() {
    #[derive(Debug, GadtMap, Deserialize)]
    #[gadt(index(T = i64))]
    struct Annotated<T>(PhantomData<T>);
    #[derive(Debug, GadtMap, Deserialize)]
    struct Holder(Annotated<i64>, Foreign);

    assert!(error::<WellTyped<Holder>>(r#"[null,{"Int":null}]"#).contains("`Foreign`"));
}

#[test]
fn nor_does_a_check_that_the_users_code_makes() {
    fn checked<'de, D: Deserializer<'de>>(from: D) -> Result<Foreign, D::Error> {
        Type::int().well_typed().unwrap();
        Foreign::deserialize(from)
    }
    #[derive(Debug, GadtMap, Deserialize)]
    struct Holder(#[serde(deserialize_with = "checked")] Foreign);

    assert!(error::<WellTyped<Holder>>(r#"{"Int":null}"#).contains("`Foreign`"));
}

#[test]
fn an_opaque_refuses_even_where_a_default_has_the_same_witness() {
    #[derive(Debug, GadtMap, Deserialize)]
    struct Holder {
        #[serde(default = "Type::int")]
        int: Type<i64>,
        hidden: Opaque<Foreign>,
    }

    assert!(error::<WellTyped<Holder>>(r#"{"hidden":{"Int":null}}"#).contains("WellTyped"));
}
