//! Lets a typed constructor take the content of a [`DeepBox`], and a user's namesake whole.

use crate::DeepBox;

/// A field whose type is called `DeepBox`. `IS_OURS` is a probe's `IS_DEEP_BOX`.
pub trait Unbox<const IS_OURS: bool> {
    /// What the constructor takes for it.
    type Argument;

    /// Makes the field.
    fn boxed(argument: Self::Argument) -> Self;

    /// Takes it apart.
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
