//! The stack grows in builds whose frames differ from those of these tests.
//!
//! Each builds gadtmap anew, so `.ci/run` asks for them with `--ignored`.

use crate::package::{Package, assert_passes};

#[test]
#[ignore = "it makes a release build"]
fn with_the_optimiser() {
    let modules = [
        ("common", "common/mod.rs"),
        ("depth", "limits/depth.rs"),
        ("large_data", "limits/large_data.rs"),
        ("late_failures", "limits/late_failures.rs"),
        ("wide_enums", "limits/wide_enums.rs"),
    ];
    let package = Package::with_modules("optimised", 2024, &modules);
    assert_passes(package.cargo("test").arg("--release"));
}

#[cfg(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu"))]
#[test]
#[ignore = "it makes a build with a sanitizer"]
fn with_the_address_sanitizer_that_cargo_fuzz_turns_on() {
    let package = Package::with_modules("sanitized", 2024, &[("deep", "callers/cases/deep.rs")]);
    let mut cargo = package.cargo("test");
    // With a target, the flag does not reach the derive.
    cargo.arg("--target=x86_64-unknown-linux-gnu");
    assert_passes(
        cargo
            .env("RUSTC_BOOTSTRAP", "1")
            .env("RUSTFLAGS", "-Zsanitizer=address"),
    );
}
