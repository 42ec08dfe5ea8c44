//! Tags, which let the compiler prove that two type constructors differ.
//!
//! Rust cannot state that two types are unequal, but it can compare two numbers that are written as
//! types. So each type constructor has such a number, its *tag*: `D3<D0<()>>` has the digits 3 and
//! 0. A derived type's tag is a hash of its name and its place. If two hashes collide, a true claim
//! is refused, and no false one is accepted.

use core::marker::PhantomData;

use super::Shape;

/// A type of std or of this crate. `containers/tags.rs` numbers them.
pub trait Builtin {
    /// It starts with [`D0`], which no derived type's tag does.
    type Tag;
}

/// A type whose constructor is known, so neither a parameter nor a variable.
///
/// The compiler infers `Origin`, which keeps the two impls from overlapping. An error shows
/// it, so it is made of std's types.
pub trait Tagged<Origin> {
    /// The same for all the types of one constructor.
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

/// A tag with another digit than `Other` at some position.
pub trait Unequal<Other> {}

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
