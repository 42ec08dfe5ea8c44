//! Lines up the arguments written in a field's type with the parameters of its real type.
//!
//! The derive sees only tokens. It cannot tell which arguments of `Foo<K, T, N>` are mapped, nor
//! whether `Foo` is an alias. It lists what it sees, and the traits here compare that with the
//! type.

use core::marker::PhantomData;

use super::select::Select;
use super::{Cons, Defaulted, Fixed, Mapped, Nil, Over, Reach, Shape, Total};

/// A written argument that mentions a mapped parameter or a variable.
pub struct Open<T>(PhantomData<T>);

/// A written type that mentions neither.
pub struct Closed<T: ?Sized>(PhantomData<T>);

/// A written argument that is a const, or is named like one.
pub struct Constant;

/// Checks that `X` is what the written arguments `W` make it look like.
///
/// Every impl reaches a field's type through this one call, so rustc merges its equal errors into
/// one. The return type resolves only if it succeeds, which silences whatever would follow.
#[inline]
pub fn layout<X: Layout<W>, W>() -> X::Proof {
    X::proof()
}

/// A type that agrees with the written arguments `W`.
pub trait Layout<W> {
    /// Always [`LaidOut`].
    type Proof;
    /// Its value.
    fn proof() -> Self::Proof;
}

impl<X: Shape<Slots: Agree<W>>, W> Layout<W> for X {
    type Proof = <X::Slots as Agree<W>>::Then<LaidOut<X>>;

    #[inline]
    fn proof() -> Self::Proof {
        X::Slots::then(LaidOut(PhantomData))
    }
}

/// Proof that a field's type is what it looks like.
pub struct LaidOut<X>(PhantomData<X>);

impl<X: Shape> LaidOut<X> {
    /// Comes before every other method. If `X` lacks a bound, their errors are then all this one.
    #[inline]
    pub fn confirm(self) -> Self {
        self
    }

    /// The handler of `X`, given a handler for each written argument.
    #[inline]
    pub fn over<H>(self, written: H) -> Over<<X::Slots as Select<H>>::Selected>
    where
        X::Slots: Select<H>,
    {
        Over(X::Slots::select(written))
    }

    /// Adds `X` to a search.
    pub fn reach(self, reach: &mut Reach) {
        reach.visit::<X>();
    }

    /// Compiles if every function maps over `X`.
    pub fn total(self)
    where
        X: Total,
    {
    }
}

/// A list of slots that agrees with the written arguments `W`.
#[diagnostic::on_unimplemented(
    message = "this type is an alias that hides structure",
    label = "its arguments are not those of the type that it stands for",
    note = "write the type out in the field; an alias may only rename a type"
)]
pub trait Agree<W> {
    /// `P` itself.
    type Then<P>;
    /// `proof` itself.
    fn then<P>(proof: P) -> Self::Then<P>;
}

impl Agree<Nil> for Nil {
    type Then<P> = P;

    #[inline]
    fn then<P>(proof: P) -> P {
        proof
    }
}

/// A slot agrees with the written arguments if the other slots agree with the rest of them.
macro_rules! agree {
    ($(impl[$($generics:tt)*] $slot:ty, $written:ty => $rest:ty;)*) => {$(
        impl<$($generics)* S: Agree<$rest>> Agree<$written> for Cons<$slot, S> {
            type Then<P> = S::Then<P>;

            #[inline]
            fn then<P>(proof: P) -> S::Then<P> {
                S::then(proof)
            }
        }
    )*};
}

agree! {
    impl[T: ?Sized,] Fixed<T>, Nil => Nil;
    impl[T,] Defaulted<T, T>, Nil => Nil;
    impl[Any, W,] Any, Cons<Constant, W> => W;
    impl[T: ?Sized, W,] Fixed<T>, Cons<Closed<T>, W> => W;
    impl[T, W,] Mapped<T>, Cons<Closed<T>, W> => W;
    impl[T, D, W,] Defaulted<T, D>, Cons<Closed<T>, W> => W;
    impl[T, W,] Mapped<T>, Cons<Open<T>, W> => W;
    impl[T, D, W,] Defaulted<T, D>, Cons<Open<T>, W> => W;
}

impl<T: InFixedSlot, S, W> Agree<Cons<Open<T>, W>> for Cons<Fixed<T>, S> {
    type Then<P> = T::Then;

    fn then<P>(_: P) -> T::Then {
        T::THEN
    }
}

/// Implemented for nothing: it only carries its message.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is in a position that is not mapped",
    label = "a map's key, a hasher or a `fixed` parameter mentions a mapped parameter or a variable",
    note = "to map keys, add `#[gadt(entries)]` to the field; keys that become equal merge",
    note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to the type"
)]
pub trait InFixedSlot {
    /// A type that never resolves.
    type Then;
    /// Its value.
    const THEN: Self::Then;
}
