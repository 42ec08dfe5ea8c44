//! The handlers of `#[gadt(elements)]` and `#[gadt(entries)]`: any container that iterates.

mod collect;

use super::{LIST, walk_items};
use crate::check::{Careful, Check, Checker, Label, Term, Walker};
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
#[inline]
pub fn elements<H>(item: H) -> Elements<H> {
    Elements(item)
}

/// The handler of a container whose keys and values have these handlers.
#[inline]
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
            |check| walk_items(container, self.0, &mut Careful(check)),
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
            let mut walker = Careful(check);
            walker.constructor(&LIST);
            for (position, (key, value)) in container.into_iter().enumerate() {
                walker.field(Label::At(position), key, self.0);
                walker.field(Label::At(position), value, self.1);
            }
        };
        check.traced(&ENTRIES, |check| Checker::<C>::term(self, check), walk);
    }
}
