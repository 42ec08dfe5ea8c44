//! Tags, which let the compiler prove that two type constructors differ. `Is::absurd` needs that.
//!
//! Rust cannot state that two types are unequal, but it can compare two numbers that are written as
//! types. So each type constructor has such a number, its *tag*. For example, `D3<D0<()>>` has the
//! digits 3 and 0.
//!
//! A derived type's tag is a hash of its name and its place in the source. If two hashes collide,
//! the compiler fails to see that those types differ. It never accepts that a type differs from
//! itself.

use core::marker::PhantomData;

use super::Shape;

/// A type of std or of this crate, which gets its tag from the list in `containers/tags.rs`.
pub trait Builtin {
    /// The tag. It starts with [`D0`], and a derived type's tag starts with [`D1`].
    type Tag;
}

/// A type that has a tag. Its type constructor must be known, so a parameter or a variable has
/// none.
///
/// The compiler infers `Origin` as [`FromList`] or [`FromDerive`], which keeps the two blanket
/// impls from overlapping. Error messages show it, so both are aliases of short built-in types.
pub trait Tagged<Origin> {
    /// The tag. All types with the same constructor, such as `Vec<u8>` and `Vec<bool>`, have the
    /// same one.
    type Tag;
}

/// The origin of a [`Builtin`] type's tag.
pub type FromList = ();

/// The origin of a derived type's tag.
pub type FromDerive = ((),);

impl<X: Builtin> Tagged<FromList> for X {
    type Tag = X::Tag;
}

impl<X: Shape<TagDigits = (Digits,)>, Digits> Tagged<FromDerive> for X {
    type Tag = D1<Digits>;
}

/// A tag that differs from the tag `Other` in at least one digit.
pub trait Unequal<Other> {}

/// Declares each digit, and implements [`Unequal`] between it and every digit. Two tags differ if
/// their first digits do, or else if the rest of their digits do.
macro_rules! digits {
    ([$($Earlier:ident)*]) => {};
    ([$($Earlier:ident)*] $Digit:ident $($Later:ident)*) => {
        /// An octal digit, followed by `Rest`.
        pub struct $Digit<Rest>(PhantomData<Rest>);

        impl<X: Unequal<Y>, Y> Unequal<$Digit<Y>> for $Digit<X> {}
        $(impl<X, Y> Unequal<$Earlier<Y>> for $Digit<X> {})*
        $(impl<X, Y> Unequal<$Later<Y>> for $Digit<X> {})*

        digits!([$($Earlier)* $Digit] $($Later)*);
    };
}

digits!([] D0 D1 D2 D3 D4 D5 D6 D7);
