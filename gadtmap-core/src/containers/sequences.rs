//! The shapes of `Vec`, `VecDeque`, `LinkedList` and arrays.

use alloc::collections::{LinkedList, VecDeque};
use alloc::vec::Vec;

use super::{identity, rebuild, shape, stored, walk_items};
use crate::data::Data;
use crate::data::vars::A;
use crate::engine::{RebuildKind, Rebuilder};
use crate::methods::GadtMap;
use crate::plan::Role;
use crate::reflect::{LazyType, Syntax, TypeHead, TypeInfo};
use crate::shape::{
    ClonesRest, ConstArgument, Facts, Handler, PicksHandlers, RefHandler, Shape, Total, Unmapped,
    list,
};

/// Describes each sequence type. `$collect` is the method of `Rebuilder` that maps it by value.
macro_rules! sequences {
    ($($Sequence:ident: $collect:ident),*) => {$(
        shape!(
            $Sequence<X> => $Sequence<Y>, [X Y H],
            Role::Collection, TypeHead::new(stringify!($Sequence))
        );
        stored!(impl[X: Data] $Sequence<X> => $Sequence<A>);

        rebuild! {
            impl[X, Y] $Sequence<X> => $Sequence<Y>, list!(X) => list!(Y), [item], self, rebuilder;
            walk(check) { walk_items::<W, _, _>(self, item, check) }
            rebuild { rebuilder.$collect(self, |it| item.map(it, rebuilder)) }
            update { self.iter_mut().for_each(|it| item.update(it, rebuilder)) }
            rebuild_ref { rebuilder.collect(self.iter(), |it| item.map_ref(it, rebuilder)) }
        }

        impl<X> GadtMap for $Sequence<X> {}
    )*};
}

sequences!(Vec: collect_vec, VecDeque: collect, LinkedList: collect);

/// The length of an array as a type, so that `Shape::FIXED` can list it.
struct Length<const N: usize>;

impl<X, const N: usize> Shape for [X; N] {
    identity!(
        [X],
        Facts::of_std(Role::Collection),
        TypeHead::new("Array").with_syntax(Syntax::Array)
    );

    const FIXED: &'static [LazyType] = &[TypeInfo::of_const::<Length<N>>];
}

impl<X, Y, H: Handler<X, Y>, C: Unmapped<ConstArgument>, const N: usize>
    PicksHandlers<list!(H, C), [Y; N]> for [X; N]
{
    type Targets = list!(Y);
    type Picked = list!(H);

    #[inline(always)]
    fn pick(written: list!(H, C)) -> list!(H) {
        (written.0, ())
    }
}

// An alias such as `type Three<X> = [X; 3]` leaves the length out of the written arguments.
impl<X, Y, H: Handler<X, Y>, const N: usize> PicksHandlers<list!(H), [Y; N]> for [X; N] {
    type Targets = list!(Y);
    type Picked = list!(H);

    #[inline(always)]
    fn pick(written: list!(H)) -> list!(H) {
        written
    }
}

rebuild! {
    impl[X, Y, const N: usize] [X; N] => [Y; N], list!(X) => list!(Y), [item], self, rebuilder;
    walk(check) { walk_items::<W, _, _>(self, item, check) }
    rebuild { map_array(self, |it| item.map(it, rebuilder), rebuilder) }
    update { self.iter_mut().for_each(|it| item.update(it, rebuilder)) }
    rebuild_ref {
        let map = |it| item.map_ref(it, rebuilder);
        if R::LENDS {
            Err(rebuilder.lend_each(self, map))
        } else {
            map_array(self.each_ref(), map, rebuilder)
        }
    }
}

/// Maps each item of an array. If a function fails, the items that were already mapped are dropped
/// by [`RebuildKind::abandon`], which makes room on the stack for that.
#[inline]
fn map_array<X, Y, R: RebuildKind, const N: usize>(
    items: [X; N],
    map: impl FnMut(X) -> Result<Y, R>,
    rebuilder: &Rebuilder<'_>,
) -> Result<[Y; N], R> {
    let checkpoint = rebuilder.checkpoint();
    let parts = items.map(map);
    if parts.iter().any(Result::is_err) {
        return Err(R::abandon(parts, checkpoint, rebuilder));
    }
    Ok(parts.map(|part| part.unwrap_or_else(|_| unreachable!())))
}

impl<X, const N: usize> ClonesRest for [X; N] {}
impl<Changes, X, const N: usize> Total<Changes> for [X; N] {}
impl<X, const N: usize> GadtMap for [X; N] {}

stored!(impl[X: Data, const N: usize] [X; N] => [A; N]);
