//! Builds the mapped value. It decides nothing: it follows the types and the check's plan.

mod descend;
mod mapper;
mod mode;
mod plan;
mod run;

pub use descend::Descend;
pub use mapper::{Mapper, Mappers, Planned, carry_type_eq};
pub use mode::{
    Access, ByRef, ByValue, Converting, Enters, Fallible, Input, Keeps, Mode, OnlyTotal, Plain,
    Stop, Stoppable, Stopped,
};
pub use run::Run;

pub(crate) use plan::{Plan, Step};

use crate::shape::{Params, Shape};

/// A type that can be rebuilt, by value, with the parameters `Ys`.
pub trait Rebuild<Ys: Params>: Shape {
    /// The same type constructor at `Ys`.
    type Output: Shape<Params = Ys>;

    /// Maps each field in order.
    ///
    /// After a function fails, the later fields are still passed to their mappers, which call
    /// nothing. That takes a deep value apart level by level, where dropping it would overflow.
    fn rebuild<M, L>(self, params: L, run: &Run<'_>) -> Result<Self::Output, M::Stop>
    where
        M: Mode<Access = ByValue>,
        L: Mappers<Self::Params, Ys, M>;

    /// Maps each field in order, where it lies. It is called only if `L` is in place.
    fn update<M, L>(&mut self, params: L, run: &Run<'_>)
    where
        M: Mode<Access = ByValue>,
        L: Mappers<Self::Params, Ys, M>;
}

/// A type that can be rebuilt from a reference, with the parameters `Ys`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped by reference",
    note = "this needs `#[derive(Functor)]`, and the fields that are not mapped must be `Clone`"
)]
pub trait RebuildRef<Ys: Params> {
    /// [`Shape::Params`]. With no supertrait, a lone `derive(Functor)` gives one error.
    type Sources: Params;
    /// [`Rebuild::Output`].
    type Target;

    /// Maps each field in order, and clones what is not mapped.
    fn rebuild_ref<M, L>(&self, params: L, run: &Run<'_>) -> Result<Self::Target, M::Stop>
    where
        M: Mode<Access = ByRef>,
        L: Mappers<Self::Sources, Ys, M>;
}
