//! Before edition 2021, a trait object needs no `dyn`.

#![allow(bare_trait_objects)]

use std::fmt::Display;
use std::rc::Rc;

use gadtmap::{GadtMap, Is};

#[derive(GadtMap)]
enum Expr<T> {
    Text(Is<T, String>, Rc<Display>, &'static AsRef<str>),
    Shown(Is<T, Rc<Display>>),
}

#[test]
fn a_typed_constructor_takes_one() {
    let (shown, text) = Expr::text(Rc::new(1), &"two").into_text().ok().unwrap();
    assert_eq!((&*shown.to_string(), text.as_ref()), ("1", "two"));
    assert!(Expr::shown().into_shown().is_ok());
}
