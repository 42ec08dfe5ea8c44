//! Keeps a handler that does not fit its field from giving an error in every generated method.
//!
//! A handler *fits* a field if it implements `Handler<X, Y>`, where the field's type is `X` before
//! a map and `Y` after it. Each generated method uses the handlers, and an incremental build does
//! not merge equal errors from several functions. So only `walk_fields` requires the handlers to
//! fit. The other methods take that on trust, by writing:
//!
//! ```text
//! FieldHandler::<X, Y, _>(handler, PhantomData).trusted()
//! ```
//!
//! By [autoref specialisation](super::probe), that is the handler itself if it fits. Otherwise it
//! is [`FitsAnything`], which gives no type error.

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

/// Takes the place of the faulty type in a [`Diagnosis`] when nothing is wrong.
///
/// `walk_fields` also keeps a local of this type, which it reads from the proofs of the rules, and
/// pairs it with each handler. If a rule is broken, the local has rustc's error type instead. rustc
/// then reports no further error about those handlers.
#[derive(Clone, Copy)]
pub struct NoFault;

/// A handler `H` for a field that a map turns from an `X` into a `Y`, which is not yet known to
/// fit.
///
/// It is the receiver of `trusted`, and of the methods in `by_ref.rs`.
pub struct FieldHandler<X, Y, H>(pub H, pub PhantomData<fn(X) -> Y>);

impl<X, Y, H: Handler<X, Y>> FieldHandler<X, Y, H> {
    /// Returns the handler, since it fits. [`TrustedFallback`] covers a handler that does not.
    #[inline(always)]
    pub fn trusted(self) -> H {
        self.0
    }
}

/// The fallback of the `trusted` methods of [`FieldHandler`], [`MaybeWithTable`] and
/// [`TableLookup`]. It gives a handler of the type `Output`.
pub trait TrustedFallback<Output> {
    /// The handler to use where the bounds of the inherent method do not hold.
    fn trusted(self) -> Output;
}

impl<X, Y, H> TrustedFallback<FitsAnything> for FieldHandler<X, Y, H> {
    fn trusted(self) -> FitsAnything {
        FitsAnything
    }
}

/// A stand-in that is a handler from every type to every type, and never runs.
///
/// It takes the place of a handler whose error, if it has one, is reported elsewhere.
#[derive(Clone, Copy)]
pub struct FitsAnything;

/// A stand-in that is a handler only from `X` to `Y`, and never runs.
///
/// In a [`FieldTypeQuery`](super::FieldTypeQuery), it takes the place of the handler of a parameter
/// or a variable.
pub struct FitsExactly<X, Y>(PhantomData<fn(X) -> Y>);

impl<X, Y> Clone for FitsExactly<X, Y> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, Y> Copy for FitsExactly<X, Y> {}

const DOES_NOT_FIT: &str = "a handler does not fit its field";

/// Implements `Handler<X, Y>` for stand-ins. Compiling a rebuild with one is a
/// post-monomorphisation error.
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

/// The receiver of `trusted` for a type `X` that may take the associated table `T`.
///
/// `H` is the handler from `X` to `Y`, as yet without the table. rustc infers `At`, the positions
/// of the entries that `X` looks up.
pub struct MaybeWithTable<X, Y, H, T, At>(pub H, pub T, pub PhantomData<fn(X, At) -> Y>);

impl<X, Y, L, K, T, At> MaybeWithTable<X, Y, Over<L, K>, T, At>
where
    X: Shape<TableUse = TakesTable> + PicksHandlers<WithTable<L, T, (At,)>, Y>,
{
    /// Adds the table to the handler, since `X` takes a table and finds all that it needs in this
    /// one.
    #[inline(always)]
    pub fn trusted(self) -> Over<WithTable<L, T, (At,)>, K> {
        self.0.with_table(self.1)
    }
}

// The type takes no table, or else this table lacks an entry, which `walk_fields` reports. Setting
// `At` to `()` leaves rustc no position to infer.
impl<X, Y, H, T> TrustedFallback<H> for MaybeWithTable<X, Y, H, T, ()> {
    #[inline(always)]
    fn trusted(self) -> H {
        self.0
    }
}

/// Looks up the associated type `X` in the table `T`, where a field writes it differently from
/// `#[gadt(associated(..))]`.
///
/// For example, the attribute may list `P::Name` while the field says `<P as Phase>::Name`. The
/// derive cannot tell whether those are one type, so rustc finds the entry and infers its position
/// `At`. `N` is the name of `X`, written as a type, and `Y` is what a map turns `X` into.
pub struct TableLookup<X, Y, N, T, At>(pub T, pub PhantomData<fn(X, N, At) -> Y>);

impl<X, Y, N, T: HasEntry<X, Y, N, NotClosed, At>, At> TableLookup<X, Y, N, T, At> {
    /// Returns the handler of the entry that was found.
    #[inline(always)]
    pub fn trusted(self) -> T::Found {
        self.0.find()
    }

    /// Reports no fault, since the table has the entry. The fallback reports `X` as faulty.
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
