//! `Data` for every type that says how it is stored.

use alloc::boxed::Box;
use core::any::{Any, TypeId};

use super::ends::{self, Ends};
use super::held::erased_by;
use super::structure::Structure;
use super::{Data, DataParams, Storable};
use crate::allocation::Vacant;
use crate::engine::{Held, Operation, Rebuilder, ShallowHasher, Speculative, Stopped, Value};
use crate::shape::{Codec, Eraser, Params, Parts};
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
    type Erased: Stored<Origin, Erased = Self::Erased>;
    /// The parameters that opening puts variables for.
    type ErasedParams: DataParams;

    /// The ways between the two.
    const STORAGE: Storage<Self, Self::Erased>;
}

/// `Data` comes from the blanket impl.
pub enum Blanket {}

/// `Data` has an impl of its own.
pub enum Own {}

pub type HashFn<X> = fn(&X, &mut ShallowHasher<'_>);
pub type MapRef<X, C> = fn(&X, &Rebuilder<'_>) -> Result<C, Speculative>;

/// How an `X`, whose open form is `C`, is stored.
pub struct Storage<X, C> {
    /// It takes the open form, so that equal data hashes alike however it was packed.
    pub(super) hash: Option<HashFn<C>>,
    pub(super) structure: Option<Structure<X, C>>,
    pub(super) ends: Option<Ends<X>>,
}

impl<X> Storage<X, X> {
    /// That of a type that is never opened.
    pub const fn sealed(hash: Option<HashFn<X>>) -> Self {
        Self { hash, structure: None, ends: None }
    }

    /// That of a range with two ends.
    pub(crate) const fn of_range(ends: Ends<X>) -> Self {
        Self { ends: Some(ends), ..Self::sealed(None) }
    }
}

#[diagnostic::do_not_recommend]
#[doc(hidden)]
impl<X: Stored<Erased: Storable> + Storable> Data for X {
    const CODEC: Codec<Self> = codec::<Blanket, X>();
    const HOLDS_VARIABLE: bool = X::ErasedParams::HOLDS_VARIABLE;
}

pub(crate) const fn codec<O, X: Stored<O, Erased: Data> + Data>() -> Codec<X> {
    match X::STORAGE.structure {
        None if X::STORAGE.ends.is_some() => ends::codec::<O, X>(),
        None => Codec { hash: hash::<O, X>, ..Codec::LEAF },
        Some(structure) => Codec {
            hash: hash::<O, X>,
            reserve: reserve::<O, X>(),
            describe: structure.describe,
            parts: Some(Parts {
                enter: structure.enter,
                erase: erase::<O, X>,
                erase_clone: erase_clone::<O, X>,
                restore: restore::<O, X>,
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
    let (own, items) = (size_of::<X>() + size_of::<X::Erased>(), X::ErasedParams::SIZE);
    reserve_for_data(if own > items { own } else { items })
}

/// The structure of a type that has one. Only such a type has [`Parts`].
///
/// Take one field of it in a const. Naming the whole would compile all its functions.
const fn structure<O, X: Stored<O>>() -> Structure<X, X::Erased> {
    X::STORAGE.structure.expect("only a type with structure has parts")
}

fn erase<O, X: Stored<O, Erased: 'static>>(
    data: X,
    place: &mut dyn Any,
    rebuilder: &Rebuilder<'_>,
) {
    if let Some(place) = place_for(place, const { structure::<O, X>().is_sealed }) {
        *place = Some((const { structure::<O, X>().erase })(data, rebuilder));
    }
}

/// `place`, if it is for the open form `C`, and the type can be opened.
#[inline]
fn place_for<C: 'static>(place: &mut dyn Any, is_sealed: fn() -> bool) -> Option<&mut Option<C>> {
    if is_sealed() { None } else { place.downcast_mut() }
}

/// It opens the clone all the way down, or else each level would be cloned again.
fn erase_clone<O, X: Stored<O, Erased: 'static> + Clone>(data: &X, place: &mut dyn Any) {
    if let Some(place) = place_for(place, const { structure::<O, X>().is_sealed }) {
        *place = map_to_erased::<O, X>(data.clone(), &Rebuilder::erasing_all()).ok();
    }
}

fn restore<O, X: Stored<O, Erased: 'static>>(
    erase: Eraser<'_>,
    rebuilder: &Rebuilder<'_>,
) -> Option<X> {
    Some((const { structure::<O, X>().restore })(erased_by(erase)?, rebuilder))
}

/// The open form `C` of `data`: itself if it is open already, and else a clone in `place`.
#[inline]
fn erased_form<'a, C: 'static>(data: &'a dyn Held, place: &'a mut Option<C>) -> Option<&'a C> {
    (data as &dyn Any).downcast_ref().or_else(|| {
        data.erase_clone(place);
        place.as_ref()
    })
}

fn equals<O, X: Stored<O, Erased: Storable> + Data>(data: &X, other: &dyn Held) -> bool {
    equals_as::<X::Erased>(data, other)
}

/// Compares two values of different Rust types by their open form, `C`.
fn equals_as<C: Storable>(data: &dyn Held, other: &dyn Held) -> bool {
    erased_form::<C>(other, &mut None)
        .is_some_and(|theirs| erased_form(data, &mut None) == Some(theirs))
}

fn hash<O, X: Stored<O, Erased: 'static> + Data>(data: &X, state: &mut ShallowHasher<'_>) {
    hash_as(data, const { X::STORAGE.hash }, state);
}

/// Hashes data by its open form, `C`.
#[inline]
fn hash_as<C: 'static>(data: &dyn Held, hash: Option<HashFn<C>>, state: &mut ShallowHasher<'_>) {
    if let Some(hash) = hash
        && let Some(erase) = erased_form(data, &mut None)
    {
        hash(erase, state);
    }
}

#[inline]
fn update<O, X: Stored<O, Erased: 'static> + 'static>(
    data: &mut X,
    rebuilder: &Rebuilder<'_>,
) -> bool {
    if (const { structure::<O, X>().is_sealed })() {
        return true;
    }
    let can_update = match rebuilder.operation {
        Operation::Replace => {
            TypeId::of::<X>() == TypeId::of::<X::Erased>()
                && !(const { structure::<O, X>().is_by_value })()
        }
        Operation::ReplaceOrFail | Operation::Convert => false,
        Operation::Mutate => true,
    };
    if can_update {
        (const { structure::<O, X>().update })(data, rebuilder);
    }
    can_update
}

#[inline]
fn map_to_erased<O, X: Stored<O>>(
    data: X,
    rebuilder: &Rebuilder<'_>,
) -> Result<X::Erased, Speculative> {
    // With no plan, only a conversion finds the data that is held whole.
    if rebuilder.is_erasing_all() {
        let erased = (const { structure::<O, X>().erase })(data, rebuilder);
        return (const { structure::<O, X::Erased>().map })(erased, rebuilder);
    }
    (const { structure::<O, X>().map })(data, rebuilder)
}

fn map<O, X: Stored<O, Erased: Data>>(
    data: Box<X>,
    rebuilder: &Rebuilder<'_>,
) -> Result<Value, Stopped> {
    let (data, vacant) = Vacant::take(data);
    match map_to_erased::<O, X>(data, rebuilder) {
        Ok(mapped) => Ok(Value::boxed(vacant.fill(mapped))),
        Err(Speculative) => Err(Stopped),
    }
}

fn map_ref<O, X: Stored<O, Erased: Data> + Clone>(
    data: &X,
    rebuilder: &Rebuilder<'_>,
) -> Result<Value, Stopped> {
    boxed(match const { structure::<O, X>().map_ref } {
        Some(map_ref) => map_ref(data, rebuilder),
        None => (const { structure::<O, X>().map })(data.clone(), rebuilder),
    })
}

#[inline]
fn boxed<C: Data>(mapped: Result<C, Speculative>) -> Result<Value, Stopped> {
    Ok(Value::boxed(Box::new(mapped.map_err(|_| Stopped)?)))
}
