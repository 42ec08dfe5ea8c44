//! Counts the arrows before anything else is asked of them, so that the error needs no other trait.

use super::Id;
use crate::shape::{arity, for_each_tuple};

/// A type `X` with several mapped parameters takes a tuple of as many arrows, or [`Id`].
///
/// `Arity` is a list with a `()` for each.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give one arrow for each parameter of `{X}`",
    label = "this arrow cannot fit the type",
    note = "a type with one mapped parameter takes an arrow; one with several takes a tuple of as many arrows, or `Id`",
    note = "each type in `#[gadt(associated(..))]` takes an arrow too, after those of the parameters: `(f, g, Id)`"
)]
pub trait OneArrowEach<X, Arity> {
    /// `Arity`. Behind this name, a wrong number of arrows gives one error.
    #[doc(hidden)]
    type Counted;
}

macro_rules! counts {
    ($(impl[$($generics:ident),*] $Arrows:ty: $Arity:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<X, $($generics),*> OneArrowEach<X, $Arity> for $Arrows {
            type Counted = $Arity;
        }
    )*};
}

counts! {
    impl[] Id: ();
    impl[F] F: ((), ());
    impl[More] Id: ((), ((), More));
}

macro_rules! tuple_counts {
    ($only:tt) => {};
    ($(($_position:tt $_name:ident $_X:ident $_Y:ident $F:ident))*) => {
        counts!(impl[$($F),*] ($($F,)*): arity!($($F),*););
    };
}

for_each_tuple!(tuple_counts);
