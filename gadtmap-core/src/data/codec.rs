//! The operations of a `Data` type, as a value that code with no `Data` bound can carry.

use alloc::boxed::Box;
use core::any::{Any, type_name};

use super::value::Whole;
use super::{Data, Description, Value};
use crate::check::{Check, Datum, Term};
use crate::rebuild::{Converting, Mapper, Run};
use crate::report::short_name;
use crate::shape::{Params, Shape};

/// How to store, recover and check a `T`.
pub struct Codec<T> {
    /// Overwrites a value. Returning one instead would cost a copy that stalls the processor.
    pub(crate) put: fn(T, &mut Value),
    /// Empties a value. It panics unless the value `fits`.
    pub(crate) take: fn(&mut Value) -> T,
    /// The `T` itself, if it is stored as it is.
    pub(crate) borrow: fn(&Value) -> Option<&T>,
    pub(crate) fits: fn(&Value) -> bool,
    pub(crate) visit: for<'v> fn(&'v T, Term, &mut Check<'v>),
    pub(super) enter: for<'v> fn(&'v T, Term, &mut Check<'v>) -> bool,
    pub(crate) describe: fn() -> Description,
    /// Gives a zero-sized box. A reference would need `T: 'static`.
    pub(super) params: fn() -> Box<dyn ParamCodecs<T>>,
    pub(crate) holds_variable: bool,
    pub(crate) recall: Recall<T>,
}

/// A codec in one word, for where it is seldom used.
pub(crate) type Recall<T> = fn() -> Codec<T>;

impl<T> Clone for Codec<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Codec<T> {}

impl<T: Data> Codec<T> {
    /// The codec of a type that is stored whole.
    pub const LEAF: Self = Self {
        put: |data, value| *value = Value::boxed(Whole(data)),
        take: |value| value.unbox::<Whole<T>, T>().0,
        borrow: |value| value.peek().map(|Whole(data)| data),
        fits: |value| value.peek::<Whole<T>>().is_some(),
        visit: |data, term, check| check.direct(data, term),
        enter: |_, _, _| false,
        describe: Description::leaf::<T>,
        params: || Box::new(NoParams),
        holds_variable: false,
        recall: || T::CODEC,
    };
}

impl<T> Codec<T> {
    #[inline]
    pub(super) fn pack(self, data: T) -> Value {
        let mut value = Value::EMPTY;
        (self.put)(data, &mut value);
        value
    }
}

impl<T: Shape> Codec<T> {
    /// The codecs of the parameters of `T`, from its own bounds or else from its codec.
    #[inline]
    pub(crate) fn of_params(codec: Option<Self>) -> <T::Params as Params>::Codecs {
        match codec {
            Some(codec) => T::Params::either(T::codecs(), (codec.params)().get()),
            None => T::codecs(),
        }
    }
}

/// Gives the codecs of the parameters of `T` to whoever finds out that it has parameters.
pub(super) trait ParamCodecs<T> {
    fn get(&self) -> <T::Params as Params>::Codecs
    where
        T: Shape;
}

struct NoParams;

impl<T> ParamCodecs<T> for NoParams {
    fn get(&self) -> <T::Params as Params>::Codecs
    where
        T: Shape,
    {
        T::Params::NO_CODECS
    }
}

impl<T: Data> Datum for T {
    fn type_name(&self) -> &'static str {
        type_name::<T>()
    }

    #[inline]
    fn enter<'v>(&'v self, term: Term, check: &mut Check<'v>) -> bool {
        (T::CODEC.enter)(self, term, check)
    }
}

#[cold]
pub(super) fn mismatch<Expected>(found: &Value) -> ! {
    panic!(
        "ill-typed value: expected `{}`, found `{}`",
        short_name(type_name::<Expected>()),
        short_name(found.datum().type_name()),
    )
}

/// Turns an `X` into a `Y` that is the same type once variables are replaced by what they hold.
#[inline]
pub(super) fn recode<X: Data, Y: Data>(data: X) -> Y {
    let mut data = Some(data);
    if let Some(same) = (&mut data as &mut dyn Any).downcast_mut().and_then(Option::take) {
        return same;
    }
    let data = data.expect("only a successful downcast takes the data");
    (Y::CODEC.take)(&mut X::CODEC.pack(data))
}

/// The mapper between a variable and the type that it stands for, in either direction.
#[derive(Clone, Copy)]
pub struct Recode;

impl<X: Data, Y: Data> Mapper<X, Y, Converting> for Recode {
    #[inline]
    fn map<'a>(self, input: X, _: &Run<'_>) -> Result<Y, core::convert::Infallible>
    where
        X: 'a,
    {
        Ok(recode(input))
    }
}

/// Changes the representation of `value` as `mapper` says. No check is needed for that.
#[inline]
pub fn convert<X, Y, H: Mapper<X, Y, Converting>>(mapper: H, value: X) -> Y {
    let Ok(converted) = mapper.map(value, &Run::new(&[], &[]));
    converted
}
