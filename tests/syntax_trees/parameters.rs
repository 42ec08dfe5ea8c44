//! Parameters that are aliased, unsized or defaulted.

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Id, Is, lift};

use crate::common::Expr;

type Place<S> = S;

#[derive(Debug, PartialEq, GadtMap, Functor)]
struct Block<S>(Place<S>, Vec<Place<S>>);

#[test]
fn an_alias_maps_like_the_parameter() {
    assert_eq!(Block(1, vec![2]).fmap(|n| n > 1), Block(false, vec![true]));
}

#[derive(GadtMap, Functor)]
#[gadt(fixed(R))]
struct Packet<T, R: ?Sized>(T, R);

#[test]
fn an_unsized_fixed_parameter_maps_where_it_is_sized() {
    assert!(Packet(1, [0u8; 2]).fmap(|n| n > 0).0);
}

#[test]
fn an_alias_works_with_every_method() {
    let mut block = Block(1, vec![2]);
    block.fmap_mut(|n| *n *= 10);
    assert_eq!(block.each_ref(), Block(&10, vec![&20]));
    assert_eq!(
        block.try_fmap_ref(|&n| if n < 20 { Ok(n) } else { Err(n) }),
        Err(20)
    );
    assert!(
        Block(Expr::zero(), vec![])
            .try_map(lift(|n: i64| -n))
            .is_err()
    );
}

#[test]
fn an_alias_of_a_variable_maps_like_the_variable() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(exists(A))]
    struct Held<T: Data>(Is<T, A>, Place<A>);

    assert_eq!(Held::held(1).fmap(|n| n > 0), Held::held(true));
}

#[test]
fn an_unsized_fixed_parameter_maps_behind_a_pointer() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(fixed(S))]
    struct Token<'a, T, S: ?Sized>(T, &'a S, Box<S>);

    let mut token = Token(1, "a", "b".into()).fmap(|n| n + 1);
    token.fmap_mut(|n| *n *= 10);
    assert_eq!(token.each_ref(), Token(&20, "a", "b".into()));
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
struct Two<L, R = L>(L, R);

#[test]
fn a_default_that_names_a_parameter_takes_its_arrow() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Edge<T>(Two<T>, Two<Vec<T>>, Two<T, u8>);

    fn edge<T>([a, b, c, d, e]: [T; 5]) -> Edge<T> {
        Edge(Two(a, b), Two(vec![c], vec![d]), Two(e, 0))
    }

    let (mut value, mut seen) = (edge([1, 2, 3, 4, 5]), vec![]);
    value.fmap_mut(|n| *n *= 10);
    value.for_each_ref(|n| seen.push(*n));
    assert_eq!(seen, [10, 20, 30, 40, 50]);
    assert_eq!(value.each_ref(), edge([&10, &20, &30, &40, &50]));
    assert_eq!(
        value.try_fmap_ref(|&n| if n < 20 { Ok(n) } else { Err(n) }),
        Err(20)
    );
    assert_eq!(
        value.fmap(|n| n == 20),
        edge([false, true, false, false, false])
    );
    // On its own it still has two parameters.
    assert_eq!(Two(1, 2).fmap((Id, |n: i32| n > 0)), Two(1, true));
}

#[test]
fn a_gadt_at_the_default_is_checked_under_a_variable() {
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Operands<T: Data>(Is<T, A>, Two<Expr<A>>);

    let operands = |left, right| Operands::operands(Two(Expr::Lit(left), right));
    let negate = |n: i64| -n;
    assert_eq!(
        operands(1, Expr::Lit(2)).try_map(negate).unwrap(),
        operands(-1, Expr::Lit(-2))
    );
    assert_eq!(
        operands(1, Expr::zero())
            .try_map(negate)
            .unwrap_err()
            .refusal()
            .constructor(),
        "Zero"
    );
}
