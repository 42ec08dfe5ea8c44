//! An error that only a build finds points at its cause, with and without the optimiser.

use std::fs;

use crate::package::{Package, in_tests};

/// The number of each line that causes an error, and what that error must say.
fn causes(source: &str) -> Vec<(usize, Vec<&str>)> {
    let marked = (1..).zip(source.lines()).filter_map(|(number, line)| {
        let (_, words) = line.split_once("// here: ")?;
        Some((number, words.split(" | ").collect()))
    });
    marked.collect()
}

fn assert_each_cause_has_one_error(optimisation_level: u8) {
    let source = fs::read_to_string(in_tests("callers/cases/late_errors.rs")).unwrap();
    let package = Package::new(&format!("late_errors_{optimisation_level}"), 2024, &source);
    package.extend_manifest(&format!(
        "gadtmap.features = ['typewit']\n\
         [profile.dev.package.late_errors_{optimisation_level}]\n\
         opt-level = {optimisation_level}\nincremental = false\n"
    ));
    let mut build = package.cargo("build");
    let output = build.env_remove("CARGO_INCREMENTAL").output().unwrap();
    let output = String::from_utf8(output.stderr).unwrap();
    // rustc quotes the marked lines, which would then say all that is asked for.
    let lines = output.lines().filter_map(|it| it.split("// here: ").next());
    let output = Vec::from_iter(lines).join("\n");

    let (errors, causes) = (
        Vec::from_iter(output.split("error[").skip(1)),
        causes(&source),
    );
    assert_eq!(errors.len(), causes.len(), "{output}");
    for (line, words) in causes {
        let place = format!("--> lib.rs:{line}:");
        let error = errors.iter().find(|error| error.contains(&place));
        let error = error.unwrap_or_else(|| panic!("no error is at line {line}:\n{output}"));
        assert!(
            words.iter().all(|it| error.contains(it)),
            "{words:?}: {error}"
        );
    }
}

#[rustversion::attr(not(stable(1.95)), ignore = "it reads the wording of Rust 1.95")]
#[test]
fn in_a_debug_build() {
    assert_each_cause_has_one_error(0);
}

#[rustversion::attr(not(stable(1.95)), ignore = "it reads the wording of Rust 1.95")]
#[test]
fn in_an_optimised_build() {
    assert_each_cause_has_one_error(3);
}
