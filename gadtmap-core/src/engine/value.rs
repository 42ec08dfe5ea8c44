//! One value of a forgotten type.

use alloc::boxed::Box;
use core::any::{Any, TypeId};
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::mem::{self, ManuallyDrop};
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::{Held, ShallowHasher};
use crate::stack::with_room;

/// What a variable holds: the data as it was given, at its own type.
pub struct Value(Repr);

/// Most data is a scalar, and boxing those would more than double the time of a map.
enum Repr {
    Scalar(Scalar),
    Boxed(Boxed),
}

/// A box that is dropped with room. A `Deep` one would need a test at each use.
struct Boxed(Box<dyn Held>);

impl Boxed {
    /// A box of `()` is no allocation.
    #[inline]
    fn take(&mut self) -> Box<dyn Held> {
        mem::replace(&mut self.0, Box::new(()))
    }
}

impl Drop for Boxed {
    #[inline]
    fn drop(&mut self) {
        /// It takes the box by value, so that the variable around it can stay in registers.
        #[inline(never)]
        fn drop_with_room(held: Box<dyn Held>) {
            with_room(0, || drop(held));
        }

        drop_with_room(self.take());
    }
}

/// Calls a macro with the types that are small enough to need no allocation.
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

macro_rules! scalar {
    ($($variant:ident($type:ty),)*) => {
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
    /// What is left where data has been taken.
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

    /// Writes over a value whose data has been taken, and so spares the test for dropping it.
    #[inline]
    pub(crate) fn fill(&mut self, value: Self) {
        debug_assert!(self.as_scalar().is_some());
        mem::forget(mem::replace(self, value));
    }

    #[inline]
    pub(crate) fn take(&mut self) -> Self {
        mem::replace(self, Self::EMPTY)
    }

    /// Takes the box out, if what it holds has the type `wanted`.
    #[inline]
    pub(crate) fn take_as(&mut self, wanted: TypeId) -> Option<Box<dyn Any>> {
        let held: &dyn Any = self.as_boxed()?;
        if held.type_id() == wanted { Some(self.take().into_box().ok()?) } else { None }
    }

    /// The box, or else the value itself.
    #[inline]
    pub(crate) fn into_box(self) -> Result<Box<dyn Held>, Self> {
        match self.0 {
            Repr::Boxed(boxed) => Ok(ManuallyDrop::new(boxed).take()),
            Repr::Scalar(scalar) => Err(Self::scalar(scalar)),
        }
    }

    /// Data may hold further variables, to any depth.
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
        // Either may be cloned, if they are packed differently.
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

// `Data` is `Sync`, so whatever is mutable in it already copes with another thread's panic.
impl UnwindSafe for Value {}
impl RefUnwindSafe for Value {}
