//! Each method can be called on a type parameter, under the bound that the manual gives.

use gadtmap::bounds::{
    Borrows, ByMut, ByRef, ByValue, CastsTo, Lends, LendsEach, MapsRefTo, MapsTo, MultiFunctorOf,
    MultiMaps, MultiMapsRefTo, MultiMapsTo, OverData, Reading, Reindexes, Witnesses,
};
use gadtmap::vars::A;
use gadtmap::{Arrows, Data, Fallible, Functor, GadtMap, Id, Is, MultiFunctor, Reindex};

use crate::Use;

fn count<X: Functor>(x: &X) -> usize {
    let mut count = 0;
    x.for_each_ref(|_| count += 1);
    count
}

fn contains<X: Functor<Item: PartialEq>>(x: &X, wanted: &X::Item) -> bool {
    x.try_for_each_ref(|item| if item == wanted { Err(()) } else { Ok(()) })
        .is_err()
}

fn bump<X: Functor<Item = u8>>(mut x: X) -> Option<X> {
    x.fmap_mut(|n| *n += 1);
    x.try_fmap_mut(|n| n.checked_add(1).map(|it| *n = it).ok_or(()))
        .ok()?;
    x.fmap(|n| n + 1)
        .try_fmap(|n| n.checked_add(1).ok_or(()))
        .ok()
}

fn number<X: MapsTo<usize>>(x: X) -> X::Mapped {
    let mut next = 0..;
    let numbered = x.fmap(|_| next.next().unwrap());
    assert_eq!(count(&numbered), next.start);
    numbered
}

fn parse<X: MapsTo<u8, Item = String>>(x: X) -> Option<X::Mapped> {
    x.try_fmap(|text| text.parse::<u8>()).ok()
}

fn show<X: MapsRefTo<String, Item: ToString>>(x: &X) -> X::Mapped {
    assert!(x.try_fmap_ref(|item| Ok::<_, ()>(item.to_string())).is_ok());
    x.fmap_ref(|item| item.to_string())
}

fn map_with<X: MapsTo<U>, U>(x: X, f: impl FnMut(X::Item) -> U) -> X::Mapped {
    x.fmap(f)
}

fn borrow<'a, X: Functor + Borrows<'a>>(x: &'a X) -> X::Borrowed {
    x.each_ref()
}

fn first<X: Lends>(x: &X) -> Option<&X::Item> {
    x.try_for_each_borrowed(Err).err()
}

#[derive(Debug, PartialEq, GadtMap, Functor)]
struct Call<T>(T, Vec<Self>);

#[derive(Debug, PartialEq, GadtMap, Functor)]
enum Perfect<T: Data> {
    Leaf(T),
    #[gadt(exists(A))]
    Node(Is<T, A>, Box<Perfect<(A, A)>>),
}

#[test]
fn generic_code_calls_every_method() {
    fn call<T>(f: T, x: T) -> Call<T> {
        Call(f, vec![Call(x, vec![])])
    }
    assert!(contains(&call(1, 2), &2));
    assert_eq!(bump(call(1, 2)), Some(call(5, 6)));
    assert_eq!(number(call('f', 'x')), call(0, 1));
    assert_eq!(number(call(7usize, 7)), call(0, 1));
    assert_eq!(parse(show(&call(1, 2))), Some(call(1, 2)));
    assert_eq!(map_with(call(1, 2), |n| n > 1), call(false, true));
    assert_eq!(borrow(&call(1, 2)), call(&1, &2));
    assert_eq!(first(&call(1, 2)), Some(&1));

    assert_eq!(
        number(Perfect::node(Perfect::Leaf(('a', 'b')))),
        Perfect::node(Perfect::Leaf((0, 1)))
    );
    let expr = Spanned::parens(Spanned::Lit(7u8, true));
    assert_eq!(
        show(&bump(expr).unwrap()),
        Spanned::parens(Spanned::Lit("11".to_owned(), true))
    );
}

fn type_of<X: GadtMap + OverData>(x: &X) -> String {
    x.well_typed().unwrap().to_string()
}

fn cast<X: CastsTo<Y>, Y>(x: X) -> Option<Y> {
    x.try_cast().ok()
}

fn form<S: OverData, X: GadtMap + OverData>(x: &X) -> String {
    assert!(x.explain_as::<S>().is_ok());
    x.mappable_as::<S>().unwrap().to_string()
}

fn carry<X: GadtMap, W: Arrows<X, Witnesses>>(x: X, witnesses: W) -> W::Mapped {
    x.transport(witnesses)
}

fn carry_index<X: Reindex, W: Reindexes<X>>(x: X, witnesses: W) -> W::Mapped {
    x.reindex(witnesses)
}

#[derive(Debug, PartialEq, GadtMap)]
enum Expr<T: Data> {
    Lit(T),
    Zero(Is<T, i64>),
    #[gadt(exists(A))]
    Parens(Is<T, A>, Box<Expr<A>>),
}

#[derive(Debug, PartialEq, GadtMap, Functor)]
#[gadt(fixed(T))]
enum Spanned<Span, T: Data> {
    Lit(Span, T),
    #[gadt(exists(A))]
    Parens(Is<T, A>, Box<Spanned<Span, A>>),
}

#[test]
fn generic_code_checks_and_casts() {
    assert_eq!(type_of(&Expr::zero()), "Expr<i64>");
    let any: Expr<A> = cast(Expr::zero()).unwrap();
    assert_eq!(cast::<_, Expr<bool>>(any), None);
    assert_eq!(form::<Expr<A>, _>(&Expr::zero()), "Id");

    let Expr::Parens(is, inner) = Expr::parens(Expr::Lit(1)) else {
        unreachable!()
    };
    assert_eq!(carry(*inner, is), Expr::Lit(1));
    let Spanned::Parens(is, inner) = Spanned::parens(Spanned::Lit(0, 'x')) else {
        unreachable!()
    };
    assert_eq!(carry_index(*inner, is), Spanned::Lit(0, 'x'));
}

#[test]
fn generic_code_maps_twice_and_lends_beside_an_index() {
    fn twice<X: MapsTo<usize, Mapped: MapsTo<bool>>>(x: X) -> <X::Mapped as MapsTo<bool>>::Mapped {
        number(x).fmap(|n| n > 0)
    }

    let spanned = Spanned::parens(Spanned::Lit('x', 7));
    assert_eq!(first(&spanned), Some(&'x'));
    assert_eq!(twice(spanned), Spanned::parens(Spanned::Lit(false, 7)));
}

#[test]
fn the_bound_of_fmap_may_still_be_repeated() {
    fn map<X: Functor, U, F: FnMut(X::Item) -> U + Arrows<X>>(x: X, function: F) -> F::Mapped {
        x.fmap(function)
    }

    fn try_map<X: Functor, U, E, F>(x: X, function: F) -> Result<F::Mapped, E>
    where
        F: FnMut(X::Item) -> Result<U, E> + Arrows<X, Fallible<E>>,
    {
        x.try_fmap::<U, E, F>(function)
    }

    let call = map(Call(1u8, vec![]), u32::from);
    assert_eq!(try_map(call, u8::try_from), Ok(Call(1, vec![])));
}

#[test]
fn generic_code_writes_its_own_arrows_for_several_parameters() {
    fn last_span<X: MultiFunctorOf<(Name, u32)>, Name>(mut x: X) -> Option<u32> {
        let mut last = None;
        x.fmap_mut((Id, |span: &mut u32| *span += 1));
        x.try_fmap_mut((Id, |_: &mut u32| Ok::<_, ()>(()))).ok()?;
        let x: X = x.fmap((|name: Name| name, |span: u32| span * 2));
        let x: X = x
            .try_fmap((Id, |span: u32| span.checked_add(1).ok_or(())))
            .ok()?;
        x.for_each_ref((Id, |span: &u32| last = Some(*span)));
        x.try_for_each_ref((|_: &Name| Ok::<_, ()>(()), Id)).ok()?;
        last
    }

    #[derive(GadtMap, Functor)]
    #[gadt(fixed_index(T))]
    struct Indexed<Name, Span, T: Data>(Name, Span, T);

    assert_eq!(last_span(Use('x', 2)), Some(7));
    assert_eq!(last_span(Indexed("x", 3, true)), Some(9));
}

#[test]
fn generic_code_passes_arrows_on_for_several_parameters() {
    fn change<X: MultiFunctor, E>(
        x: &mut X,
        total: impl Arrows<X, ByMut>,
        partial: impl Arrows<X, Fallible<E, ByMut>>,
    ) -> Result<(), E> {
        x.fmap_mut(total);
        x.try_fmap_mut(partial)
    }

    fn read<X: MultiFunctor, E>(
        x: &X,
        total: impl Arrows<X, Reading>,
        partial: impl Arrows<X, Fallible<E, Reading>>,
    ) -> Result<(), E> {
        x.for_each_ref(total);
        x.try_for_each_ref(partial)
    }

    fn map<X: MultiMaps, F: Arrows<X, ByRef>, G: Arrows<X, ByValue>>(
        x: X,
        by_ref: F,
        by_value: G,
    ) -> (F::Mapped, G::Mapped) {
        (x.fmap_ref(by_ref), x.fmap(by_value))
    }

    fn try_map<X: MultiMaps, E, F, G>(
        x: X,
        by_ref: F,
        by_value: G,
    ) -> Result<(F::Mapped, G::Mapped), E>
    where
        F: Arrows<X, Fallible<E, ByRef>>,
        G: Arrows<X, Fallible<E, ByValue>>,
    {
        Ok((x.try_fmap_ref(by_ref)?, x.try_fmap(by_value)?))
    }

    fn borrow<'a, X: MultiFunctor + Borrows<'a> + LendsEach<'a>>(
        x: &'a X,
    ) -> (X::Borrowed, X::Lists) {
        (x.each_ref(), x.borrowed_items())
    }

    let (mut node, mut seen) = (Use('x', 100u8), None);
    assert_eq!(
        change(
            &mut node,
            (char::make_ascii_uppercase, Id),
            (Id, |n: &mut u8| Err(*n))
        ),
        Err(100)
    );
    assert_eq!(
        read(
            &node,
            (|c: &char| seen = Some(*c), Id),
            (Id, |n: &u8| Err(*n))
        ),
        Err(100)
    );
    assert_eq!(seen, Some('X'));
    assert_eq!(borrow(&node), (Use(&'X', &100), (vec![&'X'], vec![&100])));
    assert_eq!(
        map(node, (char::is_ascii, Id), (Id, u32::from)),
        (Use(true, 100), Use('X', 100))
    );
    let parsed = try_map(
        Use("7", 'x'),
        (|text: &&str| text.parse::<u8>(), Id),
        (str::parse::<i8>, Id),
    );
    assert_eq!(parsed, Ok((Use(7, 'x'), Use(7, 'x'))));
}

#[test]
fn a_where_clause_may_ask_it_of_a_known_type() {
    fn concrete(call: Call<u8>) -> Call<u16>
    where
        Call<u8>: Functor,
    {
        call.fmap(u16::from)
    }

    fn generic<T, U, F>(call: Call<T>, function: F) -> F::Mapped
    where
        Call<T>: Functor<Item = T>,
        F: FnMut(T) -> U + Arrows<Call<T>>,
    {
        call.fmap(function)
    }

    assert_eq!(
        generic(concrete(Call(1, vec![])), u32::from),
        Call(1, vec![])
    );
}

#[test]
fn a_bound_brings_no_common_name_into_scope() {
    trait Tagged {
        type Tag: Default;
        type Holding: Default;
        type Indices: Default;

        const RANGE: u8;
    }

    impl<T> Tagged for Call<T> {
        type Tag = bool;
        type Holding = ();
        type Indices = usize;

        const RANGE: u8 = 7;
    }

    fn tags<X: Functor + Tagged>() -> (X::Tag, X::Holding, X::Indices, u8) {
        (
            X::Tag::default(),
            X::Holding::default(),
            X::Indices::default(),
            X::RANGE,
        )
    }

    assert_eq!(tags::<Call<u8>>(), (false, (), 0, 7));
}

#[test]
fn generic_code_maps_several_parameters_to_other_types() {
    fn erase<X: MultiMapsTo<(Name, u32), (Name, ())>, Name>(x: X) -> X::Mapped {
        x.fmap((Id, |_: u32| ()))
    }

    fn lengths<X: MultiMapsRefTo<(String, u32), (usize, u32)>>(x: &X) -> X::Mapped {
        x.fmap_ref((String::len, Id))
    }

    fn spans<'a, X, Name: 'a>(x: &'a X) -> Vec<&'a u32>
    where
        X: MultiFunctor + LendsEach<'a, Lists = (Vec<&'a Name>, Vec<&'a u32>)>,
    {
        x.borrowed_items().1
    }

    let node = Use("name".to_owned(), 7);
    assert_eq!(
        (spans(&node), erase(lengths(&node))),
        (vec![&7], Use(4, ()))
    );
}

#[test]
fn a_bound_may_say_that_the_type_stays() {
    fn next<X: MapsRefTo<u8, Item = u8, Mapped = X>>(x: &X) -> X {
        x.fmap_ref(|n| n + 1).fmap(|n| n * 2)
    }

    assert_eq!(next(&Call(1, vec![])), Call(4, vec![]));
}
