//! A field type that is too deep to parse gets an error, and does not crash the compiler.

use crate::package::Package;

#[test]
fn five_hundred_levels_are_refused() {
    for (open, close) in [("Vec<", ">"), ("(", ",)")] {
        let field = format!("{}T{}", open.repeat(500), close.repeat(500));
        let source = format!("#[derive(gadtmap::GadtMap)] struct Deep<T>({field});");
        let errors = Package::new("nesting", 2024, &source).errors();
        assert!(
            errors.contains("this type is nested too deeply"),
            "{errors}"
        );
    }
}
