//! One value of a forgotten type.

use alloc::boxed::Box;
use core::any::{Any, type_name};
use core::fmt::{self, Debug};
use core::mem;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::codec::mismatch;
use super::{Codec, Data};
use crate::check::{Check, Datum, Term};
use crate::rebuild::{Run, Stopped};
use crate::stack::Floor;

/// What a variable holds. Equal data has one stored form, whichever type it was packed from.
pub struct Value(Repr);

enum Repr {
    Scalar(Scalar),
    Boxed(Box<dyn Stored>),
}

/// Data on the heap.
pub(super) trait Stored: Datum + Any + Send + Sync {
    fn duplicate(&self) -> Value;

    fn equals(&self, other: &Value) -> bool;

    /// Maps the parts as the plan says, where they lie.
    fn update(&mut self, run: &Run<'_>);

    /// Rebuilds the parts instead, because a function may fail.
    fn remap(self: Box<Self>, run: &Run<'_>) -> Result<Value, Stopped>;

    /// The same from a reference, if the type allows it. `value` is the one that holds `self`.
    fn remap_ref(&self, value: &Value, run: &Run<'_>) -> Option<Result<Value, Stopped>>;
}

impl Value {
    /// What is left where data has been taken.
    pub(crate) const EMPTY: Self = Self(Repr::Scalar(Scalar::Unit(())));

    #[inline]
    pub(super) fn take(&mut self) -> Self {
        mem::replace(self, Self::EMPTY)
    }

    #[inline]
    pub(super) fn boxed(stored: impl Stored) -> Self {
        Self::from_box(Box::new(stored))
    }

    #[inline]
    pub(super) fn from_box(stored: Box<impl Stored>) -> Self {
        Self(Repr::Boxed(stored))
    }

    #[inline]
    pub(super) fn peek<S: Stored>(&self) -> Option<&S> {
        match &self.0 {
            Repr::Boxed(stored) => (&**stored as &dyn Any).downcast_ref(),
            Repr::Scalar(_) => None,
        }
    }

    /// Takes out an `S`, which is the stored form of the `Expected` type.
    #[inline]
    pub(super) fn unbox<S: Stored, Expected>(&mut self) -> S {
        if self.peek::<S>().is_none() {
            mismatch::<Expected>(self);
        }
        match self.take().0 {
            Repr::Boxed(stored) => (stored as Box<dyn Any>).downcast().ok(),
            Repr::Scalar(_) => None,
        }
        .map(|stored| *stored)
        .expect("the type was just tested")
    }

    #[inline]
    pub(crate) fn datum(&self) -> &dyn Datum {
        match &self.0 {
            Repr::Scalar(scalar) => scalar.datum(),
            Repr::Boxed(stored) => &**stored,
        }
    }

    #[inline]
    pub(crate) fn update(&mut self, run: &Run<'_>) {
        if let Repr::Boxed(stored) = &mut self.0 {
            stored.update(run);
        }
    }

    pub(crate) fn remap(self, run: &Run<'_>) -> Result<Self, Stopped> {
        match self.0 {
            Repr::Scalar(_) => Ok(self),
            Repr::Boxed(stored) => stored.remap(run),
        }
    }

    pub(crate) fn remap_ref(&self, run: &Run<'_>) -> Result<Self, Stopped> {
        match &self.0 {
            Repr::Scalar(_) => None,
            Repr::Boxed(stored) => stored.remap_ref(self, run),
        }
        .unwrap_or_else(|| self.clone().remap(run))
    }
}

impl Clone for Value {
    #[inline]
    fn clone(&self) -> Self {
        match &self.0 {
            Repr::Scalar(scalar) => Self(Repr::Scalar(*scalar)),
            Repr::Boxed(stored) => Floor::new().make_room(0, || stored.duplicate()).0,
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Scalar(left), Repr::Scalar(right)) => left == right,
            (Repr::Scalar(_), Repr::Boxed(_)) => false,
            (Repr::Boxed(stored), _) => stored.equals(other),
        }
    }
}

impl Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.datum().fmt(f)
    }
}

// `Data` is `Sync`, so whatever is mutable in it already copes with another thread's panic.
impl UnwindSafe for Value {}
impl RefUnwindSafe for Value {}

/// Data that is stored as it is, and that no arrow can go into.
pub(super) struct Whole<T>(pub(super) T);

impl<T: Debug> Debug for Whole<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Data> Datum for Whole<T> {
    fn type_name(&self) -> &'static str {
        type_name::<T>()
    }

    fn enter<'v>(&'v self, _: Term, _: &mut Check<'v>) -> bool {
        false
    }
}

impl<T: Data> Stored for Whole<T> {
    fn duplicate(&self) -> Value {
        Value::boxed(Self(self.0.clone()))
    }

    fn equals(&self, other: &Value) -> bool {
        other.peek().is_some_and(|Self(other)| self.0 == *other)
    }

    fn update(&mut self, _: &Run<'_>) {}

    fn remap(self: Box<Self>, _: &Run<'_>) -> Result<Value, Stopped> {
        Ok(Value::from_box(self))
    }

    fn remap_ref(&self, _: &Value, _: &Run<'_>) -> Option<Result<Value, Stopped>> {
        None
    }
}

/// Makes leaves of the types that are small enough to need no allocation.
macro_rules! scalars {
    ($($variant:ident($type:ty)),* $(,)?) => {
        #[derive(Clone, Copy, PartialEq)]
        enum Scalar {
            $($variant($type)),*
        }

        impl Scalar {
            fn datum(&self) -> &dyn Datum {
                match self {
                    $(Self::$variant(data) => data),*
                }
            }
        }

        $(impl Data for $type {
            const CODEC: Codec<Self> = Codec {
                put: |data, value| value.0 = Repr::Scalar(Scalar::$variant(data)),
                take: |value| match value.0 {
                    Repr::Scalar(Scalar::$variant(data)) => data,
                    _ => mismatch::<Self>(value),
                },
                borrow: |value| match &value.0 {
                    Repr::Scalar(Scalar::$variant(data)) => Some(data),
                    _ => None,
                },
                fits: |value| matches!(value.0, Repr::Scalar(Scalar::$variant(_))),
                ..Codec::LEAF
            };
        })*
    };
}

scalars! {
    Unit(()), Bool(bool), Char(char), Str(&'static str), F32(f32), F64(f64),
    I8(i8), I16(i16), I32(i32), I64(i64), Isize(isize),
    U8(u8), U16(u16), U32(u32), U64(u64), Usize(usize),
}
