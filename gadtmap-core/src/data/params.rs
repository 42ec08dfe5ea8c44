//! Type-level lists of parameters that are all `Data`, such as `(i64, (A, ()))`.
//!
//! Such a list supplies a codec and a [`Dynamic`] handler for each parameter. It also lets a type
//! be written as a term, which type inference needs.

use alloc::vec::Vec;
use core::iter::successors;

use super::{Data, Dynamic};
use crate::engine::Check;
use crate::reflect::{LazyType, TypeHead};
use crate::shape::{Handlers, PackedTerm, Params, Shape, info};
use crate::solve::{Arguments, Term, Terms};

/// A list of type parameters that are all [`Data`].
///
/// The list is written as nested pairs: the parameters of `Result<X, Y>` are `(X, (Y, ()))`. In
/// generic code, write the bound [`OverData`](crate::bounds::OverData) instead.
pub trait DataParams: Params {
    /// A type-level list with one [`Dynamic`] handler for each parameter.
    #[doc(hidden)]
    type Dynamics: Handlers<Self, Self>;

    /// The handlers to use in the rebuild, which follows the plan and so needs no terms.
    #[doc(hidden)]
    const PLANNED: Self::Dynamics;
    /// The codec of each parameter.
    #[doc(hidden)]
    const CODECS: Self::Codecs;
    /// Whether any of the parameters mentions a variable.
    #[doc(hidden)]
    const HOLDS_VARIABLE: bool;
    /// The functions that write each parameter as a term, or `None` if the list is empty.
    #[doc(hidden)]
    const DESCRIBERS: Option<&'static Describers>;

    /// Makes the handlers to use in the check, each with its own term from `arguments`.
    #[doc(hidden)]
    fn dynamics(arguments: Arguments, terms: &Terms) -> Self::Dynamics;
}

/// A linked list of functions, each of which writes one parameter's type as a term.
///
/// It is a const value that a loop can read. A generic function that recursed over the type-level
/// list would count against rustc's recursion limit at each parameter.
pub struct Describers(fn(&mut Check<'_>) -> Term, Option<&'static Self>);

/// The type-level list that has one [`Dynamic`] handler for each type in `Xs`.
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

/// Writes the type `X` as a term, such as `Vec` applied to `i64`.
///
/// Inside [`Check::specification`], the term is what the paper calls a specification. Each variable
/// in `X` then stands for a place where a function is to act (a β).
pub(crate) fn describe<X: Shape<Params: DataParams>>(check: &mut Check<'_>) -> Term {
    describe_as(X::Params::DESCRIBERS, X::head(), info::<X>, check)
}

/// Writes the type `ty` as a term: `head` applied to the terms that the `describers` write.
///
/// This is the part of [`describe`] that needs no generics.
pub(super) fn describe_as(
    describers: Option<&Describers>,
    head: &'static TypeHead,
    ty: LazyType,
    check: &mut Check<'_>,
) -> Term {
    let describers = successors(describers, |describers| describers.1);
    let arguments = Vec::from_iter(describers.map(|describers| describers.0(check)));
    check.application(head, ty, &arguments)
}
