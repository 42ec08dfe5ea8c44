//! Implements `for_each_borrowed` and `borrowed_items`, which lend each item for as long as the
//! whole value is borrowed.
//!
//! The check cannot do that, because its handlers must accept a reference of any lifetime. Only
//! `rebuild_ref` tells its handlers the lifetime of the borrow. So lending is a map by reference
//! from a type to itself, of the kind [`Lent`]. Each part returns `Err(Lent)` once it has been
//! visited, so nothing is built or cloned.

use alloc::vec::Vec;
use core::cell::RefCell;
use core::ptr;

use super::Functor;
use crate::engine::{
    Check, FunctionIdentity, Lent, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, WalkKind,
};
use crate::plan::Effect;
use crate::shape::{
    FixedIndices, Handler, IfStatic, IsUnit, Mappable, Params, RebuildRef, RefHandler, Shape,
    arity, carries_terms, for_each_tuple, lend, list,
};
use crate::solve::Term;

/// The bound of [`for_each_borrowed`](Functor::for_each_borrowed) and
/// [`try_for_each_borrowed`](Functor::try_for_each_borrowed): a functor that can give out lasting
/// references to its items.
///
/// It does not hold if the type may have an item in a `via` field or in a variable. A field that is
/// not mapped must be `Clone` if its type has a `fixed` or const parameter, although it is never
/// cloned.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to lend its items for longer than one call",
    note = "a `via` field or a variable may have an item only as a temporary: use `for_each_ref`, and clone the items that you keep",
    note = "a field that is not mapped must be `Clone` if its type has a `fixed` or const parameter, though it is never cloned",
    note = "in generic code, write the bound `gadtmap::bounds::Lends`"
)]
pub trait Lends: Functor {
    /// Calls `goes_on` with each item until it returns `false`, which it may do only if `CAN_STOP`.
    #[doc(hidden)]
    fn lend_items_while<'a, const CAN_STOP: bool>(
        &'a self,
        goes_on: impl FnMut(&'a Self::Item) -> bool,
    );
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<X> Lends for X
where
    X: Functor<OwnTemporaries: IsUnit>,
    X: RebuildRef<<X as Shape>::Params, <X as Shape>::Params, Target = X>,
{
    #[inline]
    fn lend_items_while<'a, const CAN_STOP: bool>(
        &'a self,
        goes_on: impl FnMut(&'a Self::Item) -> bool,
    ) {
        let lender = &Lender(RefCell::new(goes_on));
        lend::<Lent<CAN_STOP>, X>(self, (lender, FixedIndices::<X>::UNVISITED));
    }
}

/// The bound of [`borrowed_items`](crate::MultiFunctor::borrowed_items): a type that can give out
/// references to its items, which live for `'a`.
///
/// This is the counterpart of [`Lends`] for a type with several mapped parameters.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to lend its items for longer than one call",
    note = "a `via` field or a variable may have an item only as a temporary: use `for_each_ref`, and clone the items that you keep",
    note = "a field that is not mapped must be `Clone` if its type has a `fixed` or const parameter, though it is never cloned",
    note = "in generic code, write the bound `gadtmap::bounds::LendsEach<'a>`"
)]
pub trait LendsEach<'a> {
    /// A tuple with one `Vec` of references for each mapped parameter, such as
    /// `(Vec<&'a Name>, Vec<&'a Span>)`.
    type Lists;

    #[doc(hidden)]
    fn lend_each_item(&'a self) -> Self::Lists;
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<'a, X> LendsEach<'a> for X
where
    X: Mappable<OwnTemporaries: IsUnit, Params: Collects<'a, X::Arity>>,
    X: RebuildRef<<X as Shape>::Params, <X as Shape>::Params, Target = X>,
{
    type Lists = <X::Params as Collects<'a, X::Arity>>::Lists;

    #[inline]
    fn lend_each_item(&'a self) -> Self::Lists {
        X::Params::collect(self)
    }
}

/// A type-level list of parameters, whose items can be collected into one `Vec` for each mapped
/// parameter.
///
/// `Arity` has one `()` for each mapped parameter. Those come first in the list.
pub trait Collects<'a, Arity>: Params {
    /// A tuple with one `Vec` of references for each mapped parameter.
    type Lists;

    /// Collects a reference to each item of `value`.
    fn collect<X>(value: &'a X) -> Self::Lists
    where
        X: Mappable<Params = Self> + RebuildRef<Self, Self, Target = X>;
}

/// Builds a list of handlers: one for each `$list`, which pushes its items there, and then `$rest`.
macro_rules! pushing {
    (; $rest:expr) => { $rest };
    ($list:ident $($others:tt)*) => {(
        &Lender(RefCell::new(|item| { $list.push(item); true })),
        pushing!($($others)*),
    )};
}

/// Implements [`Collects`] for one number of mapped parameters.
macro_rules! collects {
    ($(($_position:tt $list:ident $X:ident $_Y:ident $_H:ident))*) => {
        impl<'a, $($X: 'a,)* Fixed: Params> Collects<'a, arity!($($X),*)>
            for list!($($X),*; Fixed)
        {
            type Lists = ($(Vec<&'a $X>,)*);

            fn collect<X>(value: &'a X) -> Self::Lists
            where
                X: Mappable<Params = Self> + RebuildRef<Self, Self, Target = X>,
            {
                $(let mut $list = Vec::<&'a $X>::new();)*
                lend::<Lent<false>, X>(value, pushing!($($list)*; Fixed::UNVISITED));
                ($($list,)*)
            }
        }
    };
}

for_each_tuple!(collects);

/// The function that receives the items of one parameter. That function returns whether to go on.
///
/// A reference to a `Lender` is the handler of the parameter.
struct Lender<F>(RefCell<F>);

carries_terms!(impl[F] &Lender<F>;);

#[diagnostic::do_not_recommend]
impl<X, F> Handler<X, X> for &Lender<F> {
    const EFFECT: Effect = Effect::Function;

    fn if_static(self, _: &mut dyn IfStatic<(X, X)>) {}

    fn term(self, _: &mut Check<'_>) -> Term {
        Term::Id
    }

    // The key is this lender's address. So if two parameters of the same type reach one shared
    // node, the node is visited once for each of them.
    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Function(FunctionIdentity::Address(ptr::from_ref(self).addr())));
    }

    fn walk<'v, W: WalkKind>(self, _: &'v X, _: &mut Check<'v>) {}

    fn map<R: RebuildKind>(self, item: X, _: &Rebuilder<'_>) -> Result<X, R> {
        Ok(item)
    }
}

impl<'a, X: 'a, F: FnMut(&'a X) -> bool> RefHandler<'a, X, X> for &Lender<F> {
    #[inline]
    fn map_ref<R: RebuildKind>(self, item: &'a X, rebuilder: &Rebuilder<'_>) -> Result<X, R> {
        let has_failed = R::CAN_FAIL && rebuilder.is_stopped();
        if !has_failed && !self.0.borrow_mut()(item) {
            rebuilder.stop();
        }
        // Lending builds no value, so it returns an error even if all is well.
        Err(R::raise())
    }
}
