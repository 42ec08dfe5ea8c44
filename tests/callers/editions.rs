//! A user's tokens keep their own edition.

use crate::package::{Package, assert_passes};

const NAMES: (&str, &str) = ("names", "callers/cases/older_names.rs");
const CHECKED: (&str, &str) = ("checked", "callers/cases/checked_in_older_editions.rs");

#[test]
fn a_crate_of_2021() {
    assert_passes(
        &mut Package::with_modules("edition_2021", 2021, &[NAMES, CHECKED]).cargo("test"),
    );
}

#[test]
fn a_crate_of_2018() {
    let modules = [
        NAMES,
        CHECKED,
        ("objects", "callers/cases/bare_trait_objects.rs"),
    ];
    assert_passes(&mut Package::with_modules("edition_2018", 2018, &modules).cargo("test"));
}
