//! The shapes of `Box`, `Rc` and `Arc`, each of one value or of a slice.
//!
//! They do not implement `GadtMap`, so that a call such as `boxed.mappable()` dereferences to the
//! content.

use alloc::boxed::Box;
use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{rebuild, shape, stored, walk_items};
use crate::allocation::Vacant;
use crate::data::vars::A;
use crate::data::{Blanket, Data, hash_of};
use crate::plan::Role;
use crate::reflect::{Syntax, TypeHead};
use crate::shape::{Handler, RefHandler, list};

shape!(Box<X> => Box<Y>, [X Y H], Role::Transparent, TypeHead::new("Box"));
// `Box<X>` gets `Data` from the blanket impl over `Stored`. Rust lets another crate implement
// `Stored` for a `Box` of its own type, so a direct impl of `Data` would overlap with the blanket
// impl.
stored!(@as Blanket, [X: Data] Box<X>, Box<A>, hash_of);

rebuild! {
    impl[X, Y] Box<X> => Box<Y>, list!(X) => list!(Y), [content], self, rebuilder;
    walk(check) { content.walk::<W>(self, check) }
    rebuild {
        let (value, vacant) = Vacant::take(self);
        match content.map_inlined(value, rebuilder) {
            Ok(mapped) => Ok(vacant.fill(mapped)),
            Err(stopped) => Err(stopped),
        }
    }
    update { content.update(self, rebuilder) }
    rebuild_ref { content.map_ref(self, rebuilder).map(Box::new) }
}

shape!(
    Box<[X]> => Box<[Y]>, [X Y H],
    Role::Collection, TypeHead::new("Box").with_syntax(Syntax::Slice)
);
stored!(impl[X: Data] Box<[X]> => Box<[A]>);

rebuild! {
    impl[X, Y] Box<[X]> => Box<[Y]>, list!(X) => list!(Y), [item], self, rebuilder;
    walk(check) { walk_items::<W, _, _>(self.iter(), item, check) }
    rebuild { rebuilder.collect(self, |it| item.map(it, rebuilder)) }
    update { self.iter_mut().for_each(|it| item.update(it, rebuilder)) }
    rebuild_ref { rebuilder.collect(self.iter(), |it| item.map_ref(it, rebuilder)) }
}

/// The rule that the content of an `Rc` or an `Arc` must be `Clone` if it is mapped.
///
/// `struct Shared<T>(Rc<T>)` breaks it. If the `Rc` has other owners, they keep their value, so a
/// map has to work on a clone.
///
/// To fix it, add `#[gadt(bound(T: Clone))]` to your type, for each parameter `T` that is behind
/// the pointer. If the pointer holds a type of your own, derive `Clone` for that type too. Every
/// type that is `Clone` implements this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is behind `Rc` or `Arc`, so mapping it needs `Clone`",
    label = "other owners keep their copy, and the map takes a clone",
    note = "add `#[gadt(bound(T: Clone))]` to the type, for each parameter `T` that is shared, and derive `Clone`"
)]
pub trait Unshare: Clone {}

#[diagnostic::do_not_recommend]
impl<X: Clone> Unshare for X {}

/// Writes the two methods of `Shape` by which the passes recognise and keep a pointer that has
/// other owners.
macro_rules! owners {
    ($Pointer:ident) => {
        #[inline]
        fn shared_address(&self) -> Option<usize> {
            ($Pointer::strong_count(self) > 1).then(|| $Pointer::as_ptr(self).addr())
        }

        #[inline]
        fn another_owner(&self) -> Option<Self> {
            Some($Pointer::clone(self))
        }
    };
}

/// Describes `Rc` or `Arc`, both of one value and of a slice.
macro_rules! shared_pointer {
    ($Pointer:ident) => {
        shape!(
            $Pointer<X> => $Pointer<Y>, [X Y H] where [X: Unshare],
            Role::Pointer { is_call: false }, TypeHead::new(stringify!($Pointer)),
            { owners!($Pointer); }
        );

        rebuild! {
            impl[X: Unshare, Y] $Pointer<X> => $Pointer<Y>,
            list!(X) => list!(Y), [content], self, rebuilder;
            walk(check) { content.walk::<W>(self, check) }
            rebuild {
                match content.map($Pointer::unwrap_or_clone(self), rebuilder) {
                    Ok(mapped) => Ok($Pointer::new(mapped)),
                    Err(stopped) => Err(stopped),
                }
            }
            update { content.update($Pointer::make_mut(self), rebuilder) }
            rebuild_ref { content.map_ref(self, rebuilder).map($Pointer::new) }
        }

        shape!(
            $Pointer<[X]> => $Pointer<[Y]>, [X Y H] where [X: Unshare],
            Role::Pointer { is_call: true },
            TypeHead::new(stringify!($Pointer)).with_syntax(Syntax::Slice),
            { owners!($Pointer); }
        );

        rebuild! {
            impl[X: Unshare, Y] $Pointer<[X]> => $Pointer<[Y]>,
            list!(X) => list!(Y), [item], self, rebuilder;
            walk(check) { walk_items::<W, _, _>(self.iter(), item, check) }
            rebuild {
                let items: Vec<X> = self.to_vec();
                // Release the slice now, while the clones in `items` keep its content alive. If it
                // were kept until the end, it could be the last owner of a deep value, and would
                // drop that all at once.
                drop(self);
                rebuilder.collect(items, |it| item.map(it, rebuilder))
            }
            update { $Pointer::make_mut(self).iter_mut().for_each(|it| item.update(it, rebuilder)) }
            rebuild_ref { rebuilder.collect(self.iter(), |it| item.map_ref(it, rebuilder)) }
        }
    };
}

shared_pointer!(Rc);

#[cfg(target_has_atomic = "ptr")]
const _: () = {
    shared_pointer!(Arc);
    stored!(impl[X: Data] Arc<X> => Arc<A>);
    stored!(impl[X: Data] Arc<[X]> => Arc<[A]>);
};
