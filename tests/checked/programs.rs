//! Programs that match several nodes in one function.

use gadtmap::vars::A;
use gadtmap::{Data, Func, GadtMap, Is, Reindex, checked, lift};

use crate::types::{Expr, Query, S, Tree, Vect};

#[checked]
fn eval<T: Data>(expr: &Expr<T>) -> T {
    match expr {
        Expr::Lit(value) => value.clone(),
        Expr::Add(is, left, right) => is.cast(eval(left) + eval(right)),
        Expr::Pair(is, left, right) => is.cast((eval(left), eval(right))),
        Expr::Fst(is, pair) => is.cast(eval(pair).0),
        Expr::Snd(is, pair) => is.cast(eval(pair).1),
    }
}

#[test]
fn an_evaluator() {
    let term = Expr::pair(Expr::Lit("one"), Expr::add(Expr::Lit(1), Expr::Lit(2)));
    assert_eq!(eval(&term), ("one", 3));
}

#[checked]
fn zip<N: Data, X, Y>(left: Vect<N, X>, right: Vect<N, Y>) -> Vect<N, (X, Y)> {
    match (left, right) {
        (Vect::Nil(is), Vect::Nil(_)) => Vect::Nil(is),
        (Vect::Cons(is, x, xs), Vect::Cons(other, y, ys)) => {
            Vect::Cons(is, (x, y), Box::new(zip(*xs, ys.reindex(is.unify(other)))))
        }
        (Vect::Nil(zero), Vect::Cons(more, ..)) | (Vect::Cons(more, ..), Vect::Nil(zero)) => {
            zero.flip().join(more).absurd()
        }
    }
}

#[test]
fn two_nodes_in_one_match() {
    let two = || Vect::cons(1, Vect::cons(2, Vect::nil()));
    assert_eq!(
        zip(two(), two()),
        Vect::cons((1, 1), Vect::cons((2, 2), Vect::nil()))
    );
    assert!(zip(two(), two()).well_typed().is_ok());
}

#[checked]
fn fold<T: Data>(expr: Expr<T>) -> Expr<T> {
    use Expr::*;
    match expr {
        Fst(is, pair) => match fold(*pair) {
            Pair(_, first, _) => first.transport(is), // `pair`'s type shows that `first` fits.
            pair => Fst(is, pair.into()),
        },
        Snd(is, pair) => match fold(*pair) {
            Pair(parts, .., second) => second.transport(is.join(parts.split().1)),
            pair => Snd(is, pair.into()),
        },
        Pair(is, left, right) => Pair(is, fold(*left).into(), fold(*right).into()),
        other => other,
    }
}

#[test]
fn a_known_index_needs_no_proof() {
    let pair = || Expr::pair(Expr::Lit(1), Expr::Lit('x'));
    assert_eq!(
        fold(Expr::pair(Expr::snd(pair()), Expr::fst(pair()))),
        Expr::pair(Expr::Lit('x'), Expr::Lit(1))
    );
}

#[checked]
fn fuse<T: Data>(query: Query<T>) -> Query<T> {
    match query {
        Query::Map(f, inner) => match fuse(*inner) {
            Query::Map(g, rows) => Query::Map(Func::new(move |x| f.call(g.call(x))), rows),
            inner => Query::Map(f, Box::new(inner)),
        },
        rows => rows,
    }
}

#[checked]
fn run<T: Data>(query: &Query<T>) -> Vec<T> {
    match query {
        Query::Rows(rows) => rows.clone(),
        Query::Map(f, inner) => run(inner).into_iter().map(|x| f.call(x)).collect(),
    }
}

#[test]
fn a_closure_uses_two_nodes() {
    let lengths = Query::map(
        Func::new(|text: &'static str| text.len()),
        Query::Rows(vec!["a", "bcd"]),
    );
    let fused = fuse(Query::map(Func::new(|n: usize| n > 1), lengths));
    assert_eq!(run(&fused), [false, true]);
    assert!(matches!(fused, Query::Map(_, inner) if matches!(*inner, Query::Rows(_))));
}

#[derive(GadtMap)]
#[gadt(fixed_index(H))]
enum Inserted<H: Data> {
    Same(Tree<H>),
    Grown(Tree<S<H>>),
}

/// Inserts a key that is below all the others.
#[checked]
fn push_front<H: Data>(tree: Tree<H>, new: u32) -> Inserted<H> {
    use {Inserted::*, Tree::*};
    match tree {
        Empty(is) => Grown(Tree::even(Tree::empty(), new, Tree::empty())).reindex(is),
        Even(is, l, k, r) => match push_front(*l, new) {
            Same(l) => Same(Tree::even(l, k, *r)).reindex(is),
            Grown(l) => Grown(Tree::left(l, k, *r)).reindex(is),
        },
        Right(is, l, k, r) => match push_front(*l, new) {
            Same(l) => Same(Tree::right(l, k, *r)).reindex(is),
            Grown(l) => Same(Tree::even(l, k, *r)).reindex(is),
        },
        Left(is, l, k, r) => match push_front(*l, new) {
            Same(l) => Same(Tree::left(l, k, *r)),
            Grown(Empty(no)) => no.absurd(),
            Grown(Left(_, ll, lk, lr)) => Same(Tree::even(*ll, lk, Tree::even(*lr, k, *r))),
            Grown(Even(h, ll, lk, lr)) => Grown(Tree::right(
                ll.reindex(h.split()),
                lk,
                Tree::left(lr.reindex(h.split()), k, *r),
            )),
            Grown(Right(_, ll, lk, lr)) => Same(match *lr {
                Empty(no) => no.absurd(),
                Even(_, a, m, b) => Tree::even(Tree::even(*ll, lk, *a), m, Tree::even(*b, k, *r)),
                Left(h, a, m, b) => {
                    let h = h.split();
                    let right = Tree::right(*b, k, r.reindex(h.flip())).reindex(lift(h));
                    Tree::even(Tree::even(*ll, lk, a.reindex(h)), m, right)
                }
                Right(h, a, m, b) => {
                    let h = h.split();
                    let left = Tree::left(ll.reindex(h.flip()), lk, *a).reindex(lift(h));
                    Tree::even(left, m, Tree::even(b.reindex(h), k, *r))
                }
            }),
        }
        .reindex(is),
    }
}

#[test]
fn nested_patterns() {
    let mut tree: Tree<A> = Tree::empty().reindex(Is::<(), A>::bind().flip());
    for key in (0..100).rev() {
        tree = match push_front(tree, key) {
            Inserted::Same(tree) => tree,
            Inserted::Grown(tree) => tree.reindex(Is::<S<A>, A>::bind().flip()),
        };
    }
    assert!(tree.well_typed().is_ok());
}

#[checked]
fn head<M: Data, X>(list: Vect<S<M>, X>) -> X {
    match list {
        Vect::Nil(is) => is.absurd(),
        Vect::Cons(_, first, _) => first,
    }
}

#[checked]
fn is_literal(expr: &Expr<bool>) -> bool {
    match expr {
        Expr::Add(is, ..) => is.absurd(),
        Expr::Pair(is, ..) => is.absurd(),
        other => matches!(other, Expr::Lit(_)),
    }
}

#[test]
fn impossible_arms() {
    assert_eq!(head(Vect::cons('x', Vect::nil())), 'x');
    assert!(is_literal(&Expr::Lit(true)));
}

#[checked]
fn size<T: Data>(expr: Expr<T>) -> usize {
    let of_left = |expr| match expr {
        Expr::Pair(_, left, _) => size(*left),
        _ => 0,
    };
    1 + of_left(expr)
}

#[test]
fn a_node_whose_type_is_inferred_later() {
    assert_eq!(size(Expr::pair(Expr::Lit(1), Expr::Lit(2))), 2);
}

#[checked]
fn after_a_pair<T: Data>(all: Vec<Expr<T>>) -> Vec<usize> {
    let (mut last, mut sizes) = (None, Vec::new());
    for expr in all {
        if let Some(Expr::Pair(_, left, _)) = last {
            sizes.push(size(*left));
        }
        last = Some(expr);
    }
    sizes
}

#[test]
fn a_node_whose_type_a_later_round_shows() {
    let pair = Expr::pair(Expr::Lit(1), Expr::Lit(2));
    assert_eq!(after_a_pair(vec![pair, Expr::Lit((1, 2))]), [1]);
}

/// Each round uses its own node, and keeps nothing that has the node's variable.
#[checked]
fn lengths<T: Data>(queries: &[Query<T>]) -> Vec<usize> {
    let mut lengths = Vec::new();
    for query in queries {
        if let Query::Map(f, inner) = query {
            lengths.push(
                run(inner)
                    .into_iter()
                    .map(|row| f.call(row))
                    .filter(|_| true)
                    .count(),
            );
        }
    }
    lengths
}

#[test]
fn a_loop_and_a_closure() {
    let query = Query::map(Func::new(|n: u8| n > 1), Query::Rows(vec![1, 2, 3]));
    assert_eq!(lengths(&[query, Query::Rows(vec![])]), [3]);
}

#[derive(GadtMap)]
#[gadt(exists(A))]
struct Wide(A, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, Func<A, u8>);

#[checked]
fn cleared(Wide(value, .., read): Wide) -> Wide {
    Wide(value, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, read)
}

#[test]
fn a_variant_with_more_fields_than_a_tuple() {
    let Wide(value, first, .., read) = cleared(Wide::wide(
        7,
        1,
        1,
        1,
        1,
        1,
        1,
        1,
        1,
        1,
        1,
        1,
        Func::new(|n| n),
    ));
    assert_eq!((first, read.call(value)), (0, 7));
}
