//! Tuples of 1 to 12: the paper's products.
//!
//! A borrowed tuple is passed on as the list of its items. A body that split twelve handlers itself
//! would name each by a chain of projections, which rustc checks very slowly.

use super::{shape, stored};
use crate::data::{Data, DataParams, Own, codec, hash_of, pack, unpack, vars};
use crate::engine::{Check, Constructor, Run, Stop, Walk};
use crate::head::{Head, Syntax};
use crate::methods::GadtMap;
use crate::plan::Role;
use crate::shape::{
    AsTuple, Codec, Handler, Handlers, IfStatic, Params, Rebuild, RebuildRef, RefHandler,
    RefHandlers, all, for_each_tuple, list,
};

/// A list with a `&` to each of `Xs`, which become `Ys`.
trait Refs<'a, Xs: Params, Ys: Params> {
    fn walk<W: Walk>(self, params: impl Handlers<Xs, Ys>, check: &mut Check<'a>);
    fn map<S: Stop>(self, params: impl RefHandlers<'a, Xs, Ys>, run: &Run<'_>) -> Result<Ys, S>;
}

/// The same with `&mut`.
trait Muts<Xs: Params, Ys: Params> {
    fn update(self, params: impl Handlers<Xs, Ys>, run: &Run<'_>);
}

impl<'a> Refs<'a, (), ()> for () {
    #[inline]
    fn walk<W: Walk>(self, _: impl Handlers<(), ()>, _: &mut Check<'a>) {}

    #[inline]
    fn map<S: Stop>(self, _: impl RefHandlers<'a, (), ()>, _: &Run<'_>) -> Result<(), S> {
        Ok(())
    }
}

impl Muts<(), ()> for () {
    #[inline]
    fn update(self, _: impl Handlers<(), ()>, _: &Run<'_>) {}
}

/// Each length has impls of its own. One for all would call itself at each item, which counts
/// against the recursion limit along a chain of types.
macro_rules! lists {
    ($(($_at:tt $_name:ident $X:ident $Y:ident $_H:ident))*) => {
        impl<'a, $($X, $Y),*> Refs<'a, list!($($X),*), list!($($Y),*)> for list!($(&'a $X),*) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn walk<W: Walk>(
                self, params: impl Handlers<list!($($X),*), list!($($Y),*)>, check: &mut Check<'a>,
            ) {
                let (head, tail) = params.split();
                head.walk::<W>(self.0, check);
                self.1.walk::<W>(tail, check);
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn map<S: Stop>(
                self, params: impl RefHandlers<'a, list!($($X),*), list!($($Y),*)>, run: &Run<'_>,
            ) -> Result<list!($($Y),*), S> {
                let (head, tail) = params.split_ref();
                all!(run, head = head.map_ref::<S>(self.0, run), tail = self.1.map::<S>(tail, run)
                    => (head, tail))
            }
        }

        impl<$($X, $Y),*> Muts<list!($($X),*), list!($($Y),*)> for list!($(&mut $X),*) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn update(self, params: impl Handlers<list!($($X),*), list!($($Y),*)>, run: &Run<'_>) {
                let (head, tail) = params.split();
                head.update(self.0, run);
                self.1.update(tail, run);
            }
        }
    };
}

for_each_tuple!(lists);

/// The names as a list, in a value or in a pattern.
macro_rules! items {
    () => { () };
    ($head:ident $($tail:ident)*) => { ($head, items!($($tail)*)) };
}

macro_rules! variable_for {
    ($X:ty) => {
        vars::A
    };
}

macro_rules! tuple {
    ($(($at:tt $name:ident $X:ident $Y:ident $H:ident))*) => {
        shape!(
            ($($X,)*) => ($($Y,)*), [$($X $Y $H),*],
            Role::Wrapper, Head::new("tuple").with_syntax(Syntax::Tuple)
        );
        stored!(@as Own, [$($X: Data),*] ($($X,)*), ($(variable_for!($X),)*), hash_of);

        #[diagnostic::do_not_recommend]
        impl<$($X: Data),*> Data for ($($X,)*) {
            const CODEC: Codec<Self> = Codec {
                tuple: Some(AsTuple {
                    len: <list!($($X),*)>::LEN,
                    has_variable: $($X::VARIABLE_LETTER.is_some())||*,
                    spread: |tuple, then| then(&mut [$(pack(tuple.$at)),*]),
                    gather: |values, run| ($(unpack(&mut values[$at], run),)*),
                }),
                ..codec::<Own, Self>()
            };
            const HOLDS_VARIABLE: bool = <list!($($X),*) as DataParams>::HOLDS_VARIABLE;
        }

        impl<$($X, $Y),*> Rebuild<list!($($Y),*)> for ($($X,)*) {
            type Remapped = ($($Y,)*);

            #[inline]
            fn walk_fields<'v, W, L>(&'v self, params: L, check: &mut Check<'v>)
            where
                W: Walk,
                L: Handlers<Self::Params, list!($($Y),*)>,
            {
                let ($($name,)*) = self;
                check.constructor::<W>(Constructor::TUPLE, concat!($($at, " "),*));
                Refs::walk::<W>(items!($($name)*), params, check);
            }

            // As a list, large items would be copied into a frame for each.
            #[inline]
            fn rebuild_fields<L, S>(self, _rest: L, run: &Run<'_>) -> Result<Self::Remapped, S>
            where
                L: Handlers<Self::Params, list!($($Y),*)>,
                S: Stop,
            {
                $(let ($name, _rest) = Handlers::split(_rest);)*
                all!(run, $($name = $name.map::<S>(self.$at, run)),* => ($($name,)*))
            }

            #[inline]
            fn update_fields<L>(&mut self, params: L, run: &Run<'_>)
            where
                L: Handlers<Self::Params, list!($($Y),*)>,
            {
                let ($($name,)*) = self;
                Muts::update(items!($($name)*), params, run);
            }

            fn if_static(then: &mut dyn IfStatic<Self::Remapped>)
            where
                list!($($Y),*): 'static,
            {
                then.then();
            }
        }

        impl<$($X, $Y),*> RebuildRef<list!($($X),*), list!($($Y),*)> for ($($X,)*) {
            type Target = ($($Y,)*);

            #[inline]
            fn rebuild_ref<'a, S, L>(&'a self, params: L, run: &Run<'_>) -> Result<Self::Target, S>
            where
                S: Stop,
                L: RefHandlers<'a, list!($($X),*), list!($($Y),*)>,
            {
                let ($($name,)*) = self;
                let items!($($name)*) = Refs::map::<S>(items!($($name)*), params, run)?;
                Ok(($($name,)*))
            }
        }

        impl<$($X),*> GadtMap for ($($X,)*) {}
    };
}

for_each_tuple!(tuple);
