//! Every supported shape maps, and a GADT inside it is still checked.

mod all_constructors;
mod by_reference;
#[path = "../common/mod.rs"]
mod common;
mod constructors;
mod containers;
mod default_fields;
mod defaults;
mod fallible;
mod generics;
mod hygiene;
mod namesakes;
mod opt_in;
mod recursion;
mod variants;
mod witnesses;

/// Tests a generic type with one parameter three ways. `$build` makes it from a source of items.
///
/// `fmap`, `fmap_ref` and `try_map` all map the items, and a restricted item is still refused.
macro_rules! assert_maps {
    (|$item:ident| $build:expr) => {{
        use gadtmap::{Functor, GadtMap, lift};
        use $crate::common::Expr;

        macro_rules! build {
            ($make:expr) => {{
                let $item = $make;
                $build
            }};
        }
        let numbers = || build!(|n: i64| n);
        let texts = build!(|n: i64| n.to_string());
        assert_eq!(numbers().fmap(|n| n.to_string()), texts);
        assert_eq!(numbers().fmap_ref(|n| n.to_string()), texts);
        assert_eq!(numbers().try_map(|n: i64| n.to_string()).unwrap(), texts);

        let is_odd = lift(|n: i64| n % 2 == 1);
        assert_eq!(
            build!(|n: i64| Expr::fst(Expr::dup(Expr::Lit(n))))
                .try_map(is_odd)
                .unwrap(),
            build!(|n: i64| Expr::fst(Expr::dup(Expr::Lit(n % 2 == 1))))
        );
        let pinned = || build!(|_: i64| Expr::zero());
        assert_eq!(pinned().try_map(is_odd).unwrap_err().into_value(), pinned());
    }};
}

use assert_maps;
