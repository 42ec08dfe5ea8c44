//! Lets a map go into data that a variable holds whole, such as a `Key<T>` with `T: Ord`.
//!
//! Such data cannot be opened. But where a field's type mentions it, both `Key<T>` and `Key<U>` are
//! known, and the map between them can go under the variable as one function.

use core::any::Any;

use super::{Data, Dynamics, pack};
use crate::check::{Check, Datum, Typed};
use crate::head::TypeInfo;
use crate::rebuild::{FieldMap, Held, Run, Speculative, Stop, Stopped, Value};
use crate::shape::{Direct, Flat, Handler, Over, RefHandler, flat, forward};
use crate::solve::{Arguments, Term};

/// The handler of one level of a type, whose parts are all handled at run time.
pub trait FromArguments: Copy {
    /// The handler with these terms for its parts.
    fn from_arguments(arguments: Arguments) -> Self;
}

impl FromArguments for Over<Flat<Dynamics>, Direct> {
    fn from_arguments(arguments: Arguments) -> Self {
        flat(Dynamics(arguments))
    }
}

/// The handler `H`, which offers the check its map as one function.
#[derive(Clone, Copy)]
pub struct Offered<H>(pub(crate) H, pub(crate) Option<&'static FieldMap>);

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for Offered<H> {
    forward!(H, |self| self.0; facts specification walk map update);

    fn term(self, check: &mut Check<'_>) -> Term {
        let term = self.0.term(check);
        if let Some(map) = self.1 {
            check.offer(term, Typed::Field(map));
        }
        term
    }
}

impl<'a, X, Y, H: RefHandler<'a, X, Y>> RefHandler<'a, X, Y> for Offered<H> {
    #[inline]
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.0.map_ref(value, run)
    }
}

type ApplyRef = fn(&dyn Held, &Run<'_>) -> Result<Value, Stopped>;

impl FieldMap {
    /// The map from `X` to `Y` by the handler `D`.
    pub(crate) const fn new<X: Data, Y: Data, D: FromArguments + Handler<X, Y>>(
        apply_ref: ApplyRef,
    ) -> Self {
        Self {
            source: TypeInfo::of::<X>,
            visit: visit::<X, Y, D>,
            apply: apply::<X, Y, D>,
            apply_ref,
        }
    }
}

fn visit<'v, X: Data, Y, D: FromArguments + Handler<X, Y>>(
    datum: &'v dyn Datum,
    term: Term,
    check: &mut Check<'v>,
) {
    let (Some(data), Term::Applied(application)) = ((datum as &dyn Any).downcast_ref::<X>(), term)
    else {
        unreachable!("the check has compared the types");
    };
    let head = check.terms().head(application);
    let arguments = check.terms().open(head, term).unwrap_or(Arguments::ALL_ID);
    D::from_arguments(arguments).walk(data, check);
}

fn apply<X: Data, Y: Data, D: FromArguments + Handler<X, Y>>(
    value: &mut Value,
    run: &Run<'_>,
) -> Result<(), Stopped> {
    let data = (X::CODEC.take)(value, run);
    let mapped = D::from_arguments(Arguments::ALL_ID).map::<Speculative>(data, run);
    *value = pack(mapped.map_err(|_| Stopped)?);
    Ok(())
}

/// Maps borrowed data.
pub(crate) fn map_field_ref<X: Data, Y: Data, D>(
    held: &dyn Held,
    run: &Run<'_>,
) -> Result<Value, Stopped>
where
    D: FromArguments + for<'a> RefHandler<'a, X, Y>,
{
    let data = (held as &dyn Any).downcast_ref().expect("the check has compared the types");
    let mapped = D::from_arguments(Arguments::ALL_ID).map_ref::<Speculative>(data, run);
    mapped.map(pack).map_err(|_| Stopped)
}

/// Maps a clone, of a type that cannot be mapped by reference.
pub(crate) fn map_copy<X: Data, Y: Data, D: FromArguments + Handler<X, Y>>(
    held: &dyn Held,
    run: &Run<'_>,
) -> Result<Value, Stopped> {
    let mut copy = held.to_value();
    apply::<X, Y, D>(&mut copy, run).map(|()| copy)
}
