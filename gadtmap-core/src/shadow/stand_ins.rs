//! Values and places of any type. Dead code needs only their types.

use core::marker::PhantomData;

/// A value of any type.
pub const fn any<X>() -> X {
    panic!("a shadow never runs")
}

/// Names `!`, which stable Rust allows only as a function's result.
pub trait Returns {
    /// That result.
    type Output;
}

impl<X> Returns for fn() -> X {
    type Output = X;
}

/// `dead(any())` makes the code after it dead, and yet trips no `unreachable_code` lint.
///
/// The lint looks at the type of `any()` before that is inferred to be `!`.
pub const fn dead(_: <fn() -> ! as Returns>::Output) {}

/// Carries the type `X` to another part of the shadow, and borrows nothing.
pub struct Type<X: ?Sized>(PhantomData<fn(&X) -> &X>);

impl<X: ?Sized> Clone for Type<X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X: ?Sized> Copy for Type<X> {}

impl<X: ?Sized> Type<X> {
    /// A value of the type.
    pub fn get(self) -> X
    where
        X: Sized,
    {
        any()
    }

    /// A reference to one, for a type that may have no size.
    pub fn borrowed<'a>(self) -> &'a X {
        any()
    }

    /// Itself, once it is inferred from a value.
    pub fn of(self, _: X) -> Self
    where
        X: Sized,
    {
        self
    }

    /// Compiles if the two types are one.
    pub fn is(self, _: Self) {}
}

/// A type that is yet to be inferred.
pub fn slot<X: ?Sized>() -> Type<X> {
    any()
}

/// The type `()`, which is the round of code that runs once.
pub const ONCE: Type<()> = Type(PhantomData);

/// The type of a local variable.
pub fn type_of<X: ?Sized>(_: &X) -> Type<X> {
    any()
}

/// Its field is a place of the type `X`. Unlike `*reference`, that never needs parentheses.
pub struct Place<X: ?Sized> {
    /// The place.
    pub place: X,
}

/// Stands for a value, and puts its type in the slot.
pub fn value<'a, X>(_slot: Type<X>, _value: X) -> &'a mut Place<X> {
    any()
}

/// Stands for a place, which may have no size, and puts its type in the slot.
pub fn place<X: ?Sized>(_slot: Type<X>, _place: &X) -> &mut Place<X> {
    any()
}

/// Names a type by way of a bound lifetime. In a `where` clause, the compiler then does not ask
/// that it meets the bounds of the trait that it is an argument of.
pub trait Unchecked<'a> {
    /// The type itself.
    type Same: ?Sized;
}

#[doc(hidden)]
impl<X: ?Sized> Unchecked<'_> for X {
    type Same = X;
}

/// Checks the shadow of a function that returns `impl Trait`, as a closure that returns `X`.
pub fn returning<X>(_result: Type<X>, _shadow: impl FnOnce() -> X) {}

/// Checks the shadow of an `async` function that returns `impl Trait`.
pub fn awaiting<X>(_result: Type<X>, _shadow: impl AsyncFnOnce() -> X) {}
