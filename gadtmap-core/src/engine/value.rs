//! The storage inside a variable: one value of any `Data` type, with its type erased.

use alloc::boxed::Box;
use core::any::{Any, TypeId};
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::mem::{self, ManuallyDrop};
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::{Held, ShallowHasher};
use crate::stack::with_room;

/// What a variable holds. The data is stored as it was given, at its own Rust type: a pair
/// `(1, true)` stays an `(i32, bool)` until something needs its canonical form.
pub struct Value(Repr);

/// How a [`Value`] is stored. Scalars are inline, because most data is a scalar, and boxing those
/// would more than double the time of a map.
enum Repr {
    Scalar(Scalar),
    Boxed(Boxed),
}

/// Boxed data, whose drop watches the stack, since the data may hold further variables to any
/// depth. [`Deep`](crate::stack::Deep) does the same, but would test an `Option` at each use.
struct Boxed(Box<dyn Held>);

impl Boxed {
    /// Takes the box out, and leaves a box of `()` in its place, which allocates nothing.
    #[inline]
    fn take(&mut self) -> Box<dyn Held> {
        mem::replace(&mut self.0, Box::new(()))
    }
}

impl Drop for Boxed {
    #[inline]
    fn drop(&mut self) {
        /// Takes the box by value, so that the variable around it can stay in registers.
        #[inline(never)]
        fn drop_with_room(held: Box<dyn Held>) {
            with_room(0, || drop(held));
        }

        drop_with_room(self.take());
    }
}

/// Calls the macro `$callback` with the list of scalars, which are the types that a [`Value`]
/// stores without an allocation.
macro_rules! for_each_scalar {
    ($callback:ident) => {
        $callback! {
            Unit(()), Bool(bool), Char(char), Str(&'static str), F32(f32), F64(f64),
            I8(i8), I16(i16), I32(i32), I64(i64), Isize(isize),
            U8(u8), U16(u16), U32(u32), U64(u64), Usize(usize),
        }
    };
}

pub(crate) use for_each_scalar;

/// Defines `Scalar`, and the methods of [`Value`] that need an arm for each scalar.
macro_rules! scalar {
    ($($variant:ident($type:ty),)*) => {
        /// Data that is small enough to be stored inline in a [`Value`].
        #[derive(Clone, Copy)]
        pub(crate) enum Scalar {
            $($variant($type)),*
        }

        impl Value {
            #[inline]
            pub(crate) fn held(&self) -> &dyn Held {
                match &self.0 {
                    Repr::Boxed(Boxed(held)) => &**held,
                    $(Repr::Scalar(Scalar::$variant(data)) => data),*
                }
            }

            pub(crate) fn held_mut(&mut self) -> &mut dyn Held {
                match &mut self.0 {
                    Repr::Boxed(Boxed(held)) => &mut **held,
                    $(Repr::Scalar(Scalar::$variant(data)) => data),*
                }
            }

            #[inline]
            pub(crate) fn into_any(self) -> Box<dyn Any> {
                match self.0 {
                    Repr::Boxed(boxed) => ManuallyDrop::new(boxed).take(),
                    $(Repr::Scalar(Scalar::$variant(data)) => Box::new(data)),*
                }
            }

            #[inline]
            pub(crate) fn held_type(&self) -> TypeId {
                match &self.0 {
                    Repr::Boxed(Boxed(held)) => (&**held as &dyn Any).type_id(),
                    $(Repr::Scalar(Scalar::$variant(_)) => TypeId::of::<$type>()),*
                }
            }
        }
    };
}

for_each_scalar!(scalar);

impl Value {
    /// The placeholder that is left when the data has been taken out.
    pub(crate) const EMPTY: Self = Self::scalar(Scalar::Unit(()));

    #[inline]
    pub(crate) const fn scalar(scalar: Scalar) -> Self {
        Self(Repr::Scalar(scalar))
    }

    #[inline]
    pub(crate) fn boxed(held: Box<dyn Held>) -> Self {
        Self(Repr::Boxed(Boxed(held)))
    }

    #[inline]
    pub(crate) fn as_scalar(&self) -> Option<&Scalar> {
        match &self.0 {
            Repr::Scalar(scalar) => Some(scalar),
            Repr::Boxed(_) => None,
        }
    }

    #[inline]
    pub(crate) fn as_boxed(&mut self) -> Option<&mut dyn Held> {
        match &mut self.0 {
            Repr::Boxed(Boxed(held)) => Some(&mut **held),
            Repr::Scalar(_) => None,
        }
    }

    /// Overwrites a value whose data has been taken out. Unlike an assignment, this does not test
    /// whether the old value has a box to drop.
    #[inline]
    pub(crate) fn fill(&mut self, value: Self) {
        debug_assert!(self.as_scalar().is_some());
        mem::forget(mem::replace(self, value));
    }

    /// Takes the data out, and leaves [`EMPTY`](Self::EMPTY) in its place.
    #[inline]
    pub(crate) fn take(&mut self) -> Self {
        mem::replace(self, Self::EMPTY)
    }

    /// Takes the data out, if it is boxed and has the type `wanted`.
    #[inline]
    pub(crate) fn take_as(&mut self, wanted: TypeId) -> Option<Box<dyn Any>> {
        let held: &dyn Any = self.as_boxed()?;
        if held.type_id() == wanted { Some(self.take().into_box().ok()?) } else { None }
    }

    /// The box that holds the data. A scalar has none, and is given back as the error.
    #[inline]
    pub(crate) fn into_box(self) -> Result<Box<dyn Held>, Self> {
        match self.0 {
            Repr::Boxed(boxed) => Ok(ManuallyDrop::new(boxed).take()),
            Repr::Scalar(scalar) => Err(Self::scalar(scalar)),
        }
    }

    /// Runs `work` on the data, on a new stack segment if necessary. Boxed data may hold further
    /// variables, to any depth.
    fn with_room<R>(&self, work: impl FnOnce(&dyn Held) -> R) -> R {
        let held = self.held();
        match self.0 {
            Repr::Scalar(_) => work(held),
            Repr::Boxed(_) => with_room(held.reserve(), || work(held)),
        }
    }
}

impl Clone for Value {
    #[inline]
    fn clone(&self) -> Self {
        match self.0 {
            Repr::Scalar(scalar) => Self::scalar(scalar),
            Repr::Boxed(_) => self.with_room(|held| held.to_value()),
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        // Both sides need room: if their Rust types differ, either may be cloned into its canonical
        // form.
        self.with_room(|own| other.with_room(|theirs| own.equals(theirs)))
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if let Some(mut state) = ShallowHasher::under(state) {
            self.with_room(|held| held.hash_into(&mut state));
        }
    }
}

impl Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_room(|held| held.fmt(f))
    }
}

// `Data` is `Sync`, so any interior mutability in the data must already cope with a panic on
// another thread.
impl UnwindSafe for Value {}
impl RefUnwindSafe for Value {}
