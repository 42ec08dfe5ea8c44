//! Carries the fact that a type is `'static` into code that has no such bound.
//!
//! A conversion keeps shared pointers in a table of `dyn Any`. Its types are `'static` whenever
//! they are `Data`, but the impls that it passes through are written for all types. Without this,
//! an ordinary graph would silently lose its sharing in `transport`.

use core::marker::PhantomData;

use super::{Handler, Handlers, Mappable, Params, Rebuild};

/// Work that can be done only if `X` is `'static`. Whoever knows that it is may call it.
pub trait IfStatic<X> {
    /// Does the work.
    fn then(&mut self)
    where
        X: 'static;
}

/// Knows that a closed type is `'static`.
pub enum KnownStatic {}

/// Does not know.
pub enum NotKnownStatic {}

/// [`KnownStatic`] or [`NotKnownStatic`].
pub trait StaticEvidence<X> {
    /// Calls `then`, if it knows.
    fn if_static(_then: &mut dyn IfStatic<(X, X)>) {}
}

impl<X> StaticEvidence<X> for NotKnownStatic {}

impl<X: 'static> StaticEvidence<X> for KnownStatic {
    fn if_static(then: &mut dyn IfStatic<(X, X)>) {
        then.then();
    }
}

/// A list is `'static` if its head and its tail are.
#[inline(always)]
pub(super) fn if_all_static<X, Y, Xs: Params, Ys: Params>(
    first: impl Handler<X, Y>,
    rest: impl Handlers<Xs, Ys>,
    then: &mut dyn IfStatic<((X, Xs), (Y, Ys))>,
) {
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

/// Two types are `'static` if their parameters are, and each says that that is enough.
#[inline(always)]
pub(super) fn if_both_static<X: Mappable + Rebuild<Ys, Remapped = Y>, Y, Ys: Params>(
    params: impl Handlers<X::Params, Ys>,
    then: &mut dyn IfStatic<(X, Y)>,
) {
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
