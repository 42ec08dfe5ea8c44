//! The shapes of tuples of 1 to 12 items, which are the product types of the paper.
//!
//! A borrowed tuple is first turned into a list of references, so `&(x, y)` becomes
//! `(&x, (&y, ()))`. The traits `Refs` and `Muts` then take one reference and one handler at a
//! time. A body that split all twelve handlers itself would name the type of each by a chain of
//! projections, such as `L::Rest::Rest::First`, which rustc checks very slowly.

use super::{shape, stored};
use crate::data::{Data, DataParams, Own, codec, hash_of, pack, unpack, vars};
use crate::engine::{Check, Constructor, RebuildKind, Rebuilder, WalkKind};
use crate::methods::GadtMap;
use crate::plan::Role;
use crate::reflect::{Syntax, TypeHead};
use crate::shape::{
    AsTuple, Codec, Handler, Handlers, IfStatic, Params, Rebuild, RebuildRef, RefHandler,
    RefHandlers, all, for_each_tuple, list,
};

/// A list of `&` references to the items of a tuple. The items have the types `Xs`, and a map turns
/// them into `Ys`.
trait Refs<'a, Xs: Params, Ys: Params> {
    fn walk<W: WalkKind>(self, params: impl Handlers<Xs, Ys>, check: &mut Check<'a>);
    fn map<R: RebuildKind>(
        self,
        params: impl RefHandlers<'a, Xs, Ys>,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Ys, R>;
}

/// A list of `&mut` references to the items of a tuple, which have the types `Xs`.
trait Muts<Xs: Params, Ys: Params> {
    fn update(self, params: impl Handlers<Xs, Ys>, rebuilder: &Rebuilder<'_>);
}

impl<'a> Refs<'a, (), ()> for () {
    #[inline]
    fn walk<W: WalkKind>(self, _: impl Handlers<(), ()>, _: &mut Check<'a>) {}

    #[inline]
    fn map<R: RebuildKind>(
        self,
        _: impl RefHandlers<'a, (), ()>,
        _: &Rebuilder<'_>,
    ) -> Result<(), R> {
        Ok(())
    }
}

impl Muts<(), ()> for () {
    #[inline]
    fn update(self, _: impl Handlers<(), ()>, _: &Rebuilder<'_>) {}
}

/// Implements `Refs` and `Muts` for the list of one length.
///
/// One recursive impl could serve every length, but its methods would instantiate themselves once
/// for each item. Those instances count against rustc's recursion limit, and add up along a chain
/// of types that contain tuples.
macro_rules! lists {
    ($(($_at:tt $_name:ident $X:ident $Y:ident $_H:ident))*) => {
        impl<'a, $($X, $Y),*> Refs<'a, list!($($X),*), list!($($Y),*)> for list!($(&'a $X),*) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn walk<W: WalkKind>(
                self, params: impl Handlers<list!($($X),*), list!($($Y),*)>, check: &mut Check<'a>,
            ) {
                let (first, rest) = params.split();
                first.walk::<W>(self.0, check);
                self.1.walk::<W>(rest, check);
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn map<R: RebuildKind>(
                self,
                params: impl RefHandlers<'a, list!($($X),*), list!($($Y),*)>,
                rebuilder: &Rebuilder<'_>,
            ) -> Result<list!($($Y),*), R> {
                let (first, rest) = params.split_ref();
                all!(rebuilder, first = first.map_ref::<R>(self.0, rebuilder),
                    rest = self.1.map::<R>(rest, rebuilder)
                    => (first, rest))
            }
        }

        impl<$($X, $Y),*> Muts<list!($($X),*), list!($($Y),*)> for list!($(&mut $X),*) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn update(
                self,
                params: impl Handlers<list!($($X),*), list!($($Y),*)>,
                rebuilder: &Rebuilder<'_>,
            ) {
                let (first, rest) = params.split();
                first.update(self.0, rebuilder);
                self.1.update(rest, rebuilder);
            }
        }
    };
}

for_each_tuple!(lists);

/// Writes the names as nested pairs, in an expression or a pattern: `items!(a b)` is
/// `(a, (b, ()))`.
macro_rules! items {
    () => { () };
    ($first:ident $($rest:ident)*) => { ($first, items!($($rest)*)) };
}

/// Expands to the variable `A` for any type. Repeating it for each item writes a tuple's canonical
/// form.
macro_rules! variable_for {
    ($X:ty) => {
        vars::A
    };
}

/// Describes the tuple of one length. For each item it takes the position, a name for a local, the
/// types before and after a map, and the type of the handler.
macro_rules! tuple {
    ($(($at:tt $name:ident $X:ident $Y:ident $H:ident))*) => {
        shape!(
            ($($X,)*) => ($($Y,)*), [$($X $Y $H),*],
            Role::Wrapper, TypeHead::new("tuple").with_syntax(Syntax::Tuple)
        );
        stored!(@as Own, [$($X: Data),*] ($($X,)*), ($(variable_for!($X),)*), hash_of);

        #[diagnostic::do_not_recommend]
        impl<$($X: Data),*> Data for ($($X,)*) {
            const CODEC: Codec<Self> = Codec {
                tuple: Some(AsTuple {
                    len: <list!($($X),*)>::LEN,
                    has_variable: $($X::VARIABLE_LETTER.is_some())||*,
                    spread: |tuple, then| then(&mut [$(pack(tuple.$at)),*]),
                    gather: |values, rebuilder| ($(unpack(&mut values[$at], rebuilder),)*),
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
                W: WalkKind,
                L: Handlers<Self::Params, list!($($Y),*)>,
            {
                let ($($name,)*) = self;
                check.note_constructor_and_fields::<W>(Constructor::TUPLE, concat!($($at, " "),*));
                Refs::walk::<W>(items!($($name)*), params, check);
            }

            // This method does not use a list. The items are passed by value here, so large ones
            // would be copied into one more stack frame at each step along the list.
            #[inline]
            fn rebuild_fields<L, R>(
                self, _rest: L, rebuilder: &Rebuilder<'_>,
            ) -> Result<Self::Remapped, R>
            where
                L: Handlers<Self::Params, list!($($Y),*)>,
                R: RebuildKind,
            {
                $(let ($name, _rest) = Handlers::split(_rest);)*
                all!(rebuilder, $($name = $name.map::<R>(self.$at, rebuilder)),* => ($($name,)*))
            }

            #[inline]
            fn update_fields<L>(&mut self, params: L, rebuilder: &Rebuilder<'_>)
            where
                L: Handlers<Self::Params, list!($($Y),*)>,
            {
                let ($($name,)*) = self;
                Muts::update(items!($($name)*), params, rebuilder);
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
            fn rebuild_ref<'a, R, L>(
                &'a self, params: L, rebuilder: &Rebuilder<'_>,
            ) -> Result<Self::Target, R>
            where
                R: RebuildKind,
                L: RefHandlers<'a, list!($($X),*), list!($($Y),*)>,
            {
                let ($($name,)*) = self;
                let items!($($name)*) = Refs::map::<R>(items!($($name)*), params, rebuilder)?;
                Ok(($($name,)*))
            }
        }

        impl<$($X),*> GadtMap for ($($X,)*) {}
    };
}

for_each_tuple!(tuple);
