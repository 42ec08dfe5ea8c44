//! The typed maps of foreign containers that a variable holds.
//!
//! Take a field `Expr<BTreeSet<T>>` under `#[gadt(elements)]`. A variable inside it may hold the
//! whole set, which has no canonical form. So the field offers a typed map, as it does for any
//! sealed type. The two strategies here tell that map how to build the container's handler.

use super::items::{ELEMENTS, ENTRIES, Entry, KeyOf, ValueOf};
use super::{Elements, Entries};
use crate::data::{Data, Dynamic, MapsSealed};
use crate::reflect::TypeHead;
use crate::shape::{Handler, list};

/// The `MapsSealed` strategy for a container under `elements`. `U` is the strategy that changes
/// its items in place.
pub struct ByElements<U>(pub U);

/// The `MapsSealed` strategy for a container under `entries`. `U` is the strategy that changes
/// its entries in place.
pub struct ByEntries<U>(pub U);

impl<C: IntoIterator<Item: Data>, D, U: Default> MapsSealed<C, D> for ByElements<U>
where
    Elements<Dynamic, U>: Handler<C, D>,
{
    type Items = list!(C::Item);
    type Handler = Elements<Dynamic, U>;

    fn head() -> &'static TypeHead {
        &ELEMENTS
    }

    fn handler((item, ()): list!(Dynamic)) -> Self::Handler {
        Elements(item, U::default())
    }
}

impl<C, D, U: Default> MapsSealed<C, D> for ByEntries<U>
where
    C: IntoIterator<Item: Entry<Key: Data, Value: Data>>,
    Entries<Dynamic, Dynamic, U>: Handler<C, D>,
{
    type Items = list!(KeyOf<C>, ValueOf<C>);
    type Handler = Entries<Dynamic, Dynamic, U>;

    fn head() -> &'static TypeHead {
        &ENTRIES
    }

    fn handler((key, (value, ())): list!(Dynamic, Dynamic)) -> Self::Handler {
        Entries(key, value, U::default())
    }
}
