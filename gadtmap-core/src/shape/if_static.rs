//! Carries the fact that a type is `'static` into code that has no such bound.
//!
//! A conversion memoises shared pointers in a table of `dyn Any`, which needs `'static` types. The
//! types are `'static` whenever they are `Data`, but the impls that a conversion passes through are
//! written for all types, and cannot have that bound. Without this module, an ordinary graph would
//! silently lose its sharing in `transport`.
//!
//! The proof is passed in continuation-passing style. Code that needs `X: 'static` puts its work in
//! an [`IfStatic<X>`](IfStatic), and hands that to a handler. A handler that can prove the bound
//! calls the work, and any other does nothing.

use core::marker::PhantomData;

use super::{Handler, Handlers, Mappable, Params, Rebuild};

/// A continuation that can be called only by code that can prove `X: 'static`.
pub trait IfStatic<X> {
    /// Does the work that needs the bound.
    fn then(&mut self)
    where
        X: 'static;
}

/// Says that a closed type is known to be `'static`.
pub enum KnownStatic {}

/// Says that a closed type is not known to be `'static`.
pub enum NotKnownStatic {}

/// What is known about whether `X` is `'static`: either [`KnownStatic`] or [`NotKnownStatic`].
pub trait StaticEvidence<X> {
    /// Calls `then` if `X` is known to be `'static`.
    fn if_static(_then: &mut dyn IfStatic<(X, X)>) {}
}

impl<X> StaticEvidence<X> for NotKnownStatic {}

impl<X: 'static> StaticEvidence<X> for KnownStatic {
    fn if_static(then: &mut dyn IfStatic<(X, X)>) {
        then.then();
    }
}

/// Calls `then` if `first` and `rest` both prove their types to be `'static`, so that the whole
/// lists are.
#[inline(always)]
pub(super) fn if_all_static<X, Y, Xs: Params, Ys: Params>(
    first: impl Handler<X, Y>,
    rest: impl Handlers<Xs, Ys>,
    then: &mut dyn IfStatic<((X, Xs), (Y, Ys))>,
) {
    /// Runs once the first types are proved, and goes on to ask the rest of the handlers.
    struct First<'t, T, All>(T, &'t mut dyn IfStatic<All>);

    impl<X, Y, Xs: Params, Ys: Params, T: Handlers<Xs, Ys>> IfStatic<(X, Y)>
        for First<'_, T, ((X, Xs), (Y, Ys))>
    {
        fn then(&mut self)
        where
            (X, Y): 'static,
        {
            self.0.if_static(&mut Rest(self.1));
        }
    }

    /// Runs once the rest of the types are proved too, and calls the original continuation.
    struct Rest<'t, All>(&'t mut dyn IfStatic<All>);

    impl<X: 'static, Y: 'static, Xs, Ys> IfStatic<(Xs, Ys)> for Rest<'_, ((X, Xs), (Y, Ys))> {
        fn then(&mut self)
        where
            (Xs, Ys): 'static,
        {
            self.0.then();
        }
    }

    first.if_static(&mut First(rest, then));
}

/// Calls `then` if `X` and `Y` can both be proved `'static`.
///
/// That takes three proofs. `params` must prove that the parameters of both types are `'static`.
/// Then `X` and `Y` must each confirm, by [`Rebuild::if_static`], that they borrow nothing else.
#[inline(always)]
pub(super) fn if_both_static<X: Mappable + Rebuild<Ys, Remapped = Y>, Y, Ys: Params>(
    params: impl Handlers<X::Params, Ys>,
    then: &mut dyn IfStatic<(X, Y)>,
) {
    /// The continuation after each proof: `N` is 0 after the parameters, 1 after `X`, and 2 after
    /// `Y`.
    struct Stage<'t, X, Y, Ys, const N: u8>(&'t mut dyn IfStatic<(X, Y)>, PhantomData<Ys>);

    impl<X: Rebuild<Xs, Remapped = X> + Rebuild<Ys, Remapped = Y>, Y, Xs: Params, Ys: Params>
        IfStatic<(Xs, Ys)> for Stage<'_, X, Y, Ys, 0>
    {
        fn then(&mut self)
        where
            (Xs, Ys): 'static,
        {
            <X as Rebuild<Xs>>::if_static(&mut Stage::<X, Y, Ys, 1>(self.0, PhantomData));
        }
    }

    impl<X: Rebuild<Ys, Remapped = Y>, Y, Ys: Params + 'static> IfStatic<X> for Stage<'_, X, Y, Ys, 1> {
        fn then(&mut self)
        where
            X: 'static,
        {
            X::if_static(&mut Stage::<X, Y, Ys, 2>(self.0, PhantomData));
        }
    }

    impl<X: 'static, Y, Ys> IfStatic<Y> for Stage<'_, X, Y, Ys, 2> {
        fn then(&mut self)
        where
            Y: 'static,
        {
            self.0.then();
        }
    }

    params.if_static(&mut Stage::<X, Y, Ys, 0>(then, PhantomData));
}
