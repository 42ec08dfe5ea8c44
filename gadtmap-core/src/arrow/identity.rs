//! The arrows that change no value: [`Id`], and a witness that is passed to `transport` or
//! `reindex`.

use core::cell::Cell;
use core::marker::PhantomData;

use typewit::TypeEq;

use super::mode::Keeps;
use super::{Arrow, Mode, Prepared, Witnesses};
use crate::data::{Data, Dynamic, Is};
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, WalkKind};
use crate::plan::Effect;
use crate::shape::{Handler, IfStatic, LazyCodec, RefHandler, carries_terms, walk_leaf};
use crate::solve::Term;

/// The identity arrow, which leaves a value as it is. It fits every type, and a map skips the parts
/// that it applies to.
///
/// The closure `|x| x` changes nothing either, but gadtmap cannot know that. So only `Id` is
/// accepted at a [closed index](manual/glossary/index.html#closed-type), such as the `i64` here:
///
/// ```
/// use gadtmap::{GadtMap, Id, Is};
///
/// #[derive(Debug, GadtMap)]
/// enum Number<T> {
///     Zero(Is<T, i64>),
/// }
///
/// assert!(Number::zero().try_map(|n: i64| n).is_err());
/// assert!(Number::zero().try_map(Id).is_ok());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Id;

#[doc(hidden)]
impl<X, M: Mode<Access: Keeps<X>>> Arrow<X, M> for Id {
    type Output = X;
    type Prepared = PreparedId<X, M>;

    #[inline]
    fn prepare(self, codec: Option<LazyCodec<X>>, _: Option<LazyCodec<X>>) -> PreparedId<X, M> {
        PreparedId { codec, term: Cell::new(Term::Id), mode: PhantomData }
    }
}

/// [`Id`], prepared for the type `X`. A reference to it is its handler.
pub struct PreparedId<X, M> {
    codec: Option<LazyCodec<X>>,
    /// The term in the current check. It is `Term::Id`, or an unknown if the check is solving.
    term: Cell<Term>,
    mode: PhantomData<M>,
}

impl<X, M: Mode<Access: Keeps<X>>> Prepared<X, X, M> for PreparedId<X, M> {
    type Handler<'p>
        = &'p Self
    where
        Self: 'p;

    #[inline]
    fn handler(&self) -> &Self {
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build_terms(&self, check: &mut Check<'_>) {
        self.term.set(check.leaf(Term::Id));
        // The parts that this `Id` applies to will be skipped, so the plan must record skips. If
        // the check found that out for itself, it would have to start again.
        check.plan.records_skips = true;
    }
}

carries_terms!(impl[X, M] &PreparedId<X, M>;);

#[diagnostic::do_not_recommend]
impl<X, M> Handler<X, X> for &PreparedId<X, M> {
    const EFFECT: Effect = Effect::None;

    #[inline]
    fn same_type() -> Option<TypeEq<X, X>> {
        Some(TypeEq::NEW)
    }

    fn if_static(self, then: &mut dyn IfStatic<(X, X)>) {
        if let Some(codec) = self.codec {
            (codec().if_static)(then);
        }
    }

    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.term.get()
    }

    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Term(self.term.get()));
    }

    #[inline]
    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>) {
        if !W::ONLY_READS && check.takes_slow_path() {
            walk_leaf(value, self.term.get(), self.codec, check);
        }
    }

    #[inline]
    fn map<R: RebuildKind>(self, value: X, _: &Rebuilder<'_>) -> Result<X, R> {
        Ok(value)
    }
}

impl<'a, X, M: Mode<Access: Keeps<X>>> RefHandler<'a, X, X> for &PreparedId<X, M> {
    #[inline]
    fn map_ref<R: RebuildKind>(self, value: &'a X, _: &Rebuilder<'_>) -> Result<X, R> {
        Ok(M::Access::clone_unmapped(value))
    }
}

impl<T: Data, K: Data> Arrow<K, Witnesses> for Is<T, K> {
    type Output = T;
    type Prepared = Self;

    #[inline]
    fn prepare(self, _: Option<LazyCodec<K>>, _: Option<LazyCodec<T>>) -> Self {
        self
    }
}

/// A witness needs no preparing. It is only ever asked to convert a `K` to a `T`, which the handler
/// `Dynamic` does.
impl<T: Data, K: Data> Prepared<K, T, Witnesses> for Is<T, K> {
    type Handler<'p> = Dynamic;

    #[inline]
    fn handler(&self) -> Dynamic {
        Dynamic::PLANNED
    }
}
