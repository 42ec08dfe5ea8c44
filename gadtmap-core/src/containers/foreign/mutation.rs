//! The ways to change the items of a foreign container where it lies, from best to worst.

use alloc::vec::Vec;
use core::mem;

/// A way to change the items of a `C`.
pub trait Mutation<C: IntoIterator>: Copy {
    /// Whether it suits every container that has it.
    const IS_SURE: bool = true;

    /// Changes each item.
    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item));
}

/// The container lends its items.
#[derive(Clone, Copy, Default)]
pub struct Lending;

/// A set cannot, so its items are taken out and put back.
#[derive(Clone, Copy, Default)]
pub struct Taking;

/// With no default to leave in its place, the items come from a clone.
#[derive(Clone, Copy, Default)]
pub struct Cloning;

/// With no clone either, one with no items takes its place. That is a last resort, for items that
/// are variables, since some containers insist on having one.
#[derive(Clone, Copy, Default)]
pub struct Unchangeable;

impl<C: IntoIterator> Mutation<C> for Lending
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
        refill(Vec::from_iter(mem::take(container)), container, change);
    }
}

impl<C: IntoIterator + FromIterator<C::Item> + Clone> Mutation<C> for Cloning {
    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item)) {
        refill(Vec::from_iter(container.clone()), container, change);
    }
}

pub(super) const UNCHANGEABLE: &str = "`fmap_mut` needs an `elements` or `entries` container to \
    iterate over `&mut`, or else to be `Default` or `Clone`";

impl<C: IntoIterator + FromIterator<C::Item>> Mutation<C> for Unchangeable {
    const IS_SURE: bool = false;

    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item)) {
        refill(Vec::from_iter(mem::replace(container, C::from_iter([]))), container, change);
    }
}

/// Changes `items` and makes them the contents of `container`, even if a change panics.
pub(super) fn refill<X, C: FromIterator<X>>(
    items: Vec<X>,
    container: &mut C,
    change: impl FnMut(&mut X),
) {
    struct Refill<'c, X, C: FromIterator<X>>(Vec<X>, &'c mut C);

    impl<X, C: FromIterator<X>> Drop for Refill<'_, X, C> {
        fn drop(&mut self) {
            *self.1 = C::from_iter(mem::take(&mut self.0));
        }
    }

    Refill(items, container).0.iter_mut().for_each(change);
}
