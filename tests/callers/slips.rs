//! A common slip gives one error that names no private item, also in an incremental build.
//!
//! trybuild cannot show that. It builds without increments, where rustc merges equal errors from
//! several functions.

use std::fs;

use crate::package::{Package, in_tests};

const SLIPS: [&str; 6] = [
    "calls/rustc/one_arrow_for_associated_types",
    "fields/rustc/bound_at_a_second_argument",
    "fields/rustc/bound_of_an_inner_type",
    "fields/rustc/cell",
    "fields/rustc/cell_behind_a_pointer",
    "functor/rustc/nothing_to_map",
];

#[rustversion::attr(not(stable(1.95)), ignore = "it reads the wording of Rust 1.95")]
#[test]
fn each_gives_one_error_in_public_words() {
    for slip in SLIPS {
        let case = fs::read_to_string(in_tests(&format!("ui/{slip}.rs"))).unwrap();
        let errors = Package::new("slips", 2024, &case).errors();
        assert!(errors.contains("due to 1 previous error"), "{errors}");
        for private in ["__private", "__Gadt", "gadtmap_core"] {
            assert!(!errors.contains(private), "{errors}");
        }
    }
}

#[test]
fn a_default_that_no_call_could_have_is_one_error_at_its_field() {
    let source =
        "struct Span;\n#[derive(gadtmap::GadtMap)]\nstruct Lit<T>(T, #[gadt(default)] Span);";
    let errors = Package::new("no_default", 2024, source).errors();
    for expected in ["`Span: Default`", "lib.rs:3:35", "due to 1 previous error"] {
        assert!(errors.contains(expected), "{errors}");
    }
}
