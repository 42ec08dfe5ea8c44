//! Deeply nested types build within the default recursion limit. A field type that is too deep to
//! parse gets an error, and does not crash the compiler.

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

/// Only a build evaluates the consts, each of which may count against the limit at every level.
#[test]
fn sixty_levels_map_and_a_func_takes_a_hundred() {
    let nested = |levels, item| format!("{}{item}{}", "Vec<".repeat(levels), ">".repeat(levels));
    let (field, argument) = (nested(60, "T"), nested(100, "u8"));
    let source = format!(
        "use gadtmap::{{Func, Functor, GadtMap}};
        #[derive(GadtMap, Functor)] pub struct Deep<T>({field});
        pub fn widen(deep: Deep<u8>) -> Deep<u16> {{ deep.fmap(u16::from) }}
        pub fn count(items: {argument}) -> usize {{ Func::new(|it: Vec<_>| it.len()).call(items) }}"
    );
    let output = Package::new("nested", 2024, &source)
        .cargo("build")
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}
