//! The handlers of `#[gadt(elements)]` and `#[gadt(entries)]`: any container that iterates.

use super::{LIST, all_or_abandon, walk_items};
use crate::check::{Check, Checker, Label, Term};
use crate::rebuild::{Access, ByRef, ByValue, Input, Mapper, Mode, Run};
use crate::shape::{Head, Traits};

static ELEMENTS: Head = Head::new("Elements", Traits::BOUNDED);
static ENTRIES: Head = Head::new("Entries", Traits::BOUNDED);

/// The handler of a container of items.
#[derive(Clone, Copy)]
pub struct Elements<H>(H);

/// The handler of a container of keys and values.
#[derive(Clone, Copy)]
pub struct Entries<K, V>(K, V);

/// The handler of a container whose items have the handler `item`.
#[inline(always)]
pub fn elements<H>(item: H) -> Elements<H> {
    Elements(item)
}

/// The handler of a container whose keys and values have these handlers.
#[inline(always)]
pub fn entries<K, V>(key: K, value: V) -> Entries<K, V> {
    Entries(key, value)
}

impl<C: IntoIterator, H: Checker<C::Item>> Checker<C> for Elements<H>
where
    for<'c> &'c C: IntoIterator<Item = &'c C::Item>,
{
    const IS_DIRECT: bool = H::IS_DIRECT;

    fn term(self, check: &mut Check<'_>) -> Term {
        let item = self.0.term(check);
        check.terms.apply(&ELEMENTS, &[item])
    }

    fn check<'v>(self, container: &'v C, check: &mut Check<'v>) {
        check.traced(
            &ELEMENTS,
            |check| Checker::<C>::term(self, check),
            |check| walk_items(container, self.0, check),
        );
    }
}

/// A pair. As projections of a container, its parts are known to live as long as that does.
pub trait Entry {
    /// The first part.
    type Key;
    /// The second.
    type Value;
}

impl<K, V> Entry for (K, V) {
    type Key = K;
    type Value = V;
}

type KeyOf<C> = <<C as IntoIterator>::Item as Entry>::Key;
type ValueOf<C> = <<C as IntoIterator>::Item as Entry>::Value;

impl<C, HK: Checker<KeyOf<C>>, HV: Checker<ValueOf<C>>> Checker<C> for Entries<HK, HV>
where
    C: IntoIterator<Item: Entry>,
    for<'c> &'c C: IntoIterator<Item = (&'c KeyOf<C>, &'c ValueOf<C>)>,
{
    const IS_DIRECT: bool = HK::IS_DIRECT || HV::IS_DIRECT;

    fn term(self, check: &mut Check<'_>) -> Term {
        let entry = [self.0.term(check), self.1.term(check)];
        check.terms.apply(&ENTRIES, &entry)
    }

    fn check<'v>(self, container: &'v C, check: &mut Check<'v>) {
        let walk = |check: &mut Check<'v>| {
            check.constructor(&LIST);
            for (position, (key, value)) in container.into_iter().enumerate() {
                check.field(Label::At(position), key, self.0);
                check.field(Label::At(position), value, self.1);
            }
        };
        check.traced(&ENTRIES, |check| Checker::<C>::term(self, check), walk);
    }
}

impl<C, D, M, H: Copy> Mapper<C, D, M> for Elements<H>
where
    M: Mode<Access: Collect<Self, C, D, M>>,
{
    fn map<'a>(self, input: Input<'a, M, C>, run: &Run<'_>) -> Result<D, M::Stop>
    where
        C: 'a,
    {
        M::Access::collect(self, input, run)
    }
}

impl<C, D, M, HK: Copy, HV: Copy> Mapper<C, D, M> for Entries<HK, HV>
where
    M: Mode<Access: Collect<Self, C, D, M>>,
{
    fn map<'a>(self, input: Input<'a, M, C>, run: &Run<'_>) -> Result<D, M::Stop>
    where
        C: 'a,
    {
        M::Access::collect(self, input, run)
    }
}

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
}

/// Implements [`Collect`] for one access.
macro_rules! collect_by {
    ($access:ident) => {
        #[diagnostic::do_not_recommend]
        impl<H, C, X, D, Y, M> Collect<Elements<H>, C, D, M> for $access
        where
            C: IntoIterator<Item = X>,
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
        }

        #[diagnostic::do_not_recommend]
        impl<HK, HV, C, K, V, D, L, W, M> Collect<Entries<HK, HV>, C, D, M> for $access
        where
            C: IntoIterator<Item = (K, V)>,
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
        }
    };
}

collect_by!(ByValue);
collect_by!(ByRef);
