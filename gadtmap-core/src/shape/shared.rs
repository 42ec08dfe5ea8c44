//! Maps a pointer with other owners once for each arrow that reaches it.

use alloc::boxed::Box;
use core::convert::Infallible;

use super::visit::{Approach, Visit, owner};
use super::{Handler, RefHandler, Shape, Termed, forward, termed};
use crate::engine::{Check, Key, Owner, Purpose, Run, Stop, Walk};

/// The handler of a pointer in a field of a `#[gadt(shared)]` type.
#[derive(Clone, Copy)]
pub struct Shared<H>(pub H);

termed!(impl[H: Termed] Shared<H>: 0;);

impl<H> Shared<H> {
    /// The key of `pointer` in a rebuild, if it has other owners.
    #[inline]
    fn key<S: Stop, X: Shape, Y>(self, pointer: &X, run: &Run<'_>) -> Option<Key>
    where
        H: Handler<X, Y>,
    {
        let (types, address) = (typeid::of::<(X, Y)>(), pointer.shared_address());
        Approach::of::<S>(H::EFFECT).key(types, address, |key| self.0.write_key(key), run)
    }
}

/// Gives what `build` made of the pointer before, or else runs it.
fn once<Y: Shape + 'static, S: Stop>(
    key: Key,
    source: Owner,
    run: &Run<'_>,
    build: impl FnOnce() -> Result<Y, S>,
) -> Result<Y, S> {
    let visit = Visit::new(key, source);
    match visit.earlier(run) {
        Some(built) => built,
        None => visit.end(build(), run),
    }
}

impl<X: Shape + 'static, Y: Shape + 'static, H: Handler<X, Y>> Handler<X, Y> for Shared<H> {
    forward!(H, |self| self.0; facts term specification);

    fn walk<'v, W: Walk>(self, value: &'v X, check: &mut Check<'v>) {
        // Every other run visits a pointer once anyway.
        match value.shared_address().filter(|_| check.purpose() == Purpose::Read) {
            Some(address) => {
                let mut key = Key::new(typeid::of::<(X, Y)>(), address);
                self.0.write_key(&mut key);
                check.once(key, H::EFFECT, &mut |check| {
                    check.keep_alive(&|| Box::new(value.another_owner()));
                    self.0.walk::<W>(value, check);
                });
            }
            None => self.0.walk::<W>(value, check),
        }
    }

    fn map<S: Stop>(self, value: X, run: &Run<'_>) -> Result<Y, S> {
        match self.key::<S, X, Y>(&value, run) {
            Some(key) => once(key, owner(&value), run, || self.0.map(value, run)),
            None => self.0.map(value, run),
        }
    }

    fn update(self, value: &mut X, run: &Run<'_>) {
        let Some(key) = self.key::<Infallible, X, Y>(value, run) else {
            return self.0.update(value, run);
        };
        let Ok(updated) = once::<X, Infallible>(key, owner(value), run, || {
            self.0.update(value, run);
            Ok(value.another_owner().expect("only a pointer has a key"))
        });
        *value = updated;
    }
}

impl<'a, X: Shape + 'static, Y: Shape + 'static, H: RefHandler<'a, X, Y>> RefHandler<'a, X, Y>
    for Shared<H>
{
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        match self.key::<S, X, Y>(value, run) {
            Some(key) => {
                // Lending meets no temporaries, so no address can be used again.
                let source = if S::LENDS { None } else { owner(value) };
                once(key, source, run, || self.0.map_ref(value, run))
            }
            None => self.0.map_ref(value, run),
        }
    }
}
