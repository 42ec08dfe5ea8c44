//! Lets generated code ask whether a bound holds, without requiring it.
//!
//! Each question is an inherent method with the bound, which method lookup prefers, and a method
//! of [`Otherwise`] with the same name, which it falls back to. The answer is settled where the
//! call is written, from the bounds in scope there.

use core::fmt::Debug;
use core::marker::PhantomData;

use super::{Each, Nested, Proper, Shape, Whole};
use crate::data::{Codec, Data, Remaps, Value, remap_by_ref};
use crate::rebuild::{ByRef, Mapper, Mode, Planned, Rebuild, RebuildRef, Run, Stopped};

/// Questions about `T`.
pub struct Probe<T: ?Sized>(PhantomData<T>);

/// The answer of a question whose bound holds, for [`rules`](super::rules) to refuse.
pub struct Yes;

/// The answer of a question whose bound does not hold.
pub struct No;

impl<T: ?Sized> Probe<T> {
    /// The probe.
    pub const NEW: Self = Self(PhantomData);
}

impl<T: Data> Probe<T> {
    /// Whether `T` is a variable or has one among its arguments.
    pub const HOLDS_VARIABLE: bool = T::CODEC.holds_variable;

    /// The codec of `T`.
    #[inline]
    pub fn codec(self) -> Option<Codec<T>> {
        Some(T::CODEC)
    }
}

impl<T: Debug> Probe<T> {
    /// `value`, ready to print.
    #[inline]
    pub fn debug(self, value: &T) -> Option<&dyn Debug> {
        Some(value)
    }
}

#[expect(drop_bounds, reason = "the question is about the impl itself")]
impl<T: Drop> Probe<T> {
    /// Whether `T` implements `Drop`.
    #[inline]
    pub fn has_drop(self) -> Yes {
        Yes
    }
}

impl<T: Shape<Class = Nested>> Probe<T> {
    /// Whether `T` is one of std's containers.
    pub const IS_CONTAINER: bool = !T::ROLE.recurses();
}

impl<T: Shape<Storage = Whole>> Probe<T> {
    /// Whether a variable would hold `T` whole.
    pub fn is_whole(self) -> Yes {
        Yes
    }
}

impl<T: Shape<Class = Proper>> Probe<T> {
    /// Whether `T` is a proper GADT.
    pub fn is_proper(self) -> Yes {
        Yes
    }
}

impl<T> Probe<T>
where
    T: Data + Rebuild<<T as Shape>::Params, Output = T>,
    T: RebuildRef<T::Params, Sources = T::Params, Target = T>,
    Each<Planned>: Remaps<T::Params>,
{
    /// Maps a stored `T` by reference.
    pub fn remap_ref(self, value: &Value, run: &Run<'_>) -> Option<Result<Value, Stopped>> {
        remap_by_ref::<T>(value, run)
    }
}

/// The answers where the bound does not hold.
pub trait Otherwise<T: ?Sized>: Sized {
    /// A type that is not `Data` is not known to hold a variable.
    const HOLDS_VARIABLE: bool = false;

    /// No container.
    const IS_CONTAINER: bool = false;

    /// No codec.
    #[inline]
    fn codec(self) -> Option<Codec<T>>
    where
        T: Sized,
    {
        None
    }

    /// Nothing to print.
    #[inline]
    fn debug(self, _value: &T) -> Option<&dyn Debug> {
        None
    }

    /// No `Drop`.
    #[inline]
    fn has_drop(self) -> No {
        No
    }

    /// No proper GADT.
    #[expect(clippy::wrong_self_convention, reason = "it mirrors the inherent method")]
    fn is_proper(self) -> No {
        No
    }

    /// Not held whole.
    #[expect(clippy::wrong_self_convention, reason = "it mirrors the inherent method")]
    fn is_whole(self) -> No {
        No
    }

    /// The caller has to clone the value instead.
    fn remap_ref(self, _value: &Value, _run: &Run<'_>) -> Option<Result<Value, Stopped>> {
        None
    }
}

impl<T: ?Sized> Otherwise<T> for Probe<T> {}

/// A field of type `X` that is to be mapped by reference, if it can be.
///
/// It cannot if a type inside it has a field that is not `Clone`. A where-clause that said so
/// would overflow on recursive types, so the error waits until `fmap_ref` is called.
pub struct ByRefField<X, Y, M, H>(H, PhantomData<(X, Y, M)>);

impl<X, Y, M, H> ByRefField<X, Y, M, H> {
    /// The field with the handler `H`.
    #[inline]
    pub fn new(handler: H) -> Self {
        Self(handler, PhantomData)
    }
}

impl<X, Y, M: Mode<Access = ByRef>, H: Mapper<X, Y, M>> ByRefField<X, Y, M, H> {
    /// Maps it.
    #[inline]
    pub fn map_field(self, field: &X, run: &Run<'_>) -> Result<Y, M::Stop> {
        self.0.map(field, run)
    }
}

/// The fallback of [`ByRefField::map_field`].
pub trait NotByRef<X, Y, M: Mode>: Sized {
    /// Fails to compile wherever it is sure to run.
    fn map_field(self, _field: &X, _run: &Run<'_>) -> Result<Y, M::Stop> {
        const { assert!(M::IS_SPECULATIVE, "{}", NOT_CLONE) };
        panic!("{NOT_CLONE}")
    }
}

const NOT_CLONE: &str = "`fmap_ref` clones what it does not map, and a field holds something that \
    is not known to be `Clone`: make it `Clone`, say so in `#[gadt(bound(..))]`, or use `fmap`";

impl<X, Y, M: Mode, H> NotByRef<X, Y, M> for ByRefField<X, Y, M, H> {}
