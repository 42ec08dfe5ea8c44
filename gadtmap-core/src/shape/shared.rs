//! The handler that keeps a graph's nodes shared in a type that has `#[gadt(shared)]`.

use alloc::boxed::Box;
use core::convert::Infallible;

use super::pointer_visit::{PointerVisit, VisitPolicy, owner};
use super::{CarriesTerms, Handler, RefHandler, Shape, carries_terms, forward};
use crate::engine::{Check, MemoKey, Owner, Purpose, RebuildKind, Rebuilder, WalkKind};

/// Wraps the handler of an `Rc` or `Arc` in a field of a `#[gadt(shared)]` type.
///
/// A pointer with other owners is mapped only once for each arrow that reaches it, and the result
/// is memoised. So two fields that point to one node still do so after the map.
#[derive(Clone, Copy)]
pub struct Shared<H>(pub H);

carries_terms!(impl[H: CarriesTerms] Shared<H>: 0;);

impl<H> Shared<H> {
    /// Returns the key under which the rebuild memoises `pointer`, or `None` if it need not.
    #[inline]
    fn key<R: RebuildKind, X: Shape, Y>(
        self,
        pointer: &X,
        rebuilder: &Rebuilder<'_>,
    ) -> Option<MemoKey>
    where
        H: Handler<X, Y>,
    {
        let (types, address) = (typeid::of::<(X, Y)>(), pointer.shared_address());
        VisitPolicy::of::<R>(H::EFFECT).key(types, address, |key| self.0.write_key(key), rebuilder)
    }
}

/// Returns the memoised result for `key`, or else calls `build` and memoises what it returns.
fn once<Y: Shape + 'static, R: RebuildKind>(
    key: MemoKey,
    source: Owner,
    rebuilder: &Rebuilder<'_>,
    build: impl FnOnce() -> Result<Y, R>,
) -> Result<Y, R> {
    let visit = PointerVisit::new(key, source);
    match visit.earlier(rebuilder) {
        Some(built) => built,
        None => visit.end(build(), rebuilder),
    }
}

impl<X: Shape + 'static, Y: Shape + 'static, H: Handler<X, Y>> Handler<X, Y> for Shared<H> {
    forward!(H, |self| self.0; facts term specification);

    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>) {
        // Only a check that reads needs help here. Every other check visits a shared pointer once
        // anyway.
        match value.shared_address().filter(|_| check.purpose() == Purpose::Read) {
            Some(address) => {
                let mut key = MemoKey::new(typeid::of::<(X, Y)>(), address);
                self.0.write_key(&mut key);
                check.once(key, H::EFFECT, &mut |check| {
                    check.keep_alive(&|| Box::new(value.another_owner()));
                    self.0.walk::<W>(value, check);
                });
            }
            None => self.0.walk::<W>(value, check),
        }
    }

    fn map<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        match self.key::<R, X, Y>(&value, rebuilder) {
            Some(key) => once(key, owner(&value), rebuilder, || self.0.map(value, rebuilder)),
            None => self.0.map(value, rebuilder),
        }
    }

    fn update(self, value: &mut X, rebuilder: &Rebuilder<'_>) {
        let Some(key) = self.key::<Infallible, X, Y>(value, rebuilder) else {
            return self.0.update(value, rebuilder);
        };
        let Ok(updated) = once::<X, Infallible>(key, owner(value), rebuilder, || {
            self.0.update(value, rebuilder);
            Ok(value.another_owner().expect("only a pointer has a key"))
        });
        *value = updated;
    }
}

impl<'a, X: Shape + 'static, Y: Shape + 'static, H: RefHandler<'a, X, Y>> RefHandler<'a, X, Y>
    for Shared<H>
{
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        match self.key::<R, X, Y>(value, rebuilder) {
            Some(key) => {
                // Lending meets no temporaries, so no address can be reused, and the pointer need
                // not be kept alive.
                let source = if R::LENDS { None } else { owner(value) };
                once(key, source, rebuilder, || self.0.map_ref(value, rebuilder))
            }
            None => self.0.map_ref(value, rebuilder),
        }
    }
}
