//! What a type can do when all its parameters are `Data`.

use alloc::vec::Vec;

use super::{Data, Dynamic};
use crate::engine::Check;
use crate::head::{Head, LazyType};
use crate::shape::{Handlers, Params, Shape, info};
use crate::solve::{Arguments, Term, Terms};

/// A list of parameters that are all `Data`.
pub trait DataParams: Params {
    /// A list with a [`Dynamic`] for each.
    type Dynamics: Handlers<Self, Self>;

    /// That list for a rebuild, which needs no terms.
    const PLANNED: Self::Dynamics;
    /// The codec of each.
    const CODECS: Self::Codecs;
    /// Whether any mentions a variable.
    const HOLDS_VARIABLE: bool;

    /// Appends each type as a term.
    fn describe(terms: &mut Vec<Term>, check: &mut Check<'_>);

    /// Gives each its term from `arguments`.
    fn dynamics(arguments: Arguments, terms: &Terms) -> Self::Dynamics;
}

/// A [`Dynamic`] for each of `Xs`.
pub type Dynamics<Xs> = <Xs as DataParams>::Dynamics;

impl DataParams for () {
    type Dynamics = ();

    const PLANNED: () = ();
    const CODECS: () = ();
    const HOLDS_VARIABLE: bool = false;

    fn describe(_: &mut Vec<Term>, _: &mut Check<'_>) {}

    #[inline]
    fn dynamics(_: Arguments, _: &Terms) {}
}

impl<H: Data, T: DataParams> DataParams for (H, T) {
    type Dynamics = (Dynamic, T::Dynamics);

    const PLANNED: Self::Dynamics = (Dynamic::PLANNED, T::PLANNED);
    const CODECS: Self::Codecs = (Some(|| H::CODEC), T::CODECS);
    const HOLDS_VARIABLE: bool = H::HOLDS_VARIABLE || T::HOLDS_VARIABLE;

    fn describe(terms: &mut Vec<Term>, check: &mut Check<'_>) {
        terms.push((H::CODEC.describe)(check));
        T::describe(terms, check);
    }

    #[inline]
    fn dynamics(arguments: Arguments, terms: &Terms) -> Self::Dynamics {
        (Dynamic(terms.first(arguments)), T::dynamics(arguments.rest(), terms))
    }
}

/// The type `X` as a term. To adm, that is the specification with a β for each variable.
pub(crate) fn describe<X: Shape<Params: DataParams>>(check: &mut Check<'_>) -> Term {
    describe_as::<X::Params>(X::head(), info::<X>, check)
}

/// The same for the type `ty`, which is `head` applied to `Xs`.
pub(super) fn describe_as<Xs: DataParams>(
    head: &'static Head,
    ty: LazyType,
    check: &mut Check<'_>,
) -> Term {
    let mut arguments = Vec::new();
    Xs::describe(&mut arguments, check);
    check.apply(head, ty, &arguments)
}
