//! `#[gadt(constructors)]` gives every variant a constructor and an `into_*`.

use std::io;
use std::marker::PhantomData;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Is};
use typewit::TypeEq;

#[derive(Debug, PartialEq, GadtMap)]
#[gadt(constructors)]
enum Expr<T: Data> {
    Lit(T),
    Less(Is<T, bool>, Box<Expr<i64>>, Box<Expr<i64>>),
    If(Box<Expr<bool>>, Box<Self>, Box<Self>),
}

#[test]
fn a_term_is_written_in_one_style() {
    let term = Expr::r#if(
        Expr::less(Expr::lit(1), Expr::lit(2)),
        Expr::lit('y'),
        Expr::lit('n'),
    );
    let (_, then, _) = term.into_if().unwrap();
    assert_eq!(then.into_lit(), Ok('y'));
}

#[test]
fn unit_named_and_renamed_variants_of_an_ordinary_type() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(constructors)]
    enum Tree<'a, T, const N: usize> {
        Empty,
        Node {
            label: &'a str,
            items: [T; N],
            rest: Box<Self>,
        },
        #[gadt(constructor = marker)]
        Unused(PhantomData<T>),
    }
    let tree = Tree::node("top", [1, 2], Tree::empty()).fmap(|n| n * 2);
    let (label, items, rest) = tree.into_node().unwrap();
    assert_eq!((label, items), ("top", [2, 4]));
    assert_eq!(rest.into_marker().unwrap_err().into_empty(), Ok(()));
    assert_eq!(Tree::<u8, 0>::marker(), Tree::Unused(PhantomData));
}

#[test]
fn a_struct_and_a_type_with_no_parameters() {
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(constructors, constructor = new)]
    struct Point(u8, Box<u8>);
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(constructors)]
    struct Unit;

    assert_eq!(Point::new(1, 2).into_new(), Ok((1, 2)));
    assert_eq!(Unit::unit().into_unit(), Ok(()));
}

#[test]
fn a_hidden_variable_comes_back_as_the_variable() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(constructors)]
    enum Term<T: Data> {
        Lit(T),
        #[gadt(exists(A, B))]
        Fst(Is<T, A>, Box<Term<(A, B)>>),
        #[gadt(exists(A))]
        Then(A, Box<Self>),
    }
    let pair: Term<(u8, B)> = Term::fst(Term::lit((1, 'x'))).into_fst().unwrap();
    assert_eq!(pair.into_lit(), Ok((1, B::new('x'))));
    assert_eq!(
        Term::then("first", Term::lit(1)).into_then(),
        Ok((A::new("first"), Term::lit(1)))
    );
}

#[test]
fn an_annotated_variant_is_built_at_its_index() {
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(constructors)]
    enum Annotated<T: Data> {
        #[gadt(index(T = i64))]
        Int(i64, PhantomData<T>),
        #[gadt(exists(A, B), index(T = (A, B)))]
        Pair(Box<Annotated<A>>, Box<Annotated<B>>),
    }
    let pair = Annotated::pair(Annotated::int(1), Annotated::int(2));
    assert_eq!(pair.well_typed().unwrap(), "Annotated<(i64, i64)>");
    assert_eq!(pair.into_pair().unwrap().1.into_int(), Ok(2));
}

#[test]
fn a_witness_that_needs_asking_is_filled_in() {
    #[derive(GadtMap)]
    #[gadt(constructors, fixed(Mode))]
    enum Request<Mode, T> {
        Read(TypeEq<T, io::Result<String>>, &'static str),
        Close(Is<Mode, bool>),
        Count(Is<Mode, bool>, Is<T, u8>),
    }
    let read: Request<(), io::Result<String>> = Request::read("file");
    let close: Request<bool, ()> = Request::close();
    assert_eq!(read.into_read().ok(), Some("file"));
    assert!(close.into_close().is_ok());
    assert!(Request::count().into_count().is_ok());
}

#[test]
fn a_type_without_it_keeps_those_names_free() {
    #[derive(GadtMap)]
    enum Term<T: Data> {
        Lit(T),
        #[gadt(exists(A))]
        Skip(A, Box<Self>),
    }
    impl Term<u8> {
        fn lit() -> Self {
            Self::Lit(7)
        }

        fn into_skip(self) -> u8 {
            match self {
                Self::Lit(number) => number,
                Self::Skip(_, rest) => rest.into_skip(),
            }
        }
    }
    assert_eq!(Term::skip((), Term::lit()).into_skip(), 7);
}
