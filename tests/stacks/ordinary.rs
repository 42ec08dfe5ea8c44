//! The stacks with no variable anywhere inside, which no method checks. The enum is small, so the
//! derive sets its branches apart from its leaves.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use gadtmap::{DeepBox, Func, Functor, GadtMap, MultiFunctor};

use crate::draw::{After, Before, Counted, Draw, Leaves, Parts, for_each_seed};
use crate::features::{Bag, Listed, Table};
use crate::laws::{Calls, SHIFTS, both};

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(shared, bound(X: Clone, Y: Clone))]
enum Any<X, Y> {
    Leaf(X, u8, Vec<Y>),
    Between(Y, Box<Self>, X),
    Swap(Option<Box<Any<Y, X>>>),
    Deep(DeepBox<Vec<Self>>),
    Tuple(Box<(X, Self, u8, [Y; 2], Self)>),
    Arcs(Arc<Self>, Arc<Self>),
    Map(Table<Self>),
    Via(#[gadt(via(Table<Self>))] Bag<Self>),
    Bag(#[gadt(elements)] Bag<Self>),
    Entries(#[gadt(entries(BTreeMap))] BTreeMap<u8, Self>),
    Defaults(Listed<Self>),
}

fn stack<X, Y>(draw: &mut Draw, depth: usize, x: Leaves<'_, X>, y: Leaves<'_, Y>) -> Any<X, Y> {
    if depth == 0 {
        return Any::Leaf(draw.leaf(x), 0, vec![draw.leaf(y)]);
    }
    let parts = Parts {
        x,
        y,
        end: &|draw| stack(draw, 0, x, y),
        rest: &|draw| stack(draw, depth - 1, x, y),
        swapped: &|draw| stack(draw, depth - 1, y, x),
    };
    let before = draw.leaf(y);
    let feature = match draw.below(9) {
        0 => Any::Swap(Some(parts.swapped(draw).into())),
        1 => Any::Deep(parts.bag(draw).0.into()),
        2 => {
            let ((first, last), ys) = (parts.two(draw), [draw.leaf(y), draw.leaf(y)]);
            Any::Tuple((draw.leaf(x), first, 0, ys, last).into())
        }
        3 => {
            let part = Arc::new(parts.rest(draw));
            Any::Arcs(part.clone(), part)
        }
        4 => Any::Map(parts.bag(draw).into()),
        5 => Any::Via(parts.bag(draw)),
        6 => Any::Bag(parts.bag(draw)),
        7 => Any::Defaults(Listed(parts.end(draw).into(), parts.bag(draw).0)),
        _ => Any::Entries((0..).zip(parts.bag(draw)).collect()),
    };
    Any::Between(before, feature.into(), draw.leaf(x))
}

fn any<X, Y>(seed: u64, x: Leaves<'_, X>, y: Leaves<'_, Y>) -> (Any<X, Y>, Vec<u32>) {
    let mut draw = Draw::new(seed);
    let value = stack(&mut draw, 5, x, y);
    draw.reached.sort_unstable();
    (value, draw.reached)
}

laws!(values fallible total);
