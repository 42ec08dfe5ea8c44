//! Functions that stand in for a value or a place of any type, and tokens that carry a type.
//!
//! The shadow never runs, so only the signatures here matter.

use core::marker::PhantomData;

/// Stands in for a value of any type. It would panic if it ran.
pub const fn any<X>() -> X {
    panic!("a shadow never runs")
}

/// Gives a name to the type `!`, which stable Rust allows only as the result of a function.
pub trait Returns {
    /// The result type of the function.
    type Output;
}

impl<X> Returns for fn() -> X {
    type Output = X;
}

/// `dead(any())` makes the code after it dead, without triggering the `unreachable_code` lint.
///
/// The argument has the type `!`, so the call of `any` cannot return. The lint misses that, because
/// it looks at the type of `any()` before that type is inferred.
pub const fn dead(_: <fn() -> ! as Returns>::Output) {}

/// A token that carries the type `X` from one part of the shadow to another. It is `Copy`, and it
/// neither holds nor borrows an `X`.
pub struct TypeToken<X: ?Sized>(PhantomData<fn(&X) -> &X>);

impl<X: ?Sized> Clone for TypeToken<X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X: ?Sized> Copy for TypeToken<X> {}

impl<X: ?Sized> TypeToken<X> {
    /// Stands in for a value of the type `X`.
    pub fn get(self) -> X
    where
        X: Sized,
    {
        any()
    }

    /// Stands in for a reference to an `X`. Unlike [`get`](Self::get), it allows an unsized `X`.
    pub fn borrowed<'a>(self) -> &'a X {
        any()
    }

    /// Makes the compiler infer `X` from the given value, and returns the token.
    pub fn of(self, _: X) -> Self
    where
        X: Sized,
    {
        self
    }

    /// Makes the compiler infer that both tokens carry the same type. It is an error if they
    /// cannot.
    pub fn is(self, _: Self) {}
}

/// Returns a *slot*: a token whose type the compiler has yet to infer. The first code that uses the
/// slot at some type fills it, and later code can read that type from it.
pub fn slot<X: ?Sized>() -> TypeToken<X> {
    any()
}

/// The round of a site that runs only once, which is the type `()`.
pub const ONCE: TypeToken<()> = TypeToken(PhantomData);

/// Returns a token for the type of a local.
pub fn type_of<X: ?Sized>(_: &X) -> TypeToken<X> {
    any()
}

/// Lets a call stand in for a place expression of the type `X`, as in `value(slot, x).place`.
///
/// A function could return a plain reference instead, but `*call()` needs parentheses in some
/// positions, and `call().place` does not.
pub struct AsPlace<X: ?Sized> {
    /// The place that the call stands in for.
    pub place: X,
}

/// Stands in for the expression `_value`, and records its type in the slot.
pub fn value<'a, X>(_slot: TypeToken<X>, _value: X) -> &'a mut AsPlace<X> {
    any()
}

/// Stands in for the place `_place`, which may be unsized, and records its type in the slot.
pub fn place<X: ?Sized>(_slot: TypeToken<X>, _place: &X) -> &mut AsPlace<X> {
    any()
}

/// Names a type indirectly, so that a `where` clause can pass it to a trait without meeting the
/// bounds on that trait's parameter.
///
/// Given `trait Source<T: Copy>`, the clause `X: Source<P>` is an error unless `P` is `Copy`. The
/// compiler does not ask for that in the higher-ranked bound
/// `for<'a> X: Source<<P as Unchecked<'a>>::Same>`. The shadow of a function that returns
/// `impl Source<T>` relies on this, since the attribute cannot see the bounds of `Source`.
pub trait Unchecked<'a> {
    /// The type `Self`.
    type Same: ?Sized;
}

#[doc(hidden)]
impl<X: ?Sized> Unchecked<'_> for X {
    type Same = X;
}

/// Type-checks the shadow of a function that returns `impl Trait`. The shadow is passed as a
/// closure that must return an `X`.
pub fn returning<X>(_result: TypeToken<X>, _shadow: impl FnOnce() -> X) {}

/// Like [`returning`], but for an `async` function, whose shadow is passed as an `async` closure.
pub fn awaiting<X>(_result: TypeToken<X>, _shadow: impl AsyncFnOnce() -> X) {}
