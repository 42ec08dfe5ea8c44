//! The check reaches a witness in each kind of declaration.

use gadtmap::vars::A;
use gadtmap::{Data, GadtMap, Is, WellTyped};
use serde::{Deserialize, Serialize};

use crate::{assert_stored_as, error};

/// The check passes over it, so every witness must be accounted for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Span;

/// Declares a GADT with this header. Its last variant recurses at `$Inner`.
macro_rules! declaration {
    ($name:ident: $(#[$on_type:meta])? Expr<T $(: $($bound:ident),*)?>, $Is:ident, $(#[$on_variant:meta])? $Inner:ident) => {
        #[test]
        fn $name() {
            #[derive(Clone, Debug, PartialEq, GadtMap, Serialize, Deserialize)]
            #[serde(bound = "")]
            $(#[$on_type])?
            enum Expr<T $(: $($bound +)*)?> {
                Int($Is<T, i64>, Span),
                Bool($Is<T, bool>),
                $(#[$on_variant])?
                Same($Is<T, bool>, Box<Expr<$Inner>>, Box<Expr<$Inner>>),
            }

            let json = r#"{"Same":[null,{"Int":[null,null]},{"Int":[null,null]}]}"#;
            let WellTyped(term) = serde_json::from_str::<WellTyped<Expr<bool>>>(json).unwrap();
            assert_stored_as(&term, json);
            let spoilt = json.replace(r#"{"Int":[null,null]}]"#, r#"{"Bool":null}]"#);
            assert!(error::<WellTyped<Expr<bool>>>(&spoilt).starts_with("expected `i64`, found `bool`"));
            assert!(error::<WellTyped<Expr<i64>>>(json).starts_with("expected `i64`, found `bool`"));
        }
    };
}

use Is as Renamed;

declaration!(no_variables: Expr<T>, Is, i64);
declaration!(a_bound: Expr<T: Ord>, Is, i64);
declaration!(a_fixed_parameter: #[gadt(fixed(T))] Expr<T>, Is, i64);
declaration!(a_fixed_index: #[gadt(fixed(T))] Expr<T: Data>, Is, #[gadt(exists(A))] A);
declaration!(a_renamed_witness: Expr<T: Data>, Renamed, #[gadt(exists(A))] A);
