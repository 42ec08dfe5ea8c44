//! Converts a range between its spellings, as from `Range<A>` to `Range<i64>`.
//!
//! A `Range<X>` is `Data` even if `X` is not, so no bound gives a codec for its ends, and it cannot
//! be opened as other types are. But an end can still be told by its `TypeId`. That is enough to
//! take it out of a variable at the very type that it has there, and to find the codec of a number,
//! a text or a duration.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::{Any, TypeId};
use core::time::Duration;

use super::hash::hash_any;
use super::held::erased_by;
use super::vars::{from_value, held_by, into_value, is_variable};
use super::{Data, Stored, pack};
use crate::engine::{
    AnyWalk, Check, Held, Operation, Purpose, Rebuilder, ShallowHasher, Stopped, Value,
    for_each_scalar,
};
use crate::reflect::{LazyType, OPAQUE, RangeInfo, TypeHead};
use crate::shape::{Codec, LazyCodec, ParamCodecs, Parts, traced};
use crate::solve::Term;

/// The ways to the two ends of an `X`.
pub(crate) struct Ends<X> {
    /// `X`, with its [`RangeInfo`].
    pub(crate) ty: LazyType,
    pub(crate) codecs: fn() -> Box<dyn ParamCodecs<X>>,
    pub(crate) borrow: fn(&X) -> [&dyn Any; 2],
    pub(crate) take: fn(X) -> [Box<dyn Any>; 2],
    /// `None` if the ends have another type.
    pub(crate) build: fn([Box<dyn Any>; 2]) -> Option<X>,
}

/// A range on its way from one spelling to another.
struct ErasedRange {
    head: &'static TypeHead,
    ends: [Value; 2],
}

pub(super) const fn codec<O, X: Stored<O> + Data>() -> Codec<X> {
    let parts = Parts {
        enter: enter::<O, X>,
        erase: |range, place, _| erase::<O, X>(range, place),
        erase_clone: erase_clone::<O, X>,
        restore: |erase, _| restore::<O, X>(erased_by(erase)?),
        equals: equals::<O, X>,
        update: update::<O, X>,
        map: |range, rebuilder| mapped::<O, X>(*range, rebuilder).map(pack),
        map_ref: |range, rebuilder| mapped::<O, X>(range.clone(), rebuilder).map(pack),
        params: || (ends::<O, X>().codecs)(),
    };
    Codec {
        describe: |check| check.opaque(ends::<O, X>().ty),
        hash: hash::<O, X>,
        parts: Some(parts),
        ..Codec::LEAF
    }
}

fn ends<O, X: Stored<O>>() -> Ends<X> {
    X::STORAGE.ends.expect("only a range has this codec")
}

fn range_info<O, X: Stored<O>>() -> RangeInfo {
    (ends::<O, X>().ty)().range.expect("only a range has this codec")
}

/// What the ends hold, if they are variables.
fn held_ends<O, X: Stored<O>>(range: &X) -> Option<[&dyn Held; 2]> {
    let [start, end] = (ends::<O, X>().borrow)(range);
    Some([held_by(start)?, held_by(end)?])
}

fn enter<'v, O, X: Stored<O>>(range: &'v X, term: Term, check: &mut Check<'v>) -> bool {
    let (Some(held), Term::Applied(wanted)) = (held_ends::<O, X>(range), term) else {
        return false;
    };
    let head = (range_info::<O, X>().head)();
    if check.infers_types() {
        let wanted_range = check.terms().ty(wanted).range.filter(|it| (it.head)() == head);
        let can_restore = wanted_range.is_some_and(|it| can_be(held, (it.end)().id));
        if *check.terms().head(wanted) == OPAQUE {
            #[cfg(feature = "serde")]
            check.note_unseen(core::any::type_name::<X>());
            return can_restore;
        }
        if check.purpose() == Purpose::Cast && !can_restore {
            return false;
        }
    }
    let Some(arguments) = check.terms().arguments_of(head, term) else { return false };
    let end = check.terms().first(arguments);
    traced(Some((head, term)), 0, check, &mut |check| {
        check.constructor_with_fields::<AnyWalk>(head.name, "start end");
        held.into_iter().for_each(|held| check.datum(held, end));
    });
    true
}

/// Whether the `held` ends can be taken out at the type `end`.
fn can_be(held: [&dyn Held; 2], end: TypeId) -> bool {
    is_variable(end) || held.iter().all(|&it| (it as &dyn Any).type_id() == end)
}

fn erase<O, X: Stored<O>>(range: X, place: &mut dyn Any) {
    if let Some(place) = place.downcast_mut::<Option<ErasedRange>>()
        && let [Some(start), Some(end)] = (ends::<O, X>().take)(range).map(pack_end)
    {
        *place = Some(ErasedRange { head: (range_info::<O, X>().head)(), ends: [start, end] });
    }
}

/// Writes the functions that know these types of ends by their `TypeId`.
///
/// They are `inline`, so that a program with no range does not compile them.
macro_rules! known_ends {
    ($($_scalar:ident($type:ty),)*) => {
        known_ends!(@all $($type,)* i128, u128, String, Duration);
    };
    (@all $($type:ty),*) => {
        /// A [`LazyCodec`] for each.
        #[inline]
        fn known_codecs() -> &'static [&'static dyn Any] {
            const { &[$(&((|| <$type>::CODEC) as LazyCodec<$type>)),*] }
        }

        /// `None` unless the end has one of the types, or is a variable.
        #[inline]
        fn pack_end(end: Box<dyn Any>) -> Option<Value> {
            $(if let Some(known) = end.downcast_ref::<$type>() {
                return Some(known.to_value());
            })*
            into_value(end)
        }
    };
}

for_each_scalar!(known_ends);

/// The codec of `End`, if it is known. A `lift` needs it for a range that lies there at variables.
pub(crate) fn codec_of_end<End: 'static>() -> Option<LazyCodec<End>> {
    known_codecs().iter().find_map(|codec| codec.downcast_ref().copied())
}

/// Only a range of variables is cloned, so that a comparison always converts the same side.
fn erase_clone<O, X: Stored<O> + Clone>(range: &X, place: &mut dyn Any) {
    if held_ends::<O, X>(range).is_some() {
        erase::<O, X>(range.clone(), place);
    }
}

fn restore<O, X: Stored<O>>(ErasedRange { head, ends: values }: ErasedRange) -> Option<X> {
    let own = Some(range_info::<O, X>()).filter(|own| (own.head)() == head)?;
    (ends::<O, X>().build)(values.map(|value| from_value(value, (own.end)().id)))
}

/// Compares two ranges of different Rust types.
fn equals<O, X: Stored<O> + Data>(range: &X, other: &dyn Held) -> bool {
    match erased_by(&mut |place| other.erase_clone(place)) {
        Some(theirs) => restore::<O, X>(theirs).is_some_and(|theirs| *range == theirs),
        None => held_ends::<O, X>(range).is_some() && other.equals(range),
    }
}

fn hash<O, X: Stored<O>>(range: &X, state: &mut ShallowHasher<'_>) {
    for end in (ends::<O, X>().borrow)(range) {
        hash_any(held_by(end).map_or(end, |held| held), state);
    }
}

fn update<O, X: Stored<O> + Clone>(range: &mut X, rebuilder: &Rebuilder<'_>) -> bool {
    // Only a run that opens all data comes to a range that the check has not gone into.
    if rebuilder.is_erasing_all() {
        return true;
    }
    let is_in_place = rebuilder.operation == Operation::Mutate;
    if is_in_place && let Ok(updated) = mapped::<O, X>(range.clone(), rebuilder) {
        *range = updated;
    }
    is_in_place
}

/// Takes a step on each end of a range of variables.
fn mapped<O, X: Stored<O>>(range: X, rebuilder: &Rebuilder<'_>) -> Result<X, Stopped> {
    const OF_VARIABLES: &str = "the check goes only into a range of variables";
    let mut place = None::<ErasedRange>;
    erase::<O, X>(range, &mut place);
    let mut range = place.expect(OF_VARIABLES);
    let [start, end] = range.ends.each_mut().map(|end| rebuilder.follow(end));
    start.and(end).map(|()| restore::<O, X>(range).expect(OF_VARIABLES))
}
