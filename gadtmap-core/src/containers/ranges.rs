//! The shapes of std's range types, whose items are their ends.
//!
//! `Range` and `RangeInclusive` are sealed types, and `data/ends.rs` converts them. The ranges with
//! one end have a canonical form, as other containers do.
//!
//! The ranges do not implement `GadtMap`. Several of them are iterators, and its `try_map` would
//! clash with an iterator method of that name.

use alloc::boxed::Box;
use core::marker::PhantomData;
use core::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use super::{rebuild, shape, stored};
use crate::data::vars::A;
use crate::data::{Data, Ends, Storage, Stored, codec_of_end};
use crate::engine::{RebuildKind, Rebuilder};
use crate::plan::{Effect, Role};
use crate::reflect::{RangeInfo, TypeFlags, TypeHead, TypeInfo};
use crate::shape::{
    CarriesTerms, Codecs, Handler, LateError, MayBeSealed, ParamCodecs, RefHandler, SealedType,
    all, carries_terms, forward, info, list, refuse_if,
};

/// Writes `Shape::RANGE_ENDS` for a range that is a sealed type, and nothing for any other.
macro_rules! range_info {
    (SEALED) => {
        const RANGE_ENDS: Option<RangeInfo> =
            Some(RangeInfo { head: Self::head, end: TypeInfo::of::<X> });
    };
    (NONE) => {};
}

/// Describes the ranges whose ends are public fields. Each entry gives the type, its fields, its
/// flags and its `Shape::VariableHolding`.
macro_rules! ranges {
    ($($Range:ident { $($end:ident),* } $flags:ident, $Holding:ty;)*) => {$(
        shape!(
            $Range<X> => $Range<Y>, [X Y H],
            Role::Wrapper; TypeFlags::$flags, $Holding, TypeHead::new(stringify!($Range)),
            { range_info!($flags); }
        );

        rebuild! {
            impl[X, Y] $Range<X> => $Range<Y>, list!(X) => list!(Y), [item], self, rebuilder;
            walk(check) {
                check.note_constructor_and_fields::<W>(
                    stringify!($Range), concat!($(stringify!($end), " "),*)
                );
                $(item.walk::<W>(&self.$end, check);)*
            }
            rebuild {
                all!(rebuilder, $($end = item.map::<R>(self.$end, rebuilder)),*
                    => $Range { $($end),* })
            }
            update { $(item.update(&mut self.$end, rebuilder);)* }
            rebuild_ref {
                all!(rebuilder, $($end = item.map_ref::<R>(&self.$end, rebuilder)),*
                    => $Range { $($end),* })
            }
        }
    )*};
}

ranges! {
    Range { start, end } SEALED, MayBeSealed;
    RangeFrom { start } NONE, ();
    RangeTo { end } NONE, ();
    RangeToInclusive { end } NONE, ();
}

stored!(impl[X: Data] RangeFrom<X> => RangeFrom<A>);
stored!(impl[X: Data] RangeTo<X> => RangeTo<A>);
stored!(impl[X: Data] RangeToInclusive<X> => RangeToInclusive<A>);

shape!(
    RangeInclusive<X> => RangeInclusive<Y>, [X Y H],
    Role::Wrapper; TypeFlags::SEALED.union(TypeFlags::BY_VALUE), MayBeSealed,
    TypeHead::new("RangeInclusive"),
    { range_info!(SEALED); }
);

rebuild! {
    impl[X, Y] RangeInclusive<X> => RangeInclusive<Y>,
    list!(X) => list!(Y), [item], self, rebuilder;
    walk(check) {
        check.note_constructor_and_fields::<W>("RangeInclusive", "start end");
        item.walk::<W>(self.start(), check);
        item.walk::<W>(self.end(), check);
    }
    rebuild {
        let (start, end) = self.into_inner();
        all!(rebuilder, start = item.map::<R>(start, rebuilder),
            end = item.map::<R>(end, rebuilder) => start..=end)
    }
    update {
        // A `RangeInclusive` gives no `&mut` to its ends. So they are copied out and changed, and
        // the range is built again.
        let require_copy = const {
            let is_called = L::First::EFFECT.is(Effect::Function);
            refuse_if::<EndsNeedClone<Self>, X, Y, L::First>(is_called && L::First::COPY.is_none())
        };
        require_copy();
        let copy = L::First::COPY.expect(EndsNeedClone::<Self>::MESSAGE);
        let mut ends = [self.start(), self.end()].map(copy);
        ends.iter_mut().for_each(|end| item.update(end, rebuilder));
        let [start, end] = ends;
        *self = start..=end;
    }
    rebuild_ref {
        let (start, end) = (self.start(), self.end());
        all!(rebuilder, start = item.map_ref::<R>(start, rebuilder),
            end = item.map_ref::<R>(end, rebuilder)
            => start..=end)
    }
}

/// The late error for changing the `RangeInclusive` type `R` in place, if its ends cannot be copied
/// out.
struct EndsNeedClone<R>(PhantomData<R>);

impl<R> LateError for EndsNeedClone<R> {
    const MESSAGE: &str =
        "a `RangeInclusive` lends no `&mut`, so `fmap_mut` needs `#[gadt(bound(T: Clone))]`";
}

/// Gives the codec of a range's ends, if they have one of the types that `data/ends.rs` recognises
/// by `TypeId`, such as `i64`.
struct KnownEnds;

/// Implements `SealedType` and `Stored` for `Range` and `RangeInclusive`.
///
/// These two are `Data` even if their ends are not. So no bound gives a codec for the ends, and
/// they cannot be canonicalised as other containers are. Each entry gives the range's operator, an
/// expression that borrows its two ends, and one that moves them out.
macro_rules! sealed_ranges {
    ($($Range:ident: $join:tt, |$range:ident| $borrowed:expr, $taken:expr;)*) => {$(
        impl<X> SealedType for $Range<X> {}

        impl<X: 'static> ParamCodecs<$Range<X>> for KnownEnds {
            fn get(&self) -> Codecs<$Range<X>> {
                (codec_of_end(), ())
            }
        }

        impl<X: 'static> Stored for $Range<X> {
            type Canonical = Self;
            type CanonicalParams = ();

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

sealed_ranges! {
    Range: .., |range| [&range.start, &range.end], (range.start, range.end);
    RangeInclusive: ..=, |range| [range.start(), range.end()], range.into_inner();
}

/// Wraps the handler of the ends of a `RangeInclusive`, if they are known to be `Clone`.
///
/// It supplies [`Handler::COPY`], which lets `fmap_mut` copy the ends out to change them.
#[derive(Clone, Copy)]
pub struct ClonedEnds<H>(pub(crate) H);

carries_terms!(impl[H: CarriesTerms] ClonedEnds<H>: 0;);

impl<X: Clone, Y, H: Handler<X, Y>> Handler<X, Y> for ClonedEnds<H> {
    const EFFECT: Effect = H::EFFECT;
    const COPY: Option<fn(&X) -> X> = Some(X::clone);

    forward!(H, |self| self.0; types if_static term specification walk map update);
}

impl<'a, X: Clone, Y, H: RefHandler<'a, X, Y>> RefHandler<'a, X, Y> for ClonedEnds<H> {
    fn map_ref<R: RebuildKind>(self, end: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.0.map_ref(end, rebuilder)
    }
}
