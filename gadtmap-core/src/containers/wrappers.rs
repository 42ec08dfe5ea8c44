//! The shapes of std's enums and newtypes, such as `Option`, `Result` and `Reverse`.
//!
//! `Result` plays the part of the sum type in the paper.

use core::cmp::Reverse;
use core::mem::ManuallyDrop;
use core::num::{Saturating, Wrapping};
use core::ops::{Bound, ControlFlow};
use core::panic::AssertUnwindSafe;
use core::task::Poll;

use super::{rebuild, shape, stored};
use crate::data::Data;
use crate::data::vars::A;
use crate::methods::GadtMap;
use crate::plan::Role;
use crate::reflect::TypeHead;
use crate::shape::{Handler, Keep, PicksHandlers, RefHandler, list};

/// Describes types whose constructors each hold one item or none.
///
/// In `Option<X => Y: H as item> { Some(item) "Some"; None, "None" }`, the parameter `X` is mapped
/// to `Y` by a handler that is called `item` and has the type `H`. Each constructor names the
/// handler of its field, and then its own name for messages. A constructor with no field comes
/// after the `;`.
macro_rules! wrappers {
    ($(
        $Name:ident<$($X:ident => $Y:ident: $H:ident as $handler:ident),*> {
            $($($path:ident)::+ ($item:ident) $name:literal),* $(; $Empty:path, $empty:literal)?
        }
    )*) => {$(
        shape!(
            $Name<$($X),*> => $Name<$($Y),*>, [$($X $Y $H),*],
            Role::Wrapper, TypeHead::new(stringify!($Name))
        );

        rebuild! {
            impl[$($X, $Y),*] $Name<$($X),*> => $Name<$($Y),*>,
            list!($($X),*) => list!($($Y),*), [$($handler),*], self, rebuilder;
            walk(check) {
                match self {
                    $($($path)::+(it) => {
                        check.note_constructor_and_fields::<W>($name, "");
                        $item.walk::<W>(it, check);
                    })*
                    $($Empty => check.note_constructor_and_fields::<W>($empty, ""),)?
                }
            }
            rebuild {
                match self {
                    $($($path)::+(it) => match $item.map(it, rebuilder) {
                        Ok(mapped) => Ok($($path)::+(mapped)),
                        Err(stopped) => Err(stopped),
                    },)*
                    $($Empty => Ok($Empty),)?
                }
            }
            update {
                match self {
                    $($($path)::+(it) => $item.update(it, rebuilder),)*
                    $($Empty => {})?
                }
            }
            rebuild_ref {
                match self {
                    $($($path)::+(it) => $item.map_ref(it, rebuilder).map($($path)::+),)*
                    $($Empty => Ok($Empty),)?
                }
            }
        }
    )*};
}

wrappers! {
    Option<X => Y: H as item> { Some(item) "Some"; None, "None" }
    Result<X0 => Y0: H0 as ok, X1 => Y1: H1 as err> { Ok(ok) "Ok", Err(err) "Err" }
    ControlFlow<X0 => Y0: H0 as stop, X1 => Y1: H1 as go> {
        ControlFlow::Break(stop) "Break", ControlFlow::Continue(go) "Continue"
    }
    Bound<X => Y: H as end> {
        Bound::Included(end) "Included", Bound::Excluded(end) "Excluded";
        Bound::Unbounded, "Unbounded"
    }
    Poll<X => Y: H as item> { Poll::Ready(item) "Ready"; Poll::Pending, "Pending" }
    Reverse<X => Y: H as item> { Reverse(item) "Reverse" }
    Wrapping<X => Y: H as item> { Wrapping(item) "Wrapping" }
    Saturating<X => Y: H as item> { Saturating(item) "Saturating" }
    AssertUnwindSafe<X => Y: H as item> { AssertUnwindSafe(item) "AssertUnwindSafe" }
}

// `AssertUnwindSafe` and `ManuallyDrop` do not implement `GadtMap`, so that a call such as
// `wrapper.mappable()` dereferences to the content.
impl<X> GadtMap for Option<X> {}
impl<X0, X1> GadtMap for Result<X0, X1> {}
impl<X0, X1> GadtMap for ControlFlow<X0, X1> {}
impl<X> GadtMap for Bound<X> {}
impl<X> GadtMap for Poll<X> {}
impl<X> GadtMap for Reverse<X> {}
impl<X> GadtMap for Wrapping<X> {}
impl<X> GadtMap for Saturating<X> {}

stored!(impl[X: Data] Option<X> => Option<A>);
stored!(impl[X0: Data, X1: Data] Result<X0, X1> => Result<A, A>);
stored!(impl[X0: Data, X1: Data] ControlFlow<X0, X1> => ControlFlow<A, A>);
stored!(impl[X: Data] Bound<X> => Bound<A>);
stored!(impl[X: Data] Poll<X> => Poll<A>);
stored!(impl[X: Data] Reverse<X> => Reverse<A>);
stored!(impl[X: Data] Wrapping<X> => Wrapping<A>);
stored!(impl[X: Data] Saturating<X> => Saturating<A>);

// `ControlFlow<X>` is short for `ControlFlow<X, ()>`, so a field may have only one written
// argument.
impl<X, Y, H: Handler<X, Y>> PicksHandlers<list!(H), ControlFlow<Y>> for ControlFlow<X> {
    type Targets = list!(Y, ());
    type Picked = list!(H, Keep<()>);

    fn pick(written: list!(H)) -> Self::Picked {
        (written.0, (Keep::NEW, ()))
    }
}

shape!(
    ManuallyDrop<X> => ManuallyDrop<Y>, [X Y H],
    Role::Transparent, TypeHead::new("ManuallyDrop")
);

rebuild! {
    impl[X, Y] ManuallyDrop<X> => ManuallyDrop<Y>, list!(X) => list!(Y), [item], self, rebuilder;
    walk(check) { item.walk::<W>(self, check) }
    rebuild { item.map(ManuallyDrop::into_inner(self), rebuilder).map(ManuallyDrop::new) }
    update { item.update(self, rebuilder) }
    rebuild_ref { item.map_ref(self, rebuilder).map(ManuallyDrop::new) }
}
