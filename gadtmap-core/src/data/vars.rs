//! The variables `A` to `H`, which stand for types that each node of a GADT chooses for itself.
//!
//! A variant lists its variables in `#[gadt(exists(A, B))]`, and can then use them in its fields.
//! The usual name for them is *existential type variables*. Here they are real Rust types. Each
//! holds one value of any [`Data`] type, much as a `Box<dyn Any>` does:
//!
//! ```
//! use gadtmap::vars::{A, B};
//!
//! let pair = A::new((1, "one"));
//! assert_eq!(pair, A::new((B::new(1), B::new("one"))));
//! assert_eq!(pair.downcast(), Ok((1, "one")));
//! ```
//!
//! You rarely call `new` or `downcast` yourself. The [typed constructors] and the `into_*` methods
//! that the derive writes put data into variables and take it out again.
//!
//! A variant mentions `A` where it would otherwise need a new type parameter. So Rust sees only a
//! finite set of types, and drop checking, std's derives and `match` all work as usual.
//!
//! Variables have a second use in [`mappable_as`](crate::GadtMap::mappable_as), where they mark the
//! places in a type at which functions are to act. The [algorithm] calls those places β.
//!
//! [typed constructors]: ../manual/glossary/index.html#typed-constructor
//! [algorithm]: ../manual/algorithm/index.html

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::any::{Any, TypeId, type_name};
use core::fmt::{self, Debug};

use super::{Data, Var, Variable, assume, pack, unpack};
use crate::engine::{Findings, Held, Rebuilder, Value};
use crate::shape::Codec;
use crate::text::paths;

/// Whether the data in `value` can be unpacked as an `X`, with a conversion if necessary.
fn fits<X: Data>(value: &Value) -> bool {
    (const { X::CODEC.variable.is_some() })
        || value.held_type() == TypeId::of::<X>()
        || Findings::can_cast(value.held(), &const { X::CODEC.describe })
}

/// Takes the data out of `value` as an `X`. If it does not fit that type, it is left in place.
fn downcast<X: Data>(value: &mut Value) -> Option<X> {
    fits::<X>(value).then(|| unpack(value, &Rebuilder::unplanned()))
}

/// Whether the type `X` mentions a variable, judging by the paths in its name.
///
/// `Data::HOLDS_VARIABLE` cannot see inside a sealed type such as `Range<A>`, but the name shows
/// the variable. Type names are not guaranteed, so no conversion relies on the answer. It only
/// decides how early a false witness is noticed.
pub(super) fn appear_in<X>() -> bool {
    paths(type_name::<X>()).any(|path| path.starts_with(concat!(module_path!(), "::")))
}

/// Declares a variable type for each letter.
macro_rules! variables {
    ($($name:ident)*) => {$(
        /// A variable, which holds one value of any [`Data`] type.
        ///
        /// It prints, compares and hashes as the value that it holds. See [`vars`](crate::vars) for
        /// an example.
        ///
        /// It implements `Eq` even if that value does not. So a variable that holds a NaN is not
        /// equal to itself, just as the NaN is not. As the key of a map, it can be inserted but
        /// never found.
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct $name(Value);

        impl $name {
            /// Puts `data` into a variable. Its type is then known only at run time.
            #[inline]
            #[must_use]
            pub fn new<X: Data>(data: X) -> Self {
                Self(pack(data))
            }

            /// Takes the data out as an `X`.
            ///
            /// If the data went in as an `X`, it is only moved. Otherwise it is converted, as from
            /// `(A, B)` to `(i64, bool)`.
            ///
            /// # Errors
            ///
            /// Returns the variable unchanged if the data is of another type, or if an index inside
            /// the data does not fit `X`.
            pub fn downcast<X: Data>(mut self) -> Result<X, Self> {
                downcast(&mut self.0).ok_or(self)
            }

            /// Views the data as an `X`, or returns `None` if [`downcast`](Self::downcast) would
            /// fail.
            ///
            /// If the data is stored as an `X`, it is borrowed. Otherwise a clone is converted, as
            /// in [`Is::uncast_ref`](crate::Is::uncast_ref).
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

        // Without this impl, a map by reference would clone a variable that a field names through
        // an alias.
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

/// Writes the functions that recognise a variable by its `TypeId`.
///
/// Only ranges need them. They are `inline`, so that a program with no range does not compile them.
macro_rules! by_type_id {
    ($($variable:path)*) => {
        /// Whether `id` is the `TypeId` of a variable.
        #[inline]
        pub(super) fn is_variable(id: TypeId) -> bool {
            [$(TypeId::of::<$variable>()),*].contains(&id)
        }

        /// Borrows the data that `any` holds, if `any` is a variable.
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

        /// Wraps `value` in the variable whose `TypeId` is `id`. If `id` is not that of a variable,
        /// this returns the bare data, at the type that it has.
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

/// The variables `I` to `P`, for a variant that needs more than eight.
///
/// They have their own module so that `use gadtmap::vars::*` brings only a few names into scope.
pub mod more {
    use super::*;

    variables!(I J K L M N O P);
}
