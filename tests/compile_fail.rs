//! Illegal shapes and calls, in `ui/` by topic. After a change, `TRYBUILD=overwrite` rewrites the
//! snapshots.

#[test]
fn errors_that_the_derive_words() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}

#[rustversion::attr(
    not(stable(1.95)),
    ignore = "the snapshots hold the wording of Rust 1.95"
)]
#[test]
fn errors_that_the_compiler_words() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/rustc/*.rs");
}
