//! `#[checked]` keeps the meaning that patterns and names have before edition 2024.

use gadtmap::vars::A;
use gadtmap::{checked, Func, GadtMap};

#[derive(GadtMap)]
#[gadt(exists(A), constructor = new)]
struct Shown(&'static u8, (A, u8), Func<A, String>);

#[checked]
fn text(gen: &Shown) -> impl Fn() -> String {
    let Shown(&first, (ref value, mut second), ref show) = gen;
    second += first;
    let text = show.call(value.clone());
    move || format!("{} {}", text, second)
}

#[test]
fn binding_modes_are_reset() {
    assert_eq!(
        text(&Shown::new(&1, (7, 2), Func::new(|n: u8| n.to_string())))(),
        "7 3"
    );
}
