//! No decision rests on a type's name, and a message tells two types of one name apart.

use std::ops::Range;
use std::panic::catch_unwind;

use gadtmap::vars::A;
use gadtmap::{Data, GadtMap, Is, Reason, lift};

use crate::common::Expr;

mod ast {
    #[derive(Clone, Debug, PartialEq, gadtmap::GadtMap)]
    pub struct Name;
    #[derive(Clone, Debug, PartialEq, gadtmap::GadtMap)]
    pub struct List<T>(pub T);
}

mod hir {
    #[derive(Clone, Debug, PartialEq, gadtmap::GadtMap)]
    pub struct Name;
    #[derive(Clone, Debug, PartialEq, gadtmap::GadtMap)]
    pub struct List<T>(pub T);
}

fn type_of(data: impl Data) -> gadtmap::InferredType {
    Some(A::new(data)).well_typed().unwrap()
}

#[test]
fn their_inferred_types_are_unequal() {
    assert_ne!(type_of(ast::Name), type_of(hir::Name));
    assert_ne!(type_of(ast::List(1)), type_of(hir::List(1)));
    assert_ne!(type_of(ast::Name..ast::Name), type_of(hir::Name..hir::Name));
    assert_eq!(type_of(ast::List(1)), type_of(ast::List(A::new(2))));
}

#[test]
fn only_the_names_that_collide_get_a_path() {
    assert_eq!(type_of(vec![ast::Name]), "Option<Vec<Name>>");
    let both = type_of((ast::List(ast::Name), hir::Name));
    assert_eq!(both, "Option<(List<ast::Name>, hir::Name)>");
}

#[test]
fn a_typing_error_tells_them_apart() {
    let error = vec![A::new(ast::Name), A::new(hir::Name)]
        .well_typed()
        .unwrap_err();
    assert_eq!(
        (error.expected(), error.found()),
        ("ast::Name", "hir::Name")
    );
    let error = vec![A::new(ast::List(1)), A::new(hir::List(1))]
        .well_typed()
        .unwrap_err();
    assert!(error.expected().starts_with("ast::List<"), "{error}");
    assert!(error.found().starts_with("hir::List<"), "{error}");
}

#[test]
fn so_do_a_refusal_and_a_panic() {
    #[derive(Debug, GadtMap)]
    #[gadt(exists(A))]
    struct Held<T: Data>(Is<T, A>, A);

    let held = Held::<ast::Name>(Is::bind(), A::new(hir::Name));
    let refused = held.try_map(|_: ast::Name| 1).unwrap_err();
    let Reason::IllTyped {
        expected, found, ..
    } = refused.refusal().reason()
    else {
        panic!("{refused}")
    };
    assert_eq!((&**expected, &**found), ("ast::Name", "hir::Name"));

    let held = Held::<ast::List<u8>>(Is::bind(), A::new(hir::List(1u8)));
    let message = held.try_map(lift(|n: u8| n)).unwrap_err().to_string();
    assert!(
        message.contains("`ast::List`, found `hir::List<u8>`"),
        "{message}"
    );

    let panic = catch_unwind(|| Is::<ast::Name, A>::bind().cast(A::new(hir::Name)));
    let message = panic.unwrap_err().downcast::<String>().unwrap();
    assert!(
        message.ends_with("`ast::Name`, found `hir::Name`"),
        "{message}"
    );
}

#[test]
fn two_blocks_may_give_two_types_one_path() {
    let first = {
        #[derive(Clone, Debug, PartialEq, GadtMap)]
        struct Name;
        A::new(Name)
    };
    let second = {
        #[derive(Clone, Debug, PartialEq, GadtMap)]
        struct Name;
        A::new(Name)
    };
    assert_ne!(type_of(first.clone()), type_of(second.clone()));
    let error = vec![first, second].well_typed().unwrap_err();
    assert_eq!((error.expected(), error.found()), ("Name", "another Name"));
}

#[test]
fn a_type_that_a_method_declares_prints_its_own_name() {
    struct Pass<T>(T);

    impl<T: Default> Default for Pass<T> {
        fn default() -> Self {
            #[derive(Clone, Debug, PartialEq, GadtMap)]
            struct Node<X>(X);

            assert_eq!(type_of(Node(1u8)), "Option<Node<u8>>");
            Self(T::default())
        }
    }
    Pass::<u8>::default();
}

#[test]
fn a_type_is_one_however_a_variable_holds_it() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Spans<T: Data>(Expr<Range<T>>);

    let spelt = Spans(Expr::Lit(1..2)).well_typed().unwrap();
    let open = Spans(Expr::Lit(1..2)).try_cast::<Spans<A>>().unwrap();
    assert_eq!(open.well_typed().unwrap(), spelt);
}

#[test]
fn a_const_argument_prints_whole() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Token<T, const C: char>(T);

    assert_eq!(Token::<u8, '<'>(1).well_typed().unwrap(), "Token<u8, '<'>");
    assert_eq!(Token::<u8, '>'>(1).well_typed().unwrap(), "Token<u8, '>'>");
}

#[test]
fn a_users_func_gets_the_usual_help() {
    #[derive(Debug, GadtMap)]
    enum Func<T> {
        Abs(Is<T, i64>),
    }

    let message = Func::abs().try_map(|n: i64| n).unwrap_err().to_string();
    assert!(message.contains("rather than a closure"), "{message}");
}
