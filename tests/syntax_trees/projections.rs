//! Any projection can be `associated`, and types that contain each other find theirs by type.

use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, Func, Functor, GadtMap, Id, MultiFunctor};

use crate::common::Expr;

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Parsed {}
#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Typed {}

fn next(never: Parsed) -> Typed {
    match never {}
}

fn plus(step: u8) -> impl Fn(u8) -> u8 {
    move |n| n + step
}

mod notes {
    pub trait Terms {
        type Note;
    }
    pub trait Patterns {
        type Note;
    }
}
use notes::{Patterns, Terms};

// All four are one type, so only the right look-up can tell the arrows apart.
impl Terms for Parsed {
    type Note = u8;
}
impl Patterns for Parsed {
    type Note = u8;
}
impl Terms for Typed {
    type Note = u8;
}
impl Patterns for Typed {
    type Note = u8;
}

#[derive(GadtMap, Functor)]
#[gadt(associated(<P as Terms>::Note, <P as Patterns>::Note))]
struct Arm<P: Terms + Patterns>(<P as Patterns>::Note, <P as Terms>::Note);

#[test]
fn two_traits_may_use_one_name() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(<P as Patterns>::Note, <P as Terms>::Note))]
    struct Match<P: Terms + Patterns>(Vec<Arm<P>>);

    let mut value = Match::<Parsed>(vec![Arm(10, 20)]).fmap((next, plus(1), plus(2)));
    assert!(matches!(value.0[..], [Arm(11, 22)]));
    value.fmap_mut((Id, |n: &mut u8| *n *= 2, Id));
    let copy = value.fmap_ref((|_: &Typed| -> Parsed { panic!() }, Id, |n: &u8| n + 5));
    assert!(matches!(copy.0[..], [Arm(22, 27)]));
    let found = copy.try_for_each_ref((Id, Id, |n: &u8| Err(*n)));
    assert_eq!(found, Err(27));
}

#[test]
fn each_type_and_each_field_writes_a_projection_as_it_likes() {
    use notes::Terms as OfTerms;

    #[derive(GadtMap, Functor)]
    #[gadt(associated(Q::Note))]
    struct Guard<Q: Patterns>(Q::Note);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<P as OfTerms>::Note, <P as notes::Patterns>::Note))]
    struct Case<P: Terms + Patterns>(Guard<P>, Arm<P>, <P as Patterns>::Note, <P as Terms>::Note);

    let case = Case::<Parsed>(Guard(10), Arm(20, 30), 40, 50).fmap((next, plus(1), plus(2)));
    assert!(matches!(case, Case(Guard(12), Arm(22, 31), 42, 51)));
}

#[test]
fn a_generic_associated_type_is_listed_at_each_argument() {
    trait Family {
        type Of<X>;
    }
    impl Family for Parsed {
        type Of<X> = Option<X>;
    }
    impl Family for Typed {
        type Of<X> = Vec<X>;
    }
    type Byte = u8;

    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Of<u8>, P::Of<char>))]
    struct Token<P: Family>(P::Of<char>, P::Of<Byte>);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<P as Family>::Of<char>, P::Of<Byte>))]
    struct Line<P: Family>(Box<Token<P>>);

    let line = Line::<Parsed>(Box::new(Token(Some('x'), None)));
    let Token(chars, bytes) = *line.fmap((next, Vec::from_iter, Vec::from_iter)).0;
    assert_eq!((chars, bytes), (vec!['x'], vec![]));
}

#[test]
fn its_argument_may_be_what_is_mapped() {
    trait Pointer {
        type To<X>;
    }
    impl Pointer for Parsed {
        type To<X> = Rc<X>;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(fixed(F), associated(F::To<T>))]
    struct Slot<F: Pointer, T>(T, F::To<T>);

    let slot = Slot::<Parsed, _>("a", Rc::new("bc"));
    let Slot(first, second) = slot.fmap((str::len, |it: Rc<&str>| Rc::new(it.len())));
    assert_eq!((first, *second), (1, 2));
}

struct Variable;
struct Apply;

trait Extra<P> {
    type Of;
}
impl Extra<Parsed> for Variable {
    type Of = &'static str;
}
impl Extra<Typed> for Variable {
    type Of = usize;
}
impl<P> Extra<P> for Apply {
    type Of = PhantomData<P>;
}

#[derive(GadtMap, Functor)]
#[gadt(associated(<Variable as Extra<P>>::Of))]
enum Term<P>
where
    Variable: Extra<P>,
{
    Var(<Variable as Extra<P>>::Of),
    Call(Vec<Self>),
}

#[test]
fn the_parameter_may_be_the_traits_argument() {
    let term = Term::<Parsed>::Call(vec![Term::Var("abc")]);
    let Term::Call(terms) = term.fmap((next, str::len)) else {
        panic!()
    };
    assert!(matches!(terms[..], [Term::Var(3)]));
}

#[test]
fn an_alias_of_a_projection_names_it_too() {
    type OfVariable<P> = <Variable as Extra<P>>::Of;

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<Apply as Extra<P>>::Of, OfVariable<P>))]
    struct Let<P>(
        OfVariable<P>,
        <Variable as Extra<P>>::Of,
        Term<P>,
        <Apply as Extra<P>>::Of,
    )
    where
        Variable: Extra<P>;

    let binding = Let::<Parsed>("a", "bc", Term::Var("def"), PhantomData);
    let mapped = binding.fmap((next, |_| PhantomData, str::len));
    assert!(matches!(mapped, Let(1, 2, Term::Var(3), PhantomData)));
}

#[test]
fn a_projection_may_be_of_another() {
    trait Lang {
        type Word;
    }
    trait Phase {
        type L: Lang;
    }
    impl Lang for char {
        type Word = &'static str;
    }
    impl Lang for u8 {
        type Word = usize;
    }
    impl Phase for Parsed {
        type L = char;
    }
    impl Phase for Typed {
        type L = u8;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<P::L as Lang>::Word))]
    struct Title<P: Phase>(<<P as Phase>::L as Lang>::Word);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(L::Word))]
    struct Words<L: Lang>(L, Vec<L::Word>);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<P::L as Lang>::Word, P::L))]
    struct Page<P: Phase>(Title<P>, Words<P::L>);

    let page = Page::<Parsed>(Title("ab"), Words('c', vec!["def"]));
    let Page(Title(title), Words(lang, words)) = page.fmap((next, str::len, |it: char| it as u8));
    assert_eq!((title, lang, words), (2, b'c', vec![3]));
}

#[test]
fn self_may_be_an_argument() {
    trait Links {
        type Link<X>;
    }
    impl Links for Parsed {
        type Link<X> = Box<X>;
    }
    impl Links for Typed {
        type Link<X> = Arc<X>;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Link<Self>))]
    struct List<P: Links>(u8, Option<P::Link<Self>>);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Link<List<P>>))]
    struct Head<P: Links>(List<P>);

    #[expect(clippy::boxed_local, reason = "the link is a box")]
    fn relink(link: Box<List<Parsed>>) -> Arc<List<Typed>> {
        Arc::new(link.fmap((next, relink)))
    }

    let head = Head::<Parsed>(List(1, Some(Box::new(List(2, None)))));
    let Head(List(first, rest)) = head.fmap((next, relink));
    assert_eq!((first, rest.unwrap().0), (1, 2));
}

#[test]
fn self_may_be_the_owner() {
    trait Node {
        type Key;
        type Rank;
    }

    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(associated(<Self as Node>::Key, <Self as Node>::Rank))]
    struct Tree<T>(T, <Self as Node>::Key, <Self as Node>::Rank, Vec<Self>);

    impl<T> Node for Tree<T> {
        type Key = u8;
        type Rank = u8;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<Tree<T> as Node>::Rank, <Tree<T> as Node>::Key))]
    struct Forest<T>([Tree<T>; 1]);

    let forest = Forest([Tree("a", 10, 20, vec![Tree("bc", 30, 40, vec![])])]);
    let Forest([tree]) = forest.fmap((str::len, plus(1), plus(2)));
    assert_eq!(tree, Tree(1, 12, 21, vec![Tree(2, 32, 41, vec![])]));
    assert_eq!(A::new(tree.clone()).downcast(), Ok(tree));
}

#[test]
fn a_projection_may_mention_several_parameters() {
    trait Cast<To> {
        type Proof;
    }
    impl<From, To> Cast<To> for From {
        type Proof = Option<(From, Rc<To>)>;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<X as Cast<Y>>::Proof))]
    struct Coerce<X, Y>(X, <X as Cast<Y>>::Proof);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<u8 as Cast<Y>>::Proof))]
    struct FromByte<Y>(Coerce<u8, Y>);

    let prove = |it: Option<(u8, Rc<&str>)>| it.map(|(n, to)| (n + 1, Rc::new(to.len())));
    let mapped = FromByte(Coerce(1, Some((2, Rc::new("abc"))))).fmap((str::len, prove));
    assert_eq!((mapped.0.0, mapped.0.1), (1, Some((3, Rc::new(3)))));
}

#[test]
fn a_closed_argument_keeps_its_associated_types() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Note, Q::Note))]
    struct Diff<P: Terms, Q: Terms>(P::Note, Q::Note);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(Q::Note))]
    struct Since<Q: Terms<Note = u8>>(Diff<Parsed, Q>);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(Q::Note))]
    struct Labelled<T, Q: Terms>(T, Q::Note);

    #[derive(GadtMap, Functor)]
    struct Plain<T>(Labelled<T, Parsed>);

    let Since(diff) = Since::<Parsed>(Diff(10, 20)).fmap((next, plus(1)));
    assert!(matches!(diff, Diff(10, 21)));
    assert!(matches!(
        Plain(Labelled("ab", 7)).fmap(str::len).0,
        Labelled(2, 7)
    ));
}

#[test]
fn bounds_may_make_two_listed_types_one() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Note, Q::Note))]
    struct Diff<P: Terms, Q: Terms>(P::Note, Q::Note);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(Q::Note, P::Note))]
    struct Both<P: Terms, Q: Terms<Note = P::Note>>(Diff<P, Q>);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<P as Terms>::Note, <P as Patterns>::Note))]
    struct Chain<P: Terms<Note = u8> + Patterns<Note = u8>>(
        <P as Patterns>::Note,
        Option<DeepBox<Self>>,
    );

    let Both(diff) = Both::<Parsed, Parsed>(Diff(10, 20)).fmap((next, next, plus(1), plus(2)));
    assert!(matches!(diff, Diff(12, 21)));
    let chain = Chain::<Parsed>(10, Some(Chain(20, None).into())).fmap((next, plus(1), plus(2)));
    assert_eq!((chain.0, chain.1.unwrap().0), (12, 22));
}

#[test]
fn a_default_may_have_associated_types() {
    #[derive(GadtMap, Functor)]
    struct Call<P, Arguments = Vec<(Arm<P>, u8)>>(PhantomData<P>, Arguments);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<P as Patterns>::Note, <P as Terms>::Note))]
    struct Body<P: Terms + Patterns>(Call<P>, Call<P, Arm<P>>);

    let body = Body::<Parsed>(
        Call(PhantomData, vec![(Arm(10, 20), 0)]),
        Call(PhantomData, Arm(30, 40)),
    );
    let Body(Call(_, arguments), Call(_, arm)) = body.fmap((next, plus(1), plus(2)));
    assert!(matches!(
        (&arguments[..], arm),
        ([(Arm(11, 22), 0)], Arm(31, 42))
    ));
}

#[test]
fn a_blanket_projection_does_not_seal_the_type() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(associated(<T as ToOwned>::Owned))]
    struct Owned<T: Clone>(T, <T as ToOwned>::Owned);

    trait Share {
        type Shared;
    }
    impl<T> Share for T {
        type Shared = Rc<T>;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<T as Share>::Shared))]
    struct NotData<T>(T, <T as Share>::Shared);

    let open = Owned(A::new(1), A::new(2));
    assert_eq!(A::new(Owned(1, 2)).downcast(), Ok(open));
    assert_eq!(NotData(1, Rc::new(2)).fmap((|n: u8| n + 1, Id)).0, 2);
}

#[test]
fn a_gadt_over_a_projection_is_checked_through_the_type_around_it() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(associated(<Variable as Extra<P>>::Of))]
    struct Guard<P: Data>(Expr<(<Variable as Extra<P>>::Of, i64)>)
    where
        Variable: Extra<P, Of: Data>;

    #[derive(GadtMap)]
    #[gadt(associated(<Variable as Extra<P>>::Of))]
    struct Rule<P: Data>(Vec<Guard<P>>)
    where
        Variable: Extra<P, Of: Data>;

    let rule = Rule::<Parsed>(vec![Guard(Expr::pair(Expr::Lit("ab"), Expr::zero()))]);
    assert_eq!(rule.mappable(), "(f1, f2)");
    let Ok(Rule(guards)) = rule.try_map((next, Func::new(str::len))) else {
        panic!("refused")
    };
    assert_eq!(guards, [Guard(Expr::pair(Expr::Lit(2), Expr::zero()))]);
}

#[test]
fn an_inner_type_need_not_map_by_reference() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Note))]
    struct Locked<P: Terms>(P::Note, std::sync::Mutex<u8>);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Note))]
    struct Outer<P: Terms>(Option<Locked<P>>);

    let Outer(locked) = Outer::<Parsed>(Some(Locked(1, 2.into()))).fmap((next, plus(1)));
    let Locked(note, lock) = locked.unwrap();
    assert_eq!((note, lock.into_inner().unwrap()), (2, 2));
}

trait Convert<X> {
    type Out;
}
impl<X> Convert<X> for Parsed {
    type Out = u8;
}

#[derive(GadtMap, Functor)]
#[gadt(associated(<P as Convert<T>>::Out))]
struct Converted<P: Convert<T>, T>(T, P::Out);

#[test]
fn a_shorthand_projection_may_hide_a_mapped_argument() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Out))]
    struct Outer<P: Convert<T>, T>(Converted<P, T>, <P as Convert<T>>::Out);

    let mapped = Outer::<Parsed, _>(Converted("ab", 10), 20).fmap((Id, str::len, plus(1)));
    assert!(matches!(mapped, Outer(Converted(2, 11), 21)));
}

#[test]
fn a_closed_owner_keeps_a_type_that_does_not_change() {
    #[derive(GadtMap, Functor)]
    struct Outer<T>(Converted<Parsed, T>);

    let Outer(inner) = Outer(Converted("ab", 10)).fmap(str::len);
    assert!(matches!(inner, Converted(2, 10)));
}

#[test]
fn a_blanket_impl_may_make_two_listed_types_one() {
    struct Literal;
    impl<P> Extra<P> for Literal {
        type Of = u8;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<Literal as Extra<P>>::Of))]
    struct Number<T, P>(PhantomData<(T, P)>, <Literal as Extra<P>>::Of);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<Literal as Extra<Q>>::Of, <Literal as Extra<P>>::Of))]
    struct Three<P, Q>(Number<P, P>, Number<Q, Q>, Number<P, Parsed>);

    fn number<T, P>() -> Number<T, P> {
        Number(PhantomData, 10)
    }
    let three = Three::<(), ()>(number(), number(), number()).fmap((Id, Id, plus(1), plus(2)));
    assert_eq!([three.0.1, three.1.1, three.2.1], [12, 11, 10]);
}

#[test]
fn two_may_differ_only_in_a_lifetime() {
    trait Lend {
        type Of<'a>;
    }
    impl Lend for Parsed {
        type Of<'a> = &'a str;
    }
    impl Lend for Typed {
        type Of<'a> = usize;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Of<'a>, P::Of<'static>))]
    struct Words<'a, P: Lend>(P::Of<'static>, P::Of<'a>, Vec<Self>);

    let text = "abc".to_owned();
    let words = Words::<Parsed>("z", &text, vec![]).fmap((next, str::len, |_| 0));
    assert_eq!((words.0, words.1), (0, 3));
}

#[test]
fn a_restriction_in_a_result_is_seen_however_it_is_written() {
    use notes::Patterns as OfPatterns;

    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(associated(<P as Terms>::Note, <P as Patterns>::Note))]
    struct Guard<P: Data + Terms<Note: Data> + Patterns<Note: Data>>(Expr<<P as OfPatterns>::Note>);

    #[derive(GadtMap)]
    #[gadt(associated(<P as Terms>::Note, <P as Patterns>::Note))]
    struct Later<P: Data + Terms<Note: Data> + Patterns<Note: Data>>(Func<(), Guard<P>>);

    let later = Later::<Parsed>(Func::new(|()| Guard(Expr::Lit(1))));
    assert!(later.try_map((Id, Id, Func::new(plus(1)))).is_err());
}
