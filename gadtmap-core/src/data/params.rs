//! What a type can do when all its parameters are `Data`.

use alloc::vec::Vec;

use super::{Data, Dynamic};
use crate::check::Check;
use crate::shape::{Handlers, Params, Shape, info};
use crate::solve::{Arguments, Term};

/// A list of parameters that are all `Data`.
pub trait DataParams: Params {
    /// A list with a [`Dynamic`] for each.
    type Dynamics: Handlers<Self, Self>;

    /// The codec of each.
    const CODECS: Self::Codecs;
    /// Whether any mentions a variable.
    const HOLDS_VARIABLE: bool;

    /// Appends each type as a term.
    fn describe(terms: &mut Vec<Term>, check: &mut Check<'_>);

    /// Gives each its term from `arguments`.
    fn dynamics(arguments: Arguments) -> Self::Dynamics;
}

impl DataParams for () {
    type Dynamics = ();

    const CODECS: () = ();
    const HOLDS_VARIABLE: bool = false;

    fn describe(_: &mut Vec<Term>, _: &mut Check<'_>) {}

    fn dynamics(_: Arguments) {}
}

impl<H: Data, T: DataParams> DataParams for (H, T) {
    type Dynamics = (Dynamic, T::Dynamics);

    const CODECS: Self::Codecs = (Some(|| H::CODEC), T::CODECS);
    const HOLDS_VARIABLE: bool = H::CODEC.holds_variable || T::HOLDS_VARIABLE;

    fn describe(terms: &mut Vec<Term>, check: &mut Check<'_>) {
        terms.push((H::CODEC.describe)(check));
        T::describe(terms, check);
    }

    fn dynamics(arguments: Arguments) -> Self::Dynamics {
        (Dynamic(arguments), T::dynamics(arguments.rest()))
    }
}

/// The type `X` as a term. To adm, that is the specification with a β for each variable.
pub(crate) fn describe<X: Shape<Params: DataParams>>(check: &mut Check<'_>) -> Term {
    let mut arguments = Vec::new();
    X::Params::describe(&mut arguments, check);
    check.apply(X::head(), info::<X>, &arguments)
}
