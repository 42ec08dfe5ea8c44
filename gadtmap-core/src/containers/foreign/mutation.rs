//! The ways to change the items of a foreign container where it lies, from best to worst.

use alloc::vec::Vec;
use core::mem;

use crate::shape::LateError;

/// A way to change the items of a `C`.
pub trait Mutation<C: IntoIterator>: Copy {
    /// Whether it suits every container that has it.
    const IS_SURE: bool = true;

    /// Changes each item.
    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item));
}

/// The container iterates over `&mut` to its items.
#[derive(Clone, Copy, Default)]
pub struct IteratingMut;

/// A set cannot, so its items are taken out and put back.
#[derive(Clone, Copy, Default)]
pub struct Taking;

/// With no default to leave in its place, the items come from a clone.
#[derive(Clone, Copy, Default)]
pub struct Cloning;

/// With no clone either, one with no items takes its place. Some containers insist on an item, so
/// this is only for a type at a variable, where no bound can be asked for.
#[derive(Clone, Copy, Default)]
pub struct Emptying;

impl<C: IntoIterator> Mutation<C> for IteratingMut
where
    for<'c> &'c mut C: IntoIterator<Item = &'c mut C::Item>,
{
    fn for_each(container: &mut C, mut change: impl FnMut(&mut C::Item)) {
        // The container's own `for_each` could run on another stack than the one that is watched.
        for item in container {
            change(item);
        }
    }
}

impl<C: IntoIterator + FromIterator<C::Item> + Default> Mutation<C> for Taking {
    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item)) {
        refill(mem::take(container), container, change);
    }
}

impl<C: IntoIterator + FromIterator<C::Item> + Clone> Mutation<C> for Cloning {
    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item)) {
        *container = changed(container.clone(), change);
    }
}

/// The error of a change in place of a container that has none of the ways above.
pub(super) enum Unchangeable {}

impl LateError for Unchangeable {
    const MESSAGE: &str = "`fmap_mut` needs an `elements` or `entries` container to iterate over \
        `&mut`, or else to be `Default` or `Clone`";
}

impl<C: IntoIterator + FromIterator<C::Item>> Mutation<C> for Emptying {
    const IS_SURE: bool = false;

    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item)) {
        refill(mem::replace(container, C::from_iter([])), container, change);
    }
}

/// A container of `copies`, each changed. If a change panics, the original is still whole.
pub(super) fn changed<X, C: FromIterator<X>>(
    copies: impl IntoIterator<Item = X>,
    change: impl FnMut(&mut X),
) -> C {
    let mut items = Vec::from_iter(copies);
    items.iter_mut().for_each(change);
    C::from_iter(items)
}

/// Changes the items that were `taken` from `container`, and puts them back even after a panic.
fn refill<X, C: IntoIterator<Item = X> + FromIterator<X>>(
    taken: C,
    container: &mut C,
    change: impl FnMut(&mut X),
) {
    struct Refill<'c, X, C: FromIterator<X>>(Vec<X>, &'c mut C);

    impl<X, C: FromIterator<X>> Drop for Refill<'_, X, C> {
        fn drop(&mut self) {
            let mut refill = || *self.1 = C::from_iter(mem::take(&mut self.0));
            // The container may refuse items that are half changed, and a second panic would abort.
            #[cfg(feature = "std")]
            if std::thread::panicking() {
                return drop(std::panic::catch_unwind(core::panic::AssertUnwindSafe(refill)));
            }
            refill();
        }
    }

    Refill(Vec::from_iter(taken), container).0.iter_mut().for_each(change);
}
