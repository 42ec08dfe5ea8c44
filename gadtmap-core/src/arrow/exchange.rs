//! Passes the data of a variable through a typed arrow.

use super::{Access, Mode};
use crate::engine::{Held, Rebuilder, Stopped, Value};
use crate::shape::{Handler, LazyCodec, RefHandler};
use crate::stack::reserve_for_data;

/// The parts of two codecs that an arrow needs for every variable. A map of a small value spends
/// much of its time setting these up, so the rest stay behind a [`LazyCodec`].
pub(super) struct Exchange<X, Y> {
    pub(super) source: LazyCodec<X>,
    take: fn(&mut Value, &Rebuilder<'_>) -> X,
    put: fn(Y, &mut Value),
}

impl<X, Y> Exchange<X, Y> {
    #[inline]
    pub(super) fn new(source: Option<LazyCodec<X>>, target: Option<LazyCodec<Y>>) -> Option<Self> {
        let (source, target) = source.zip(target)?;
        Some(Self { source, take: source().take, put: target().put })
    }

    #[inline]
    pub(super) fn expect(exchange: &Option<Self>) -> &Self {
        exchange
            .as_ref()
            .expect("the check gives data from a variable only to an arrow between `Data`")
    }

    /// Runs `work` with room for the two types.
    #[inline]
    fn with_room<R>(rebuilder: &Rebuilder<'_>, work: impl FnOnce() -> R) -> R {
        let reserve = const { reserve_for_data(size_of::<X>() + size_of::<Y>()) };
        if const { reserve_for_data(size_of::<X>() + size_of::<Y>()) > 0 } {
            rebuilder.in_own_frame(reserve, work)
        } else {
            work()
        }
    }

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

    /// Shows `read` the data as an `X`: itself if it is one, and else a copy, converted.
    pub(super) fn lend<R>(&self, held: &dyn Held, read: impl FnOnce(&X) -> R) -> R {
        match ((self.source)().downcast_ref)(held) {
            Some(data) => read(data),
            None => read(&(self.take)(&mut held.to_value(), &Rebuilder::unplanned())),
        }
    }
}

/// The items of `Function` for an arrow from `X` in the mode `M`, which has an `exchange`.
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
