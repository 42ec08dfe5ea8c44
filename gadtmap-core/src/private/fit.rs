//! Proves in one body that each handler fits its field, and lets the others take that on trust.
//!
//! An incremental build does not merge equal errors from several functions.

use core::marker::PhantomData;

use super::field_type::FindsFault;
use super::rules::Diagnosis;
use crate::engine::{Check, RebuildKind, Rebuilder, WalkKind};
use crate::plan::Effect;
use crate::shape::{
    Handler, HasEntry, IfStatic, NotClosed, Over, PicksHandlers, Shape, TakesTable, WithTable,
    carries_terms,
};
use crate::solve::Term;

/// Every type in the fields can be mapped. If one cannot, this has an error for its type.
#[derive(Clone, Copy)]
pub struct NoFault;

/// A handler for a field that goes from `X` to `Y`.
pub struct FieldHandler<X, Y, H>(pub H, pub PhantomData<fn(X) -> Y>);

impl<X, Y, H: Handler<X, Y>> FieldHandler<X, Y, H> {
    /// The handler, if it fits.
    #[inline(always)]
    pub fn trusted(self) -> H {
        self.0
    }
}

/// The fallback of each `trusted` method in this file. It gives a handler of the type `Output`.
pub trait TrustedFallback<Output> {
    /// The handler to use where the bounds of the inherent method do not hold.
    fn trusted(self) -> Output;
}

impl<X, Y, H> TrustedFallback<FitsAnything> for FieldHandler<X, Y, H> {
    fn trusted(self) -> FitsAnything {
        FitsAnything
    }
}

/// Stands for a handler whose error, if it has one, is elsewhere.
#[derive(Clone, Copy)]
pub struct FitsAnything;

/// Stands for the handler of a parameter or a variable in a question. It fits no other types.
pub struct FitsExactly<X, Y>(PhantomData<fn(X) -> Y>);

impl<X, Y> Clone for FitsExactly<X, Y> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, Y> Copy for FitsExactly<X, Y> {}

const DOES_NOT_FIT: &str = "a handler does not fit its field";

/// Writes a handler from `X` to `Y` that is never run.
macro_rules! stand_in {
    ($($StandIn:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<X, Y> Handler<X, Y> for $StandIn {
            const EFFECT: Effect = Effect::Function;

            fn if_static(self, _: &mut dyn IfStatic<(X, Y)>) {}

            fn term(self, _: &mut Check<'_>) -> Term {
                Term::Id
            }

            fn walk<'v, W: WalkKind>(self, _: &'v X, _: &mut Check<'v>) {}

            fn map<R: RebuildKind>(self, _: X, _: &Rebuilder<'_>) -> Result<Y, R> {
                const { panic!("{}", DOES_NOT_FIT) }
            }

            fn update(self, _: &mut X, _: &Rebuilder<'_>) {
                const { panic!("{}", DOES_NOT_FIT) }
            }
        }
    )*};
}

stand_in!(FitsAnything, FitsExactly<X, Y>);

carries_terms! {
    impl[] FitsAnything;
    impl[X, Y] FitsExactly<X, Y>;
}

/// A handler for a type that goes from `X` to `Y`, and the table `T` of associated types.
pub struct MaybeWithTable<X, Y, H, T, At>(pub H, pub T, pub PhantomData<fn(X, At) -> Y>);

impl<X, Y, L, K, T, At> MaybeWithTable<X, Y, Over<L, K>, T, At>
where
    X: Shape<TableUse = TakesTable> + PicksHandlers<WithTable<L, T, (At,)>, Y>,
{
    /// The handler, with the table if the type takes one and finds all that it needs there.
    #[inline(always)]
    pub fn trusted(self) -> Over<WithTable<L, T, (At,)>, K> {
        self.0.with_table(self.1)
    }
}

// The type takes no table. `At` is `()`, which leaves no position for rustc to infer.
impl<X, Y, H, T> TrustedFallback<H> for MaybeWithTable<X, Y, H, T, ()> {
    #[inline(always)]
    fn trusted(self) -> H {
        self.0
    }
}

/// The table `T`, and a field that spells its entry `X`, called `N`, otherwise than the list does.
pub struct TableLookup<X, Y, N, T, At>(pub T, pub PhantomData<fn(X, N, At) -> Y>);

impl<X, Y, N, T: HasEntry<X, Y, N, NotClosed, At>, At> TableLookup<X, Y, N, T, At> {
    /// The entry's handler, if it is there.
    #[inline(always)]
    pub fn trusted(self) -> T::Found {
        self.0.find()
    }

    /// It is there, so it is no suspect.
    pub fn find_fault(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }
}

impl<X, Y, N, T> TrustedFallback<FitsAnything> for TableLookup<X, Y, N, T, ()> {
    fn trusted(self) -> FitsAnything {
        FitsAnything
    }
}

impl<X, Y, N, T> FindsFault<X> for TableLookup<X, Y, N, T, ()> {}
