//! The rebuild of a container that only iterates and collects.

use core::{iter, mem};

use super::{Elements, Entries};
use crate::containers::all_or_abandon;
use crate::rebuild::{Access, ByRef, ByValue, Input, Mapper, Mode, Run};

macro_rules! mapper {
    ($Handler:ident<$($H:ident),*>) => {
        impl<C, D, M, $($H: Copy),*> Mapper<C, D, M> for $Handler<$($H),*>
        where
            M: Mode<Access: Collect<Self, C, D, M>>,
        {
            fn map<'a>(self, input: Input<'a, M, C>, run: &Run<'_>) -> Result<D, M::Stop>
            where
                C: 'a,
            {
                M::Access::collect(self, input, run)
            }

            fn update(self, container: &mut C, run: &Run<'_>) {
                M::Access::update(self, container, run);
            }
        }
    };
}

mapper!(Elements<H>);
mapper!(Entries<HK, HV>);

/// An access by which the handler `H` can iterate over a `C` and collect a `D`.
#[diagnostic::on_unimplemented(
    message = "`{C}` cannot be mapped item by item",
    label = "`elements` and `entries` need `IntoIterator` and `FromIterator`",
    note = "if those ask for a bound, add it to the type, as in `#[gadt(bound(T: Ord))]`"
)]
pub trait Collect<H, C, D, M: Mode>: Access {
    /// Maps each item, in the container's order.
    fn collect<'a>(handler: H, input: Self::Of<'a, C>, run: &Run<'_>) -> Result<D, M::Stop>
    where
        C: 'a;

    /// Updates each item, and collects them into the same place.
    fn update(handler: H, container: &mut C, run: &Run<'_>);
}

/// Implements [`Collect`] for one access.
macro_rules! collect_by {
    ($access:ident) => {
        #[diagnostic::do_not_recommend]
        impl<H, C, X, D, Y, M> Collect<Elements<H>, C, D, M> for $access
        where
            C: IntoIterator<Item = X> + FromIterator<X>,
            for<'c> &'c C: IntoIterator<Item = &'c X>,
            D: IntoIterator<Item = Y> + FromIterator<Y>,
            M: Mode<Access = Self>,
            H: Mapper<X, Y, M>,
        {
            fn collect<'a>(
                Elements(item): Elements<H>,
                input: Self::Of<'a, C>,
                run: &Run<'_>,
            ) -> Result<D, M::Stop>
            where
                C: 'a,
            {
                run.collect(input.into_iter().map(|it| item.map(it, run)))
            }

            fn update(Elements(item): Elements<H>, container: &mut C, run: &Run<'_>) {
                refill(container, |it| item.update(it, run));
            }
        }

        #[diagnostic::do_not_recommend]
        impl<HK, HV, C, K, V, D, L, W, M> Collect<Entries<HK, HV>, C, D, M> for $access
        where
            C: IntoIterator<Item = (K, V)> + FromIterator<(K, V)>,
            for<'c> &'c C: IntoIterator<Item = (&'c K, &'c V)>,
            D: IntoIterator<Item = (L, W)> + FromIterator<(L, W)>,
            M: Mode<Access = Self>,
            HK: Mapper<K, L, M>,
            HV: Mapper<V, W, M>,
        {
            fn collect<'a>(
                Entries(key, value): Entries<HK, HV>,
                input: Self::Of<'a, C>,
                run: &Run<'_>,
            ) -> Result<D, M::Stop>
            where
                C: 'a,
            {
                run.collect(input.into_iter().map(|entry| {
                    all_or_abandon!(
                        run,
                        key = key.map(entry.0, run),
                        value = value.map(entry.1, run)
                    )
                }))
            }

            fn update(Entries(key, value): Entries<HK, HV>, container: &mut C, run: &Run<'_>) {
                refill(container, |entry| {
                    key.update(&mut entry.0, run);
                    value.update(&mut entry.1, run);
                });
            }
        }
    };
}

collect_by!(ByValue);
collect_by!(ByRef);

/// A set cannot lend its items mutably, so they are taken out and put back.
fn refill<C: IntoIterator + FromIterator<C::Item>>(
    container: &mut C,
    update: impl Fn(&mut C::Item),
) {
    let items = mem::replace(container, iter::empty().collect()).into_iter();
    *container = C::from_iter(items.map(|mut item| {
        update(&mut item);
        item
    }));
}
