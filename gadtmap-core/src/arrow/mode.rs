//! The ways to run an arrow: how its functions get their items, and whether they can fail.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::engine::{Manner, Opening, Run, Stop, Stopped};
use crate::shape::{
    ClonesRest, Mappable, Rebuild, RebuildRef, RefHandler, RefHandlers, Shape, Total, flat,
};

/// One way to run an arrow.
pub trait Mode: Sized {
    /// How the functions get their items.
    type Access: Access;
    /// The kind of rebuild.
    type Stop: Stop;
    /// What the functions fail with.
    type Error;

    /// What the functions do with their items.
    const MANNER: Manner;
}

/// Functions that return their result.
pub struct Plain<A = ByValue, R = AnyShape>(PhantomData<(A, R)>);

/// Marks an [`Arrow`](crate::Arrow) whose functions return `Result<_, E>`.
///
/// It is needed only to write the bound of a function that passes its argument on to
/// [`try_map_fallible`](crate::GadtMap::try_map_fallible).
pub struct Fallible<E, A = ByValue, R = AnyShape>(PhantomData<(E, A, R)>);

/// Witnesses in place of functions.
pub enum Witnesses {}

impl<A: Access, R> Mode for Plain<A, R> {
    type Access = A;
    type Stop = Infallible;
    type Error = Infallible;

    const MANNER: Manner = if A::IS_BY_MUT { Manner::Mutate } else { Manner::Replace };
}

impl<E, A: Access, R> Mode for Fallible<E, A, R> {
    type Access = A;
    type Stop = Stopped;
    type Error = E;

    const MANNER: Manner = Manner::ReplaceOrFail;
}

impl Mode for Witnesses {
    type Access = ByValue;
    type Stop = Opening;
    type Error = Infallible;

    const MANNER: Manner = Manner::Convert;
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
impl<X> Enters<X> for Witnesses {}

/// How functions get their items.
pub trait Access {
    /// Whether they are lent them, to make new ones.
    const IS_BY_REF: bool = false;
    /// Whether they change them where they lie.
    const IS_BY_MUT: bool = false;
    /// Whether they only look at them.
    const IS_READING: bool = false;
}

/// `FnMut(X) -> Y`
pub enum ByValue {}
/// `FnMut(&X) -> Y`
pub enum ByRef {}
/// `FnMut(&mut X)`
pub enum ByMut {}
/// `FnMut(&X)`
pub enum Reading {}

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

/// An access that can go into an `X`, to make a `Y`. Only [`ByRef`] asks anything of the type.
pub trait Descends<X: Shape, Y: Shape>: Access {
    /// Calls [`RebuildRef::rebuild_ref`].
    fn map_ref<'a, S: Stop>(
        _value: &'a X,
        _params: impl RefHandlers<'a, X::Params, Y::Params>,
        _run: &Run<'_>,
    ) -> Result<Y, S> {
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

impl<X, Y: Shape> Descends<X, Y> for ByRef
where
    X: Mappable + Rebuild<Y::Params, Remapped = Y>,
    X: ClonesRest + RebuildRef<<X as Shape>::Params, Y::Params, Target = Y>,
{
    #[inline]
    fn map_ref<'a, S: Stop>(
        value: &'a X,
        params: impl RefHandlers<'a, X::Params, Y::Params>,
        run: &Run<'_>,
    ) -> Result<Y, S> {
        flat(params).map_ref(value, run)
    }
}
