//! The ranges.
//!
//! They do not implement `GadtMap`, whose `try_map` would clash with an iterator's.

use core::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use super::{rebuild, shape, stored};
use crate::data::vars::A;
use crate::data::{Data, Storage, Stored, hash_std};
use crate::engine::{Run, Stop};
use crate::head::{Head, Traits};
use crate::plan::{Effect, Role};
use crate::shape::{Handler, HeldWhole, Over, RefHandler, all, forward, list};

macro_rules! ranges {
    ($($Range:ident { $($end:ident),* } $traits:ident;)*) => {$(
        shape!(
            $Range<X> => $Range<Y>, [X Y H],
            Role::Wrapper; Traits::$traits, Head::new(stringify!($Range))
        );

        rebuild! {
            impl[X, Y] $Range<X> => $Range<Y>, list!(X) => list!(Y), [item], self, run;
            walk(check) {
                check.constructor(stringify!($Range), concat!($(stringify!($end), " "),*));
                $(item.walk(&self.$end, check);)*
            }
            rebuild { all!(run, $($end = item.map::<S>(self.$end, run)),* => $Range { $($end),* }) }
            update { $(item.update(&mut self.$end, run);)* }
            rebuild_ref { all!(run, $($end = item.map_ref::<S>(&self.$end, run)),* => $Range { $($end),* }) }
        }
    )*};
}

ranges! {
    Range { start, end } WHOLE;
    RangeFrom { start } NONE;
    RangeTo { end } NONE;
    RangeToInclusive { end } NONE;
}

stored!(impl[X: Data] RangeFrom<X> => RangeFrom<A>);
stored!(impl[X: Data] RangeTo<X> => RangeTo<A>);
stored!(impl[X: Data] RangeToInclusive<X> => RangeToInclusive<A>);

shape!(
    RangeInclusive<X> => RangeInclusive<Y>, [X Y H],
    Role::Wrapper; Traits::WHOLE.and(Traits::BY_VALUE), Head::new("RangeInclusive")
);

rebuild! {
    impl[X, Y] RangeInclusive<X> => RangeInclusive<Y>, list!(X) => list!(Y), [item], self, run;
    walk(check) {
        check.constructor("RangeInclusive", "start end");
        item.walk(self.start(), check);
        item.walk(self.end(), check);
    }
    rebuild {
        let (start, end) = self.into_inner();
        all!(run, start = item.map::<S>(start, run), end = item.map::<S>(end, run) => start..=end)
    }
    update {
        const MEND: &str = "a `RangeInclusive` lends no `&mut`, so `fmap_mut` needs `#[gadt(bound(T: Clone))]`";
        const { assert!(!matches!(L::EFFECT, Effect::Function), "{}", MEND) };
        unreachable!("{MEND}")
    }
    rebuild_ref {
        let (start, end) = (self.start(), self.end());
        all!(run, start = item.map_ref::<S>(start, run), end = item.map_ref::<S>(end, run) => start..=end)
    }
}

/// These two are `Data` even if their ends are not, so they cannot be opened.
macro_rules! held_whole {
    ($($Range:ident: |$range:ident| $ends:expr;)*) => {$(
        impl<X> HeldWhole for $Range<X> {}

        impl<X: 'static> Stored for $Range<X> {
            type Open = Self;
            type Opened = ();

            const STORAGE: Storage<Self, Self> =
                Storage::whole(Some(|$range, state| $ends.into_iter().for_each(|end| hash_std(end, state))));
        }
    )*};
}

held_whole! {
    Range: |range| [&range.start, &range.end];
    RangeInclusive: |range| [range.start(), range.end()];
}

/// The handler of a `RangeInclusive` whose ends are `Clone`, and so can be changed after all.
pub struct Reassembled<H, K>(pub(crate) Over<(H, ()), K>);

impl<H: Copy, K> Clone for Reassembled<H, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Copy, K> Copy for Reassembled<H, K> {}

/// A `RangeInclusive` of `Clone` ends.
pub trait Inclusive: Sized {
    type End: Clone;

    fn ends(&self) -> [Self::End; 2];
    fn from_ends(ends: [Self::End; 2]) -> Self;
}

impl<End: Clone> Inclusive for RangeInclusive<End> {
    type End = End;

    fn ends(&self) -> [End; 2] {
        [self.start().clone(), self.end().clone()]
    }

    fn from_ends([start, end]: [End; 2]) -> Self {
        start..=end
    }
}

impl<X: Inclusive, Y: Inclusive, H: Handler<X::End, Y::End>, K> Handler<X, Y> for Reassembled<H, K>
where
    Over<(H, ()), K>: Handler<X, Y>,
{
    forward!(Over<(H, ()), K>, |self| self.0; facts term specification walk map);

    fn update(self, range: &mut X, run: &Run<'_>) {
        if const { !matches!(H::EFFECT, Effect::None) } {
            let mut ends = range.ends();
            ends.iter_mut().for_each(|end| self.0.0.0.update(end, run));
            *range = X::from_ends(ends);
        }
    }
}

impl<'a, X, Y, H, K> RefHandler<'a, X, Y> for Reassembled<H, K>
where
    Self: Handler<X, Y>,
    Over<(H, ()), K>: RefHandler<'a, X, Y>,
{
    fn map_ref<S: Stop>(self, range: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.0.map_ref(range, run)
    }
}
