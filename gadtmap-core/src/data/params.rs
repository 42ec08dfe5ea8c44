//! What a type can do when all its parameters are `Data`.

use alloc::vec::Vec;
use core::iter::successors;

use super::{Data, Dynamic};
use crate::engine::Check;
use crate::reflect::{LazyType, TypeHead};
use crate::shape::{Handlers, PackedTerm, Params, Shape, info};
use crate::solve::{Arguments, Term, Terms};

/// A list of parameters that are all `Data`.
pub trait DataParams: Params {
    /// A list with a [`Dynamic`] for each.
    #[doc(hidden)]
    type Dynamics: Handlers<Self, Self>;

    /// That list for a rebuild, which needs no terms.
    #[doc(hidden)]
    const PLANNED: Self::Dynamics;
    /// The codec of each.
    #[doc(hidden)]
    const CODECS: Self::Codecs;
    /// Whether any mentions a variable.
    #[doc(hidden)]
    const HOLDS_VARIABLE: bool;
    /// The way to write each as a term.
    #[doc(hidden)]
    const DESCRIBERS: Option<&'static Describers>;

    /// Gives each its term from `arguments`.
    #[doc(hidden)]
    fn dynamics(arguments: Arguments, terms: &Terms) -> Self::Dynamics;
}

/// A list that is data. A function for each item would count against the recursion limit.
pub struct Describers(fn(&mut Check<'_>) -> Term, Option<&'static Self>);

/// A [`Dynamic`] for each of `Xs`.
pub type Dynamics<Xs> = <Xs as DataParams>::Dynamics;

impl DataParams for () {
    type Dynamics = ();

    const PLANNED: () = ();
    const CODECS: () = ();
    const HOLDS_VARIABLE: bool = false;
    const DESCRIBERS: Option<&'static Describers> = None;

    #[inline]
    fn dynamics(_: Arguments, _: &Terms) {}
}

impl<H: Data, T: DataParams> DataParams for (H, T) {
    type Dynamics = (Dynamic, T::Dynamics);

    const PLANNED: Self::Dynamics = (Dynamic::PLANNED, T::PLANNED);
    const CODECS: Self::Codecs = (Some(|| H::CODEC), T::CODECS);
    const HOLDS_VARIABLE: bool = H::HOLDS_VARIABLE || T::HOLDS_VARIABLE;
    const DESCRIBERS: Option<&'static Describers> =
        Some(&Describers(H::CODEC.describe, T::DESCRIBERS));

    #[inline]
    fn dynamics(arguments: Arguments, terms: &Terms) -> Self::Dynamics {
        (Dynamic(PackedTerm::new(terms.first(arguments))), T::dynamics(arguments.rest(), terms))
    }
}

/// The type `X` as a term. To adm, that is the specification with a β for each variable.
pub(crate) fn describe<X: Shape<Params: DataParams>>(check: &mut Check<'_>) -> Term {
    describe_as(X::Params::DESCRIBERS, X::head(), info::<X>, check)
}

/// The same for the type `ty`, which is `head` applied to what the `describers` write.
pub(super) fn describe_as(
    describers: Option<&Describers>,
    head: &'static TypeHead,
    ty: LazyType,
    check: &mut Check<'_>,
) -> Term {
    let describers = successors(describers, |describers| describers.1);
    let arguments = Vec::from_iter(describers.map(|describers| describers.0(check)));
    check.apply(head, ty, &arguments)
}
