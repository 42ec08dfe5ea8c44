//! The variables `A` to `H`: real types that stand for a constructor's existential ones.
//!
//! Each holds one value of any [`Data`] type, as it is. Because a variant mentions `A` and not a
//! parameter, Rust sees a finite set of types, and drop check, std's derives and `match` all work.
//!
//! Typed constructors and `into_*` methods pack and unpack variables for you. In a specification
//! for [`mappable_as`](crate::GadtMap::mappable_as), they stand for the paper's βs.
//!
//! ```
//! use gadtmap::vars::{A, B};
//!
//! let pair = A::new((1, "one"));
//! assert_eq!(pair, A::new((B::new(1), B::new("one"))));
//! assert_eq!(pair.downcast(), Ok((1, "one")));
//! ```

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::any::{Any, TypeId, type_name};
use core::fmt::{self, Debug};

use super::{Data, Var, Variable, assume, pack, unpack};
use crate::engine::{Findings, Held, Rebuilder, Value};
use crate::shape::Codec;
use crate::text::paths;

/// Whether the data can be had as an `X`.
fn fits<X: Data>(value: &Value) -> bool {
    (const { X::CODEC.variable.is_some() })
        || value.held_type() == TypeId::of::<X>()
        || Findings::can_cast(value.held(), &const { X::CODEC.describe })
}

/// Takes the data out as an `X`, unless it cannot be had at that type.
fn downcast<X: Data>(value: &mut Value) -> Option<X> {
    fits::<X>(value).then(|| unpack(value, &Rebuilder::unplanned()))
}

/// Whether `X` mentions a variable. Inside a type that is held whole, only its path shows one.
///
/// The answer only says how early a witness is found to be false. No conversion relies on it.
pub(super) fn is_in<X>() -> bool {
    paths(type_name::<X>()).any(|path| path.starts_with(concat!(module_path!(), "::")))
}

macro_rules! variables {
    ($($name:ident)*) => {$(
        /// A variable. It prints, compares and hashes as the value that it holds.
        ///
        /// It is `Eq` whatever that is. So one that holds a NaN is, like the NaN, not equal to
        /// itself: as a key it can be inserted, and never found.
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct $name(Value);

        impl $name {
            /// Holds `data`, and forgets its type.
            #[inline]
            #[must_use]
            pub fn new<X: Data>(data: X) -> Self {
                Self(pack(data))
            }

            /// Takes the data out as an `X`. At the type that it went in with, it is only moved.
            ///
            /// # Errors
            ///
            /// Gives the variable back if the data, or an index in it, is of another type.
            pub fn downcast<X: Data>(mut self) -> Result<X, Self> {
                downcast(&mut self.0).ok_or(self)
            }

            /// Sees the data as an `X`, wherever [`downcast`](Self::downcast) would give one.
            ///
            /// It borrows if the data is stored as an `X`, and else converts a clone, as
            /// [`uncast_ref`](crate::Is::uncast_ref) does.
            #[must_use]
            pub fn downcast_ref<X: Data>(&self) -> Option<Cow<'_, X>> {
                fits::<X>(&self.0).then(|| assume::<Self, X>().uncast_ref(self))
            }
        }

        impl Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        impl Data for $name {
            const CODEC: Codec<Self> = Codec {
                put: |variable, value| value.fill(variable.0),
                take: |value, _| Self(value.take()),
                held: |variable| variable.0.held(),
                held_type: |variable| variable.0.held_type(),
                variable: Some(Variable::value_mut),
                describe: |check| check.letter(TypeId::of::<Self>()),
                ..Codec::LEAF
            };
            const HOLDS_VARIABLE: bool = true;
            const VARIABLE_LETTER: Option<u8> = match stringify!($name).as_bytes() {
                &[letter] => Some(letter),
                _ => panic!("the name of a variable is one letter"),
            };
        }

        // Without this, a map by reference would clone a variable that has an alias in a field.
        #[doc(hidden)]
        impl crate::shape::ClonesRest for $name {}

        #[diagnostic::do_not_recommend]
        impl Variable for $name {
            type Var = Var<Self>;
            const VAR: Var<Self> = Var::PLANNED;

            #[inline]
            fn value(&self) -> &Value {
                &self.0
            }

            #[inline]
            fn value_mut(&mut self) -> &mut Value {
                &mut self.0
            }
        }
    )*};
}

variables!(A B C D E F G H);

/// Writes the functions that know a variable by its `TypeId`.
///
/// Only ranges need them. They are `inline`, so that a program with no range does not compile them.
macro_rules! by_type_id {
    ($($variable:path)*) => {
        #[inline]
        pub(super) fn is_variable(id: TypeId) -> bool {
            [$(TypeId::of::<$variable>()),*].contains(&id)
        }

        /// What `any` holds, if it is a variable.
        #[inline]
        pub(super) fn held_by(any: &dyn Any) -> Option<&dyn Held> {
            $(if let Some(variable) = any.downcast_ref::<$variable>() {
                return Some(variable.value().held());
            })*
            None
        }

        /// Takes the data out of `any`, if it is a variable.
        #[inline]
        pub(super) fn into_value(mut any: Box<dyn Any>) -> Option<Value> {
            $(if let Some(variable) = any.downcast_mut::<$variable>() {
                return Some(variable.value_mut().take());
            })*
            None
        }

        /// `value` in the variable `id`. If that is no variable, it gives the data as it is.
        #[inline]
        pub(super) fn from_value(mut value: Value, id: TypeId) -> Box<dyn Any> {
            $(if id == TypeId::of::<$variable>() {
                return Box::new(unpack::<$variable>(&mut value, &Rebuilder::unplanned()));
            })*
            value.into_any()
        }
    };
}

by_type_id!(A B C D E F G H more::I more::J more::K more::L more::M more::N more::O more::P);

/// Eight more, for a constructor that needs them. They stand apart, so that `use vars::*` takes
/// few names.
pub mod more {
    use super::*;

    variables!(I J K L M N O P);
}
