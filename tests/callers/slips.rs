//! A common slip gives one error that names no private item, also in an incremental build.
//!
//! trybuild cannot show that. It builds without increments, where rustc merges equal errors from
//! several functions.

use std::fs;

use crate::package::{Package, in_tests};

const SLIPS: &[&str] = &[
    "calls/rustc/one_arrow_for_associated_types",
    "checked/rustc/two_rounds",
    "fields/rustc/alias_that_fixes_a_key",
    "fields/rustc/alias_that_hides_structure",
    "fields/rustc/alias_that_repeats",
    "fields/rustc/alias_that_swaps",
    "fields/rustc/associated_type_of_another_trait",
    "fields/rustc/bound_at_a_second_argument",
    "fields/rustc/bound_of_an_inner_type",
    "fields/rustc/cell",
    "fields/rustc/cell_behind_a_pointer",
    "fields/rustc/macro_that_hides_a_parameter",
    "fields/rustc/map_key",
    "fields/rustc/map_without_bound",
    "fields/rustc/set_without_bound",
    "fields/rustc/shared_slice_without_clone",
    "fields/rustc/shared_without_clone",
    "functor/rustc/around_a_gadt",
    "functor/rustc/nothing_to_map",
    "indices/rustc/proper_gadt",
    "types/rustc/drop",
    "variables/rustc/alias_that_copies_one",
    "variables/rustc/alias_that_overrides_a_default",
    "variables/rustc/alias_with_a_length",
    "variables/rustc/at_a_fixed_parameter",
    "variables/rustc/bound_that_they_lack",
    "variables/rustc/in_a_type_that_is_held_whole",
    "variables/rustc/without_data",
    "witnesses/rustc/one_for_two_parameters",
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
