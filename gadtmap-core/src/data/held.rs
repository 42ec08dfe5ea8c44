//! Any `Data` as what a variable holds, and the way in and out.

use alloc::boxed::Box;
use alloc::format;
use core::any::{Any, TypeId};

use typewit::TypeEq;

use super::Data;
use crate::engine::{Blame, Check, Held, Run, Shallow, Stopped, Value};
use crate::head::{LazyType, TypeInfo};
use crate::shape::Codec;
use crate::solve::Term;
use crate::stack::reserve_for_data;
use crate::text::short_names;

impl<X: Data> Codec<X> {
    /// The codec of a type that is held whole, and hashes nothing.
    pub(super) const LEAF: Self = Self {
        put: |data, value| value.fill(Value::boxed(Box::new(data))),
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
    };
}

#[inline]
pub(crate) fn pack<X: Data>(data: X) -> Value {
    let mut value = Value::EMPTY;
    (const { X::CODEC.put })(data, &mut value);
    value
}

#[inline]
fn unbox<X: Data>(value: &mut Value, run: &Run<'_>) -> X {
    match value.take().into_box() {
        Ok(held) if (&*held as &dyn Any).is::<X>() => {
            *(held as Box<dyn Any>).downcast().expect("the type was just tested")
        }
        Ok(held) => reopen(held, run),
        Err(scalar) => mismatch(TypeInfo::of::<X>, scalar.held().ty(), run.blame),
    }
}

#[inline(never)]
fn reopen<X: Data>(held: Box<dyn Held>, run: &Run<'_>) -> X {
    let found = held.ty();
    let mut held = Some(held);
    close(found, run, &mut |place| held.take().into_iter().for_each(|it| it.open(place, run)))
}

/// The `X` that is made of what `open` writes.
#[inline]
fn close<X: Data>(found: LazyType, run: &Run<'_>, open: &mut dyn FnMut(&mut dyn Any)) -> X {
    let mut close = || X::CODEC.parts.and_then(|parts| (parts.close)(open, run));
    let closed = if const { X::CODEC.reserve > 0 } {
        run.apart(const { X::CODEC.reserve }, close)
    } else {
        close()
    };
    closed.unwrap_or_else(|| mismatch(TypeInfo::of::<X>, found, run.blame))
}

#[cold]
pub(super) fn mismatch(expected: LazyType, found: LazyType, blame: Blame) -> ! {
    let [expected, found] = short_names(expected().name, found().name);
    blame.raise(format!("ill-typed value: expected `{expected}`, found `{found}`"))
}

/// Proof that two types are one. The optimiser settles it.
#[inline]
pub(super) fn same_type<X: 'static, Y: 'static>() -> Option<TypeEq<X, Y>> {
    (&TypeEq::<X, X>::NEW as &dyn Any).downcast_ref().copied()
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
pub(crate) fn recode<X: Data, Y: Data>(data: X, run: &Run<'_>) -> Y {
    if let Some(same_type) = same_type() {
        return same_type.to_right(data);
    }
    match X::CODEC.parts {
        Some(parts) if const { Y::CODEC.variable.is_none() } => {
            let mut data = Some(data);
            close(TypeInfo::of::<X>, run, &mut |place| {
                data.take().into_iter().for_each(|data| (parts.open)(data, place, run));
            })
        }
        _ => (Y::CODEC.take)(&mut pack(data), run),
    }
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
        let Some(parts) = (const { X::CODEC.parts }) else { return false };
        (parts.enter)(self, term, check)
    }

    fn to_value(&self) -> Value {
        pack(self.clone())
    }

    fn equals(&self, other: &dyn Held) -> bool {
        match ((other as &dyn Any).downcast_ref::<X>(), const { X::CODEC.parts }) {
            (Some(other), _) => self == other,
            (None, Some(parts)) => (parts.equals)(self, other),
            (None, None) => false,
        }
    }

    fn hash_into(&self, state: &mut Shallow<'_>) {
        (const { X::CODEC.hash })(self, state);
    }

    fn open(self: Box<Self>, place: &mut dyn Any, run: &Run<'_>) {
        if let Some(parts) = const { X::CODEC.parts } {
            (parts.open)(*self, place, run);
        }
    }

    fn open_clone(&self, place: &mut dyn Any) {
        if let Some(parts) = const { X::CODEC.parts } {
            (parts.open_clone)(self, place);
        }
    }

    fn assign(&mut self, mut value: Value, run: &Run<'_>) {
        *self = (const { X::CODEC.take })(&mut value, run);
    }

    fn update_parts(&mut self, run: &Run<'_>) -> bool {
        let Some(parts) = (const { X::CODEC.parts }) else { return true };
        (parts.update)(self, run)
    }

    fn map_parts(self: Box<Self>, run: &Run<'_>) -> Result<Value, Stopped> {
        let Some(parts) = (const { X::CODEC.parts }) else { return Ok(Value::boxed(self)) };
        (parts.map)(self, run)
    }

    fn map_parts_ref(&self, run: &Run<'_>) -> Result<Value, Stopped> {
        let Some(parts) = (const { X::CODEC.parts }) else { return Ok(self.to_value()) };
        (parts.map_ref)(self, run)
    }
}
