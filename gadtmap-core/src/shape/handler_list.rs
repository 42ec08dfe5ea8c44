//! Lists of handlers, which have one handler for each parameter of a type.

use typewit::TypeEq;

use super::if_static::if_all_static;
use super::{
    CarriesTerms, ConstArgument, Handler, IfStatic, Params, RefHandler, Sameness, TypeSearch,
};
use crate::engine::{Check, MemoKey};
use crate::plan::Effect;
use crate::reflect::TypeFlags;
use crate::solve::{Arguments, Term};

/// A type-level list of handlers, with one [`Handler`] from each type in `Xs` to the matching type
/// in `Ys`. A type is given such a list for its parameters.
///
/// For `Result<T, E>` the list is `(t, (e, ()))`. Most items here apply the item of `Handler` with
/// the same or a similar name to each handler in turn, and combine the answers.
#[expect(missing_docs, reason = "`Handler` has them")]
pub trait Handlers<Xs: Params, Ys: Params>: CarriesTerms {
    type First: Handler<Xs::First, Ys::First>;
    type Rest: Handlers<Xs::Rest, Ys::Rest>;

    const EFFECT: Effect;
    const SAMENESS: Sameness;
    const ARE_LARGE: bool;

    /// Splits the list into its first handler and the rest. The empty list gives a placeholder and
    /// itself.
    fn split(self) -> (Self::First, Self::Rest);
    fn same_types() -> Option<TypeEq<Xs, Ys>>;
    fn flags() -> TypeFlags;
    fn if_static(self, then: &mut dyn IfStatic<(Xs, Ys)>);

    /// Calls [`Handler::search_types`] on each handler, and writes each result to its position in
    /// `bits`.
    fn search_types(bits: &mut [u32], search: &mut TypeSearch) {
        if const { Xs::LEN > 0 } {
            bits[0] = Self::First::search_types(search);
            Self::Rest::search_types(&mut bits[1..], search);
        }
    }

    /// Writes the [`Handler::term`] of each handler to its position in `terms`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_terms(self, terms: &mut [Term], check: &mut Check<'_>) {
        if const { Xs::LEN > 0 }
            && let [first_term, other_terms @ ..] = terms
        {
            let (first, rest) = self.split();
            *first_term = first.term(check);
            rest.write_terms(other_terms, check);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn are_id(self, check: &mut Check<'_>) -> bool {
        if const { Xs::LEN == 0 } {
            return true;
        }
        let (first, rest) = self.split();
        first.is_id(check) && rest.are_id(check)
    }

    fn write_key(self, key: &mut MemoKey) {
        if const { Xs::LEN > 0 } {
            let (first, rest) = self.split();
            first.write_key(key);
            rest.write_key(key);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn match_term(self, arguments: Arguments, check: &mut Check<'_>) {
        if const { Xs::LEN > 0 } {
            let (first, rest) = self.split();
            first.match_term(check.terms().first(arguments), check);
            rest.match_term(arguments.rest(), check);
        }
    }
}

/// Names the type of the first handler in a list, through a trait that has no generic parameters.
///
/// [`RefHandlers`] could have that associated type itself, but its name would then include the
/// trait's parameters. The lifetime would double the time that rustc takes to check a derived body.
/// The lists of types would keep rustc from using a bound, where one of those types is a projection
/// that it can resolve.
pub trait HandlerList {
    /// The type of the first handler.
    type FirstHandler;
}

impl HandlerList for () {
    type FirstHandler = ConstArgument;
}

impl<H, T> HandlerList for (H, T) {
    type FirstHandler = H;
}

/// A list of [`Handlers`] in which each is also a [`RefHandler`].
pub trait RefHandlers<'a, Xs: Params, Ys: Params>:
    Handlers<Xs, Ys> + HandlerList<FirstHandler: RefHandler<'a, Xs::First, Ys::First>>
{
    /// The list without its first handler.
    type RefRest: RefHandlers<'a, Xs::Rest, Ys::Rest>;

    /// Splits the list into its first handler and the rest.
    fn split_ref(self) -> (Self::FirstHandler, Self::RefRest);
}

impl Handlers<(), ()> for () {
    type First = ConstArgument;
    type Rest = ();

    const EFFECT: Effect = Effect::None;
    const SAMENESS: Sameness = Sameness::Same;
    const ARE_LARGE: bool = true;

    #[inline]
    fn split(self) -> (ConstArgument, ()) {
        (ConstArgument, ())
    }

    #[inline]
    fn same_types() -> Option<TypeEq<(), ()>> {
        Some(TypeEq::NEW)
    }

    #[inline]
    fn flags() -> TypeFlags {
        TypeFlags::NONE
    }

    fn if_static(self, then: &mut dyn IfStatic<((), ())>) {
        then.then();
    }
}

impl RefHandlers<'_, (), ()> for () {
    type RefRest = ();

    fn split_ref(self) -> (ConstArgument, ()) {
        (ConstArgument, ())
    }
}

impl<X, Y, Xs: Params, Ys: Params, H, T> Handlers<(X, Xs), (Y, Ys)> for (H, T)
where
    H: Handler<X, Y>,
    T: Handlers<Xs, Ys>,
{
    type First = H;
    type Rest = T;

    const EFFECT: Effect = H::EFFECT.max(T::EFFECT);
    const SAMENESS: Sameness = H::SAMENESS.and(T::SAMENESS);
    const ARE_LARGE: bool = H::IS_LARGE && T::ARE_LARGE;

    #[inline(always)]
    fn split(self) -> (H, T) {
        self
    }

    #[inline]
    fn same_types() -> Option<TypeEq<(X, Xs), (Y, Ys)>> {
        Some(H::same_type()?.zip(T::same_types()?))
    }

    #[inline]
    fn flags() -> TypeFlags {
        H::flags().union(T::flags())
    }

    fn if_static(self, then: &mut dyn IfStatic<((X, Xs), (Y, Ys))>) {
        if_all_static(self.0, self.1, then);
    }
}

impl<'a, X, Y, Xs: Params, Ys: Params, H, T> RefHandlers<'a, (X, Xs), (Y, Ys)> for (H, T)
where
    H: RefHandler<'a, X, Y>,
    T: RefHandlers<'a, Xs, Ys>,
{
    type RefRest = T;

    #[inline(always)]
    fn split_ref(self) -> (H, T) {
        self
    }
}
