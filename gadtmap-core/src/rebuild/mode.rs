//! The ways to run a rebuild: by value or by reference, and with functions that can fail or not.
//!
//! They are types, so that an ordinary `fmap` pays for none of the others.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::shape::Total;

/// One way to run a rebuild.
pub trait Mode: Sized {
    /// How the source is passed.
    type Access: Access;
    /// What a part gives instead of a value once a function has failed.
    type Stop: Stop;
    /// What the functions fail with.
    type Error;

    /// Whether data under variables stays as it is.
    const KEEPS_VARIABLES: bool = false;
    /// Whether its code is compiled even if it is never called.
    const IS_SPECULATIVE: bool = false;
}

/// Functions that return their result.
pub struct Plain<A = ByValue, R = AnyShape>(PhantomData<(A, R)>);

/// Marks an [`Arrow`](crate::Arrow) whose functions return `Result<_, E>`.
///
/// It is needed only to write the bound of a function that passes its argument on to
/// [`try_map_fallible`](crate::GadtMap::try_map_fallible).
pub struct Fallible<E, A = ByValue, R = AnyShape>(PhantomData<(E, A, R)>);

/// A change of representation between types that are known to be equal.
pub enum Converting {}

/// The mode of stored data that is rebuilt. Its code is compiled before any function is known.
pub struct Stoppable<A>(PhantomData<A>);

impl<A: Access, R> Mode for Plain<A, R> {
    type Access = A;
    type Stop = Infallible;
    type Error = Infallible;
}

impl<E, A: Access, R> Mode for Fallible<E, A, R> {
    type Access = A;
    type Stop = Stopped;
    type Error = E;
}

impl<A: Access> Mode for Stoppable<A> {
    type Access = A;
    type Stop = Stopped;
    type Error = Infallible;

    const IS_SPECULATIVE: bool = true;
}

impl Mode for Converting {
    type Access = ByValue;
    type Stop = Infallible;
    type Error = Infallible;

    // What lies under a variable is in canonical form already. This keeps construction linear.
    const KEEPS_VARIABLES: bool = true;
}

/// An arrow may go into any type.
pub enum AnyShape {}

/// An arrow may go only into types that cannot refuse it.
pub enum OnlyTotal {}

/// A mode whose arrows may go into `X`.
pub trait Enters<X>: Mode {}

impl<X, A: Access> Enters<X> for Plain<A, AnyShape> {}
impl<X: Total, A: Access> Enters<X> for Plain<A, OnlyTotal> {}
impl<X, E, A: Access> Enters<X> for Fallible<E, A, AnyShape> {}
impl<X: Total, E, A: Access> Enters<X> for Fallible<E, A, OnlyTotal> {}
impl<X> Enters<X> for Converting {}

/// The source of a rebuild in mode `M`: an `X` or a `&X`.
pub type Input<'a, M, X> = <<M as Mode>::Access as Access>::Of<'a, X>;

/// How the source is passed.
pub trait Access {
    /// An `X`, passed this way.
    type Of<'a, X: 'a>;

    /// Whether the source is consumed.
    const IS_OWNED: bool;

    /// Looks at the source.
    fn peek<'b, 'a, X: 'a>(input: &'b Self::Of<'a, X>) -> &'b X;

    /// The source itself if it is owned, and the reference if not.
    fn take<'a, X>(input: Self::Of<'a, X>) -> Result<X, &'a X>;

    /// Passes a borrowed value this way, if that can be done.
    fn pass_borrowed<X>(value: &X) -> Option<Self::Of<'_, X>>;

    /// Passes an owned value this way. `home` keeps it alive if only a reference is passed.
    fn pass_owned<X>(value: X, home: &mut Option<X>) -> Self::Of<'_, X>;
}

/// The source is consumed.
pub enum ByValue {}

/// The source is borrowed.
pub enum ByRef {}

impl Access for ByValue {
    type Of<'a, X: 'a> = X;

    const IS_OWNED: bool = true;

    #[inline]
    fn peek<'b, 'a, X: 'a>(input: &'b Self::Of<'a, X>) -> &'b X {
        input
    }

    #[inline]
    fn take<'a, X>(input: X) -> Result<X, &'a X> {
        Ok(input)
    }

    #[inline]
    fn pass_borrowed<X>(_: &X) -> Option<X> {
        None
    }

    #[inline]
    fn pass_owned<X>(value: X, _: &mut Option<X>) -> X {
        value
    }
}

impl Access for ByRef {
    type Of<'a, X: 'a> = &'a X;

    const IS_OWNED: bool = false;

    #[inline]
    fn peek<'b, 'a, X: 'a>(input: &'b Self::Of<'a, X>) -> &'b X {
        input
    }

    #[inline]
    fn take<'a, X>(input: Self::Of<'a, X>) -> Result<X, &'a X> {
        Err(input)
    }

    #[inline]
    fn pass_borrowed<X>(value: &X) -> Option<&X> {
        Some(value)
    }

    #[inline]
    fn pass_owned<X>(value: X, home: &mut Option<X>) -> &X {
        home.insert(value)
    }
}

/// An access that can put an unmapped `X` into the result.
pub trait Keeps<X>: Access {
    /// Moves or clones it.
    fn keep<'a>(input: Self::Of<'a, X>) -> X
    where
        X: 'a;
}

impl<X> Keeps<X> for ByValue {
    #[inline]
    fn keep<'a>(input: X) -> X
    where
        X: 'a,
    {
        input
    }
}

impl<X: Clone> Keeps<X> for ByRef {
    #[inline]
    fn keep<'a>(input: &'a X) -> X
    where
        X: 'a,
    {
        input.clone()
    }
}

/// A function has failed. Its error waits with the function.
pub struct Stopped;

/// [`Stopped`], or `Infallible` where no function can fail.
pub trait Stop: Sized {
    /// Whether there is a value of this type.
    const IS_POSSIBLE: bool;

    /// That value.
    fn raise() -> Self;
}

impl Stop for Stopped {
    const IS_POSSIBLE: bool = true;

    #[inline]
    fn raise() -> Self {
        Self
    }
}

impl Stop for Infallible {
    const IS_POSSIBLE: bool = false;

    #[cold]
    fn raise() -> Self {
        unreachable!("a rebuild stopped, though none of its functions can fail")
    }
}
