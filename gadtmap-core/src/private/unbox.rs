//! Lets a typed constructor take the content of a [`DeepBox`] field, and box it.
//!
//! For a field `DeepBox<Expr<i64>>`, the constructor takes an `Expr<i64>`. But the derive sees only
//! the name, and a user may have another type that is called `DeepBox`. The constructor takes such
//! a type as it is.

use crate::DeepBox;

/// The type of a field, if it is called `DeepBox`.
///
/// `IS_OURS` says whether it is this crate's type. Generated code gets it from the probe
/// `IS_DEEP_BOX`.
pub trait Unbox<const IS_OURS: bool> {
    /// The type that the typed constructor takes for this field.
    type Argument;

    /// Makes the field from the constructor's argument.
    fn boxed(argument: Self::Argument) -> Self;

    /// Turns the field back into the argument, for the `into_*` method.
    fn unboxed(self) -> Self::Argument;
}

impl<X> Unbox<true> for DeepBox<X> {
    type Argument = X;

    #[inline]
    fn boxed(content: X) -> Self {
        Self::new(content)
    }

    #[inline]
    fn unboxed(self) -> X {
        self.into_inner()
    }
}

impl<X> Unbox<false> for X {
    type Argument = X;

    #[inline]
    fn boxed(field: X) -> X {
        field
    }

    #[inline]
    fn unboxed(self) -> X {
        self
    }
}
