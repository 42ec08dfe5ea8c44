use gadtmap::{GadtMap, Id};

#[test]
fn constructor_without_name() {
    #[derive(GadtMap)]
    #[gadt(constructors)]
    struct Lit<T>(T);

    assert_eq!(Lit::lit(1).0, 1);
}

#[test]
fn constructor_without_witness() {
    #[derive(GadtMap)]
    #[gadt(constructors)]
    enum Expr<T> {
        #[gadt(constructor = literal)]
        Lit(T),
    }
    assert_eq!(Expr::literal(1).into_literal().ok(), Some(1));
}

#[test]
fn on_a_parameter() {
    #[derive(Debug, GadtMap)]
    #[gadt(fixed(T))]
    struct Wrapper<T>(T);

    assert_eq!(Wrapper(1).try_map(Id).unwrap().0, 1);
}

#[test]
fn constructors_on_a_variant() {
    #[derive(GadtMap)]
    #[gadt(constructors)]
    enum Expr<T> {
        Lit(T),
    }
    assert_eq!(Expr::lit(1).into_lit().ok(), Some(1));
}

#[test]
fn default_with_a_value() {
    #[derive(GadtMap)]
    struct Lit<T>(T, #[gadt(default)] u32);

    assert_eq!(Lit::lit('x').1, 0);
}
