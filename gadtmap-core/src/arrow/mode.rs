//! The ways to run an arrow: how its functions get their items, and whether they can fail.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::engine::{Operation, RebuildKind, Rebuilder, SpeculativeConversion, Stopped};
use crate::shape::{
    ClonesRest, Mappable, Rebuild, RebuildRef, RefHandler, RefHandlers, Shape, Total, flat,
};

/// The way in which a method calls the functions of an arrow. It is the second argument of
/// [`Arrow`](crate::Arrow) and [`Arrows`](crate::Arrows).
pub trait Mode: Sized {
    /// How the functions get their items.
    #[doc(hidden)]
    type Access: Access;
    /// The kind of rebuild.
    #[doc(hidden)]
    type RebuildKind: RebuildKind;
    /// What the functions fail with.
    #[doc(hidden)]
    type Error;

    /// What the functions do with their items.
    #[doc(hidden)]
    const OPERATION: Operation;
}

/// The mode of `try_map`, and the default. Its functions are `FnMut(X) -> Y`, and it can
/// [`lift`](crate::lift) them over any mappable type.
pub enum Plain {}

/// The mode of `fmap` with several parameters. Its functions are `FnMut(X) -> Y`, and it can
/// [`lift`](crate::lift) them only over a type that cannot refuse them.
pub enum ByValue {}

/// The mode of `fmap_ref`. Its functions are `FnMut(&X) -> Y`.
pub enum ByRef {}

/// The mode of `fmap_mut`. Its functions are `FnMut(&mut X)`.
pub enum ByMut {}

/// The mode of `for_each_ref`. Its functions are `FnMut(&X)`.
pub enum Reading {}

/// The mode of `transport`, which takes [witnesses](crate::Is) in place of functions.
pub enum Witnesses {}

/// The mode `M`, with functions that return `Result<_, E>`.
///
/// It is needed only to write the bound of a function that passes its arrows on to
/// [`try_map_fallible`](crate::GadtMap::try_map_fallible), or to another method that can fail.
pub struct Fallible<E, M = Plain>(PhantomData<(E, M)>);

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

/// A mode whose arrows may go into `X`.
pub trait Enters<X>: Mode {}

impl<X> Enters<X> for Plain {}
impl<X> Enters<X> for Witnesses {}
impl<X: Total> Enters<X> for ByValue {}
impl<X: Total> Enters<X> for ByRef {}
impl<X: Total> Enters<X> for ByMut {}
impl<X: Total> Enters<X> for Reading {}
impl<X, E, M: Enters<X>> Enters<X> for Fallible<E, M> {}

/// How functions get their items. Each access is named by its simplest mode.
pub trait Access {
    /// Whether they are lent them, to make new ones.
    const IS_BY_REF: bool = false;
    /// Whether they change them where they lie.
    const IS_BY_MUT: bool = false;
    /// Whether they only look at them.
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

/// An access that can put an unmapped `X` into the result. Only [`ByRef`] has to clone it.
pub trait Keeps<X>: Access {
    /// Clones it.
    fn keep(_value: &X) -> X {
        unreachable!("only a map by reference copies")
    }
}

/// A mode can go into an `X`, to make a `Y`. Only [`ByRef`] asks anything of the type: it must
/// derive `Functor`, and the fields that are not mapped must be `Clone`.
pub trait Descends<X: Shape, Y: Shape> {
    /// Calls [`RebuildRef::rebuild_ref`].
    #[doc(hidden)]
    fn map_ref<'a, R: RebuildKind>(
        _value: &'a X,
        _params: impl RefHandlers<'a, X::Params, Y::Params>,
        _rebuilder: &Rebuilder<'_>,
    ) -> Result<Y, R> {
        unreachable!("only a map by reference copies")
    }
}

macro_rules! never_copy {
    ($($access:ident)*) => {$(
        impl<X> Keeps<X> for $access {}
        impl<X: Shape, Y: Shape> Descends<X, Y> for $access {}
    )*};
}

never_copy!(ByValue ByMut Reading);

impl<X: Clone> Keeps<X> for ByRef {
    #[inline]
    fn keep(value: &X) -> X {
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
