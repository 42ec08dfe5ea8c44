//! Before edition 2024, `gen` is a plain name, and a usual one for generated code.

use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, Functor, GadtMap, Id, Is};

mod gen {
    #[derive(Clone, Debug, PartialEq, gadtmap::GadtMap)]
    pub struct Span(pub u32);

    #[derive(Clone, Debug, PartialEq, gadtmap::GadtMap, gadtmap::Functor)]
    pub struct List<T>(pub Vec<T>);

    pub const WIDTH: usize = 1;

    #[derive(gadtmap::GadtMap)]
    pub(in super::gen) struct Local<T>(pub(in super::gen) gadtmap::Is<T, u8>);

    #[test]
    fn a_visibility_may_name_it() {
        assert!(Local::local().into_local().is_ok());
    }
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Expr<T: Data> {
    Int(Is<T, i64>, gen::Span),
    Span(Is<T, gen::Span>, [u8; gen::WIDTH], DeepBox<gen::Span>),
    #[gadt(exists(A))]
    Gen {
        is: Is<T, gen::List<A>>,
        gen: gen::List<Expr<A>>,
    },
}

#[test]
fn a_field_or_an_index_may_come_from_that_module() {
    assert_eq!(Expr::int(gen::Span(1)).into_int(), Ok(gen::Span(1)));
    assert_eq!(
        Expr::span([1], gen::Span(2)).into_span(),
        Ok(([1], gen::Span(2)))
    );
    let list = || gen::List(vec![Expr::int(gen::Span(1))]);
    assert_eq!(Expr::gen(list()).into_gen(), Ok(list()));
}

#[test]
#[allow(non_camel_case_types)]
fn a_type_a_parameter_or_a_variant_may_have_that_name() {
    #[derive(GadtMap, Functor)]
    #[gadt(constructors)]
    struct Pair<'gen, gen, T>(&'gen str, gen, T);
    #[derive(GadtMap, Functor)]
    enum gen<T> {
        gen(T, Vec<gen<T>>),
    }

    assert_eq!(Pair::pair("", 1, 2).fmap((|n: i32| -n, Id)).1, -1);
    let gen::gen(item, _) = gen::gen(1, Vec::new()).fmap(|n| n + 1);
    assert_eq!(item, 2);
}
