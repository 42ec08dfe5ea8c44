//! Lets generated code ask whether a bound holds, without requiring it.
//!
//! # Autoref specialisation
//!
//! Stable Rust cannot choose between two impls by whether a bound holds. Method lookup can, because
//! it skips an impl whose bounds do not hold and goes on to the next candidate. So we define two
//! methods with one name, and put the bound on the one that lookup tries first:
//!
//! ```text
//! impl<T: Debug> Probe<T> {
//!     fn debug(self, value: &T) -> Option<&dyn Debug> { Some(value) }
//! }
//!
//! trait ProbeFallback<T> { // Every `Probe<T>` implements this.
//!     fn debug(self, _: &T) -> Option<&dyn Debug> { None }
//! }
//!
//! Probe::<i64>::NEW.debug(&1)            // The inherent method, which gives `Some`.
//! Probe::<NotDebug>::NEW.debug(&value)   // The fallback, which gives `None`.
//! ```
//!
//! Lookup tries the receiver by value, then with `&`, and then with `&mut`. Those automatic
//! references give the technique its name. At each of the three it prefers an inherent method to a
//! trait's method, so one call can choose among six candidates. The candidates may return different
//! types, so a call can also pick a handler or a [`Diagnosis`]. An associated const such as
//! `Probe::<T>::IS_SEND` works in the same way, with two candidates.
//!
//! The choice is made where the call is written, from the bounds that are in scope there. It is not
//! made again at monomorphisation. In an `impl<T>` with no `T: Debug`, `Probe::<T>::NEW.debug(..)`
//! gives `None` even when `T` turns out to be `i64`. That is why generated code has to ask each
//! question itself, and cannot leave it to a generic function in this crate.
//!
//! # The questions
//!
//! Each question in this file is an inherent item of [`Probe`] that has the bound, and an item of
//! [`ProbeFallback`] with the same name. The questions are documented on that trait.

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
    RebuildRef, RefHandlers, SealedType, Shape, Shared, TakesTable, Total, TypeSearch, WithTable,
};

/// The receiver of a question about the type `T`, as in `Probe::<T>::NEW.codec()`.
///
/// Some questions need a second type, `U`. [`ProbeFallback`] lists the questions.
pub enum Probe<T: ?Sized, U = ()> {
    /// The only value. It is a variant because rustc finds a variant by its name alone, whereas an
    /// associated const would cost a lookup among all the impls.
    NEW,
    /// A variant that cannot be constructed. It is there only to use the type parameters.
    Unused(core::convert::Infallible, PhantomData<fn(&T, U)>),
}

/// A type that no variable is equal to. [`ProbeFallback::IS_MISSING`] compares a name with it.
pub struct NoVariable;

/// Carries the name `V` from `#[gadt(exists(V))]` to [`ProbeFallback::IS_MISSING`].
///
/// Generated code declares a dummy type, implements this trait for it, and probes the dummy type.
pub trait NamesVariable<V> {}

#[expect(missing_docs, reason = "`ProbeFallback` says what each asks")]
mod answers {
    use core::ops::RangeInclusive;

    use super::*;

    // The bound is not `T: Data`, which would make rustc prove `Send` for every type that `T`
    // contains, directly or through other types.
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

    // For a variable `A`, generated code implements `NamesVariable<A>`, so this bound normally does
    // not hold. But if `A` is not in scope, rustc gives the name its error type, which matches
    // every type. Only then does the impl also count as `NamesVariable<NoVariable>`.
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

    // A typed constructor needs this answer in its signature, so it comes from a const outside the
    // impl, where the generics are not in scope. For a field `DeepBox<Expr<T>>`, generated code
    // therefore asks about this function type, with `&'a ()` in place of `Expr<T>`. A user's own
    // `DeepBox` may have bounds that `&'a ()` does not meet, but under `for<'a>` rustc does not
    // check them.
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

    // The faulty type is always `dyn Drop`, and not `T`. The `into_*` methods ask this at different
    // indices, such as `Expr<i64>` and `Expr<bool>`, and rustc merges their errors only if they are
    // equal.
    #[expect(drop_bounds, dyn_drop, reason = "the question is about the impl itself")]
    impl<T: Drop> Probe<T> {
        #[inline]
        pub fn has_drop(self) -> Diagnosis<dyn Drop> {
            Diagnosis::NEW
        }
    }

    impl<T: SealedType> Probe<T> {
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

/// The questions that a [`Probe`] answers, each with its answer for when the bound does not hold.
///
/// Each item's documentation describes the whole question. The answer for when the bound does hold
/// is the inherent item of `Probe` that has the same name.
pub trait ProbeFallback<T: ?Sized, U>: Sized {
    /// Whether `T` has a variable among its type arguments, as `Expr<A>` has.
    const HOLDS_VARIABLE: bool = false;
    /// Whether `T` is a variable, such as `A`.
    const IS_VARIABLE: bool = false;
    /// Whether the variable that `T` names in its impl of [`NamesVariable`] is not in scope.
    const IS_MISSING: bool = false;
    /// Whether `T` is this crate's `DeepBox`, and not a user's type of that name.
    const IS_DEEP_BOX: bool = false;
    /// Whether `T` is known to be `Send`. All `Data` is `Send`, so `false` means that `T` is not
    /// known to be a type that a variable can hold.
    const IS_SEND: bool = false;
    /// The function that hashes a `T`, if `T` implements `Hash`.
    const HASH: Option<HashFn<T>> = None;
    /// The function that maps a borrowed `T` to its canonical form `U`, if `T` can be mapped by
    /// reference.
    const MAP_REF: Option<MapRef<T, U>> = None;

    /// The second field of the [`Over`] for `T`, whose only written argument is `U`.
    ///
    /// It has the type `PhantomData<Alias>` if `T` and `U` are one type, as with
    /// `type Same<U> = U`.
    const KIND: PhantomData<Direct> = PhantomData;

    /// Reports `T` as faulty if `T` and `U` are different types.
    ///
    /// This serves the rule `HidesNoParameter`, for a field whose type calls a macro. `T` is what
    /// the derive expects the field's type to be after a map, and `U` is what it really is.
    fn differs(self) -> Diagnosis<T> {
        Diagnosis::NEW
    }

    /// Returns the value as a `U`, where [`differs`](Self::differs) has asked whether `T` is `U`.
    ///
    /// If the types differ, the declaration already has an error. This fallback then keeps rustc
    /// from adding a type mismatch, and never runs.
    fn same(self, _value: T) -> U
    where
        T: Sized,
    {
        unreachable!("the declaration does not compile")
    }

    /// Adds `T` to a search through the types in the fields. `U` is the type-level list of the
    /// handlers of its written arguments.
    ///
    /// The fallback adds nothing. A type that does not accept those handlers is either an alias of
    /// a parameter, or has a compile error at its field.
    fn search_types(self, _search: &mut TypeSearch) {}

    /// Reports `T` as faulty if it has a shape and yet not every function maps over it. `Changes`
    /// says which of its written arguments a function may change.
    ///
    /// This question has three answers. The inherent method is for a type that is [`Total`], and
    /// [`NotTotal`] is for any other type with a shape. This fallback takes `&self`, so lookup
    /// tries it last, for a type with no shape. It reports no fault, because such a type already
    /// breaks another rule.
    fn takes_every_function<Changes>(&self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }

    /// The codec of `T`, if `T` is known to be `Data`.
    #[inline]
    fn codec(self) -> Option<LazyCodec<T>>
    where
        T: Sized,
    {
        None
    }

    /// The value as a `dyn Debug`, if `T` is known to be `Debug`.
    #[inline]
    fn debug(self, _value: &T) -> Option<&dyn Debug> {
        None
    }

    /// Clones a closed field for a map by reference.
    ///
    /// If `T` is not known to be `Clone`, this is a post-monomorphisation error. Two kinds of
    /// rebuild are exempt. A speculative one may never run, and panics if it does. One that only
    /// lends needs no clone.
    #[inline(never)]
    fn cloned<R: RebuildKind>(self, _value: &T) -> T
    where
        T: Sized,
    {
        const { assert!(R::IS_SPECULATIVE || R::LENDS, "{}", NOT_CLONE) };
        panic!("{NOT_CLONE}")
    }

    /// Reports a fault if `T` implements `Drop`.
    #[inline]
    fn has_drop(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }

    /// Reports `T` as faulty if it is a proper GADT.
    #[expect(clippy::wrong_self_convention, reason = "it mirrors the inherent method")]
    fn is_proper(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }

    /// Reports `T` as faulty if it is a sealed type.
    #[expect(clippy::wrong_self_convention, reason = "it mirrors the inherent method")]
    fn is_sealed(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }

    /// Picks `IteratingMut` as the strategy for changing the items of the container `T` in place,
    /// if `&mut T` iterates over `&mut` to them. If it does not, the strategy is `otherwise`.
    fn iterating_mut<K>(self, otherwise: K) -> K {
        otherwise
    }

    /// Picks `Taking` as the strategy for changing the items of the container `T` in place, if
    /// `T` is `Default`. If it is not, the strategy is `otherwise`.
    fn taking<K>(self, otherwise: K) -> K {
        otherwise
    }

    /// Picks `Cloning` as the strategy for changing the items of the container `T` in place, if
    /// `T` is `Clone`. If it is not, the strategy is `otherwise`.
    fn cloning<K>(self, otherwise: K) -> K {
        otherwise
    }

    /// Adds the associated table of the enclosing type to `handler`, the handler of `T`, if `T`
    /// takes a table.
    #[inline]
    fn with_table<H, Table>(self, handler: H, _table: Table) -> H {
        handler
    }

    /// Builds the handler of a type `T` that is named `DeepBox`, in a field with
    /// `#[gadt(elements)]`.
    ///
    /// A user's type of that name is a foreign container, and gets [`Elements`]. This crate's
    /// `DeepBox` gets an ordinary [`Over`], because there the attribute is meant for the content.
    #[inline]
    fn elements<H, M>(self, item: H, mutation: M) -> Elements<H, M> {
        Elements(item, mutation)
    }

    /// If `T` is a `RangeInclusive` whose ends are `Clone`, wraps the handler of the ends in
    /// `ClonedEnds`, so that the range can be changed in place.
    fn cloned_ends<K>(self, handler: K) -> K {
        handler
    }

    /// Wraps `handler`, the handler of one argument of `T`, so that late errors point at the
    /// location `L`.
    ///
    /// It does so only if `T` really is `RangeInclusive` or `TypeEq`, which can give such errors.
    /// The derive knows just the name, which a user's type could have too.
    fn with_late_errors_at<L, H>(self, handler: H) -> H {
        handler
    }

    /// If `T` is a `BTreeMap` or a `HashMap`, wraps its handler in `OnlyValues`, which lends the
    /// values and does not need the keys to be `Clone`.
    fn lending_only_values<H>(self, handler: H) -> H {
        handler
    }

    /// If `T` is an `Rc` or an `Arc` under any name, wraps its handler in `Shared`, which maps
    /// each shared node once. A type with `#[gadt(shared)]` asks this about the types in its
    /// fields.
    #[inline]
    fn shared<H>(self, handler: H) -> H {
        handler
    }
}

impl<T: ?Sized, U> ProbeFallback<T, U> for Probe<T, U> {}

/// The second answer to [`ProbeFallback::takes_every_function`], for a type that has a shape and is
/// not [`Total`].
pub trait NotTotal<T>: Sized {
    /// Reports `T` as faulty.
    fn takes_every_function<Changes>(self) -> Diagnosis<T> {
        Diagnosis::NEW
    }
}

impl<T: Shape> NotTotal<T> for Probe<T> {}
