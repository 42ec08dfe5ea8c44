//! Memoises the rebuild of an `Rc` or `Arc` that has other owners, so that it is mapped only once
//! and the result is shared too.
//!
//! A visit works out the pointer's key, and looks for an earlier result under that key. If there is
//! none, the caller builds the result, and the visit stores it.
//!
//! Every pointer in a type may need this code. So it is generic over neither the handler nor the
//! closure that builds the result, and little of it is compiled again for each pointer.

use alloc::boxed::Box;
use core::any::{Any, TypeId};

use super::{IfStatic, Shape};
use crate::engine::{MemoKey, Owner, RebuildKind, Rebuilder};
use crate::plan::Effect;

/// The facts about a rebuild and a handler that decide how a pointer's key is made.
#[derive(Clone, Copy)]
pub(super) struct VisitPolicy {
    /// What the pointer's handler can do.
    effect: Effect,
    /// Whether this kind of rebuild follows a plan. Every kind does, except a conversion.
    takes_steps: bool,
}

impl VisitPolicy {
    pub(super) const fn of<R: RebuildKind>(effect: Effect) -> Self {
        Self { effect, takes_steps: !R::CONVERTS }
    }

    /// Returns the key under which the result for a pointer is memoised, or `None` if it need not
    /// be.
    ///
    /// `types` identifies the pair of the pointer's type and the result's type. `address` is `Some`
    /// if the pointer has other owners. If a plan is being followed, the key comes from the plan,
    /// since only that knows the arrows of variables. Otherwise the key is the address, and
    /// `write_arrow` adds the arrow to it.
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

    /// Like [`key`](Self::key), but with no arrow. A conversion changes no value, so its two types
    /// are enough to tell it from every other conversion.
    fn key_in_conversion(
        self,
        types: TypeId,
        address: Option<usize>,
        rebuilder: &Rebuilder<'_>,
    ) -> Option<MemoKey> {
        self.key(types, address, |_| {}, rebuilder)
    }
}

/// One visit of the rebuild to a shared pointer, whose result has the type `Y`.
pub(super) struct PointerVisit<Y> {
    key: MemoKey,
    /// Another owner of the original pointer. It keeps the allocation alive, so that no later
    /// pointer gets the same address.
    source: Owner,
    /// Erases the type of a result, for the rebuilder's table. This and `load` are function
    /// pointers so that only the creation of a visit needs `Y: 'static`.
    store: fn(&Y) -> Owner,
    /// Gets a result back from the table, as a new owner.
    load: fn(&dyn Any) -> Option<Y>,
}

impl<Y: Shape + 'static> PointerVisit<Y> {
    pub(super) fn new(key: MemoKey, source: Owner) -> Self {
        Self { key, source, store: owner, load: owner_again }
    }

    /// Starts the visit to `pointer` in a conversion. Returns `None` if it need not be memoised.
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
    /// Returns the result of an earlier visit to the pointer, if there was one, and then skips the
    /// pointer's steps in the plan. The result is an error if the earlier visit built nothing.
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

    /// Stores what the first visit has `built`, for later visits, and returns it.
    pub(super) fn end<R>(self, built: Result<Y, R>, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        let result = if let Ok(built) = &built { (self.store)(built) } else { None };
        rebuilder.remember(self.key, self.source, result);
        built
    }
}

/// Receives the function that starts a [`PointerVisit`] in a conversion from `X` to `Y`.
///
/// That function needs both types to be `'static`. So the field is `None` until a handler proves
/// that, by calling [`IfStatic::then`].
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

/// Returns another owner of `pointer`, with its type erased.
pub(super) fn owner<X: Shape + 'static>(pointer: &X) -> Owner {
    Some(Box::new(pointer.another_owner()?))
}

/// Downcasts what [`owner`] has made, and returns one more owner of that pointer.
fn owner_again<X: Shape + 'static>(owner: &dyn Any) -> Option<X> {
    owner.downcast_ref::<X>()?.another_owner()
}
