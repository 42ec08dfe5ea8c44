//! A common slip gives one error that names no private item, also in an incremental build.
//!
//! trybuild cannot show that. It builds without increments, where rustc merges equal errors from
//! several functions.

use std::fs;
use std::path::Path;
use std::process::Command;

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
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("slips");
    let manifest = format!(
        "[package]\nname = 'slips'\nedition = '2024'\n[workspace]\n\
         [dependencies]\ngadtmap.path = '{}'\n",
        root.display()
    );
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();

    for slip in SLIPS {
        let case = fs::read(root.join(format!("tests/ui/{slip}.rs"))).unwrap();
        fs::write(package.join("src/main.rs"), case).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["check", "--quiet", "--offline", "--target-dir=target"]);
        let output = cargo
            .current_dir(&package)
            .env("CARGO_INCREMENTAL", "1")
            .output();
        let errors = String::from_utf8(output.unwrap().stderr).unwrap();
        assert!(errors.contains("due to 1 previous error"), "{errors}");
        for private in ["__private", "__Gadt", "gadtmap_core"] {
            assert!(!errors.contains(private), "{errors}");
        }
    }
}
