//! Applies a prepared arrow to the data that a variable holds.
//!
//! A variable holds a type-erased `Value`, whereas the arrow maps an `X` to a `Y`. So the data is
//! unpacked as an `X` and mapped, and the `Y` is packed in its place.

use super::{Access, Mode};
use crate::engine::{Held, Rebuilder, Stopped, Value};
use crate::shape::{Handler, LazyCodec, RefHandler};
use crate::stack::reserve_for_data;

/// The functions that unpack an `X` from a variable, and pack a `Y` into it.
///
/// They are copied out of the two codecs because they are needed at every variable. The other
/// fields stay behind a [`LazyCodec`], since a map of a small value spends much of its time on this
/// set-up.
pub(super) struct Exchange<X, Y> {
    pub(super) source: LazyCodec<X>,
    take: fn(&mut Value, &Rebuilder<'_>) -> X,
    put: fn(Y, &mut Value),
}

impl<X, Y> Exchange<X, Y> {
    /// Returns `None` unless both codecs are given, which means that both types are known to be
    /// `Data`.
    #[inline]
    pub(super) fn new(source: Option<LazyCodec<X>>, target: Option<LazyCodec<Y>>) -> Option<Self> {
        let (source, target) = source.zip(target)?;
        Some(Self { source, take: source().take, put: target().put })
    }

    /// Unwraps an arrow's exchange. The check has made sure that there is one.
    #[inline]
    pub(super) fn expect(exchange: &Option<Self>) -> &Self {
        exchange
            .as_ref()
            .expect("the check gives data from a variable only to an arrow between `Data`")
    }

    /// Runs `work` with enough stack to move an `X` and a `Y`, which matters only if they are
    /// large.
    #[inline]
    fn with_room<R>(rebuilder: &Rebuilder<'_>, work: impl FnOnce() -> R) -> R {
        let reserve = const { reserve_for_data(size_of::<X>() + size_of::<Y>()) };
        if const { reserve_for_data(size_of::<X>() + size_of::<Y>()) > 0 } {
            rebuilder.in_own_frame(reserve, work)
        } else {
            work()
        }
    }

    /// Replaces the data in `value` by the result of `arrow`.
    #[inline]
    pub(super) fn apply<M: Mode>(
        &self,
        arrow: impl Handler<X, Y>,
        value: &mut Value,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<(), Stopped> {
        if const { M::Access::IS_BY_MUT } {
            self.apply_mut::<M>(arrow, value.held_mut(), rebuilder);
            return Ok(());
        }
        Self::with_room(rebuilder, || {
            let mapped = arrow.map::<M::RebuildKind>((self.take)(value, rebuilder), rebuilder);
            (self.put)(mapped.map_err(|_| Stopped)?, value);
            Ok(())
        })
    }

    /// Returns the result of `arrow` on borrowed data. Only a map by reference calls this, so in
    /// any other mode the body is left out.
    pub(super) fn apply_ref<M: Mode>(
        &self,
        arrow: impl for<'a> RefHandler<'a, X, Y>,
        held: &dyn Held,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Value, Stopped> {
        let mut result = Value::EMPTY;
        if const { M::Access::IS_BY_REF } {
            Self::with_room(rebuilder, || {
                let mapped =
                    self.lend(held, |data| arrow.map_ref::<M::RebuildKind>(data, rebuilder));
                (self.put)(mapped.map_err(|_| Stopped)?, &mut result);
                Ok(())
            })?;
        }
        Ok(result)
    }

    /// Lets `arrow` change the data in place. Only a map in place calls this, so in any other mode
    /// the body is left out.
    ///
    /// If the data is held as another Rust type than `X`, a clone is converted to `X`, changed, and
    /// assigned back.
    pub(super) fn apply_mut<M: Mode>(
        &self,
        arrow: impl Handler<X, Y>,
        held: &mut dyn Held,
        rebuilder: &Rebuilder<'_>,
    ) {
        if const { !M::Access::IS_BY_MUT } {
            return;
        }
        if let Some(data) = ((self.source)().downcast_mut)(held) {
            return arrow.update(data, rebuilder);
        }
        Self::with_room(rebuilder, || {
            let (mut data, mut value) =
                ((self.take)(&mut held.to_value(), rebuilder), Value::EMPTY);
            arrow.update(&mut data, rebuilder);
            ((self.source)().put)(data, &mut value);
            held.assign(value, rebuilder);
        });
    }

    /// Calls `read` with the data as an `&X`. If the data is held as another Rust type, `read` gets
    /// a clone that has been converted to `X`.
    pub(super) fn lend<R>(&self, held: &dyn Held, read: impl FnOnce(&X) -> R) -> R {
        match ((self.source)().downcast_ref)(held) {
            Some(data) => read(data),
            None => read(&(self.take)(&mut held.to_value(), &Rebuilder::unplanned())),
        }
    }
}

/// Writes the methods `source`, `apply`, `apply_ref` and `apply_mut` of a `Function` impl, by way
/// of the field `exchange`. The impl must call its source type `X`, and its mode `M`.
macro_rules! exchanges {
    () => {
        fn source(&self) -> $crate::reflect::LazyType {
            $crate::reflect::TypeInfo::of::<X>
        }

        fn apply(
            &self,
            value: &mut $crate::engine::Value,
            rebuilder: &Rebuilder<'_>,
        ) -> Result<(), $crate::engine::Stopped> {
            Exchange::expect(&self.exchange).apply::<M>(self, value, rebuilder)
        }

        fn apply_ref(
            &self,
            held: &dyn Held,
            rebuilder: &Rebuilder<'_>,
        ) -> Result<$crate::engine::Value, $crate::engine::Stopped> {
            Exchange::expect(&self.exchange).apply_ref::<M>(self, held, rebuilder)
        }

        fn apply_mut(&self, held: &mut dyn Held, rebuilder: &Rebuilder<'_>) {
            Exchange::expect(&self.exchange).apply_mut::<M>(self, held, rebuilder);
        }
    };
}

pub(super) use exchanges;
