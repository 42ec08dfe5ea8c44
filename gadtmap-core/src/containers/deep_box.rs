//! A `Box` for trees of any depth.

use alloc::boxed::Box;
use core::cmp::Ordering;
use core::fmt::{self, Debug, Display};
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};

use super::{rebuild, shape, stored};
use crate::allocation::Vacant;
use crate::data::Data;
use crate::data::vars::A;
use crate::plan::Role;
use crate::reflect::TypeHead;
use crate::shape::{Handler, RefHandler, list};
use crate::stack::{Deep, in_own_frame, reserve_for_data, with_room};

/// A [`Box`] for trees of any depth, which does not overflow the stack.
///
/// Dropping or cloning a long chain of `Box`es recurses once for each box, and can overflow the
/// stack. A `DeepBox` grows the stack as it needs when it is dropped, cloned, printed, compared or
/// hashed. Put one wherever your type recurses:
///
/// ```
/// use gadtmap::{DeepBox, Functor, GadtMap};
///
/// #[derive(Clone, PartialEq, GadtMap, Functor)]
/// struct List<T>(T, Option<DeepBox<Self>>);
///
/// let list = (1..100_000).fold(List(0, None), |rest, n| List(n, Some(DeepBox::new(rest))));
/// assert!(list.clone().fmap(|n| n + 1) != list);
/// ```
///
/// The type's derived traits are then safe at any depth, and it needs no iterative `Drop`.
/// gadtmap's own maps are safe at any depth with either kind of box.
///
/// A `DeepBox` has the size of a `Box`, and is mapped in the same way. With the `serde` feature it
/// is saved in the same form as a `Box`, and it grows the stack while it is written or read.
///
/// # Limits
///
/// - Anything that the content borrows must outlive the `DeepBox`, as with any type that implements
///   `Drop`.
/// - Without the `std` feature the stack cannot grow, and a `DeepBox` behaves as a plain `Box`.
// `Deep` has the `Drop`, and `DeepBox` has none. So the field can be a plain `Box`, which keeps its
// niche and can be moved out.
pub struct DeepBox<T>(Box<Deep<T>>);

impl<T> DeepBox<T> {
    /// Moves `content` to the heap.
    #[inline]
    #[must_use]
    pub fn new(content: T) -> Self {
        // Allocating first lets the content be written straight to the heap, with no copy on the
        // stack.
        Self(Box::write(Box::new_uninit(), Deep::new(content)))
    }

    /// Moves the content out, as `*` does for a `Box`.
    #[inline]
    pub fn into_inner(self) -> T {
        self.0.into_inner()
    }

    /// Runs `level` after making sure that there is enough stack for it.
    ///
    /// `level` calls one of the content's own trait methods, such as `T::clone`, which may recurse.
    /// If a `T` is large, the call gets a separate frame, so that the frame is made only once there
    /// is room.
    #[inline]
    pub(crate) fn descend<R>(level: impl FnOnce() -> R) -> R {
        match const { reserve_for_data(size_of::<T>()) } {
            0 => with_room(0, level),
            reserve => with_room(reserve, || in_own_frame(level)),
        }
    }
}

shape!(DeepBox<X> => DeepBox<Y>, [X Y H], Role::Transparent, TypeHead::new("DeepBox"));
stored!(impl[X: Data] DeepBox<X> => DeepBox<A>);

rebuild! {
    impl[X, Y] DeepBox<X> => DeepBox<Y>, list!(X) => list!(Y), [content], self, rebuilder;
    walk(check) { content.walk::<W>(self, check) }
    rebuild {
        let (value, vacant) = Vacant::take(self.0);
        match content.map(value.into_inner(), rebuilder) {
            Ok(mapped) => Ok(DeepBox(vacant.fill(Deep::new(mapped)))),
            Err(stopped) => Err(stopped),
        }
    }
    update { content.update(self, rebuilder) }
    rebuild_ref { content.map_ref(self, rebuilder).map(DeepBox::new) }
}

impl<T> Deref for DeepBox<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for DeepBox<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T> AsRef<T> for DeepBox<T> {
    #[inline]
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T> AsMut<T> for DeepBox<T> {
    #[inline]
    fn as_mut(&mut self) -> &mut T {
        self
    }
}

impl<T> From<T> for DeepBox<T> {
    #[inline]
    fn from(content: T) -> Self {
        Self::new(content)
    }
}

impl<T: Default> Default for DeepBox<T> {
    #[inline]
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Clone> Clone for DeepBox<T> {
    fn clone(&self) -> Self {
        Self::descend(|| Self::new(T::clone(self)))
    }
}

impl<T: Debug> Debug for DeepBox<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Self::descend(|| T::fmt(self, f))
    }
}

impl<T: Display> Display for DeepBox<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Self::descend(|| T::fmt(self, f))
    }
}

impl<T: PartialEq> PartialEq for DeepBox<T> {
    fn eq(&self, other: &Self) -> bool {
        Self::descend(|| T::eq(self, other))
    }
}

impl<T: Eq> Eq for DeepBox<T> {}

impl<T: PartialOrd> PartialOrd for DeepBox<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Self::descend(|| T::partial_cmp(self, other))
    }
}

impl<T: Ord> Ord for DeepBox<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        Self::descend(|| T::cmp(self, other))
    }
}

impl<T: Hash> Hash for DeepBox<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Self::descend(|| T::hash(self, state));
    }
}
