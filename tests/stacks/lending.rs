//! The stacks that can lend their items: those with no `via`, and no variable that holds an item.
//! Lending must give the very references that reading does, in the same order.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::ptr;
use std::sync::Arc;

use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, Func, Functor, GadtMap, Is, MultiFunctor};

use crate::draw::{Before, Draw, Leaves, Parts, for_each_seed};
use crate::features::{Bag, Held, Listed, Table, held};

/// It is not `Clone`.
struct Remark;

#[derive(GadtMap, Functor)]
#[gadt(shared, fixed(T), bound(X: Clone, Y: Clone))]
enum Any<X, Y, T: Data> {
    Leaf(X, Remark, Vec<Y>),
    Between(Y, Box<Self>, X),
    Swap(Option<Box<Any<Y, X, T>>>),
    Deep(DeepBox<Vec<Self>>),
    Tuple(Box<(X, Self, Remark, [Y; 2], Self)>),
    Arcs(Arc<(X, Y)>, Box<Self>, Arc<(X, Y)>),
    Map(Table<Self>),
    Range(Box<Range<Self>>),
    Bag(#[gadt(elements)] Bag<Self>),
    Entries(#[gadt(entries(BTreeMap))] BTreeMap<u8, Self>),
    Defaults(Listed<Self>),
    #[gadt(exists(A))]
    Index(Is<T, A>, Held<A>, Func<A, T>, Box<Any<X, Y, A>>),
}

fn stack<X, Y>(draw: &mut Draw, depth: usize, x: Leaves<'_, X>, y: Leaves<'_, Y>) -> Any<X, Y, u8>
where
    X: Clone + 'static,
    Y: Clone + 'static,
{
    if depth == 0 {
        return Any::Leaf(draw.leaf(x), Remark, vec![draw.leaf(y)]);
    }
    let parts = Parts {
        x,
        y,
        end: &|draw| stack(draw, 0, x, y),
        rest: &|draw| stack(draw, depth - 1, x, y),
        swapped: &|draw| stack(draw, depth - 1, y, x),
    };
    let before = draw.leaf(y);
    let feature = match draw.below(10) {
        0 => Any::Swap(Some(parts.swapped(draw).into())),
        1 => Any::Deep(parts.bag(draw).0.into()),
        2 => {
            let ((first, last), ys) = (parts.two(draw), [draw.leaf(y), draw.leaf(y)]);
            Any::Tuple((draw.leaf(x), first, Remark, ys, last).into())
        }
        3 => {
            let pair = Arc::new((draw.leaf(x), draw.leaf(y)));
            Any::Arcs(pair.clone(), parts.rest(draw).into(), pair)
        }
        4 => Any::Map(parts.bag(draw).into()),
        5 => Any::Range(parts.range(draw).into()),
        6 => Any::Bag(parts.bag(draw)),
        7 => Any::Defaults(Listed(parts.end(draw).into(), parts.bag(draw).0)),
        8 => Any::index(held(0), Func::new(|n| n), parts.rest(draw)),
        _ => Any::Entries((0..).zip(parts.bag(draw)).collect()),
    };
    Any::Between(before, feature.into(), draw.leaf(x))
}

/// It has the methods of one parameter.
#[derive(GadtMap, Functor)]
#[gadt(bound(T: Clone + 'static))]
struct One<T>(Any<T, T, u8>);

/// A value, and the numbers of its leaves.
fn one(seed: u64) -> (One<Before>, Vec<u32>) {
    let mut draw = Draw::new(seed);
    let value = stack(&mut draw, 5, &Before::new, &Before::new);
    draw.reached.sort_unstable();
    (One(value), draw.reached)
}

fn addresses(leaves: Vec<&Before>) -> Vec<*const Before> {
    leaves.into_iter().map(ptr::from_ref).collect()
}

#[test]
fn for_each_borrowed_lends_each_leaf_as_for_each_ref_shows_it() {
    for_each_seed(|seed| {
        let ((value, leaves), mut lent, mut shown) = (one(seed), Vec::new(), Vec::new());
        value.for_each_borrowed(|leaf| lent.push(leaf));
        value.for_each_ref(|leaf| shown.push(ptr::from_ref(leaf)));
        let mut numbers = Vec::from_iter(lent.iter().map(|leaf| leaf.0));
        numbers.sort_unstable();
        assert_eq!((addresses(lent), numbers), (shown, leaves));
    });
}

#[test]
fn try_for_each_borrowed_calls_nothing_after_a_failure() {
    for_each_seed(|seed| {
        let (value, mut all) = (one(seed).0, Vec::new());
        value.for_each_borrowed(|leaf| all.push(leaf));
        for last in 0..=all.len() {
            let mut calls = 0;
            let found = value.try_for_each_borrowed(|leaf| {
                calls += 1;
                if calls > last { Err(leaf) } else { Ok(()) }
            });
            let expected = (all.get(last).copied(), all.len().min(last + 1));
            assert_eq!((found.err(), calls), expected);
        }
    });
}

#[test]
fn borrowed_items_gives_each_parameter_its_own_leaves() {
    for_each_seed(|seed| {
        let (value, shown) = (one(seed).0.0, RefCell::new([Vec::new(), Vec::new()]));
        let shown_at = &shown;
        let show =
            |at: usize| move |leaf: &Before| shown_at.borrow_mut()[at].push(ptr::from_ref(leaf));
        value.for_each_ref((show(0), show(1)));
        let (xs, ys) = value.borrowed_items();
        assert_eq!([xs, ys].map(addresses), shown.into_inner());
    });
}
