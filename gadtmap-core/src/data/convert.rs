//! Converts between two types for the same data, such as `(A, B)` and `(i64, bool)`.

use core::any::Any;

use typewit::TypeEq;

use super::held::restore;
use super::{Data, pack, unpack};
use crate::engine::Rebuilder;
use crate::reflect::TypeInfo;
use crate::shape::{Sameness, optional};

/// Returns a proof that `X` and `Y` are the same Rust type, or `None` if they differ.
///
/// The test compares two `TypeId`s, so the optimiser reduces it to a constant.
#[inline]
pub(super) fn same_type<X: 'static, Y: 'static>() -> Option<TypeEq<X, Y>> {
    (&TypeEq::<X, X>::NEW as &dyn Any).downcast_ref().copied()
}

/// Says whether `X` and `Y` are the same Rust type, as far as a const can tell.
///
/// The answer is `Unknown` unless one of the types is a variable, as it is in most conversions.
/// Looking further into the types would count against rustc's recursion limit.
pub(super) const fn sameness<X: Data, Y: Data>() -> Sameness {
    match (X::VARIABLE_LETTER, Y::VARIABLE_LETTER) {
        (Some(source), Some(target)) if source == target => Sameness::Same,
        (None, None) => Sameness::Unknown,
        _ => Sameness::Different,
    }
}

/// Borrows `data` as a `Y`, if no conversion is needed.
///
/// That is so if `X` is `Y`, or if `X` is a variable that holds data of exactly the type `Y`.
#[inline]
pub(super) fn borrow<X: Data, Y: Data>(data: &X) -> Option<&Y> {
    match (data as &dyn Any).downcast_ref() {
        None => ((const { X::CODEC.held })(data) as &dyn Any).downcast_ref(),
        itself => itself,
    }
}

/// Converts `data` from `X` to `Y`, as from `(A, B)` to `(i64, bool)`.
///
/// The two must be the same type once each variable is replaced by the type of the data that it
/// holds. If they are not, this panics at the place that the `blame` of `rebuilder` names.
///
/// The cheap cases are tried first. The general case canonicalises the `X` and restores it as a
/// `Y`.
#[inline]
pub(crate) fn convert<X: Data, Y: Data>(data: X, rebuilder: &Rebuilder<'_>) -> Y {
    if const { sameness::<X, Y>().is_possible() }
        && let Some(same_type) = same_type()
    {
        return same_type.to_right(data);
    }
    if const { X::CODEC.parts.is_none() || Y::CODEC.variable.is_some() } {
        return unpack(&mut pack(data), rebuilder);
    }
    if const { are_small_tuples::<X, Y>() }
        && let (Some(spread), Some(gather)) =
            (optional!(X::CODEC.tuple, spread), optional!(Y::CODEC.tuple, gather))
    {
        let mut gathered = None;
        spread(data, &mut |items| gathered = Some(gather(items, rebuilder)));
        return gathered.expect("a tuple shows its items");
    }
    let mut data = Some(data);
    restore(TypeInfo::of::<X>, rebuilder, &mut |place| {
        if let (Some(canonicalise), Some(data)) =
            (optional!(X::CODEC.parts, canonicalise), data.take())
        {
            canonicalise(data, place, rebuilder);
        }
    })
}

/// Whether `X` and `Y` are tuples of the same length, both small enough to need no extra stack.
///
/// Such tuples are converted element by element, with no run-time test of the tuple types.
const fn are_small_tuples<X: Data, Y: Data>() -> bool {
    matches!((X::CODEC.tuple, Y::CODEC.tuple), (Some(source), Some(target)) if source.len == target.len)
        && X::CODEC.reserve + Y::CODEC.reserve == 0
}
