//! A rebuild's visit to a pointer, which is mapped only once if it has other owners.
//!
//! Every pointer in a type may need this. So it takes no closure and no handler, and little of it
//! is compiled for each.

use alloc::boxed::Box;
use core::any::{Any, TypeId};

use super::{IfStatic, Shape};
use crate::engine::{Key, Owner, Run, Stop};
use crate::plan::Effect;

/// How a rebuild comes to a pointer.
#[derive(Clone, Copy)]
pub(super) struct Approach {
    /// What the pointer's handler can do.
    effect: Effect,
    /// Whether it is a kind of rebuild that takes the steps of a plan.
    takes_steps: bool,
}

impl Approach {
    pub(super) const fn of<S: Stop>(effect: Effect) -> Self {
        Self { effect, takes_steps: !S::CONVERTS }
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
        write_arrow: impl FnOnce(&mut Key),
        run: &Run<'_>,
    ) -> Option<Key> {
        if self.effect.is(Effect::None) {
            return None;
        }
        if self.takes_steps && run.peek_step().is_some() {
            return run.planned_key(types);
        }
        let mut key = Key::new(types, address.filter(|_| !self.effect.keeps_type())?);
        write_arrow(&mut key);
        Some(key)
    }

    /// A conversion changes no value, so its two types tell it from every other, with no arrow.
    fn key_in_conversion(
        self,
        types: TypeId,
        address: Option<usize>,
        run: &Run<'_>,
    ) -> Option<Key> {
        self.key(types, address, |_| {}, run)
    }
}

/// The visit to a pointer that becomes a `Y`.
pub(super) struct Visit<Y> {
    key: Key,
    /// It keeps the pointer alive, so that its address is not used again.
    source: Owner,
    /// The ways into the run's table and out of it, which only a `'static` type has.
    store: fn(&Y) -> Owner,
    load: fn(&dyn Any) -> Option<Y>,
}

impl<Y: Shape + 'static> Visit<Y> {
    pub(super) fn new(key: Key, source: Owner) -> Self {
        Self { key, source, store: owner, load: owner_again }
    }

    fn converting<X: Shape + 'static>(
        pointer: &X,
        approach: Approach,
        run: &Run<'_>,
    ) -> Option<Self> {
        let key =
            approach.key_in_conversion(TypeId::of::<(X, Y)>(), pointer.shared_address(), run)?;
        Some(Self::new(key, owner(pointer)))
    }
}

impl<Y> Visit<Y> {
    /// What an earlier visit made of the pointer.
    pub(super) fn earlier<S: Stop>(&self, run: &Run<'_>) -> Option<Result<Y, S>> {
        let earlier = run.earlier(&self.key)?;
        if const { !S::CONVERTS } {
            run.skip_pointer();
        }
        Some(earlier.as_deref().and_then(self.load).ok_or_else(S::raise))
    }

    /// Keeps what the first visit has `built` for the later ones.
    pub(super) fn end<S>(self, built: Result<Y, S>, run: &Run<'_>) -> Result<Y, S> {
        let result = if let Ok(built) = &built { (self.store)(built) } else { None };
        run.remember(self.key, self.source, result);
        built
    }
}

/// The way to start a visit in a conversion from `X` to `Y`.
///
/// It is `None` until a handler has shown both types to be `'static`.
pub(super) struct Starter<X, Y>(pub(super) Option<Start<X, Y>>);

type Start<X, Y> = fn(&X, Approach, &Run<'_>) -> Option<Visit<Y>>;

impl<X: Shape, Y: Shape> IfStatic<(X, Y)> for Starter<X, Y> {
    fn then(&mut self)
    where
        (X, Y): 'static,
    {
        self.0 = Some(Visit::converting);
    }
}

/// Another owner of `pointer`, with its type forgotten.
pub(super) fn owner<X: Shape + 'static>(pointer: &X) -> Owner {
    Some(Box::new(pointer.another_owner()?))
}

fn owner_again<X: Shape + 'static>(owner: &dyn Any) -> Option<X> {
    owner.downcast_ref::<X>()?.another_owner()
}
