//! `Data` for every type that says how it is stored.

use alloc::boxed::Box;
use core::any::Any;

use super::ends::{self, Ends};
use super::held::same_type;
use super::structure::Structure;
use super::{Data, DataParams, Storable};
use crate::allocation::Vacant;
use crate::engine::{Held, Manner, Run, Shallow, Speculative, Stopped, Value};
use crate::shape::{Codec, Params, Parts};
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
#[inline]
fn structure<O, X: Stored<O>>() -> Structure<X, X::Open> {
    X::STORAGE.structure.expect("only a type with structure has parts")
}

fn can_open<O, X: Stored<O>>() -> bool {
    X::STORAGE.structure.is_some_and(|structure| !(structure.is_whole)())
}

/// `place`, if an `X` can be opened into it.
fn place_for<O, X: Stored<O, Open: 'static>>(place: &mut dyn Any) -> Option<&mut Option<X::Open>> {
    place.downcast_mut().filter(|_| can_open::<O, X>())
}

fn open<O, X: Stored<O, Open: 'static>>(data: X, place: &mut dyn Any, run: &Run<'_>) {
    if let Some(place) = place_for::<O, X>(place) {
        *place = Some((structure::<O, X>().open)(data, run));
    }
}

/// It opens the clone all the way down, or else each level would be cloned again.
fn open_clone<O, X: Stored<O, Open: 'static> + Clone>(data: &X, place: &mut dyn Any) {
    if let Some(place) = place_for::<O, X>(place) {
        *place = map_to_open::<O, X>(data.clone(), &Run::opening()).ok();
    }
}

fn close<O, X: Stored<O, Open: 'static>>(
    open: &mut dyn FnMut(&mut dyn Any),
    run: &Run<'_>,
) -> Option<X> {
    let mut place = None::<X::Open>;
    open(&mut place);
    Some((structure::<O, X>().close)(place?, run))
}

/// Runs `read` on the open form of `data`. That is a clone, unless `data` is open already.
fn read_open<O, X: Stored<O, Open: 'static> + Storable, R>(
    data: &X,
    read: impl FnOnce(&X::Open) -> R,
) -> Option<R> {
    if let Some(open) = (data as &dyn Any).downcast_ref() {
        return Some(read(open));
    }
    let mut place = None;
    open_clone::<O, X>(data, &mut place);
    place.as_ref().map(read)
}

fn equals<O, X: Stored<O, Open: Storable> + Storable>(data: &X, other: &dyn Held) -> bool {
    let mut place = None::<X::Open>;
    let theirs = (other as &dyn Any).downcast_ref().or_else(|| {
        other.open_clone(&mut place);
        place.as_ref()
    });
    theirs.is_some_and(|theirs| read_open::<O, X, _>(data, |own| own == theirs) == Some(true))
}

fn hash<O, X: Stored<O, Open: 'static> + Storable>(data: &X, state: &mut Shallow<'_>) {
    if let Some(hash) = X::STORAGE.hash {
        read_open::<O, X, _>(data, |open| hash(open, state));
    }
}

#[inline]
fn update<O, X: Stored<O, Open: 'static> + 'static>(data: &mut X, run: &Run<'_>) -> bool {
    if !can_open::<O, X>() {
        return true;
    }
    let can_update = match run.manner {
        Manner::Replace => {
            same_type::<X, X::Open>().is_some() && !(structure::<O, X>().is_by_value)()
        }
        Manner::ReplaceOrFail | Manner::Convert => false,
        Manner::Mutate => true,
    };
    if can_update {
        (structure::<O, X>().update)(data, run);
    }
    can_update
}

fn map_to_open<O, X: Stored<O>>(data: X, run: &Run<'_>) -> Result<X::Open, Speculative> {
    // With no plan, only a conversion finds the data that is held whole.
    if run.is_opening() {
        return (structure::<O, X::Open>().map)((structure::<O, X>().open)(data, run), run);
    }
    (structure::<O, X>().map)(data, run)
}

fn map<O, X: Stored<O, Open: Data>>(data: Box<X>, run: &Run<'_>) -> Result<Value, Stopped> {
    let (data, vacant) = Vacant::take(data);
    let mapped = map_to_open::<O, X>(data, run).map_err(|_| Stopped)?;
    Ok(Value::boxed(vacant.fill(mapped)))
}

fn map_ref<O, X: Stored<O, Open: Data> + Clone>(data: &X, run: &Run<'_>) -> Result<Value, Stopped> {
    let Structure { map, map_ref, .. } = structure::<O, X>();
    let mapped = map_ref.map_or_else(|| map(data.clone(), run), |map_ref| map_ref(data, run));
    Ok(Value::boxed(Box::new(mapped.map_err(|_| Stopped)?)))
}
