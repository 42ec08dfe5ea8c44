//! `fmap` beside an index that is never mapped.

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Is, Reindex};

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Zero;

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Next<N>(std::marker::PhantomData<N>);

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(fixed(N))]
enum Vector<N: Data, T> {
    Nil(Is<N, Zero>),
    #[gadt(exists(A))]
    Cons(Is<N, Next<A>>, T, Box<Vector<A, T>>),
}

#[test]
fn the_other_parameter_has_fmap() {
    let two: Vector<Next<Next<Zero>>, i32> = Vector::cons(1, Vector::cons(2, Vector::nil()));
    assert_eq!(
        two.fmap(|n| n > 1),
        Vector::cons(false, Vector::cons(true, Vector::nil()))
    );
}

fn two<X>(first: X, second: X) -> Vector<Next<Next<Zero>>, X> {
    Vector::cons(first, Vector::cons(second, Vector::nil()))
}

#[test]
fn the_other_parameter_maps_with_every_method_and_need_not_be_data() {
    let texts = [String::from("1"), String::from("x")];
    let borrowed = two(texts[0].as_str(), texts[1].as_str());
    assert_eq!(borrowed.mappable(), "f1");
    assert_eq!(borrowed.fmap_ref(|text| text.len()), two(1, 1));
    assert_eq!(
        borrowed
            .clone()
            .try_fmap(|text| text.parse::<u8>().or(Err(text))),
        Err("x")
    );

    let mut lengths = borrowed.try_map(str::len).unwrap();
    lengths.fmap_mut(|n| *n += 1);
    assert_eq!(lengths, two(2, 2));
}

#[test]
fn into_gives_the_tail_at_its_own_length() {
    let (head, tail): (_, Vector<Next<Zero>, _>) = two(1, 2).into_cons().unwrap();
    assert_eq!((head, tail), (1, Vector::cons(2, Vector::nil())));
}

#[test]
fn the_type_checks_read_a_fixed_index() {
    let any: Vector<A, u8> = two(1u8, 2).try_cast().unwrap();
    assert_eq!(any.well_typed().unwrap(), "Vector<Next<Next<Zero>>, u8>");
    let any = any
        .try_cast::<Vector<Next<Zero>, u8>>()
        .unwrap_err()
        .into_value();
    assert_eq!(any.try_cast(), Ok(two(1u8, 2)));
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(fixed(T))]
enum Spanned<Span, T: Data> {
    Lit(Span, T),
    #[gadt(exists(A))]
    Parens(Is<T, A>, Span, Box<Spanned<Span, A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Spanned<Span, A>>, Box<Spanned<Span, B>>),
}

fn tree<Span>([a, b, c]: [Span; 3]) -> Spanned<Span, (u8, char)> {
    Spanned::parens(a, Spanned::pair(Spanned::Lit(b, 1), Spanned::Lit(c, 'x')))
}

#[test]
fn the_spans_of_a_typed_tree_map_in_order() {
    let mut numbers = 0..;
    let numbered = tree(["a", "b", "c"]).fmap(|span| (span, numbers.next().unwrap()));
    assert_eq!(numbered, tree([("a", 0), ("b", 1), ("c", 2)]));
}

#[test]
fn reindex_carries_a_witness_through_a_fixed_index() {
    fn strip<Span, T: Data>(tree: Spanned<Span, T>) -> Spanned<Span, T> {
        match tree {
            Spanned::Parens(is, _, inner) => strip(*inner).reindex(is),
            other => other,
        }
    }
    let stripped = strip(Spanned::parens(0, tree([1, 2, 3])));
    assert_eq!(
        stripped.into_pair(),
        Ok((Spanned::Lit(2, 1), Spanned::Lit(3, 'x')))
    );
}

#[test]
fn a_closed_witness_on_a_fixed_parameter_takes_no_method_name() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(fixed(T))]
    enum Token<Span, T> {
        Int(Is<T, i64>, Span),
    }
    // A generated `int` would clash with this one.
    impl Token<u8, i64> {
        fn int() -> Self {
            Self::Int(Is::refl(), 1)
        }
    }
    assert_eq!(
        Token::int().fmap(|span| span > 0),
        Token::Int(Is::refl(), true)
    );
}

#[test]
fn types_that_recurse_through_each_other_ask_for_their_index() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(fixed_index(T))]
    struct Node<Span, T: Data>(Span, Kind<Span, T>);

    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(fixed_index(T))]
    enum Kind<Span, T: Data> {
        Lit(T),
        Zero(Is<T, i64>),
        #[gadt(exists(A, B))]
        Pair(Is<T, (A, B)>, Box<Node<Span, A>>, Box<Node<Span, B>>),
    }

    let pair = |[a, b, c]: [u8; 3]| {
        let kind = Kind::pair(Node(b, Kind::Lit('x')), Node(c, Kind::zero()));
        Node(a, kind)
    };
    assert_eq!(pair([1, 2, 3]).fmap(|span| span * 2), pair([2, 4, 6]));
}
