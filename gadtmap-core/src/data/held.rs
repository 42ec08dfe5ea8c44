//! Packs any `Data` into a [`Value`] and unpacks it again, and implements [`Held`] for it.
//!
//! `Held` is the trait object through which both passes use data whose Rust type they do not know.
//! Most of its methods forward to the type's codec.

use alloc::boxed::Box;
use alloc::format;
use core::any::{Any, TypeId};

use super::Data;
use crate::engine::{Blame, Check, Held, Rebuilder, ShallowHasher, Stopped, Value};
use crate::reflect::{LazyType, TypeInfo};
use crate::shape::{Canonicaliser, Codec, optional};
use crate::solve::Term;
use crate::stack::reserve_for_data;
use crate::text::short_names;

impl<X: Data> Codec<X> {
    /// The codec of a leaf: the data is boxed, has no parts, and adds nothing to a hash.
    ///
    /// Every other codec starts from this one and replaces some fields.
    pub(super) const LEAF: Self = Self {
        put: put_in_box,
        take: unbox,
        held: |data| data,
        held_type: |_| TypeId::of::<X>(),
        variable: None,
        downcast_ref: |any| any.downcast_ref(),
        downcast_mut: |any| any.downcast_mut(),
        walk_as: |any, check, walk| {
            walk(any.downcast_ref().expect("the types were compared"), check)
        },
        reserve: reserve_for_data(size_of::<X>()),
        describe: |check| check.opaque(TypeInfo::of::<X>),
        hash: |_, _| {},
        if_static: |then| then.then(),
        parts: None,
        tuple: None,
    };
}

/// Boxes `data` and stores it in `value`.
///
/// This is a named function because a closure would be compiled twice for each type: once as
/// itself, and once as a function pointer.
#[inline]
fn put_in_box<X: Data>(data: X, value: &mut Value) {
    value.fill(Value::boxed(Box::new(data)));
}

/// Puts `data` into a [`Value`]. If `data` is a variable, this returns the value that it holds.
#[inline]
pub(crate) fn pack<X: Data>(data: X) -> Value {
    let mut value = Value::EMPTY;
    (const { X::CODEC.put })(data, &mut value);
    value
}

/// Takes the data out of `value` as an `X`, and converts it if it has another Rust type.
///
/// It panics if the data does not fit an `X`.
#[inline]
pub(crate) fn unpack<X: Data>(value: &mut Value, rebuilder: &Rebuilder<'_>) -> X {
    (const { X::CODEC.take })(value, rebuilder)
}

/// [`unpack`] for a type that is stored in a box. Data that is already an `X` is only moved.
#[inline]
fn unbox<X: Data>(value: &mut Value, rebuilder: &Rebuilder<'_>) -> X {
    match value.take_as(TypeId::of::<X>()) {
        Some(same) => match same.downcast() {
            Ok(data) => *data,
            Err(_) => unreachable!("the type was just tested"),
        },
        None => unbox_by_converting(value, rebuilder),
    }
}

/// Takes data of another Rust type out of `value`, by canonicalising it and restoring it as an `X`.
#[inline(never)]
fn unbox_by_converting<X: Data>(value: &mut Value, rebuilder: &Rebuilder<'_>) -> X {
    restore(value.held().ty(), rebuilder, &mut canonicaliser(value, rebuilder))
}

/// Returns a [`Canonicaliser`] that moves the data out of `value`, and so works only once.
#[inline]
fn canonicaliser<'a>(
    value: &'a mut Value,
    rebuilder: &'a Rebuilder<'_>,
) -> impl FnMut(&mut dyn Any) + 'a {
    |place| {
        if let Ok(held) = value.take().into_box() {
            held.canonicalise(place, rebuilder);
        }
    }
}

/// Calls `canonicalise` with an empty `Option<C>`, and returns what it wrote there.
///
/// The result is `None` if the data's canonical form is not `C`.
#[inline]
pub(super) fn canonical_from<C: 'static>(canonicalise: Canonicaliser<'_>) -> Option<C> {
    let mut place = None;
    canonicalise(&mut place);
    place
}

/// Builds an `X` from the canonical form that `canonicalise` writes.
///
/// It panics if that is not the canonical form of `X`. The message names `found` as the data's
/// type.
#[inline]
pub(super) fn restore<X: Data>(
    found: LazyType,
    rebuilder: &Rebuilder<'_>,
    canonicalise: Canonicaliser<'_>,
) -> X {
    if let Some(restore) = optional!(X::CODEC.parts, restore) {
        let restored = if const { X::CODEC.reserve > 0 } {
            rebuilder.in_own_frame(const { X::CODEC.reserve }, || restore(canonicalise, rebuilder))
        } else {
            restore(canonicalise, rebuilder)
        };
        if let Some(restored) = restored {
            return restored;
        }
    }
    mismatch(TypeInfo::of::<X>, found, rebuilder.blame)
}

/// Panics because data of the type `found` was wanted as the type `expected`.
#[cold]
pub(super) fn mismatch(expected: LazyType, found: LazyType, blame: Blame) -> ! {
    let [expected, found] = short_names(expected().name, found().name);
    blame.raise(format!("ill-typed value: expected `{expected}`, found `{found}`"))
}

// These methods are compiled for every type that a variable may hold, so each is kept small. They
// have no closures. Each takes one field of the codec in a const, since naming the whole codec
// would compile all its functions.
impl<X: Data> Held for X {
    fn ty(&self) -> LazyType {
        TypeInfo::of::<X>
    }

    fn reserve(&self) -> usize {
        const { X::CODEC.reserve }
    }

    fn enter<'v>(&'v self, term: Term, check: &mut Check<'v>) -> bool {
        let Some(enter) = optional!(X::CODEC.parts, enter) else { return false };
        enter(self, term, check)
    }

    fn to_value(&self) -> Value {
        pack(self.clone())
    }

    fn equals(&self, other: &dyn Held) -> bool {
        match ((other as &dyn Any).downcast_ref::<X>(), optional!(X::CODEC.parts, equals)) {
            (Some(other), _) => self == other,
            (None, Some(equals)) => equals(self, other),
            (None, None) => false,
        }
    }

    fn hash_into(&self, state: &mut ShallowHasher<'_>) {
        (const { X::CODEC.hash })(self, state);
    }

    fn canonicalise(self: Box<Self>, place: &mut dyn Any, rebuilder: &Rebuilder<'_>) {
        if let Some(canonicalise) = optional!(X::CODEC.parts, canonicalise) {
            canonicalise(*self, place, rebuilder);
        }
    }

    fn canonicalise_clone(&self, place: &mut dyn Any) {
        if let Some(canonicalise_clone) = optional!(X::CODEC.parts, canonicalise_clone) {
            canonicalise_clone(self, place);
        }
    }

    fn assign(&mut self, mut value: Value, rebuilder: &Rebuilder<'_>) {
        *self = unpack(&mut value, rebuilder);
    }

    fn update_parts(&mut self, rebuilder: &Rebuilder<'_>) -> bool {
        let Some(update) = optional!(X::CODEC.parts, update) else { return true };
        update(self, rebuilder)
    }

    fn map_parts(self: Box<Self>, rebuilder: &Rebuilder<'_>) -> Result<Value, Stopped> {
        let Some(map) = optional!(X::CODEC.parts, map) else { return Ok(Value::boxed(self)) };
        map(self, rebuilder)
    }

    fn map_parts_ref(&self, rebuilder: &Rebuilder<'_>) -> Result<Value, Stopped> {
        let Some(map_ref) = optional!(X::CODEC.parts, map_ref) else { return Ok(self.to_value()) };
        map_ref(self, rebuilder)
    }
}
