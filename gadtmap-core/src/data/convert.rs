//! Converts between two types for the same data, such as `(A, B)` and `(i64, bool)`.

use core::any::Any;

use typewit::TypeEq;

use super::held::restore;
use super::{Data, pack, unpack};
use crate::engine::Rebuilder;
use crate::reflect::TypeInfo;
use crate::shape::{Sameness, optional};

/// Proof that two types are one. The optimiser settles it.
#[inline]
pub(super) fn same_type<X: 'static, Y: 'static>() -> Option<TypeEq<X, Y>> {
    (&TypeEq::<X, X>::NEW as &dyn Any).downcast_ref().copied()
}

/// What a const can tell of whether two types are one.
///
/// It can tell only if one of them is a variable, as in most conversions. To look further into the
/// types would count against the recursion limit.
pub(super) const fn sameness<X: Data, Y: Data>() -> Sameness {
    match (X::VARIABLE_LETTER, Y::VARIABLE_LETTER) {
        (Some(source), Some(target)) if source == target => Sameness::Same,
        (None, None) => Sameness::Unknown,
        _ => Sameness::Different,
    }
}

/// `data` as a `Y`, if it is exactly that Rust type, or a variable that holds exactly that type.
#[inline]
pub(super) fn borrow<X: Data, Y: Data>(data: &X) -> Option<&Y> {
    match (data as &dyn Any).downcast_ref() {
        None => ((const { X::CODEC.held })(data) as &dyn Any).downcast_ref(),
        itself => itself,
    }
}

/// Turns an `X` into a `Y` that is the same type once variables are replaced by what they hold.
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
        if let (Some(erase), Some(data)) = (optional!(X::CODEC.parts, erase), data.take()) {
            erase(data, place, rebuilder);
        }
    })
}

/// Whether both are tuples of one length, which need no room on the stack. They then convert item
/// by item, with no test of their types.
const fn are_small_tuples<X: Data, Y: Data>() -> bool {
    matches!((X::CODEC.tuple, Y::CODEC.tuple), (Some(source), Some(target)) if source.len == target.len)
        && X::CODEC.reserve + Y::CODEC.reserve == 0
}
