//! The enums whose values are the stacks.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, RandomState};
use std::marker::PhantomData;
use std::ops::{Range, RangeInclusive};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, Func, Functor, GadtMap, Id, Is, MultiFunctor, checked, lift};

use crate::common::Expr;
use crate::draw::{After, Before, Counted, Draw, Leaves, Parts, for_each_seed};
use crate::features::*;
use crate::laws::{Calls, SHIFTS, both};

/// Declares `Any`, with the features that every enum has and some more, and `any`, which draws one.
macro_rules! family {
    (
        #[derive($($derives:ident),*)] $(#[$attribute:meta])? enum Any<X, Y: $($bound:ident),*>;
        is_shared = $is_shared:literal;
        |$draw:ident, $parts:ident| {
            $($(#[$on_variant:meta])? $Variant:ident $fields:tt => $built:expr,)*
        }
    ) => {
        #[derive(Clone, Debug, PartialEq, Hash, $($derives),*)]
        #[gadt(constructors)]
        $(#[$attribute])?
        enum Any<X: $($bound +)*, Y: $($bound +)*> {
            Leaf(Held<X>, Y),
            /// It is around each feature, so that a mistake in the order of the steps shows.
            Between(Held<Y>, Box<Self>, Held<X>),
            Swap(Box<Any<Y, X>>),
            Held(Held<Self>),
            Deep(DeepBox<Self>, Held<DeepBox<Y>>),
            Arcs(Arc<Self>, Arc<Self>),
            HeldRange(Held<Range<Self>>),
            Via(#[gadt(via(Table<Self>))] Bag<Self>),
            Defaults(Box<Defaulted<Self>>),
            $($(#[$on_variant])? $Variant $fields,)*
        }

        #[checked]
        fn stack<X: $($bound +)*, Y: $($bound +)*>(
            draw: &mut Draw, depth: usize, x: Leaves<'_, X>, y: Leaves<'_, Y>,
        ) -> Any<X, Y> {
            if depth == 0 {
                return Any::Leaf(held(draw.leaf(x)), draw.leaf(y));
            }
            let $parts = Parts {
                x,
                y,
                end: &|draw| stack(draw, 0, x, y),
                rest: &|draw| stack(draw, depth - 1, x, y),
                swapped: &|draw| stack(draw, depth - 1, y, x),
            };
            let features: &[&dyn Fn(&mut Draw) -> Any<X, Y>] = &[
                &|draw| Any::swap($parts.swapped(draw)),
                &|draw| Any::Held(held($parts.rest(draw))),
                &|draw| Any::deep($parts.rest(draw), held(draw.leaf(y).into())),
                &|draw| {
                    let part = if $is_shared { $parts.rest(draw) } else { draw.twice($parts.rest) };
                    let part = Arc::new(part);
                    Any::arcs(part.clone(), part)
                },
                &|draw| Any::HeldRange(held($parts.range(draw))),
                &|draw| Any::via($parts.bag(draw)),
                &|draw| {
                    let (item, start) = $parts.two(draw);
                    Any::defaults(Defaulted(PhantomData, held(item), held(start..$parts.end(draw))))
                },
                $(&|$draw| $built,)*
            ];
            let before = held(draw.leaf(y));
            let feature = features[draw.below(features.len())](draw);
            Any::between(before, feature, held(draw.leaf(x)))
        }

        /// The stack of this seed, and the numbers of its leaves in order.
        fn any<X: $($bound +)*, Y: $($bound +)*>(
            seed: u64, x: Leaves<'_, X>, y: Leaves<'_, Y>,
        ) -> (Any<X, Y>, Vec<u32>) {
            let mut draw = Draw::new(seed);
            let depth = 4 + draw.below(3);
            let value = stack(&mut draw, depth, x, y);
            draw.reached.sort_unstable();
            (value, draw.reached)
        }

        laws!(@values);
    };
}

mod shared {
    use super::*;

    family! {
        #[derive(GadtMap, Functor)] #[gadt(shared)] enum Any<X, Y: Data>;
        is_shared = true;
        |draw, parts| {
            #[gadt(exists(A))]
            Again(Is<X, A>, Box<Any<A, Y>>) => Any::again(parts.rest(draw)),
            Nest(Box<Nest<Self>>) => Any::Nest(Nest::two(Nest::One(parts.two(draw))).into()),
            #[gadt(exists(A))]
            Filled(#[gadt(default)] Equality<A>, #[gadt(default)] Vec<X>, A, Box<Self>) => {
                Any::filled('x', parts.rest(draw))
            },
            Map(Table<Self>) => Any::Map(parts.bag(draw).into()),
            Spans(Held<Spans<Self>>) => Any::Spans(held(Spans(held(parts.range(draw))))),
            Bag(#[gadt(elements)] Bag<Self>) => Any::Bag(parts.bag(draw)),
            HeldBag(#[gadt(elements(Bag))] Held<Bag<Self>>) => Any::HeldBag(held(parts.bag(draw))),
            Rigid(Rigid<Self>) => {
                let (item, start) = parts.two(draw);
                let unbounded = Unbounded(Bag(vec![item]), start..=parts.end(draw));
                Any::Rigid(Rigid::rigid(unbounded, held(Bag(vec![parts.end(draw)]))))
            },
        }
    }

    laws!(checked fallible total typed opened ill_typed);

    /// Takes the nodes with variables apart in each way that opens them, and builds them again.
    #[checked]
    fn reassembled<X: Data, Y: Data>(any: Any<X, Y>) -> Any<X, Y> {
        match any {
            Any::Between(Held(is, y), inner, x) => {
                Any::Between(Held(is, y), reassembled(*inner).into(), Held(x.0, x.1))
            }
            Any::Again(is, inner) => Any::Again(is, reassembled(*inner).into()),
            Any::Filled(equality, items, hidden, inner) => {
                assert!(equality.0.call((hidden.clone(), hidden.clone())));
                assert_eq!(hidden.downcast_ref().as_deref(), Some(&'x'));
                Any::Filled(equality, items, hidden, inner)
            }
            Any::Deep(inner, Held(is, y)) => Any::Deep(inner, Held(is, y)),
            Any::HeldRange(range) => Any::HeldRange(Held(range.0, range.1)),
            Any::Spans(Held(is, spans)) => Any::Spans(Held(is, spans)),
            Any::Rigid(Rigid(is, Unbounded(items, range), Held(is_bag, bag))) => {
                Any::Rigid(Rigid(is, Unbounded(items, range), Held(is_bag, bag)))
            }
            Any::Nest(nest) => Any::Nest(Box::new(match *nest {
                Nest::Two(is, pairs) => Nest::Two(is, pairs),
                one => one,
            })),
            other => other,
        }
    }

    #[test]
    fn a_checked_pass_opens_the_variables_of_each_feature() {
        for_each_seed(|seed| assert_eq!(reassembled(source(seed).0), source(seed).0));
    }
}

mod bounded {
    use super::*;

    family! {
        #[derive(GadtMap, Functor)] enum Any<X, Y: Data, Ord>;
        is_shared = false;
        |draw, parts| {
            Nest(Box<Nest<Self>>) => Any::Nest(Nest::two(Nest::One(parts.two(draw))).into()),
            Inclusive(Held<RangeInclusive<Self>>) => {
                let (start, end) = parts.two(draw);
                Any::Inclusive(held(start..=end))
            },
            Entries(#[gadt(entries(BTreeMap))] BTreeMap<u8, Self>) => {
                Any::Entries((0..).zip(parts.bag(draw)).collect())
            },
            Sets(#[gadt(elements(BTreeSet))] (BTreeSet<X>, Box<Self>, Held<BTreeSet<Y>>)) => {
                let xs = [(); 3].map(|()| draw.leaf(parts.x));
                let ys = [(); 3].map(|()| draw.leaf(parts.y));
                Any::Sets((xs.into(), parts.rest(draw).into(), held(ys.into())))
            },
        }
    }

    laws!(checked fallible total typed);
}

mod restricted {
    use super::*;

    family! {
        #[derive(GadtMap)] #[gadt(shared)] enum Any<X, Y: Data>;
        is_shared = true;
        |draw, parts| {
            Pair(Box<Restricted<Self, Self>>) => {
                let (left, right) = parts.two(draw);
                let first = Expr::fst(Expr::pair(Expr::Lit(left), Expr::zero()));
                Any::Pair(Restricted(Expr::pair(first, Expr::dup(Expr::Lit(right)))).into())
            },
        }
    }

    laws!(checked fallible typed opened ill_typed);
}

mod functions {
    use super::*;

    family! {
        #[derive(GadtMap)] enum Any<X, Y: Data>;
        is_shared = false;
        |draw, parts| {
            Thunk(Thunk<Self>) => Any::Thunk(Thunk::new(parts.rest(draw))),
            Composed(#[gadt(default)] Thunk<Option<X>>, Thunk<Self>) => {
                Any::composed(Thunk::composed(parts.rest(draw)))
            },
            ThunkOfRange(Thunk<Range<Self>>) => Any::ThunkOfRange(Thunk::new(parts.range(draw))),
        }
    }

    laws!(checked typed opened);
}
