//! Checks that the user has passed the right number of arrows.
//!
//! The arrows are counted before anything else is asked of them. So a wrong number gives an error
//! that mentions no other trait.

use super::Id;
use crate::shape::{arity, for_each_tuple};

/// The rule that a map takes one arrow for each mapped parameter of the type `X`.
///
/// For example, `result.try_map(f)` breaks this rule, since `Result<T, E>` has two mapped
/// parameters. Write `result.try_map((f, Id))` instead. A type with several mapped parameters takes
/// a tuple of as many arrows, or a single [`Id`].
///
/// `Arity` is the number of mapped parameters, written as a list with a `()` for each.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give one arrow for each parameter of `{X}`",
    label = "this arrow cannot fit the type",
    note = "a type with one mapped parameter takes an arrow; one with several takes a tuple of as many arrows, or `Id`",
    note = "each type in `#[gadt(associated(..))]` takes an arrow too, after those of the parameters: `(f, g, Id)`"
)]
pub trait OneArrowEach<X, Arity> {
    /// Always `Arity`. Later bounds name this type instead, so that rustc does not report them too
    /// when the number of arrows is wrong.
    #[doc(hidden)]
    type Counted;
}

/// Implements [`OneArrowEach`] for each pair of an argument's type and the arity that it fits.
macro_rules! counts {
    ($(impl[$($generics:ident),*] $Arrows:ty: $Arity:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<X, $($generics),*> OneArrowEach<X, $Arity> for $Arrows {
            type Counted = $Arity;
        }
    )*};
}

// `Id` fits a type with no mapped parameter, or with two or more. With exactly one, any argument
// counts as one arrow, even a tuple.
counts! {
    impl[] Id: ();
    impl[F] F: ((), ());
    impl[More] Id: ((), ((), More));
}

/// Lets a tuple of two or more arrows fit a type with as many mapped parameters.
macro_rules! tuple_counts {
    ($only:tt) => {};
    ($(($_position:tt $_name:ident $_X:ident $_Y:ident $F:ident))*) => {
        counts!(impl[$($F),*] ($($F,)*): arity!($($F),*););
    };
}

for_each_tuple!(tuple_counts);
