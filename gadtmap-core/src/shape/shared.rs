//! Maps a pointer with other owners once for each arrow that reaches it.

use alloc::boxed::Box;
use core::convert::Infallible;

use super::{Handler, IfStatic, RefHandler, Shape, Termed, forward, termed};
use crate::engine::{Check, Earlier, Key, KeyPart, Purpose, Run, Stop, Walk};
use crate::plan::{Effect, Step};

/// The handler of a pointer in a field of a `#[gadt(shared)]` type.
#[derive(Clone, Copy)]
pub struct Shared<H>(pub H);

termed!(impl[H: Termed] Shared<H>: 0;);

/// The key of the pointer to `address` under `handler`.
pub(super) fn key<X, Y>(handler: impl Handler<X, Y>, address: usize) -> Key {
    let mut key = Key::new::<(X, Y)>(address);
    handler.write_key(&mut key);
    key
}

/// The key of `value` in a rebuild, if it has other owners. A plan knows the arrows of variables,
/// so it decides.
fn key_in_run<X: Shape, Y, H: Handler<X, Y>, S: Stop>(
    handler: H,
    value: &X,
    run: &Run<'_>,
) -> Option<Key> {
    if const { H::EFFECT.is(Effect::None) } {
        return None;
    }
    let position = match run.peek_step().filter(|_| !S::CONVERTS) {
        None if !H::EFFECT.keeps_type() => return Some(key(handler, value.shared_address()?)),
        Some(Step::EnterShared(_)) => run.position(),
        Some(Step::Jump(position)) => position,
        _ => return None,
    };
    let mut key = Key::new::<(X, Y)>(0);
    key.push(KeyPart::Steps(position));
    Some(key)
}

/// Gives what `build` made of the pointer before, or else runs it. `owner` keeps the pointer alive.
fn once<X: Shape + 'static, Y: Shape + 'static, S: Stop>(
    key: Key,
    owner: Option<X>,
    run: &Run<'_>,
    build: impl FnOnce() -> Result<Y, S>,
) -> Result<Y, S> {
    let Some(earlier) = run.earlier::<Option<X>, Y>(&key, Y::another_owner) else {
        let built = build();
        run.remember(key, owner, built.as_ref().ok().and_then(Y::another_owner));
        return built;
    };
    if !S::CONVERTS
        && let Step::EnterShared(end) = run.next_step()
    {
        run.go_to(end);
    }
    match earlier {
        Earlier::Built(built) => Ok(built),
        Earlier::Failed => Err(S::raise()),
    }
}

/// Converts a pointer with other owners once, if the handler knows its types to be `'static`.
pub(super) fn convert_once<X: Shape, Y: Shape, S: Stop>(
    handler: impl Handler<X, Y>,
    value: X,
    run: &Run<'_>,
    convert: impl Fn(X) -> Result<Y, S>,
) -> Result<Y, S> {
    struct Once<'o, 'r, X, Y, S, F> {
        source: Option<(Key, X)>,
        built: Option<Result<Y, S>>,
        convert: &'o F,
        run: &'o Run<'r>,
    }

    impl<X: Shape, Y: Shape, S: Stop, F: Fn(X) -> Result<Y, S>> IfStatic<(X, Y)>
        for Once<'_, '_, X, Y, S, F>
    {
        fn then(&mut self)
        where
            (X, Y): 'static,
        {
            let Self { convert, run, .. } = *self;
            let source = self.source.take();
            self.built =
                source.map(|(key, value)| once(key, value.another_owner(), run, || convert(value)));
        }
    }

    let Some(key) = key_in_run::<X, Y, _, S>(handler, &value, run) else { return convert(value) };
    let mut once = Once { source: Some((key, value)), built: None, convert: &convert, run };
    handler.if_static(&mut once);
    match (once.built, once.source) {
        (Some(built), _) => built,
        (None, Some((_, value))) => convert(value),
        (None, None) => unreachable!("the value is either converted or still there"),
    }
}

impl<X: Shape + 'static, Y: Shape + 'static, H: Handler<X, Y>> Handler<X, Y> for Shared<H> {
    forward!(H, |self| self.0; facts term specification);

    fn walk<'v, W: Walk>(self, value: &'v X, check: &mut Check<'v>) {
        // Every other run visits a pointer once anyway.
        match value.shared_address().filter(|_| check.purpose() == Purpose::Read) {
            Some(address) => {
                check.once(key(self.0, address), H::EFFECT, &mut |check| {
                    check.keep_alive(&|| Box::new(value.another_owner()));
                    self.0.walk::<W>(value, check);
                });
            }
            None => self.0.walk::<W>(value, check),
        }
    }

    fn map<S: Stop>(self, value: X, run: &Run<'_>) -> Result<Y, S> {
        match key_in_run::<X, Y, H, S>(self.0, &value, run) {
            Some(key) => once(key, value.another_owner(), run, || self.0.map(value, run)),
            None => self.0.map(value, run),
        }
    }

    fn update(self, value: &mut X, run: &Run<'_>) {
        let Some(key) = key_in_run::<X, Y, H, Infallible>(self.0, value, run) else {
            return self.0.update(value, run);
        };
        let Ok(updated) = once::<X, X, Infallible>(key, value.another_owner(), run, || {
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
        match key_in_run::<X, Y, H, S>(self.0, value, run) {
            Some(key) => {
                // Lending meets no temporaries, so no address can be used again.
                let owner = if S::LENDS { None } else { value.another_owner() };
                once(key, owner, run, || self.0.map_ref(value, run))
            }
            None => self.0.map_ref(value, run),
        }
    }
}
