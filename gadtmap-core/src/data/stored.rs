//! Builds the codec, and so the `Data` impl, of each type that implements [`Stored`].
//!
//! A `Stored` impl only names a type's canonical form and gives a few typed functions. This file
//! wraps them in the type-erased functions that a codec needs. Throughout, `X` is the type, `C` is
//! its canonical form, and `O` is the `Origin` of its impl.

use alloc::boxed::Box;
use core::any::{Any, TypeId};

use super::ends::{self, Ends};
use super::held::canonical_from;
use super::structure::Structure;
use super::{Data, DataParams, Storable};
use crate::allocation::Vacant;
use crate::engine::{Held, Operation, Rebuilder, ShallowHasher, Speculative, Stopped, Value};
use crate::shape::{Canonicaliser, Codec, Params, Parts};
use crate::stack::reserve_for_data;

/// Says how a variable stores a type. The type is then [`Data`] if it has the supertraits of
/// `Data`.
///
/// The derive implements this trait, and a blanket impl supplies `Data`. A direct impl of `Data`
/// would make rustc prove `Send` and `Sync` at each declaration, for every type that it contains.
/// On a large syntax tree, that makes the compiler hang.
///
/// std's containers implement `Stored<Own>`, and have their own impls of `Data`. Through the
/// blanket impl, each level of a type such as `Vec<Vec<u8>>` would count twice against rustc's
/// recursion limit.
pub trait Stored<Origin = Blanket>: Sized {
    /// The canonical form, such as `Vec<A>` for `Vec<u8>`. It is `Self` if the type cannot be
    /// canonicalised.
    type Canonical: Stored<Origin, Canonical = Self::Canonical>;
    /// The parameters that canonicalising replaces with the variable `A`, as a type-level list.
    type CanonicalParams: DataParams;

    /// The functions that hash and map the type, and convert it to and from its canonical form.
    const STORAGE: Storage<Self, Self::Canonical>;
}

/// The `Origin` of a [`Stored`] type that gets `Data` from the blanket impl.
pub enum Blanket {}

/// The `Origin` of a [`Stored`] type that has its own impl of `Data`.
pub enum Own {}

/// A function that hashes an `X`.
pub type HashFn<X> = fn(&X, &mut ShallowHasher<'_>);
/// A function that maps a borrowed `X` to a `C`, as the plan says.
pub type MapRef<X, C> = fn(&X, &Rebuilder<'_>) -> Result<C, Speculative>;

/// The functions with which a variable stores an `X`, whose canonical form is `C`.
pub struct Storage<X, C> {
    /// The hash function, if there is one. It takes the canonical form, so that an `(i64, bool)`
    /// and an `(A, B)` with equal data hash alike.
    pub(super) hash: Option<HashFn<C>>,
    /// The functions that go into the data. It is `None` for a type that is never canonicalised.
    pub(super) structure: Option<Structure<X, C>>,
    /// The functions that reach the two ends, if `X` is a `Range` or a `RangeInclusive`.
    pub(super) ends: Option<Ends<X>>,
}

impl<X> Storage<X, X> {
    /// The storage of a type that is never canonicalised: a sealed type or a leaf.
    pub const fn without_canonical_form(hash: Option<HashFn<X>>) -> Self {
        Self { hash, structure: None, ends: None }
    }

    /// The storage of a `Range` or a `RangeInclusive`.
    pub(crate) const fn of_range(ends: Ends<X>) -> Self {
        Self { ends: Some(ends), ..Self::without_canonical_form(None) }
    }
}

#[diagnostic::do_not_recommend]
#[doc(hidden)]
impl<X: Stored<Canonical: Storable> + Storable> Data for X {
    const CODEC: Codec<Self> = codec::<Blanket, X>();
    const HOLDS_VARIABLE: bool = X::CanonicalParams::HOLDS_VARIABLE;
}

/// Builds the codec of `X` from its [`Storage`].
pub(crate) const fn codec<O, X: Stored<O, Canonical: Data> + Data>() -> Codec<X> {
    match X::STORAGE.structure {
        None if X::STORAGE.ends.is_some() => ends::codec::<O, X>(),
        None => Codec { hash: hash::<O, X>, ..Codec::LEAF },
        Some(structure) => Codec {
            hash: hash::<O, X>,
            reserve: reserve::<O, X>(),
            describe: structure.describe,
            parts: Some(Parts {
                enter: structure.enter,
                canonicalise: canonicalise::<O, X>,
                canonicalise_clone: canonicalise_clone::<O, X>,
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

/// How many bytes of stack to reserve for moving or cloning an `X`.
///
/// The size of `X` alone is not enough. Its canonical form may be far larger, since a variable is
/// larger than a `u8`, say. An item that it keeps on the heap may be far larger too.
const fn reserve<O, X: Stored<O>>() -> usize {
    let (own, items) = (size_of::<X>() + size_of::<X::Canonical>(), X::CanonicalParams::SIZE);
    reserve_for_data(if own > items { own } else { items })
}

/// Returns the [`Structure`] of `X`, which must have one. Only the functions in the [`Parts`] of
/// such a type call this.
///
/// Take one field of the result inside a `const` block. Naming the whole structure would compile
/// all its functions.
const fn structure<O, X: Stored<O>>() -> Structure<X, X::Canonical> {
    X::STORAGE.structure.expect("only a type with structure has parts")
}

/// [`Held::canonicalise`] for `X`: writes `data` to `place`, with its outermost level
/// canonicalised.
fn canonicalise<O, X: Stored<O, Canonical: 'static>>(
    data: X,
    place: &mut dyn Any,
    rebuilder: &Rebuilder<'_>,
) {
    if let Some(place) = place_for(place, const { structure::<O, X>().is_sealed }) {
        *place = Some((const { structure::<O, X>().canonicalise })(data, rebuilder));
    }
}

/// Returns `place` as an `Option<C>`, unless it has another type or `is_sealed` forbids
/// canonicalising.
#[inline]
fn place_for<C: 'static>(place: &mut dyn Any, is_sealed: fn() -> bool) -> Option<&mut Option<C>> {
    if is_sealed() { None } else { place.downcast_mut() }
}

/// [`Held::canonicalise_clone`] for `X`: writes a canonical clone of `data` to `place`.
///
/// It canonicalises the clone at every depth. If it did so for only one level, a comparison or a
/// hash would clone the rest of the data again at each level below.
fn canonicalise_clone<O, X: Stored<O, Canonical: 'static> + Clone>(data: &X, place: &mut dyn Any) {
    if let Some(place) = place_for(place, const { structure::<O, X>().is_sealed }) {
        *place = map_to_canonical::<O, X>(data.clone(), &Rebuilder::canonicalising_all()).ok();
    }
}

/// Builds an `X` from what `canonicalise` writes, or returns `None` if that is not the canonical
/// form of `X`.
fn restore<O, X: Stored<O, Canonical: 'static>>(
    canonicalise: Canonicaliser<'_>,
    rebuilder: &Rebuilder<'_>,
) -> Option<X> {
    Some((const { structure::<O, X>().restore })(canonical_from(canonicalise)?, rebuilder))
}

/// Borrows `data` as the canonical form `C`, or returns `None` if it does not have that form.
///
/// Data that is already a `C` is borrowed as it is. Otherwise a canonical clone is kept in `place`.
#[inline]
fn canonical_form<'a, C: 'static>(data: &'a dyn Held, place: &'a mut Option<C>) -> Option<&'a C> {
    (data as &dyn Any).downcast_ref().or_else(|| {
        data.canonicalise_clone(place);
        place.as_ref()
    })
}

fn equals<O, X: Stored<O, Canonical: Storable> + Data>(data: &X, other: &dyn Held) -> bool {
    equals_as::<X::Canonical>(data, other)
}

/// Compares two values of different Rust types, by bringing both to the canonical form `C`.
fn equals_as<C: Storable>(data: &dyn Held, other: &dyn Held) -> bool {
    canonical_form::<C>(other, &mut None)
        .is_some_and(|theirs| canonical_form(data, &mut None) == Some(theirs))
}

fn hash<O, X: Stored<O, Canonical: 'static> + Data>(data: &X, state: &mut ShallowHasher<'_>) {
    hash_as(data, const { X::STORAGE.hash }, state);
}

/// Hashes the canonical form `C` of `data`. With no `hash` function, it hashes nothing.
#[inline]
fn hash_as<C: 'static>(data: &dyn Held, hash: Option<HashFn<C>>, state: &mut ShallowHasher<'_>) {
    if let Some(hash) = hash
        && let Some(canonical) = canonical_form(data, &mut None)
    {
        hash(canonical, state);
    }
}

/// [`Held::update_parts`] for `X`: maps the parts of `data` in place, as the plan says.
///
/// It returns `false` if the data must be mapped by value instead. A function that replaces its
/// items may change their type, so it can work in place only on data that is already canonicalised.
#[inline]
fn update<O, X: Stored<O, Canonical: 'static> + 'static>(
    data: &mut X,
    rebuilder: &Rebuilder<'_>,
) -> bool {
    if (const { structure::<O, X>().is_sealed })() {
        return true;
    }
    let can_update = match rebuilder.operation {
        Operation::Replace => {
            TypeId::of::<X>() == TypeId::of::<X::Canonical>()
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

/// Maps the parts of `data` as the plan says, and returns the result in the canonical form.
#[inline]
fn map_to_canonical<O, X: Stored<O>>(
    data: X,
    rebuilder: &Rebuilder<'_>,
) -> Result<X::Canonical, Speculative> {
    // A rebuild that canonicalises all data has no plan to lead it to the sealed data inside. Only
    // a conversion finds that data, so convert this level first, and then map the result.
    if rebuilder.is_canonicalising_all() {
        let canonical = (const { structure::<O, X>().canonicalise })(data, rebuilder);
        return (const { structure::<O, X::Canonical>().map })(canonical, rebuilder);
    }
    (const { structure::<O, X>().map })(data, rebuilder)
}

/// [`Held::map_parts`] for `X`. It reuses the allocation of the box if the result fits it.
fn map<O, X: Stored<O, Canonical: Data>>(
    data: Box<X>,
    rebuilder: &Rebuilder<'_>,
) -> Result<Value, Stopped> {
    let (data, vacant) = Vacant::take(data);
    match map_to_canonical::<O, X>(data, rebuilder) {
        Ok(mapped) => Ok(Value::boxed(vacant.fill(mapped))),
        Err(Speculative) => Err(Stopped),
    }
}

/// [`Held::map_parts_ref`] for `X`. A type that cannot be mapped by reference is cloned first.
fn map_ref<O, X: Stored<O, Canonical: Data> + Clone>(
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
