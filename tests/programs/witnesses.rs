//! Witnesses combine, so that the compiler checks a whole program.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::marker::PhantomData;
use std::ops::Range;
use std::rc::Rc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, GadtMap, Is, Reindex, lift};

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Z;

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct S<N>(N);

#[derive(Debug, PartialEq, GadtMap)]
#[gadt(fixed(N))]
enum Vect<N: Data, X> {
    Nil(Is<N, Z>),
    #[gadt(exists(A))]
    Cons(Is<N, S<A>>, X, Box<Vect<A, X>>),
}

#[derive(GadtMap)]
enum Key<T> {
    Port(Is<T, u16>),
    Host(Is<T, String>),
}

fn same<X, Y>(this: &Key<X>, that: &Key<Y>) -> Option<Is<X, Y>> {
    match (this, that) {
        (Key::Port(x), Key::Port(y)) => Some(x.join(y.flip())),
        (Key::Host(x), Key::Host(y)) => Some(x.join(y.flip())),
        _ => None,
    }
}

#[test]
fn equal_keys_have_equal_types() {
    assert_eq!(
        same(&Key::port(), &Key::port()).map(|is| is.cast(80)),
        Some(80)
    );
    assert!(same(&Key::port(), &Key::host()).is_none());
}

fn swap<W: Data, X: Data, Y: Data, V: Data>(is: Is<(W, X), (Y, V)>) -> Is<(X, W), (V, Y)> {
    let (first, second) = is.split();
    Is::from_parts((second, first))
}

#[test]
fn a_witness_comes_apart_and_goes_together() {
    assert_eq!(swap(Is::<(u8, char), _>::refl()).cast(('x', 1)), ('x', 1));
    let list: Is<Vec<i64>, Vec<A>> = Is::from_parts(Is::<i64, A>::bind());
    assert_eq!(list.cast(vec![A::new(7i64)]), [7]);
}

fn zip<N: Data, X, Y>(left: Vect<N, X>, right: Vect<N, Y>) -> Vect<N, (X, Y)> {
    match left {
        Vect::Nil(is) => Vect::Nil(is),
        Vect::Cons(is, x, xs) => zip_rest(is, x, *xs, right),
    }
}

/// Here the first node's variable is `M`, so it cannot be taken for the second's `A`.
fn zip_rest<N: Data, M: Data, X, Y>(
    is: Is<N, S<M>>,
    x: X,
    xs: Vect<M, X>,
    right: Vect<N, Y>,
) -> Vect<N, (X, Y)> {
    let Vect::Cons(other, y, ys) = right else {
        unreachable!("`N` is not `Z`")
    };
    let same: Is<M, A> = is.flip().join(other).split();
    Vect::cons((x, y), zip(xs, ys.reindex(same))).reindex(is)
}

#[test]
fn lengths_agree() {
    let zipped = zip(
        Vect::cons(1, Vect::cons(2, Vect::nil())),
        Vect::cons('a', Vect::cons('b', Vect::nil())),
    );
    assert_eq!(
        zipped,
        Vect::cons((1, 'a'), Vect::cons((2, 'b'), Vect::nil()))
    );
}

/// Goes from `Is<i64, A>` to the type at both and back, and casts a value with each witness.
macro_rules! assert_round_trip {
    ($($Type:ty = |$item:ident| $build:expr;)*) => {$({
        type At<X> = $Type;
        fn build<X: Data>($item: X) -> At<X> {
            $build
        }
        let whole: Is<At<i64>, At<A>> = Is::from_parts(Is::bind());
        assert_eq!(whole.cast(build(A::new(7i64))), build(7));
        assert_eq!(whole.split().cast(A::new(7i64)), 7);
    })*};
}

#[test]
fn one_mapped_parameter_has_a_bare_witness() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(fixed(Key))]
    struct Keyed<Key, T, const N: usize>(Key, [T; N]);

    assert_round_trip! {
        (X,) = |x| (x,);
        [X; 1] = |x| [x];
        Option<X> = |x| Some(x);
        VecDeque<X> = |x| [x].into();
        Box<X> = |x| Box::new(x);
        Box<[X]> = |x| [x].into();
        std::sync::Arc<X> = |x| x.into();
        BTreeMap<u8, X> = |x| [(0, x)].into();
        HashMap<u8, X> = |x| [(0, x)].into();
        S<X> = |x| S(x);
        Keyed<char, X, 1> = |x| Keyed('k', [x]);
    }
}

#[test]
fn several_have_a_tuple_and_none_a_unit() {
    let (number, flag) = (Is::<i64, A>::bind(), Is::<bool, B>::bind());
    let result: Is<Result<i64, bool>, _> = Is::from_parts((number, flag));
    assert_eq!(result.cast(Err(B::new(true))), Err(true));

    let function: Is<Func<i64, bool>, Func<A, B>> = Is::from_parts(result.split());
    let is_positive = function.uncast(Func::new(|n: i64| n > 0));
    let (argument, result) = function.split();
    assert!(result.cast(is_positive.call(argument.uncast(1))));

    type Twelve<X> = (u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, X);
    let u = Is::<u8, u8>::refl();
    let twelve: Is<Twelve<i64>, Twelve<A>> =
        Is::from_parts((u, u, u, u, u, u, u, u, u, u, u, number));
    assert_eq!(twelve.split().11.cast(A::new(7i64)), 7);

    let () = Is::<Z, Z>::refl().split();
    assert_eq!(Is::<Z, _>::from_parts(()).cast(Z), Z);
}

#[test]
fn an_associated_type_has_a_witness_as_it_has_an_arrow() {
    #[derive(GadtMap)]
    #[gadt(associated(I::Item))]
    struct Peeked<I: Iterator>(I, I::Item);

    fn items<I: Iterator, J: Iterator>(is: Is<Peeked<I>, Peeked<J>>) -> Is<I::Item, J::Item> {
        Is::<Peeked<I>, Peeked<J>>::from_parts(is.split()).split().1
    }
    assert_eq!(items(Is::<Peeked<Range<u8>>, _>::refl()).cast(7), 7);
}

#[test]
fn a_fixed_index_has_none_and_may_differ_only_in_a_split() {
    fn item<N: Data, M: Data, X, Y>(is: Is<Vect<N, X>, Vect<M, Y>>) -> Is<X, Y> {
        is.split()
    }
    let vect = Is::from_parts(Is::<i64, A>::bind());
    assert_eq!(item::<Z, Z, _, _>(vect).cast(A::new(7i64)), 7);
}

#[test]
fn either_side_lets_rust_infer_the_other() {
    let item = Is::<i64, A>::bind();
    let from_left = Is::<Vect<Z, i64>, _>::from_parts(item);
    let from_right = Is::<_, Vect<Z, A>>::from_parts(item);
    assert_eq!(from_left.join(from_right.flip()).split().cast(7), 7);
}

#[test]
fn nothing_needs_data_and_all_is_const() {
    const fn there_and_back<X: Clone, Y: Clone>(is: Is<Rc<X>, Rc<Y>>) -> Is<Rc<X>, Rc<X>> {
        Is::<Rc<X>, _>::from_parts(is.split()).join(is.flip())
    }
    type NotData = Option<Rc<u8>>;
    const IS: Is<Rc<NotData>, Rc<NotData>> = there_and_back(Is::refl());
    assert_eq!(IS.split().split().split().cast(7), 7);
}

#[test]
fn a_sealed_type_is_converted_by_a_lift() {
    let range: Is<Range<i64>, Range<A>> = Is::from_parts(Is::bind());
    let ranges = vec![A::new(1i64)..A::new(2i64)].transport(lift(range.split()));
    assert_eq!(ranges.first(), Some(&(1..2)));
}

#[test]
fn only_fixed_keeps_phantom_types_apart_under_a_variable() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Mapped<T>(u8, PhantomData<T>);
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(fixed(T))]
    struct Fixed<T>(u8, PhantomData<T>);

    let mapped = A::new(Mapped::<bool>(0, PhantomData));
    assert_eq!(mapped, A::new(Mapped::<char>(0, PhantomData)));
    assert!(mapped.downcast::<Mapped<char>>().is_ok());

    let fixed = A::new(Fixed::<bool>(0, PhantomData));
    assert_ne!(fixed, A::new(Fixed::<char>(0, PhantomData)));
    assert!(fixed.downcast::<Fixed<char>>().is_err());
}

#[test]
fn unify_gives_a_witness_for_each_part() {
    fn swap<T, V: Data, W: Data, X: Data, Y: Data>(
        one: Is<T, (V, W)>,
        other: Is<T, (X, Y)>,
        (x, y): (X, Y),
    ) -> (W, V) {
        let (first, second) = one.unify(other);
        (second.cast(y), first.cast(x))
    }
    assert_eq!(swap(Is::refl(), Is::refl(), (1, 'x')), ('x', 1));
}
