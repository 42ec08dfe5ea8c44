//! Draws a stack from a seed. Drawn again with other leaves, it is what a map must give.

use std::cell::Cell;
use std::env;
use std::ops::Range;

use fastrand::Rng;
use gadtmap::Data;

use crate::features::Bag;

const SEEDS_IN_CI: u64 = 150;

fn seeds() -> impl Iterator<Item = u64> {
    let asked = env::var("GADTMAP_STACKS").ok();
    0..asked.map_or(SEEDS_IN_CI, |it| {
        it.parse().expect("GADTMAP_STACKS is a number")
    })
}

/// Makes a leaf from its number, which no other leaf has.
pub type Leaves<'l, X> = &'l dyn Fn(u32) -> X;

pub struct Draw {
    rng: Rng,
    numbers: u32,
    /// The number of each leaf, as often as a map must reach it.
    pub reached: Vec<u32>,
}

impl Draw {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            numbers: 0,
            reached: Vec::new(),
        }
    }

    pub fn below(&mut self, end: usize) -> usize {
        self.rng.usize(..end)
    }

    pub fn leaf<X>(&mut self, make: Leaves<'_, X>) -> X {
        self.numbers += 1;
        self.reached.push(self.numbers);
        make(self.numbers)
    }

    /// Draws a part that a map will reach twice.
    pub fn twice<R>(&mut self, draw: impl FnOnce(&mut Self) -> R) -> R {
        let start = self.reached.len();
        let part = draw(self);
        self.reached.extend_from_within(start..);
        part
    }
}

/// The ways to draw what one feature holds: a stack `S`, or a `T` with its parameters swapped.
pub struct Parts<'p, X, Y, S, T> {
    pub x: Leaves<'p, X>,
    pub y: Leaves<'p, Y>,
    pub end: &'p dyn Fn(&mut Draw) -> S,
    pub rest: &'p dyn Fn(&mut Draw) -> S,
    pub swapped: &'p dyn Fn(&mut Draw) -> T,
}

impl<X, Y, S, T> Parts<'_, X, Y, S, T> {
    pub fn end(&self, draw: &mut Draw) -> S {
        (self.end)(draw)
    }

    pub fn rest(&self, draw: &mut Draw) -> S {
        (self.rest)(draw)
    }

    pub fn swapped(&self, draw: &mut Draw) -> T {
        (self.swapped)(draw)
    }

    /// The rest of the stack and a leaf, in either order.
    pub fn two(&self, draw: &mut Draw) -> (S, S) {
        match draw.below(2) {
            0 => (self.rest(draw), self.end(draw)),
            _ => (self.end(draw), self.rest(draw)),
        }
    }

    pub fn bag(&self, draw: &mut Draw) -> Bag<S> {
        Bag(<[S; 2]>::from(self.two(draw)).into())
    }

    pub fn range(&self, draw: &mut Draw) -> Range<S> {
        let (start, end) = self.two(draw);
        start..end
    }
}

thread_local! {
    static ALIVE: Cell<isize> = const { Cell::new(0) };
}

/// A leaf that counts its instances. Each `STAGE` is another type.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Counted<const STAGE: u8>(pub u32);

pub type Before = Counted<0>;
pub type After = Counted<1>;

impl<const STAGE: u8> Counted<STAGE> {
    pub fn new(number: u32) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self(number)
    }
}

impl<const STAGE: u8> Clone for Counted<STAGE> {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl<const STAGE: u8> Drop for Counted<STAGE> {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

impl<const STAGE: u8> Data for Counted<STAGE> {}

/// Runs `law` for each seed, and checks that it leaks no leaf and drops none twice.
pub fn for_each_seed(law: impl Fn(u64)) {
    struct Culprit(u64);

    impl Drop for Culprit {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("the seed was {}", self.0);
            }
        }
    }

    for seed in seeds() {
        let _culprit = Culprit(seed);
        law(seed);
        assert_eq!(ALIVE.get(), 0);
    }
}
