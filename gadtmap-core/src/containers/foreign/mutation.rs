//! The strategies for changing the items of a foreign container in place, as `fmap_mut` does.
//!
//! From best to worst, they are [`IteratingMut`], [`Taking`], [`Cloning`] and [`Emptying`].
//! Generated code uses probes to pick the first whose bounds the container meets. A `BTreeSet`, for
//! example, gives no `&mut` to its items but is `Default`, so it gets `Taking`.

use alloc::vec::Vec;
use core::mem;

use crate::shape::LateError;

/// A strategy for changing the items of a container `C` in place.
pub trait Mutation<C: IntoIterator>: Copy {
    /// Whether the strategy is sure to work for every container that meets its bounds. Only
    /// [`Emptying`] is not.
    const IS_SURE: bool = true;

    /// Calls `change` on each item of the container.
    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item));
}

/// The strategy that iterates over `&mut` references to the items.
#[derive(Clone, Copy, Default)]
pub struct IteratingMut;

/// The strategy that takes the container out with `mem::take`, changes its items, and collects them
/// again. It suits a set, which gives no `&mut` to its items.
#[derive(Clone, Copy, Default)]
pub struct Taking;

/// The strategy that changes the items of a clone, and replaces the container with the result. It
/// suits a container that has no default to leave in its place.
#[derive(Clone, Copy, Default)]
pub struct Cloning;

/// The strategy that swaps the container for one that is collected from no items, and then changes
/// the items and collects them again.
///
/// It is the last resort, for a container that is neither `Default` nor `Clone`. It may panic,
/// since some containers cannot be empty. So it is allowed only where the items are reached through
/// a variable, because no bound can be asked for there.
#[derive(Clone, Copy, Default)]
pub struct Emptying;

impl<C: IntoIterator> Mutation<C> for IteratingMut
where
    for<'c> &'c mut C: IntoIterator<Item = &'c mut C::Item>,
{
    fn for_each(container: &mut C, mut change: impl FnMut(&mut C::Item)) {
        // This is a loop because the iterator's own `for_each` is foreign code. It could call
        // `change` on another stack than the one that the rebuild watches.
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

/// The late error for changing a container in place, if no strategy is sure to work for it.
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

/// Changes each of `copies`, and collects them into a new container.
///
/// The caller replaces the original only afterwards, so the original is intact if `change` panics.
pub(super) fn changed<X, C: FromIterator<X>>(
    copies: impl IntoIterator<Item = X>,
    change: impl FnMut(&mut X),
) -> C {
    let mut items = Vec::from_iter(copies);
    items.iter_mut().for_each(change);
    C::from_iter(items)
}

/// Changes the items that were `taken` from `container`, and collects them back into it, even if
/// `change` panics.
fn refill<X, C: IntoIterator<Item = X> + FromIterator<X>>(
    taken: C,
    container: &mut C,
    change: impl FnMut(&mut X),
) {
    /// A drop guard that collects the items back into the container.
    struct Refill<'c, X, C: FromIterator<X>>(Vec<X>, &'c mut C);

    impl<X, C: FromIterator<X>> Drop for Refill<'_, X, C> {
        fn drop(&mut self) {
            let mut refill = || *self.1 = C::from_iter(mem::take(&mut self.0));
            // `from_iter` may panic if only some of the items have been changed. During unwinding,
            // a second panic would abort the process, so it is caught.
            #[cfg(feature = "std")]
            if std::thread::panicking() {
                return drop(std::panic::catch_unwind(core::panic::AssertUnwindSafe(refill)));
            }
            refill();
        }
    }

    Refill(Vec::from_iter(taken), container).0.iter_mut().for_each(change);
}
