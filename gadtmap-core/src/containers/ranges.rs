//! The ranges.
//!
//! They do not implement `GadtMap`, whose `try_map` would clash with an iterator's.

use alloc::boxed::Box;
use core::marker::PhantomData;
use core::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use super::{rebuild, shape, stored};
use crate::data::vars::A;
use crate::data::{Data, Ends, Storage, Stored, codec_of_end};
use crate::engine::{Run, Stop};
use crate::head::{Head, RangeInfo, Traits, TypeInfo};
use crate::plan::{Effect, Role};
use crate::shape::{
    Codecs, Handler, HeldWhole, LateError, MayBeWhole, ParamCodecs, RefHandler, Termed, all,
    forward, info, list, refuse_if, termed,
};

/// The item of `Shape` that says what a range's ends are.
macro_rules! range_info {
    (WHOLE) => {
        const RANGE_ENDS: Option<RangeInfo> =
            Some(RangeInfo { head: Self::head, end: TypeInfo::of::<X> });
    };
    (NONE) => {};
}

macro_rules! ranges {
    ($($Range:ident { $($end:ident),* } $traits:ident, $Holding:ty;)*) => {$(
        shape!(
            $Range<X> => $Range<Y>, [X Y H],
            Role::Wrapper; Traits::$traits, $Holding, Head::new(stringify!($Range)),
            { range_info!($traits); }
        );

        rebuild! {
            impl[X, Y] $Range<X> => $Range<Y>, list!(X) => list!(Y), [item], self, run;
            walk(check) {
                check.constructor::<W>(stringify!($Range), concat!($(stringify!($end), " "),*));
                $(item.walk::<W>(&self.$end, check);)*
            }
            rebuild { all!(run, $($end = item.map::<S>(self.$end, run)),* => $Range { $($end),* }) }
            update { $(item.update(&mut self.$end, run);)* }
            rebuild_ref {
                all!(run, $($end = item.map_ref::<S>(&self.$end, run)),* => $Range { $($end),* })
            }
        }
    )*};
}

ranges! {
    Range { start, end } WHOLE, MayBeWhole;
    RangeFrom { start } NONE, ();
    RangeTo { end } NONE, ();
    RangeToInclusive { end } NONE, ();
}

stored!(impl[X: Data] RangeFrom<X> => RangeFrom<A>);
stored!(impl[X: Data] RangeTo<X> => RangeTo<A>);
stored!(impl[X: Data] RangeToInclusive<X> => RangeToInclusive<A>);

shape!(
    RangeInclusive<X> => RangeInclusive<Y>, [X Y H],
    Role::Wrapper; Traits::WHOLE.and(Traits::BY_VALUE), MayBeWhole,
    Head::new("RangeInclusive"),
    { range_info!(WHOLE); }
);

rebuild! {
    impl[X, Y] RangeInclusive<X> => RangeInclusive<Y>, list!(X) => list!(Y), [item], self, run;
    walk(check) {
        check.constructor::<W>("RangeInclusive", "start end");
        item.walk::<W>(self.start(), check);
        item.walk::<W>(self.end(), check);
    }
    rebuild {
        let (start, end) = self.into_inner();
        all!(run, start = item.map::<S>(start, run), end = item.map::<S>(end, run) => start..=end)
    }
    update {
        let require_copy = const {
            let is_called = L::Head::EFFECT.is(Effect::Function);
            refuse_if::<EndsNeedClone<Self>, X, Y, L::Head>(is_called && L::Head::COPY.is_none())
        };
        require_copy();
        let copy = L::Head::COPY.expect(EndsNeedClone::<Self>::MESSAGE);
        let mut ends = [self.start(), self.end()].map(copy);
        ends.iter_mut().for_each(|end| item.update(end, run));
        let [start, end] = ends;
        *self = start..=end;
    }
    rebuild_ref {
        let (start, end) = (self.start(), self.end());
        all!(run, start = item.map_ref::<S>(start, run), end = item.map_ref::<S>(end, run)
            => start..=end)
    }
}

/// The error of a change in place of the range `R`, whose ends cannot be copied out.
struct EndsNeedClone<R>(PhantomData<R>);

impl<R> LateError for EndsNeedClone<R> {
    const MESSAGE: &str =
        "a `RangeInclusive` lends no `&mut`, so `fmap_mut` needs `#[gadt(bound(T: Clone))]`";
}

/// Gives the codec of a range's ends, if their type is one that is known by its `TypeId`.
struct KnownEnds;

/// These two are `Data` even if their ends are not, so they cannot be opened as other types are.
macro_rules! held_whole {
    ($($Range:ident: $join:tt, |$range:ident| $borrowed:expr, $taken:expr;)*) => {$(
        impl<X> HeldWhole for $Range<X> {}

        impl<X: 'static> ParamCodecs<$Range<X>> for KnownEnds {
            fn get(&self) -> Codecs<$Range<X>> {
                (codec_of_end(), ())
            }
        }

        impl<X: 'static> Stored for $Range<X> {
            type Open = Self;
            type Opened = ();

            const STORAGE: Storage<Self, Self> = Storage::of_range(Ends {
                ty: info::<Self>,
                codecs: || Box::new(KnownEnds),
                borrow: |$range| $borrowed,
                take: |$range| {
                    let (start, end) = $taken;
                    [Box::new(start), Box::new(end)]
                },
                build: |[start, end]| Some(*start.downcast().ok()? $join *end.downcast().ok()?),
            });
        }
    )*};
}

held_whole! {
    Range: .., |range| [&range.start, &range.end], (range.start, range.end);
    RangeInclusive: ..=, |range| [range.start(), range.end()], range.into_inner();
}

/// The handler of the ends of a `RangeInclusive`, where a bound says that they are `Clone`.
#[derive(Clone, Copy)]
pub struct ClonedEnds<H>(pub(crate) H);

termed!(impl[H: Termed] ClonedEnds<H>: 0;);

impl<X: Clone, Y, H: Handler<X, Y>> Handler<X, Y> for ClonedEnds<H> {
    const EFFECT: Effect = H::EFFECT;
    const COPY: Option<fn(&X) -> X> = Some(X::clone);

    forward!(H, |self| self.0; types if_static term specification walk map update);
}

impl<'a, X: Clone, Y, H: RefHandler<'a, X, Y>> RefHandler<'a, X, Y> for ClonedEnds<H> {
    fn map_ref<S: Stop>(self, end: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.0.map_ref(end, run)
    }
}
