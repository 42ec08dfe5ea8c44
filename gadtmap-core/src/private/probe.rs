//! Lets generated code ask whether a bound holds, without requiring it.
//!
//! Each question is an inherent item with the bound, which lookup prefers, and an item of
//! [`ProbeFallback`] with the same name, which it falls back to. The answer is settled where the call
//! is written, from the bounds in scope there.

use core::fmt::Debug;
use core::hash::Hash;
use core::marker::PhantomData;

use super::by_ref::NOT_CLONE;
use super::fit::NoFault;
use super::rules::Diagnosis;
use crate::containers::{ClonedEnds, Cloning, DeepBox, Elements, IteratingMut, Taking};
use crate::data::{Data, DataParams, Dynamics, HashFn, MapRef, Variable, hash_of, map_ref};
use crate::engine::RebuildKind;
use crate::shape::{
    Alias, ClonesRest, Direct, LazyCodec, Located, OnlyValues, Over, PicksHandlers, Proper,
    RebuildRef, RefHandlers, Sealed, Shape, Shared, TakesTable, Total, TypeSearch, WithTable,
};

/// Questions about `T`, some of which need a second type.
pub enum Probe<T: ?Sized, U = ()> {
    /// The probe. rustc finds a variant by its name alone, where a const would cost a lookup.
    NEW,
    /// It has no value, and only uses the parameters.
    Unused(core::convert::Infallible, PhantomData<fn(&T, U)>),
}

/// A type that is no variable.
pub struct NoVariable;

/// Generated code implements it for a type of its own, with the variable that a user has named.
pub trait NamesVariable<V> {}

#[expect(missing_docs, reason = "`Otherwise` says what each asks")]
mod answers {
    use core::ops::RangeInclusive;

    use super::*;

    // Asking for `T: Data` would make rustc prove `Send` for everything in its reach.
    impl<T: Shape<Params: DataParams>> Probe<T> {
        pub const HOLDS_VARIABLE: bool = T::Params::HOLDS_VARIABLE;
    }

    impl<T: PicksHandlers<Arguments, T>, Arguments> Probe<T, Arguments> {
        pub fn search_types(self, search: &mut TypeSearch) {
            search.visit::<T, T, Arguments>();
        }
    }

    impl<T: Total> Probe<T> {
        pub fn takes_every_function<Changes>(self) -> Diagnosis<NoFault>
        where
            T: Total<Changes>,
        {
            Diagnosis::NEW
        }
    }

    impl<T: Shape<TableUse = TakesTable>> Probe<T> {
        #[inline]
        pub fn with_table<L, K, Table, At>(
            self,
            handler: Over<L, K>,
            table: Table,
        ) -> Over<WithTable<L, Table, (At,)>, K> {
            handler.with_table(table)
        }
    }

    impl<T> Probe<T, T> {
        pub const KIND: PhantomData<Alias> = PhantomData;

        #[inline]
        pub fn differs(self) -> Diagnosis<NoFault> {
            Diagnosis::NEW
        }

        #[inline]
        pub fn same(self, value: T) -> T {
            value
        }
    }

    impl<T: Variable> Probe<T> {
        pub const IS_VARIABLE: bool = true;
    }

    // A name that rustc cannot find matches every type, so it even matches this one.
    impl<T: NamesVariable<NoVariable>> Probe<T> {
        pub const IS_MISSING: bool = true;
    }

    impl<X> Probe<DeepBox<X>> {
        pub const IS_DEEP_BOX: bool = true;

        #[inline]
        pub fn elements<H, M>(self, content: H, _mutation: M) -> Over<(H, ()), Direct> {
            Over((content, ()), PhantomData)
        }
    }

    // A signature cannot ask about its generics, so it puts this argument in their place. Under the
    // binder, that need not meet the bounds of a user's type.
    impl Probe<for<'a> fn(DeepBox<&'a ()>)> {
        pub const IS_DEEP_BOX: bool = true;
    }

    impl<T: Send> Probe<T> {
        pub const IS_SEND: bool = true;
    }

    impl<T: Hash> Probe<T> {
        pub const HASH: Option<HashFn<T>> = Some(hash_of);
    }

    impl<
        T: Shape<Params: DataParams>
            + ClonesRest
            + RebuildRef<<T as Shape>::Params, U::Params, Target = U>,
        U: Shape,
    > Probe<T, U>
    where
        for<'a> Dynamics<T::Params>: RefHandlers<'a, T::Params, U::Params>,
    {
        pub const MAP_REF: Option<MapRef<T, U>> = Some(map_ref::<T, U>);
    }

    impl<T: Data> Probe<T> {
        #[inline]
        pub fn codec(self) -> Option<LazyCodec<T>> {
            Some(|| T::CODEC)
        }
    }

    impl<T: Debug> Probe<T> {
        #[inline]
        pub fn debug(self, value: &T) -> Option<&dyn Debug> {
            Some(value)
        }
    }

    // The suspect is the same at each constructor's index, so that rustc merges their errors.
    #[expect(drop_bounds, dyn_drop, reason = "the question is about the impl itself")]
    impl<T: Drop> Probe<T> {
        #[inline]
        pub fn has_drop(self) -> Diagnosis<dyn Drop> {
            Diagnosis::NEW
        }
    }

    impl<T: Sealed> Probe<T> {
        pub fn is_sealed(self) -> Diagnosis<T> {
            Diagnosis::NEW
        }
    }

    impl<T: Proper> Probe<T> {
        pub fn is_proper(self) -> Diagnosis<T> {
            Diagnosis::NEW
        }
    }

    impl<T: IntoIterator> Probe<T>
    where
        for<'c> &'c mut T: IntoIterator<Item = &'c mut T::Item>,
    {
        pub fn iterating_mut<K>(self, _otherwise: K) -> IteratingMut {
            IteratingMut
        }
    }

    impl<T: Default> Probe<T> {
        pub fn taking<K>(self, _otherwise: K) -> Taking {
            Taking
        }
    }

    impl<T: Clone> Probe<T> {
        #[inline]
        pub fn cloned<R: RebuildKind>(self, value: &T) -> T {
            value.clone()
        }

        pub fn cloning<K>(self, _otherwise: K) -> Cloning {
            Cloning
        }
    }

    impl<End: Clone> Probe<RangeInclusive<End>> {
        pub fn cloned_ends<H, K>(self, handler: Over<(H, ()), K>) -> Over<(ClonedEnds<H>, ()), K> {
            Over((ClonedEnds(handler.0.0), ()), handler.1)
        }
    }

    impl<End> Probe<RangeInclusive<End>> {
        pub fn with_late_errors_at<L, H>(self, end: H) -> Located<L, H> {
            Located(end, PhantomData)
        }
    }

    impl<Left, Right> Probe<typewit::TypeEq<Left, Right>> {
        pub fn with_late_errors_at<L, H>(self, side: H) -> Located<L, H> {
            Located(side, PhantomData)
        }
    }

    impl<K, V> Probe<alloc::collections::BTreeMap<K, V>> {
        pub fn lending_only_values<H>(self, handler: H) -> OnlyValues<H> {
            OnlyValues(handler)
        }
    }

    #[cfg(feature = "std")]
    impl<K, V, B> Probe<std::collections::HashMap<K, V, B>> {
        pub fn lending_only_values<H>(self, handler: H) -> OnlyValues<H> {
            OnlyValues(handler)
        }
    }

    impl<X: ?Sized> Probe<alloc::rc::Rc<X>> {
        #[inline]
        pub fn shared<H>(self, handler: H) -> Shared<H> {
            Shared(handler)
        }
    }

    #[cfg(target_has_atomic = "ptr")]
    impl<X: ?Sized> Probe<alloc::sync::Arc<X>> {
        #[inline]
        pub fn shared<H>(self, handler: H) -> Shared<H> {
            Shared(handler)
        }
    }
}

/// The answers where the bound does not hold.
pub trait ProbeFallback<T: ?Sized, U>: Sized {
    /// Whether `T` has a variable among its arguments.
    const HOLDS_VARIABLE: bool = false;
    /// Whether it is a variable.
    const IS_VARIABLE: bool = false;
    /// Whether the variable that it [names](NamesVariable) is not in scope.
    const IS_MISSING: bool = false;
    /// Whether it is this crate's `DeepBox`.
    const IS_DEEP_BOX: bool = false;
    /// Whether it is `Send`, as all that a variable holds is.
    const IS_SEND: bool = false;
    /// Its own hash.
    const HASH: Option<HashFn<T>> = None;
    /// The way to map it by reference to its open form `U`.
    const MAP_REF: Option<MapRef<T, U>> = None;

    /// Whether it is an alias of its argument `U`, as an [`Over`] wants to know.
    const KIND: PhantomData<Direct> = PhantomData;

    /// It is a suspect if it is another type than `U`.
    fn differs(self) -> Diagnosis<T> {
        Diagnosis::NEW
    }

    /// The value as a `U`. If that is another type, a rule has refused the declaration.
    fn same(self, _value: T) -> U
    where
        T: Sized,
    {
        unreachable!("the declaration does not compile")
    }

    /// Adds it to a search, given the handlers `U` of its written arguments. A type that takes none
    /// is a parameter's alias, or its handler in the fields is an error.
    fn search_types(self, _search: &mut TypeSearch) {}

    /// It has no shape, which is another rule's error, so it is no suspect.
    fn takes_every_function<Changes>(&self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }

    /// Its codec.
    #[inline]
    fn codec(self) -> Option<LazyCodec<T>>
    where
        T: Sized,
    {
        None
    }

    /// The value, ready to print.
    #[inline]
    fn debug(self, _value: &T) -> Option<&dyn Debug> {
        None
    }

    /// A clone of the value. Without one, this fails to compile wherever it is sure to run.
    #[inline(never)]
    fn cloned<R: RebuildKind>(self, _value: &T) -> T
    where
        T: Sized,
    {
        const { assert!(R::IS_SPECULATIVE || R::LENDS, "{}", NOT_CLONE) };
        panic!("{NOT_CLONE}")
    }

    /// It is a suspect if it implements `Drop`.
    #[inline]
    fn has_drop(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }

    /// It is a suspect if it is a proper GADT.
    #[expect(clippy::wrong_self_convention, reason = "it mirrors the inherent method")]
    fn is_proper(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }

    /// It is a suspect if a variable would hold it whole.
    #[expect(clippy::wrong_self_convention, reason = "it mirrors the inherent method")]
    fn is_sealed(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }

    /// The way to change its items, if it iterates over `&mut` to them.
    fn iterating_mut<K>(self, otherwise: K) -> K {
        otherwise
    }

    /// The same, if it has a default.
    fn taking<K>(self, otherwise: K) -> K {
        otherwise
    }

    /// The same, if it is `Clone`.
    fn cloning<K>(self, otherwise: K) -> K {
        otherwise
    }

    /// Its handler in a type with associated types, which has their table if it takes one.
    #[inline]
    fn with_table<H, Table>(self, handler: H, _table: Table) -> H {
        handler
    }

    /// Its handler under `elements`. On this crate's `DeepBox`, that was meant for the content.
    #[inline]
    fn elements<H, M>(self, item: H, mutation: M) -> Elements<H, M> {
        Elements(item, mutation)
    }

    /// The handler of a `RangeInclusive`, which can change it in place if its ends are `Clone`.
    fn cloned_ends<K>(self, handler: K) -> K {
        handler
    }

    /// The handler of one of its arguments, with the location `L` if it has late errors to report.
    fn with_late_errors_at<L, H>(self, handler: H) -> H {
        handler
    }

    /// Its handler in lending, which passes over the keys if it is one of std's maps.
    fn lending_only_values<H>(self, handler: H) -> H {
        handler
    }

    /// Its handler in a `shared` type, which maps it once if it is `Rc` or `Arc` under any name.
    #[inline]
    fn shared<H>(self, handler: H) -> H {
        handler
    }
}

impl<T: ?Sized, U> ProbeFallback<T, U> for Probe<T, U> {}

/// The answer for a type that has a shape, and over which not every function maps.
pub trait NotTotal<T>: Sized {
    /// It is a suspect.
    fn takes_every_function<Changes>(self) -> Diagnosis<T> {
        Diagnosis::NEW
    }
}

impl<T: Shape> NotTotal<T> for Probe<T> {}
