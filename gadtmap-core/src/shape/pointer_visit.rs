//! A rebuild's visit to a pointer, which is mapped only once if it has other owners.
//!
//! Every pointer in a type may need this. So it takes no closure and no handler, and little of it
//! is compiled for each.

use alloc::boxed::Box;
use core::any::{Any, TypeId};

use super::{IfStatic, Shape};
use crate::engine::{MemoKey, Owner, RebuildKind, Rebuilder};
use crate::plan::Effect;

/// How a rebuild comes to a pointer.
#[derive(Clone, Copy)]
pub(super) struct VisitPolicy {
    /// What the pointer's handler can do.
    effect: Effect,
    /// Whether it is a kind of rebuild that takes the steps of a plan.
    takes_steps: bool,
}

impl VisitPolicy {
    pub(super) const fn of<R: RebuildKind>(effect: Effect) -> Self {
        Self { effect, takes_steps: !R::CONVERTS }
    }

    /// The key of a pointer, if it has other owners, and so an `address`.
    ///
    /// `types` are its own and its result's. If there is a plan, that decides, since it knows the
    /// arrows of variables. Else `write_arrow` adds the arrow.
    #[inline]
    pub(super) fn key(
        self,
        types: TypeId,
        address: Option<usize>,
        write_arrow: impl FnOnce(&mut MemoKey),
        rebuilder: &Rebuilder<'_>,
    ) -> Option<MemoKey> {
        if self.effect.is(Effect::None) {
            return None;
        }
        if self.takes_steps && rebuilder.peek_step().is_some() {
            return rebuilder.planned_key(types);
        }
        let mut key = MemoKey::new(types, address.filter(|_| !self.effect.keeps_type())?);
        write_arrow(&mut key);
        Some(key)
    }

    /// A conversion changes no value, so its two types tell it from every other, with no arrow.
    fn key_in_conversion(
        self,
        types: TypeId,
        address: Option<usize>,
        rebuilder: &Rebuilder<'_>,
    ) -> Option<MemoKey> {
        self.key(types, address, |_| {}, rebuilder)
    }
}

/// The visit to a pointer that becomes a `Y`.
pub(super) struct PointerVisit<Y> {
    key: MemoKey,
    /// It keeps the pointer alive, so that its address is not used again.
    source: Owner,
    /// The ways into the run's table and out of it, which only a `'static` type has.
    store: fn(&Y) -> Owner,
    load: fn(&dyn Any) -> Option<Y>,
}

impl<Y: Shape + 'static> PointerVisit<Y> {
    pub(super) fn new(key: MemoKey, source: Owner) -> Self {
        Self { key, source, store: owner, load: owner_again }
    }

    fn converting<X: Shape + 'static>(
        pointer: &X,
        policy: VisitPolicy,
        rebuilder: &Rebuilder<'_>,
    ) -> Option<Self> {
        let key = policy.key_in_conversion(
            TypeId::of::<(X, Y)>(),
            pointer.shared_address(),
            rebuilder,
        )?;
        Some(Self::new(key, owner(pointer)))
    }
}

impl<Y> PointerVisit<Y> {
    /// What an earlier visit made of the pointer.
    pub(super) fn earlier<R: RebuildKind>(
        &self,
        rebuilder: &Rebuilder<'_>,
    ) -> Option<Result<Y, R>> {
        let earlier = rebuilder.earlier(&self.key)?;
        if const { !R::CONVERTS } {
            rebuilder.skip_pointer();
        }
        Some(earlier.as_deref().and_then(self.load).ok_or_else(R::raise))
    }

    /// Keeps what the first visit has `built` for the later ones.
    pub(super) fn end<R>(self, built: Result<Y, R>, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        let result = if let Ok(built) = &built { (self.store)(built) } else { None };
        rebuilder.remember(self.key, self.source, result);
        built
    }
}

/// The way to start a visit in a conversion from `X` to `Y`.
///
/// It is `None` until a handler has shown both types to be `'static`.
pub(super) struct Starter<X, Y>(pub(super) Option<Start<X, Y>>);

type Start<X, Y> = fn(&X, VisitPolicy, &Rebuilder<'_>) -> Option<PointerVisit<Y>>;

impl<X: Shape, Y: Shape> IfStatic<(X, Y)> for Starter<X, Y> {
    fn then(&mut self)
    where
        (X, Y): 'static,
    {
        self.0 = Some(PointerVisit::converting);
    }
}

/// Another owner of `pointer`, with its type forgotten.
pub(super) fn owner<X: Shape + 'static>(pointer: &X) -> Owner {
    Some(Box::new(pointer.another_owner()?))
}

fn owner_again<X: Shape + 'static>(owner: &dyn Any) -> Option<X> {
    owner.downcast_ref::<X>()?.another_owner()
}
