//! Implements `each_ref`, which turns a `&Tree<T>` into a `Tree<&T>`.
//!
//! It is a map by reference in which the handler of each mapped parameter returns the reference
//! that it is given.

use crate::engine::{Check, RebuildKind, Rebuilder, Referring, WalkKind};
use crate::plan::Effect;
use crate::shape::{
    ClonesRest, Handler, IfStatic, Keep, Mappable, Params, Rebuild, RebuildRef, RefHandler,
    RefHandlers, Shape, carries_terms, flat,
};
use crate::solve::Term;

/// The bound of [`each_ref`](crate::Functor::each_ref): a type that can be rebuilt with references
/// to its items, which live for `'a`.
pub trait Borrows<'a> {
    /// The type that `each_ref` returns, such as `Tree<&'a T>` for `Tree<T>`.
    type Borrowed;

    #[doc(hidden)]
    fn borrow_items(&'a self) -> Self::Borrowed;
}

#[doc(hidden)]
impl<'a, X, Y, Refs: Params> Borrows<'a> for X
where
    X: Mappable<Params: References<'a, X::Arity, List = Refs>> + Rebuild<Refs, Remapped = Y>,
    X: ClonesRest + RebuildRef<<X as Shape>::Params, Refs, Target = Y>,
    Y: Shape<Params = Refs>,
{
    type Borrowed = Y;

    fn borrow_items(&'a self) -> Y {
        // A `&T` is not `Data`, so no variable can hold an item. There is nothing to plan, and the
        // check is skipped.
        let handler = flat(<X::Params as References<'a, X::Arity>>::HANDLERS);
        let Ok(borrowed) =
            RefHandler::<X, Y>::map_ref::<Referring>(handler, self, &Rebuilder::unplanned());
        borrowed
    }
}

/// A type-level list of parameters, of which the mapped ones become references.
///
/// `Arity` has one `()` for each mapped parameter. Those come first in the list. The rest are fixed
/// indices, which keep their types and are cloned.
pub trait References<'a, Arity>: Params {
    /// The list with `&'a X` in place of each mapped parameter `X`.
    type List: Params;
    /// A [`Reference`] handler for each mapped parameter, and a [`Keep`] for each fixed index.
    type Handlers: RefHandlers<'a, Self, Self::List>;

    const HANDLERS: Self::Handlers;
}

impl References<'_, ()> for () {
    type List = ();
    type Handlers = ();

    const HANDLERS: () = ();
}

impl<'a, X: Clone, Xs: References<'a, ()>> References<'a, ()> for (X, Xs) {
    type List = (X, Xs::List);
    type Handlers = (Keep<X>, Xs::Handlers);

    const HANDLERS: Self::Handlers = (Keep::NEW, Xs::HANDLERS);
}

impl<'a, More, X: 'a, Xs: References<'a, More>> References<'a, ((), More)> for (X, Xs) {
    type List = (&'a X, Xs::List);
    type Handlers = (Reference, Xs::Handlers);

    const HANDLERS: Self::Handlers = (Reference, Xs::HANDLERS);
}

/// The handler that maps a borrowed item to the reference itself.
///
/// It cannot map by value, since the reference would outlive the item. Code that would do so gets a
/// post-monomorphisation error.
#[derive(Clone, Copy)]
pub struct Reference;

carries_terms!(impl[] Reference;);

impl<'a, X> Handler<X, &'a X> for Reference {
    const EFFECT: Effect = Effect::Function;

    fn if_static(self, _: &mut dyn IfStatic<(X, &'a X)>) {}

    fn term(self, _: &mut Check<'_>) -> Term {
        Term::Id
    }

    fn walk<'v, W: WalkKind>(self, _: &'v X, _: &mut Check<'v>) {}

    fn map<R: RebuildKind>(self, _: X, _: &Rebuilder<'_>) -> Result<&'a X, R> {
        R::refuse_temporary();
        unreachable!("`refuse_temporary` fails to compile")
    }
}

impl<'a, X> RefHandler<'a, X, &'a X> for Reference {
    #[inline]
    fn map_ref<R: RebuildKind>(self, value: &'a X, _: &Rebuilder<'_>) -> Result<&'a X, R> {
        Ok(value)
    }
}
