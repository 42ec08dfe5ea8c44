//! The handlers of closed types, which mention no mapped parameter and no variable. A map moves
//! such a part into the result unchanged.

use core::fmt::Debug;
use core::marker::PhantomData;

use super::if_static::StaticEvidence;
use super::keep::{keeps, opaque};
use super::{Handler, IfStatic, NotKnownStatic, carries_terms};
use crate::engine::{Check, Purpose, WalkKind};
use crate::solve::Term;

/// The handler that leaves an `X` unchanged, and cannot look inside it.
///
/// It names `X`, and fits no other type. So a type alias cannot hide a variable in a position that
/// looks closed. `E` says whether `X` is known to be `'static`.
pub struct Keep<X: ?Sized, E = NotKnownStatic>(PhantomData<fn(&X, E)>);

impl<X: ?Sized, E> Keep<X, E> {
    /// The only value of this handler.
    pub const NEW: Self = Self(PhantomData);
}

impl<X: ?Sized, E> Clone for Keep<X, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X: ?Sized, E> Copy for Keep<X, E> {}

/// The handler that leaves a closed type `X` unchanged, and can look inside it with the handler
/// `H`.
///
/// Only a check that infers types uses `H`. For example, `well_typed` has to check the subterm in a
/// field `Box<Expr<i64>>`, though no map ever changes it.
pub struct Closed<X: ?Sized, H>(H, PhantomData<fn(&X)>);

impl<X: ?Sized, H> Closed<X, H> {
    #[inline]
    pub(crate) fn new(inside: H) -> Self {
        Self(inside, PhantomData)
    }
}

impl<X: ?Sized, H: Copy> Clone for Closed<X, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X: ?Sized, H: Copy> Copy for Closed<X, H> {}

carries_terms! {
    impl[X: ?Sized, E] Keep<X, E>;
    impl[X: ?Sized, H: Copy] Closed<X, H>;
}

keeps!(impl[X, E: StaticEvidence<X>] Keep<X, E>, X {
    opaque!(X);

    fn if_static(self, then: &mut dyn IfStatic<(X, X)>) {
        E::if_static(then);
    }
});

keeps!(impl[X, H: Handler<X, X>] Closed<X, H>, X {
    fn if_static(self, then: &mut dyn IfStatic<(X, X)>) {
        self.0.if_static(then);
    }

    #[inline]
    fn term(self, check: &mut Check<'_>) -> Term {
        if check.infers_types() { self.0.term(check) } else { Term::Id }
    }

    #[inline]
    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>) {
        check.closed_field::<W, X>(self, value, None);
    }
});

impl<'v> Check<'v> {
    /// Shows the check a field of a closed type.
    ///
    /// A check that infers the value's type goes into the field. Any other only notes the field in
    /// its trace, where `shown` serves to print it.
    #[inline]
    pub fn closed_field<W: WalkKind, X>(
        &mut self,
        closed: Closed<X, impl Handler<X, X>>,
        value: &'v X,
        shown: Option<&dyn Debug>,
    ) {
        if W::ONLY_READS || !self.takes_slow_path() {
            return;
        }
        if self.purpose() == Purpose::Infer {
            closed.0.walk::<W>(value, self);
        } else {
            self.incidental(shown);
        }
    }
}
