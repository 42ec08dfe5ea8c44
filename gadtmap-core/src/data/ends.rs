//! The codec of `Range` and `RangeInclusive`, which can convert a `Range<A>` to a `Range<i64>`.
//!
//! A `Range<X>` is `Data` even if `X` is not. So no bound supplies a codec for the two ends, and a
//! range cannot be canonicalised as other types are. But the type of an end can still be recognised
//! by its `TypeId`, which is enough for two things:
//!
//! - An end that a variable holds can be taken out at exactly the type that it has there.
//! - If the ends are scalars, 128-bit integers, `String`s or `Duration`s, their codec can be looked
//!   up in a fixed list. Such ends can also be put into variables.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::{Any, TypeId};
use core::time::Duration;

use super::hash::hash_any;
use super::held::canonical_from;
use super::vars::{from_value, held_by, into_value, is_variable};
use super::{Data, Stored, pack};
use crate::engine::{
    AnyWalk, Check, Held, Operation, Purpose, Rebuilder, ShallowHasher, Stopped, Value,
    for_each_scalar,
};
use crate::reflect::{LazyType, OPAQUE, RangeInfo, TypeHead};
use crate::shape::{Codec, LazyCodec, ParamCodecs, Parts, traced};
use crate::solve::Term;

/// The functions that reach the two ends of the range type `X`, as `dyn Any`.
pub(crate) struct Ends<X> {
    /// The description of `X`, which includes its [`RangeInfo`].
    pub(crate) ty: LazyType,
    /// Gives the codec of the ends, if [`codec_of_end`] knows their type.
    pub(crate) codecs: fn() -> Box<dyn ParamCodecs<X>>,
    /// Borrows the start and the end.
    pub(crate) borrow: fn(&X) -> [&dyn Any; 2],
    /// Moves the start and the end out of the range.
    pub(crate) take: fn(X) -> [Box<dyn Any>; 2],
    /// Builds a range from its start and its end. It returns `None` if they have the wrong type.
    pub(crate) build: fn([Box<dyn Any>; 2]) -> Option<X>,
}

/// A range in the middle of a conversion, with its ends packed. It serves as the canonical form.
struct CanonicalRange {
    /// Says whether it was a `Range` or a `RangeInclusive`.
    head: &'static TypeHead,
    ends: [Value; 2],
}

/// Builds the codec of the range type `X`. `O` is the `Origin` of its [`Stored`] impl.
pub(super) const fn codec<O, X: Stored<O> + Data>() -> Codec<X> {
    let parts = Parts {
        enter: enter::<O, X>,
        canonicalise: |range, place, _| canonicalise::<O, X>(range, place),
        canonicalise_clone: canonicalise_clone::<O, X>,
        restore: |canonicalise, _| restore::<O, X>(canonical_from(canonicalise)?),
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

/// Returns the data that the two ends hold, or `None` if the ends are not variables.
fn held_ends<O, X: Stored<O>>(range: &X) -> Option<[&dyn Held; 2]> {
    let [start, end] = (ends::<O, X>().borrow)(range);
    Some([held_by(start)?, held_by(end)?])
}

/// [`Held::enter`] for a range: checks both ends against the argument of `term`.
///
/// It returns `false` if the ends are not variables, or if the range does not fit `term`.
fn enter<'v, O, X: Stored<O>>(range: &'v X, term: Term, check: &mut Check<'v>) -> bool {
    let (Some(held), Term::Applied(wanted)) = (held_ends::<O, X>(range), term) else {
        return false;
    };
    let head = (range_info::<O, X>().head)();
    if check.infers_types() {
        let wanted_range = check.terms().ty(wanted).range.filter(|it| (it.head)() == head);
        let can_restore = wanted_range.is_some_and(|it| can_unpack_as(held, (it.end)().id));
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
        check.note_constructor_and_fields::<AnyWalk>(head.name, "start end");
        held.into_iter().for_each(|held| check.visit_datum(held, end));
    });
    true
}

/// Whether the `held` ends can be unpacked as the type `end`.
///
/// They can if `end` is a variable, or if it is exactly the type that both of them have.
fn can_unpack_as(held: [&dyn Held; 2], end: TypeId) -> bool {
    is_variable(end) || held.iter().all(|&it| (it as &dyn Any).type_id() == end)
}

/// Writes `range` to `place`, if that is an `Option<CanonicalRange>` and the ends can be packed.
fn canonicalise<O, X: Stored<O>>(range: X, place: &mut dyn Any) {
    if let Some(place) = place.downcast_mut::<Option<CanonicalRange>>()
        && let [Some(start), Some(end)] = (ends::<O, X>().take)(range).map(pack_end)
    {
        *place = Some(CanonicalRange { head: (range_info::<O, X>().head)(), ends: [start, end] });
    }
}

/// Writes the functions that recognise an end by its `TypeId`, for each scalar type that is passed
/// in and for four more types.
///
/// The functions are `inline`, so that a program with no range does not compile them.
macro_rules! known_ends {
    ($($_scalar:ident($type:ty),)*) => {
        known_ends!(@all $($type,)* i128, u128, String, Duration);
    };
    (@all $($type:ty),*) => {
        /// Returns a [`LazyCodec`] for each of the known types.
        #[inline]
        fn known_codecs() -> &'static [&'static dyn Any] {
            const { &[$(&((|| <$type>::CODEC) as LazyCodec<$type>)),*] }
        }

        /// Packs one end. It returns `None` unless the end has a known type or is a variable.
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

/// Returns the codec of `End`, if that is one of the types that this file knows.
///
/// A `lift` over a range needs the codec when the range that it meets is stored as a `Range<A>`.
pub(crate) fn codec_of_end<End: 'static>() -> Option<LazyCodec<End>> {
    known_codecs().iter().find_map(|codec| codec.downcast_ref().copied())
}

/// Writes a clone of `range` to `place`, but only if its ends are variables.
///
/// Because of that condition, comparing a `Range<A>` with a `Range<i64>` always converts the
/// `Range<A>`, whichever side of `==` it is on.
fn canonicalise_clone<O, X: Stored<O> + Clone>(range: &X, place: &mut dyn Any) {
    if held_ends::<O, X>(range).is_some() {
        canonicalise::<O, X>(range.clone(), place);
    }
}

/// Builds the range type `X` from a canonical range, unless the kind of range or the type of its
/// ends does not fit.
fn restore<O, X: Stored<O>>(CanonicalRange { head, ends: values }: CanonicalRange) -> Option<X> {
    let own = Some(range_info::<O, X>()).filter(|own| (own.head)() == head)?;
    (ends::<O, X>().build)(values.map(|value| from_value(value, (own.end)().id)))
}

/// Compares two ranges of different Rust types, by converting one whose ends are variables.
fn equals<O, X: Stored<O> + Data>(range: &X, other: &dyn Held) -> bool {
    match canonical_from(&mut |place| other.canonicalise_clone(place)) {
        Some(theirs) => restore::<O, X>(theirs).is_some_and(|theirs| *range == theirs),
        None => held_ends::<O, X>(range).is_some() && other.equals(range),
    }
}

/// Hashes both ends. A variable hashes as its data, so a conversion does not change the hash.
fn hash<O, X: Stored<O>>(range: &X, state: &mut ShallowHasher<'_>) {
    for end in (ends::<O, X>().borrow)(range) {
        hash_any(held_by(end).map_or(end, |held| held), state);
    }
}

/// [`Held::update_parts`] for a range. It returns `false` if the range must be mapped by value.
fn update<O, X: Stored<O> + Clone>(range: &mut X, rebuilder: &Rebuilder<'_>) -> bool {
    // Only a rebuild that canonicalises all data can reach a range that the check has not entered.
    // Such a rebuild leaves the range as it is.
    if rebuilder.is_canonicalising_all() {
        return true;
    }
    let is_in_place = rebuilder.operation == Operation::Mutate;
    if is_in_place && let Ok(updated) = mapped::<O, X>(range.clone(), rebuilder) {
        *range = updated;
    }
    is_in_place
}

/// Maps a range whose ends are variables, by taking the next step of the plan at each end.
fn mapped<O, X: Stored<O>>(range: X, rebuilder: &Rebuilder<'_>) -> Result<X, Stopped> {
    const OF_VARIABLES: &str = "the check goes only into a range of variables";
    let mut place = None::<CanonicalRange>;
    canonicalise::<O, X>(range, &mut place);
    let mut range = place.expect(OF_VARIABLES);
    let [start, end] = range.ends.each_mut().map(|end| rebuilder.follow(end));
    start.and(end).map(|()| restore::<O, X>(range).expect(OF_VARIABLES))
}
