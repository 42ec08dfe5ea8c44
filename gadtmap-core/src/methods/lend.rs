//! Lends each item for as long as the value is borrowed.
//!
//! Only `rebuild_ref` tells its handlers that lifetime. So lending is a map by reference to the
//! same type, of the kind [`Lent`]: each part gives up once it is visited, and nothing is built.

use alloc::vec::Vec;
use core::cell::RefCell;
use core::ptr;

use super::Functor;
use crate::engine::{
    Check, Identity, Lent, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, WalkKind,
};
use crate::plan::Effect;
use crate::shape::{
    FixedIndices, Handler, IfStatic, IsUnit, Mappable, Params, RebuildRef, RefHandler, Shape,
    arity, carries_terms, for_each_tuple, lend, list,
};
use crate::solve::Term;

/// The bound of [`for_each_borrowed`](Functor::for_each_borrowed) and
/// [`try_for_each_borrowed`](Functor::try_for_each_borrowed).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to lend its items for longer than one call",
    note = "a `via` field or a variable may have an item only as a temporary: use `for_each_ref`, and clone the items that you keep",
    note = "a field that is not mapped must be `Clone` if its type has a `fixed` or const parameter, though it is never cloned",
    note = "in generic code, write the bound `gadtmap::bounds::Lends`"
)]
pub trait Lends: Functor {
    /// Lends each item until `goes_on` says no, which it may only if `CAN_STOP`.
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

/// The bound of [`borrowed_items`](crate::MultiFunctor::borrowed_items), for a value that is
/// borrowed for `'a`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to lend its items for longer than one call",
    note = "a `via` field or a variable may have an item only as a temporary: use `for_each_ref`, and clone the items that you keep",
    note = "a field that is not mapped must be `Clone` if its type has a `fixed` or const parameter, though it is never cloned",
    note = "in generic code, write the bound `gadtmap::bounds::LendsEach<'a>`"
)]
pub trait LendsEach<'a> {
    /// A tuple with a `Vec` of references for each mapped parameter.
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

/// Parameters of which the first `Arity` each get a list of references.
pub trait Collects<'a, Arity>: Params {
    type Lists;

    fn collect<X>(value: &'a X) -> Self::Lists
    where
        X: Mappable<Params = Self> + RebuildRef<Self, Self, Target = X>;
}

/// The handlers that push each item to its `Vec`, and then the handlers `$rest`.
macro_rules! pushing {
    (; $rest:expr) => { $rest };
    ($list:ident $($others:tt)*) => {(
        &Lender(RefCell::new(|item| { $list.push(item); true })),
        pushing!($($others)*),
    )};
}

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

/// The function that is lent the items of one parameter. It says whether to go on.
struct Lender<F>(RefCell<F>);

carries_terms!(impl[F] &Lender<F>;);

#[diagnostic::do_not_recommend]
impl<X, F> Handler<X, X> for &Lender<F> {
    const EFFECT: Effect = Effect::Function;

    fn if_static(self, _: &mut dyn IfStatic<(X, X)>) {}

    fn term(self, _: &mut Check<'_>) -> Term {
        Term::Id
    }

    // A shared node that two parameters of one type reach is visited once for each.
    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Function(Identity::Address(ptr::from_ref(self).addr())));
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
        Err(R::raise())
    }
}
