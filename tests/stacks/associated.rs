//! The stacks whose leaves are two associated types of one name. They take a third arrow.

use std::marker::PhantomData;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, Func, Functor, GadtMap, Is, MultiFunctor};

use crate::draw::{After, Before, Counted, Draw, Leaves, Parts, for_each_seed};
use crate::features::{Bag, Defaulted, Held, Table, held};
use crate::laws::{Calls, SHIFTS};

trait Left: Data {
    type Leaf: Data;
}

trait Right: Data {
    type Leaf: Data;
}

impl<const STAGE: u8> Left for Counted<STAGE> {
    type Leaf = Self;
}

impl<const STAGE: u8> Right for Counted<STAGE> {
    type Leaf = Self;
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(constructors, shared, bound(P: Data))]
#[gadt(associated(<P as Left>::Leaf, <P as Right>::Leaf))]
enum Any<P: Left + Right> {
    Leaf(Held<<P as Left>::Leaf>, <P as self::Right>::Leaf),
    Between(
        Held<<P as Right>::Leaf>,
        DeepBox<Other<P>>,
        Held<<P as Left>::Leaf>,
    ),
    Held(Held<Other<P>>),
    Arcs(Arc<Other<P>>, Arc<Other<P>>),
    HeldRange(Held<Range<Other<P>>>),
    Via(#[gadt(via(Table<Other<P>>))] Bag<Other<P>>),
    Bag(#[gadt(elements)] Bag<Self>),
    Defaults(Box<Defaulted<Other<P>>>),
    #[gadt(exists(A))]
    Hidden(
        Is<P, A>,
        #[gadt(via(Table<(Option<A>, Self)>))] Bag<(Option<A>, Self)>,
    ),
}

/// It lists them the other way round.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(associated(<Q as Right>::Leaf, <Q as Left>::Leaf), bound(Q: Data))]
struct Other<Q: Left + Right>(Any<Q>);

fn stack<const STAGE: u8>(
    draw: &mut Draw,
    depth: usize,
    x: Leaves<'_, Counted<STAGE>>,
    y: Leaves<'_, Counted<STAGE>>,
) -> Other<Counted<STAGE>> {
    if depth == 0 {
        return Other(Any::leaf(held(draw.leaf(x)), draw.leaf(y)));
    }
    let rest = &|draw: &mut Draw| stack(draw, depth - 1, x, y);
    let parts = Parts {
        x,
        y,
        end: &|draw| stack(draw, 0, x, y),
        rest,
        swapped: rest,
    };
    let before = held(draw.leaf(y));
    let feature = match draw.below(7) {
        0 => Any::held(held(rest(draw))),
        1 => {
            let part = Arc::new(rest(draw));
            Any::arcs(part.clone(), part)
        }
        2 => Any::held_range(held(parts.range(draw))),
        3 => Any::via(parts.bag(draw)),
        4 => Any::bag(parts.bag(draw).into_iter().map(|it| it.0).collect()),
        5 => {
            let (item, start) = parts.two(draw);
            Any::defaults(Defaulted(
                PhantomData,
                held(item),
                held(start..parts.end(draw)),
            ))
        }
        _ => Any::Hidden(Is::bind(), Bag(vec![(None, rest(draw).0)])),
    };
    Other(Any::between(before, Other(feature), held(draw.leaf(x))))
}

fn any<const STAGE: u8>(seed: u64, shifts: (u32, u32)) -> (Any<Counted<STAGE>>, Vec<u32>) {
    let (x, y) = (
        |n| Counted::new(n + shifts.0),
        |n| Counted::new(n + shifts.1),
    );
    let mut draw = Draw::new(seed);
    let value = stack(&mut draw, 5, &x, &y).0;
    draw.reached.sort_unstable();
    (value, draw.reached)
}

// What the laws ask for, with the parameter's own arrow in front.

type Source = Any<Before>;

fn source(seed: u64) -> (Source, Vec<u32>) {
    any(seed, (0, 0))
}

fn shifted<const STAGE: u8>(seed: u64) -> Any<Counted<STAGE>> {
    any(seed, SHIFTS).0
}

fn both<F>(arrow: impl Fn(u32) -> F) -> (F, F, F) {
    (arrow(0), arrow(SHIFTS.0), arrow(SHIFTS.1))
}

type Shift<const STAGE: u8> = Func<Before, Counted<STAGE>>;

fn funcs<const STAGE: u8>() -> (Shift<STAGE>, Shift<STAGE>, Shift<STAGE>) {
    both(|by| Func::new(move |leaf: Before| Counted::new(leaf.0 + by)))
}

laws!(fallible total);
