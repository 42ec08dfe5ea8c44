//! Any `Data` as what a variable holds, and the way in and out.

use alloc::boxed::Box;
use alloc::format;
use core::any::{Any, TypeId};

use super::Data;
use crate::engine::{Blame, Check, Held, Run, Shallow, Stopped, Value};
use crate::head::{LazyType, TypeInfo};
use crate::shape::{Codec, Writer, optional};
use crate::solve::Term;
use crate::stack::reserve_for_data;
use crate::text::short_names;

impl<X: Data> Codec<X> {
    /// The codec of a type that is held whole, and hashes nothing.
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

/// As a closure it would be compiled twice for each type: as itself, and as a function pointer.
#[inline]
fn put_in_box<X: Data>(data: X, value: &mut Value) {
    value.fill(Value::boxed(Box::new(data)));
}

#[inline]
pub(crate) fn pack<X: Data>(data: X) -> Value {
    let mut value = Value::EMPTY;
    (const { X::CODEC.put })(data, &mut value);
    value
}

/// Empties `value`, whose data must fit an `X`.
#[inline]
pub(crate) fn unpack<X: Data>(value: &mut Value, run: &Run<'_>) -> X {
    (const { X::CODEC.take })(value, run)
}

#[inline]
fn unbox<X: Data>(value: &mut Value, run: &Run<'_>) -> X {
    match value.take_as(TypeId::of::<X>()) {
        Some(same) => match same.downcast() {
            Ok(data) => *data,
            Err(_) => unreachable!("the type was just tested"),
        },
        None => reopen(value, run),
    }
}

#[inline(never)]
fn reopen<X: Data>(value: &mut Value, run: &Run<'_>) -> X {
    close(value.held().ty(), run, &mut opener(value, run))
}

/// What writes the open form of the data to a place, once.
#[inline]
fn opener<'a>(value: &'a mut Value, run: &'a Run<'_>) -> impl FnMut(&mut dyn Any) + 'a {
    |place| {
        if let Ok(held) = value.take().into_box() {
            held.open(place, run);
        }
    }
}

/// What `open` writes, if that is a `C`.
#[inline]
pub(super) fn written<C: 'static>(open: Writer<'_>) -> Option<C> {
    let mut place = None;
    open(&mut place);
    place
}

/// The `X` that is made of what `open` writes.
#[inline]
pub(super) fn close<X: Data>(found: LazyType, run: &Run<'_>, open: Writer<'_>) -> X {
    if let Some(close) = optional!(X::CODEC.parts, close) {
        let closed = if const { X::CODEC.reserve > 0 } {
            run.apart(const { X::CODEC.reserve }, || close(open, run))
        } else {
            close(open, run)
        };
        if let Some(closed) = closed {
            return closed;
        }
    }
    mismatch(TypeInfo::of::<X>, found, run.blame)
}

#[cold]
pub(super) fn mismatch(expected: LazyType, found: LazyType, blame: Blame) -> ! {
    let [expected, found] = short_names(expected().name, found().name);
    blame.raise(format!("ill-typed value: expected `{expected}`, found `{found}`"))
}

// Every type that a variable may hold gets all of these, so each is kept small. A const takes one
// field of the codec, where naming the whole would compile the others, and there are no closures.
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

    fn hash_into(&self, state: &mut Shallow<'_>) {
        (const { X::CODEC.hash })(self, state);
    }

    fn open(self: Box<Self>, place: &mut dyn Any, run: &Run<'_>) {
        if let Some(open) = optional!(X::CODEC.parts, open) {
            open(*self, place, run);
        }
    }

    fn open_clone(&self, place: &mut dyn Any) {
        if let Some(open_clone) = optional!(X::CODEC.parts, open_clone) {
            open_clone(self, place);
        }
    }

    fn assign(&mut self, mut value: Value, run: &Run<'_>) {
        *self = unpack(&mut value, run);
    }

    fn update_parts(&mut self, run: &Run<'_>) -> bool {
        let Some(update) = optional!(X::CODEC.parts, update) else { return true };
        update(self, run)
    }

    fn map_parts(self: Box<Self>, run: &Run<'_>) -> Result<Value, Stopped> {
        let Some(map) = optional!(X::CODEC.parts, map) else { return Ok(Value::boxed(self)) };
        map(self, run)
    }

    fn map_parts_ref(&self, run: &Run<'_>) -> Result<Value, Stopped> {
        let Some(map_ref) = optional!(X::CODEC.parts, map_ref) else { return Ok(self.to_value()) };
        map_ref(self, run)
    }
}
