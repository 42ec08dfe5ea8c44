//! The ways to change the items of a foreign container where it lies, from best to worst.

use core::mem;

/// A way to change the items of a `C`.
pub trait Mutation<C: IntoIterator>: Copy {
    /// Whether there is one.
    const IS_POSSIBLE: bool = true;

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

/// There is no way.
#[derive(Clone, Copy, Default)]
pub struct Unchangeable;

impl<C: IntoIterator> Mutation<C> for Lending
where
    for<'c> &'c mut C: IntoIterator<Item = &'c mut C::Item>,
{
    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item)) {
        container.into_iter().for_each(change);
    }
}

impl<C: IntoIterator + FromIterator<C::Item> + Default> Mutation<C> for Taking {
    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item)) {
        *container = changed(mem::take(container), change);
    }
}

impl<C: IntoIterator + FromIterator<C::Item> + Clone> Mutation<C> for Cloning {
    fn for_each(container: &mut C, change: impl FnMut(&mut C::Item)) {
        *container = changed(container.clone(), change);
    }
}

pub(super) const UNCHANGEABLE: &str = "`fmap_mut` needs an `elements` or `entries` container to \
    iterate over `&mut`, or else to be `Default` or `Clone`";

impl<C: IntoIterator> Mutation<C> for Unchangeable {
    const IS_POSSIBLE: bool = false;

    fn for_each(_: &mut C, _: impl FnMut(&mut C::Item)) {
        panic!("{UNCHANGEABLE}");
    }
}

fn changed<C: IntoIterator + FromIterator<C::Item>>(
    container: C,
    mut change: impl FnMut(&mut C::Item),
) -> C {
    C::from_iter(container.into_iter().map(|mut item| {
        change(&mut item);
        item
    }))
}
