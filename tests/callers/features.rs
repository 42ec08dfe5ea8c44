//! The crate without its `serde` and `typewit` features, which the other tests have on.

use crate::package::{Package, assert_passes};

#[test]
fn the_same_programs_pass() {
    let modules = [
        ("common", "common/mod.rs"),
        ("namesakes", "shapes/namesakes.rs"),
        ("paper", "paper.rs"),
    ];
    assert_passes(&mut Package::with_modules("without_typewit", 2024, &modules).cargo("test"));
}

#[test]
fn a_type_eq_is_told_to_turn_it_on() {
    let source = "#[derive(gadtmap::GadtMap)] struct Int<T>(typewit::TypeEq<T, i64>);";
    let errors = Package::new("needs_typewit", 2024, source).errors();
    assert!(
        errors.contains("turn on gadtmap's `typewit` feature"),
        "{errors}"
    );
}
