//! Witnesses other than a plain `Is` field.

use std::marker::PhantomData;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Id, Is, lift};
use typewit::TypeEq;

use crate::common::Expr;

#[test]
fn a_foreign_witness_on_a_fixed_parameter() {
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(T))]
    enum Term<Note, T> {
        Int(refl::Id<i64, T>, Note, i64),
        If(Box<Term<Note, bool>>, Box<Term<Note, T>>),
        Lit(Note, T),
    }
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(T))]
    struct Program<Note, T>(Term<Note, T>, Term<Note, i64>);

    fn eval<T>(term: Term<usize, T>) -> (usize, T) {
        match term {
            Term::Int(id, note, n) => (note, id.cast(n)),
            Term::If(test, then) => (eval(*test).0, eval(*then).1),
            Term::Lit(note, value) => (note, value),
        }
    }
    let int = |note, n| Term::Int(refl::refl(), note, n);
    let program = Program(
        Term::If(Box::new(Term::Lit("test", true)), Box::new(int("", 1))),
        int("ab", 2),
    );
    assert_eq!(eval(program.fmap_ref(|note| note.len()).1), (2, 2));
    assert_eq!(eval(program.try_map(str::len).unwrap().0), (4, 1));
}

#[test]
fn a_home_made_witness_may_be_called_is() {
    #[derive(Debug, PartialEq)]
    struct Is<T, K>(PhantomData<(T, K)>);
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(fixed(T))]
    struct Int<Note, T>(Is<T, i64>, Note);

    assert_eq!(
        Int::<_, i64>(Is(PhantomData), 1).fmap(|n| n + 1),
        Int(Is(PhantomData), 2)
    );
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Typed<Note, T> {
    Lit(Note, T),
    Int(TypeEq<T, i64>, Note),
    Bool(TypeEq<bool, T>, Note),
}

#[test]
fn type_eq_in_either_order() {
    let int = Typed::Int(TypeEq::NEW, "note");
    assert_eq!(int.mappable(), "(f1, Id)");
    assert!(int.clone().try_map((Id, |n: i64| n)).is_err());
    assert_eq!(
        int.try_map((str::len, Id)).unwrap(),
        Typed::Int(TypeEq::NEW, 4)
    );

    let boolean = Typed::Bool(TypeEq::NEW, "note");
    assert!(boolean.clone().try_map((Id, |b: bool| b)).is_err());
    assert_eq!(
        boolean.try_map((str::len, Id)).unwrap(),
        Typed::Bool(TypeEq::NEW, 4)
    );

    assert_eq!(
        Typed::Lit((), 1).try_map((Id, |n: i64| n > 0)).unwrap(),
        Typed::Lit((), true)
    );
}

#[test]
fn a_type_eq_is_no_field_in_an_explanation() {
    let explanation = Typed::Int(TypeEq::NEW, 1).explain().to_string();
    assert!(explanation.contains("  Int(‹_›)\n"), "{explanation}");
}

#[test]
fn a_map_by_reference_does_not_need_its_index_to_be_clone() {
    #[derive(GadtMap, Functor)]
    #[gadt(fixed_index(T))]
    enum Request<Note, T> {
        Count(TypeEq<T, i64>, Note),
        #[expect(dead_code, reason = "its type is the test")]
        Fail(TypeEq<T, std::io::Error>),
    }

    let mapped = Request::Count(TypeEq::NEW, 1).fmap_ref(|n| n + 1);
    assert!(matches!(mapped, Request::Count(_, 2)));
}

#[test]
fn a_type_with_a_type_eq_maps_under_a_variable() {
    let held = || Expr::dup(Expr::Lit(Typed::Int(TypeEq::NEW, "note")));
    assert_eq!(
        held().into_dup().unwrap(),
        Expr::Lit(Typed::Int(TypeEq::NEW, "note"))
    );
    let inside = lift((str::len, Id));
    assert_eq!(
        held().try_map((inside, inside)).unwrap(),
        Expr::dup(Expr::Lit(Typed::Int(TypeEq::NEW, 4)))
    );
    let inside = lift((Id, |n: i64| n));
    assert!(held().try_map((inside, inside)).is_err());
}

#[test]
fn a_renamed_is_still_restricts() {
    use gadtmap::Is as Same;

    #[derive(Debug, PartialEq, GadtMap)]
    struct Int<T>(Same<T, i64>);

    assert_eq!(Int(Same::refl()).mappable(), "Id");
    assert!(Int(Same::refl()).try_map(|n: i64| n).is_err());
}

#[test]
fn annotations_with_variables_and_several_indices() {
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(exists(A, B), index(X = Result<A, B>, Y = u8))]
    struct Annotated<X: Data, Y>(A, PhantomData<(X, Y)>);

    let value = Annotated::<Result<i32, ()>, u8>(A::new(1), PhantomData);
    assert_eq!(value.mappable(), "(lift((f1, f2)), Id)");
    let mapped = value.try_map((lift((|n: i32| n > 0, Id)), Id)).unwrap();
    assert_eq!(mapped.0, A::new(true));
}

#[test]
fn an_index_may_mention_another_parameter() {
    #[derive(Debug, PartialEq, GadtMap)]
    struct Listed<X, Y>(Is<Y, Vec<X>>, X);

    let f = |n: i32| n > 0;
    assert_eq!(Listed::listed(1).mappable(), "(f1, lift(f1))");
    assert_eq!(
        Listed::listed(1).try_map((f, lift(f))).unwrap(),
        Listed::listed(true)
    );
    assert!(Listed::listed(1).try_map((f, Id)).is_err());
}

#[test]
fn a_witness_is_zero_sized_and_has_every_std_derive() {
    fn has_them<X: Copy + Ord + std::hash::Hash + std::fmt::Debug + Send + Sync + Unpin>(
        it: X,
    ) -> usize {
        size_of_val(&it)
    }
    struct Nothing(#[expect(dead_code, reason = "it is neither `Send` nor `Sync`")] *const u8);

    assert_eq!(has_them(Is::<Nothing, Nothing>::default()), 0);
}

#[test]
fn a_witness_is_carried_through_a_type() {
    let Expr::Fst(is, pair) = Expr::fst(Expr::pair(Expr::Lit((1, 'c')), Expr::zero())) else {
        panic!("`fst` builds a `Fst`");
    };
    let (first, _) = pair.into_pair().unwrap();
    assert_eq!(first.transport(is), Expr::Lit((1, 'c')));
    assert_eq!(
        vec![Some((2, 'd'))].transport(lift(is.flip())),
        [Some(A::new((2, 'd')))]
    );
}
