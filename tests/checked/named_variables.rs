//! Code that names the variable `A` itself, or leaves it to be inferred.

use gadtmap::vars::A;
use gadtmap::{Data, Func, GadtMap, Is, Opened, Reindex, checked};

use crate::types::{Expr, Query, S, Shown, Vect};

fn seven() -> Shown {
    Shown::new(7i64, Func::new(|n: i64| n.to_string()))
}

#[checked]
fn values(all: Vec<Shown>) -> Vec<A> {
    all.into_iter()
        .map(|Shown { value, .. }| A::new(value))
        .collect()
}

#[checked]
fn number(Shown { value, .. }: Shown) -> Option<i64> {
    value.downcast().ok()
}

#[test]
fn a_value_is_packed_again_or_downcast() {
    assert_eq!(values(vec![seven()]), [A::new(7i64)]);
    assert_eq!(number(seven()), Some(7));
}

#[checked]
fn tail<M: Data, X>(list: Vect<S<M>, X>) -> Vect<M, X> {
    let Vect::Cons(is, _, rest) = list else {
        unreachable!()
    };
    let same: Is<M, A> = is.split();
    rest.reindex(same)
}

#[test]
fn the_type_of_a_let() {
    assert_eq!(tail(Vect::cons(1, Vect::nil())), Vect::nil());
}

#[derive(GadtMap)]
#[gadt(exists(A))]
struct AnyExpr(Box<Expr<A>>);

#[checked]
fn left<T: Data>(expr: Expr<T>) -> Option<AnyExpr> {
    let left = if let Expr::Pair(_, left, _) = expr {
        Some(left)
    } else {
        None
    };
    left.map(AnyExpr)
}

#[test]
fn a_variant_as_the_function_of_map() {
    let AnyExpr(left) = left(Expr::pair(Expr::Lit(1), Expr::Lit(2))).unwrap();
    assert_eq!(left.try_cast().ok(), Some(Expr::Lit(1)));
}

trait Pretty {
    fn pretty(&self) -> String;
}

trait Short {
    fn short(&self) -> char {
        'A'
    }
}

impl Short for A {}

impl Pretty for A {
    fn pretty(&self) -> String {
        format!("<{self:?}>")
    }
}

#[checked]
fn pretty(Shown { value, .. }: Shown) -> String {
    format!("{}{}", value.short(), value.pretty())
}

#[test]
fn a_trait_of_the_users() {
    assert_eq!(pretty(seven()), "A<7>");
}

/// A GADT with a bound of the user's own needs it of an opened variable too.
impl<V, Site, Round: ?Sized> Pretty for Opened<V, Site, Round> {
    fn pretty(&self) -> String {
        unreachable!()
    }
}

#[derive(GadtMap)]
enum Chain<T: Data + Pretty> {
    End(T),
    #[gadt(exists(A))]
    Link(Box<Chain<A>>),
}

#[checked]
fn last<T: Data + Pretty>(chain: &Chain<T>) -> String {
    match chain {
        Chain::End(value) => value.pretty(),
        Chain::Link(rest) => last(rest),
    }
}

#[test]
fn a_bound_of_the_users() {
    assert_eq!(last(&Chain::<A>::link(Chain::End(A::new(7)))), "<7>");
}

/// Only the declaration of `Map` says what the two calls give.
#[checked]
fn without_rows(Shown { show, .. }: Shown, f: Func<A, u8>) -> Query<u8> {
    fn nothing<X: Data>() -> Query<X> {
        Query::Rows(Vec::new())
    }
    fn convert<X: Into<Y>, Y>(value: X) -> Y {
        value.into()
    }
    drop(show);
    Query::Map(convert(f), nothing().into())
}

#[test]
fn a_variant_at_its_own_variables() {
    assert!(without_rows(seven(), Func::new(|_| 0)).into_map().is_ok());
}
