//! Proves in one body that each handler fits its field, and lets the others take that on trust.
//!
//! An incremental build does not merge equal errors from several functions.

use core::marker::PhantomData;

use super::field_type::Suspect;
use super::rules::Verdict;
use crate::engine::{Check, Run, Stop, Walk};
use crate::plan::Effect;
use crate::shape::{
    Handler, IfStatic, Lists, Node, NotClosed, Over, Shape, TakesTable, WithTable, termed,
};
use crate::solve::Term;

/// Every type in the fields can be mapped. If one cannot, this has an error for its type.
#[derive(Clone, Copy)]
pub struct Cleared;

/// A handler for a field that goes from `X` to `Y`.
pub struct Field<X, Y, H>(pub H, pub PhantomData<fn(X) -> Y>);

impl<X, Y, H: Handler<X, Y>> Field<X, Y, H> {
    /// The handler, if it fits.
    #[inline(always)]
    pub fn trusted(self) -> H {
        self.0
    }
}

/// The fallback of [`Field::trusted`] and [`Sought::trusted`].
pub trait DoesNotFit: Sized {
    /// One that fits anything.
    fn trusted(self) -> Unfit {
        Unfit
    }
}

impl<X, Y, H> DoesNotFit for Field<X, Y, H> {}

/// Stands for a handler whose error, if it has one, is elsewhere.
#[derive(Clone, Copy)]
pub struct Unfit;

/// Stands for the handler of a parameter or a variable in a question. It fits no other types.
pub struct Exactly<X, Y>(PhantomData<fn(X) -> Y>);

impl<X, Y> Clone for Exactly<X, Y> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, Y> Copy for Exactly<X, Y> {}

const UNFIT: &str = "a handler does not fit its field";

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

            fn walk<'v, W: Walk>(self, _: &'v X, _: &mut Check<'v>) {}

            fn map<S: Stop>(self, _: X, _: &Run<'_>) -> Result<Y, S> {
                const { panic!("{}", UNFIT) }
            }

            fn update(self, _: &mut X, _: &Run<'_>) {
                const { panic!("{}", UNFIT) }
            }
        }
    )*};
}

stand_in!(Unfit, Exactly<X, Y>);

termed! {
    impl[] Unfit;
    impl[X, Y] Exactly<X, Y>;
}

/// A handler for a type that goes from `X` to `Y`, and the table `T` of associated types.
pub struct Tabled<X, Y, H, T, At>(pub H, pub T, pub PhantomData<fn(X, At) -> Y>);

impl<X, Y, L, K, T, At> Tabled<X, Y, Over<L, K>, T, At>
where
    X: Shape<TableUse = TakesTable> + Node<WithTable<L, T, (At,)>, Y>,
{
    /// The handler, with the table if the type takes one and finds all that it needs there.
    #[inline(always)]
    pub fn trusted(self) -> Over<WithTable<L, T, (At,)>, K> {
        self.0.with_table(self.1)
    }
}

/// The fallback of [`Tabled::trusted`]. It leaves no position for rustc to infer.
pub trait NeedsNoTable<H> {
    /// The handler alone.
    fn trusted(self) -> H;
}

impl<X, Y, H, T> NeedsNoTable<H> for Tabled<X, Y, H, T, ()> {
    #[inline(always)]
    fn trusted(self) -> H {
        self.0
    }
}

/// The table `T`, and a field that spells its entry `X`, called `N`, otherwise than the list does.
pub struct Sought<X, Y, N, T, At>(pub T, pub PhantomData<fn(X, N, At) -> Y>);

impl<X, Y, N, T: Lists<X, Y, N, NotClosed, At>, At> Sought<X, Y, N, T, At> {
    /// The entry's handler, if it is there.
    #[inline(always)]
    pub fn trusted(self) -> T::Found {
        self.0.find()
    }

    /// It is there, so it is no suspect.
    pub fn find_suspect(self) -> Verdict<Cleared> {
        Verdict::NEW
    }
}

impl<X, Y, N, T> DoesNotFit for Sought<X, Y, N, T, ()> {}
impl<X, Y, N, T> Suspect<X> for Sought<X, Y, N, T, ()> {}
