//! `Data` for every type that says how it is stored.

use alloc::boxed::Box;
use core::any::{Any, TypeId};

use super::ends::{self, Ends};
use super::held::written;
use super::structure::Structure;
use super::{Data, DataParams, Storable};
use crate::allocation::Vacant;
use crate::engine::{Held, Manner, Run, Shallow, Speculative, Stopped, Value};
use crate::shape::{Codec, Params, Parts, Writer};
use crate::stack::reserve_for_data;

/// A type that is [`Data`] wherever it has the supertraits.
///
/// The derive implements this and not `Data`. An impl of that would make rustc prove `Send` and
/// `Sync` for every type in reach at each declaration, which hangs on a large syntax tree.
///
/// Std's containers implement `Stored<Own>`, and then `Data` itself. By way of the blanket impl
/// each level of a nested type would count twice against the recursion limit.
pub trait Stored<Origin = Blanket>: Sized {
    /// The same type with a variable at each parameter, or itself if it is held whole.
    type Open: Stored<Origin, Open = Self::Open>;
    /// The parameters that opening puts variables for.
    type Opened: DataParams;

    /// The ways between the two.
    const STORAGE: Storage<Self, Self::Open>;
}

/// `Data` comes from the blanket impl.
pub enum Blanket {}

/// `Data` has an impl of its own.
pub enum Own {}

pub type HashFn<X> = fn(&X, &mut Shallow<'_>);
pub type MapRef<X, C> = fn(&X, &Run<'_>) -> Result<C, Speculative>;

/// How an `X`, whose open form is `C`, is stored.
pub struct Storage<X, C> {
    /// It takes the open form, so that equal data hashes alike however it was packed.
    pub(super) hash: Option<HashFn<C>>,
    pub(super) structure: Option<Structure<X, C>>,
    pub(super) ends: Option<Ends<X>>,
}

impl<X> Storage<X, X> {
    /// That of a type that is never opened.
    pub const fn whole(hash: Option<HashFn<X>>) -> Self {
        Self { hash, structure: None, ends: None }
    }

    /// That of a range with two ends.
    pub(crate) const fn of_range(ends: Ends<X>) -> Self {
        Self { ends: Some(ends), ..Self::whole(None) }
    }
}

#[diagnostic::do_not_recommend]
#[doc(hidden)]
impl<X: Stored<Open: Storable> + Storable> Data for X {
    const CODEC: Codec<Self> = codec::<Blanket, X>();
    const HOLDS_VARIABLE: bool = X::Opened::HOLDS_VARIABLE;
}

pub(crate) const fn codec<O, X: Stored<O, Open: Data> + Data>() -> Codec<X> {
    match X::STORAGE.structure {
        None if X::STORAGE.ends.is_some() => ends::codec::<O, X>(),
        None => Codec { hash: hash::<O, X>, ..Codec::LEAF },
        Some(structure) => Codec {
            hash: hash::<O, X>,
            reserve: reserve::<O, X>(),
            describe: structure.describe,
            parts: Some(Parts {
                enter: structure.enter,
                open: open::<O, X>,
                open_clone: open_clone::<O, X>,
                close: close::<O, X>,
                equals: equals::<O, X>,
                update: update::<O, X>,
                map: map::<O, X>,
                map_ref: map_ref::<O, X>,
                params: structure.params,
            }),
            ..Codec::LEAF
        },
    }
}

/// How much stack it takes to move or to clone an `X`.
///
/// Its open form may be far larger, since a variable is. So may an item that it keeps on the heap.
const fn reserve<O, X: Stored<O>>() -> usize {
    let (own, items) = (size_of::<X>() + size_of::<X::Open>(), X::Opened::SIZE);
    reserve_for_data(if own > items { own } else { items })
}

/// The structure of a type that has one. Only such a type has [`Parts`].
///
/// Take one field of it in a const. Naming the whole would compile all its functions.
const fn structure<O, X: Stored<O>>() -> Structure<X, X::Open> {
    X::STORAGE.structure.expect("only a type with structure has parts")
}

fn open<O, X: Stored<O, Open: 'static>>(data: X, place: &mut dyn Any, run: &Run<'_>) {
    if let Some(place) = place_for(place, const { structure::<O, X>().is_whole }) {
        *place = Some((const { structure::<O, X>().open })(data, run));
    }
}

/// `place`, if it is for the open form `C`, and the type can be opened.
#[inline]
fn place_for<C: 'static>(place: &mut dyn Any, is_whole: fn() -> bool) -> Option<&mut Option<C>> {
    if is_whole() { None } else { place.downcast_mut() }
}

/// It opens the clone all the way down, or else each level would be cloned again.
fn open_clone<O, X: Stored<O, Open: 'static> + Clone>(data: &X, place: &mut dyn Any) {
    if let Some(place) = place_for(place, const { structure::<O, X>().is_whole }) {
        *place = map_to_open::<O, X>(data.clone(), &Run::opening()).ok();
    }
}

fn close<O, X: Stored<O, Open: 'static>>(open: Writer<'_>, run: &Run<'_>) -> Option<X> {
    Some((const { structure::<O, X>().close })(written(open)?, run))
}

/// The open form `C` of `data`: itself if it is open already, and else a clone in `place`.
#[inline]
fn open_form<'a, C: 'static>(data: &'a dyn Held, place: &'a mut Option<C>) -> Option<&'a C> {
    (data as &dyn Any).downcast_ref().or_else(|| {
        data.open_clone(place);
        place.as_ref()
    })
}

fn equals<O, X: Stored<O, Open: Storable> + Data>(data: &X, other: &dyn Held) -> bool {
    equals_as::<X::Open>(data, other)
}

/// Compares two values of different Rust types by their open form, `C`.
fn equals_as<C: Storable>(data: &dyn Held, other: &dyn Held) -> bool {
    open_form::<C>(other, &mut None)
        .is_some_and(|theirs| open_form(data, &mut None) == Some(theirs))
}

fn hash<O, X: Stored<O, Open: 'static> + Data>(data: &X, state: &mut Shallow<'_>) {
    hash_as(data, const { X::STORAGE.hash }, state);
}

/// Hashes data by its open form, `C`.
#[inline]
fn hash_as<C: 'static>(data: &dyn Held, hash: Option<HashFn<C>>, state: &mut Shallow<'_>) {
    if let Some(hash) = hash
        && let Some(open) = open_form(data, &mut None)
    {
        hash(open, state);
    }
}

#[inline]
fn update<O, X: Stored<O, Open: 'static> + 'static>(data: &mut X, run: &Run<'_>) -> bool {
    if (const { structure::<O, X>().is_whole })() {
        return true;
    }
    let can_update = match run.manner {
        Manner::Replace => {
            TypeId::of::<X>() == TypeId::of::<X::Open>()
                && !(const { structure::<O, X>().is_by_value })()
        }
        Manner::ReplaceOrFail | Manner::Convert => false,
        Manner::Mutate => true,
    };
    if can_update {
        (const { structure::<O, X>().update })(data, run);
    }
    can_update
}

#[inline]
fn map_to_open<O, X: Stored<O>>(data: X, run: &Run<'_>) -> Result<X::Open, Speculative> {
    // With no plan, only a conversion finds the data that is held whole.
    if run.is_opening() {
        let opened = (const { structure::<O, X>().open })(data, run);
        return (const { structure::<O, X::Open>().map })(opened, run);
    }
    (const { structure::<O, X>().map })(data, run)
}

fn map<O, X: Stored<O, Open: Data>>(data: Box<X>, run: &Run<'_>) -> Result<Value, Stopped> {
    let (data, vacant) = Vacant::take(data);
    match map_to_open::<O, X>(data, run) {
        Ok(mapped) => Ok(Value::boxed(vacant.fill(mapped))),
        Err(Speculative) => Err(Stopped),
    }
}

fn map_ref<O, X: Stored<O, Open: Data> + Clone>(data: &X, run: &Run<'_>) -> Result<Value, Stopped> {
    boxed(match const { structure::<O, X>().map_ref } {
        Some(map_ref) => map_ref(data, run),
        None => (const { structure::<O, X>().map })(data.clone(), run),
    })
}

#[inline]
fn boxed<C: Data>(mapped: Result<C, Speculative>) -> Result<Value, Stopped> {
    Ok(Value::boxed(Box::new(mapped.map_err(|_| Stopped)?)))
}
