//! The modes of an arrow, which say how its functions get their items, and whether they can fail.
//!
//! For example, `fmap_ref` has the mode [`ByRef`], so each function in its arrow must be an
//! `FnMut(&X) -> Y`. The mode is a type parameter of `Arrow`, which lets one set of impls for `Id`,
//! tuples and `lift` serve every method.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::engine::{Operation, RebuildKind, Rebuilder, SpeculativeConversion, Stopped};
use crate::shape::{
    ClonesRest, Mappable, Rebuild, RebuildRef, RefHandler, RefHandlers, Shape, Total, flat,
};

/// Says how a method calls the functions in an arrow: by value, by reference, in place, and so on.
///
/// A mode is the second argument of [`Arrow`](crate::Arrow) and [`Arrows`](crate::Arrows). For
/// example, a generic function that passes its arrows on to `fmap_ref` needs the bound
/// `F: Arrows<X, ByRef>`.
pub trait Mode: Sized {
    /// How the functions get their items.
    #[doc(hidden)]
    type Access: Access;
    /// The kind of rebuild that a map in this mode uses.
    #[doc(hidden)]
    type RebuildKind: RebuildKind;
    /// The error type of the functions. It is `Infallible` unless the mode is [`Fallible`].
    #[doc(hidden)]
    type Error;

    /// What the functions do with their items.
    #[doc(hidden)]
    const OPERATION: Operation;
}

/// The mode of `try_map`, and the default mode. Its functions are `FnMut(X) -> Y`, and they can be
/// [`lift`](crate::lift)ed over any mappable type.
pub enum Plain {}

/// The mode of `fmap` on a type with several mapped parameters. Its functions are `FnMut(X) -> Y`.
/// Since `fmap` cannot refuse, they can be [`lift`](crate::lift)ed only over a type that takes
/// every function.
pub enum ByValue {}

/// The mode of `fmap_ref`. Its functions are `FnMut(&X) -> Y`.
pub enum ByRef {}

/// The mode of `fmap_mut`. Its functions are `FnMut(&mut X)`.
pub enum ByMut {}

/// The mode of `for_each_ref`. Its functions are `FnMut(&X)`.
pub enum Reading {}

/// The mode of `transport`, which takes [witnesses](crate::Is) in place of functions.
pub enum Witnesses {}

/// The mode of a method whose functions can fail. They are called as in the mode `M`, and return a
/// `Result<_, E>`.
///
/// You need this type only in bounds. For example, a generic function that passes its arrows on to
/// [`try_map_fallible`](crate::GadtMap::try_map_fallible) needs `F: Arrows<X, Fallible<E>>`. For
/// `try_fmap_ref` it needs `F: Arrows<X, Fallible<E, ByRef>>`.
pub struct Fallible<E, M = Plain>(PhantomData<(E, M)>);

/// Implements [`Mode`] for each mode that cannot fail, given its access, its kind of rebuild and
/// its operation.
macro_rules! infallible_modes {
    ($($Mode:ident: $Access:ident, $RebuildKind:ident, $operation:ident;)*) => {$(
        impl Mode for $Mode {
            type Access = $Access;
            type RebuildKind = $RebuildKind;
            type Error = Infallible;

            const OPERATION: Operation = Operation::$operation;
        }
    )*};
}

infallible_modes! {
    Plain: ByValue, Infallible, Replace;
    ByValue: ByValue, Infallible, Replace;
    ByRef: ByRef, Infallible, Replace;
    ByMut: ByMut, Infallible, Mutate;
    Reading: Reading, Infallible, Replace;
    Witnesses: ByValue, SpeculativeConversion, Convert;
}

impl<E, M: Mode> Mode for Fallible<E, M> {
    type Access = M::Access;
    type RebuildKind = Stopped;
    type Error = E;

    const OPERATION: Operation = match M::OPERATION {
        Operation::Replace => Operation::ReplaceOrFail,
        operation => operation,
    };
}

/// A mode in which an arrow may go into the type `X`.
///
/// `try_map` can refuse an arrow, and `transport` changes no value, so their modes may go into any
/// type. The other methods cannot refuse, so they need `X: Total`.
pub trait Enters<X>: Mode {}

impl<X> Enters<X> for Plain {}
impl<X> Enters<X> for Witnesses {}
impl<X: Total> Enters<X> for ByValue {}
impl<X: Total> Enters<X> for ByRef {}
impl<X: Total> Enters<X> for ByMut {}
impl<X: Total> Enters<X> for Reading {}
impl<X, E, M: Enters<X>> Enters<X> for Fallible<E, M> {}

/// How the functions of an arrow get their items. There are four accesses, and each is represented
/// by the simplest mode that has it: [`ByValue`], [`ByRef`], [`ByMut`] or [`Reading`].
pub trait Access {
    /// Whether the functions borrow the items, and return new ones.
    const IS_BY_REF: bool = false;
    /// Whether the functions change the items in place.
    const IS_BY_MUT: bool = false;
    /// Whether the functions only read the items.
    const IS_READING: bool = false;
}

impl Access for ByValue {}

impl Access for ByRef {
    const IS_BY_REF: bool = true;
}

impl Access for ByMut {
    const IS_BY_MUT: bool = true;
}

impl Access for Reading {
    const IS_READING: bool = true;
}

/// An [`Access`] that can leave an `X` unchanged, as `Id` does. Only [`ByRef`] needs `X: Clone` for
/// that, since it builds a new value from a borrowed one.
pub trait Keeps<X>: Access {
    /// Clones `value`. It is called only in a map by reference.
    fn clone_unmapped(_value: &X) -> X {
        unreachable!("only a map by reference copies")
    }
}

/// The rule that a map by reference can go into the type `X`, to make a `Y`.
///
/// For a method such as `fmap_ref`, whose mode is [`ByRef`], the type must derive `Functor`, and
/// its fields that are not mapped must be `Clone`. The other modes meet this rule for every
/// mappable type.
pub trait Descends<X: Shape, Y: Shape> {
    /// Maps a borrowed `X` through [`RebuildRef::rebuild_ref`]. It is called only in a map by
    /// reference.
    #[doc(hidden)]
    fn map_ref<'a, R: RebuildKind>(
        _value: &'a X,
        _params: impl RefHandlers<'a, X::Params, Y::Params>,
        _rebuilder: &Rebuilder<'_>,
    ) -> Result<Y, R> {
        unreachable!("only a map by reference copies")
    }
}

/// Implements [`Keeps`] and [`Descends`] with no further bounds, for the accesses that never clone.
macro_rules! never_copy {
    ($($access:ident)*) => {$(
        impl<X> Keeps<X> for $access {}
        impl<X: Shape, Y: Shape> Descends<X, Y> for $access {}
    )*};
}

never_copy!(ByValue ByMut Reading);

impl<X: Clone> Keeps<X> for ByRef {
    #[inline]
    fn clone_unmapped(value: &X) -> X {
        value.clone()
    }
}

#[doc(hidden)]
impl<X, Y: Shape> Descends<X, Y> for ByRef
where
    X: Mappable + Rebuild<Y::Params, Remapped = Y>,
    X: ClonesRest + RebuildRef<<X as Shape>::Params, Y::Params, Target = Y>,
{
    #[inline]
    fn map_ref<'a, R: RebuildKind>(
        value: &'a X,
        params: impl RefHandlers<'a, X::Params, Y::Params>,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Y, R> {
        flat(params).map_ref(value, rebuilder)
    }
}
