//! Stores a type with parameters in canonical form: with the variable `A` for each of them.
//!
//! So `(i64, bool)` and `(A, B)` are both stored as `(A, A)`, and the set of stored types is
//! finite.

use alloc::boxed::Box;
use core::any::type_name;
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::codec::ParamCodecs;
use super::value::Stored;
use super::{Codec, Data, DataParams, Description, Recode, Value, convert};
use crate::check::{Check, Checkers, Datum, Purpose, Term};
use crate::rebuild::{
    ByRef, ByValue, Converting, Mapper, Mappers, Plain, Plan, Planned, Rebuild, RebuildRef, Run,
    Stoppable, Stopped,
};
use crate::shape::{Each, Over, Params, Shape, Traits, traits_in_reach};

impl<X: Data + Shape<Params: DataParams>> Codec<X> {
    /// The codec of a type whose canonical form is `C`.
    pub const fn structure<C>() -> Self
    where
        C: Data + Shape<Params = <X::Params as DataParams>::Variables>,
        C: Rebuild<<X::Params as DataParams>::Variables, Output = C>,
        Over<Each<Recode>>: Mapper<X, C, Converting> + Mapper<C, X, Converting>,
        Each<Planned>: Remaps<C::Params>,
    {
        Self {
            put: |data, value| match is_rigid::<X>() {
                true => (Self::LEAF.put)(data, value),
                false => *value = Value::boxed(Structure::<C>(convert(Over(Each(Recode)), data))),
            },
            take: |value| match is_rigid::<X>() {
                true => (Self::LEAF.take)(value),
                false => convert(Over(Each(Recode)), value.unbox::<Structure<C>, X>().0),
            },
            fits: |value| match value.peek::<Structure<C>>() {
                Some(Structure(data)) => conforms(data, X::Params::FITS),
                None => (Self::LEAF.fits)(value),
            },
            enter: enter::<X>,
            describe: Description::applied::<X>,
            params: || Box::new(AllParams(PhantomData::<X>)),
            holds_variable: X::Params::HOLDS_VARIABLE,
            ..Self::LEAF
        }
    }
}

#[inline]
fn is_rigid<X: Shape>() -> bool {
    traits_in_reach::<X>().has(Traits::RIGID)
}

fn conforms<C: Shape>(data: &C, fits: impl Checkers<C::Params>) -> bool {
    let mut plan = Plan::new();
    let mut check = Check::new(Purpose::Conform, &mut plan);
    check.call(data, fits);
    check.conflict.is_none()
}

#[inline]
fn enter<'v, X: Shape<Params: DataParams>>(data: &'v X, term: Term, check: &mut Check<'v>) -> bool {
    let Some(arguments) = check.terms.open::<X>(term) else {
        return false;
    };
    check.call(data, X::Params::known(&arguments));
    true
}

struct AllParams<X>(PhantomData<X>);

impl<X: Shape<Params: DataParams>> ParamCodecs<X> for AllParams<X> {
    #[inline]
    fn get(&self) -> <X::Params as Params>::Codecs {
        X::Params::CODECS
    }
}

/// Mappers for stored data with the parameters `Xs`, in every mode that it is mapped in.
pub trait Remaps<Xs: Params>:
    Mappers<Xs, Xs, Plain> + Mappers<Xs, Xs, Stoppable<ByValue>> + Mappers<Xs, Xs, Stoppable<ByRef>>
{
}

impl<Xs: Params, L> Remaps<Xs> for L where
    L: Mappers<Xs, Xs, Plain>
        + Mappers<Xs, Xs, Stoppable<ByValue>>
        + Mappers<Xs, Xs, Stoppable<ByRef>>
{
}

/// The mapper of data in canonical form.
const PARTS: Over<Each<Planned>> = Over(Each(Planned));

/// Data in the canonical form `C`.
struct Structure<C>(C);

impl<C: Debug> Debug for Structure<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<C: Data> Datum for Structure<C> {
    fn type_name(&self) -> &'static str {
        type_name::<C>()
    }

    fn enter<'v>(&'v self, term: Term, check: &mut Check<'v>) -> bool {
        self.0.enter(term, check)
    }
}

impl<C> Stored for Structure<C>
where
    C: Data + Rebuild<<C as Shape>::Params, Output = C>,
    Each<Planned>: Remaps<C::Params>,
{
    fn duplicate(&self) -> Value {
        Value::boxed(Self(self.0.clone()))
    }

    fn equals(&self, other: &Value) -> bool {
        other.peek().is_some_and(|Self(other)| self.0 == *other)
    }

    fn update(&mut self, run: &Run<'_>) {
        Mapper::<C, C, Plain>::update(PARTS, &mut self.0, run);
    }

    fn remap(mut self: Box<Self>, run: &Run<'_>) -> Result<Value, Stopped> {
        self.0 = Mapper::<C, C, Stoppable<ByValue>>::map(PARTS, self.0, run)?;
        Ok(Value::from_box(self))
    }

    fn remap_ref(&self, value: &Value, run: &Run<'_>) -> Option<Result<Value, Stopped>> {
        C::remap_ref(value, run)
    }
}

/// Maps the parts of a stored `C` by reference.
pub fn remap_by_ref<C>(value: &Value, run: &Run<'_>) -> Option<Result<Value, Stopped>>
where
    C: Data + Rebuild<<C as Shape>::Params, Output = C>,
    C: RebuildRef<C::Params, Sources = C::Params, Target = C>,
    Each<Planned>: Remaps<C::Params>,
{
    let Structure(data) = value.peek::<Structure<C>>()?;
    let mapped = Mapper::<C, C, Stoppable<ByRef>>::map(PARTS, data, run);
    Some(mapped.map(|data| Value::boxed(Structure(data))))
}
