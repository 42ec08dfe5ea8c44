//! Asks once for each type in the fields whether it can be mapped, before any handler is tried.
//!
//! So a slip has one error, however many fields have that type, and it speaks of no handler. One
//! question, [`FieldTypeQuery`], tells four rules apart. Its verdict passes through them in this order:
//! [`MappableInAField`], [`HidesNoStructure`], [`ChangesOnlyWhereMapped`] and [`HasItsBounds`].

use alloc::collections::BTreeMap;
use core::marker::PhantomData;

use super::fit::{FitsAnything, FitsExactly, NoFault};
use super::probe::Probe;
use super::rules::{Diagnosis, ForNextRule, rule};
use crate::containers::{Collection, OrderedKey, Unshare};
use crate::shape::{ConstArgument, Keep, Mappable, PicksHandlers, Shape, TakesTable, TypeOrConst};

rule! {
    /// A type in a field can be mapped, if it mentions a mapped parameter or a variable.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be mapped",
        label = "gadtmap does not know the structure of this type",
        note = "for a type of your own, add `#[derive(GadtMap)]` to it",
        note = "for a collection, add `#[gadt(elements)]` or `#[gadt(entries)]` to the field, or `elements(Name)` if it is inside another type; items that become equal merge",
        note = "for a type that converts to and from one that maps, add `#[gadt(via(Type))]` to the field",
        note = "for an associated type, or an alias of one, add it to `#[gadt(associated(..))]` on this type",
        note = "for `typewit::TypeEq`, turn on gadtmap's `typewit` feature",
        note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to this type"
    )]
    MappableInAField
}

rule! {
    /// No cell or lock holds a mapped parameter or a variable.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be mapped",
        label = "the content of a cell or a lock could change under the check",
        note = "take the cell out of this field, and change the items with `fmap_mut`",
        note = "or add `#[gadt(fixed(T))]` to this type, to leave its parameter `T` as it is",
        note = "if this is a type of your own and no cell, add `#[derive(GadtMap)]` to it"
    )]
    NotACell
}

rule! {
    /// No cell or lock holds a variable, or a parameter that one can stand for.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be mapped",
        label = "a cell or a lock cannot hold a type that a variable stands for",
        note = "neither `fixed` nor `fixed_index` helps, since a typed constructor must still convert the content",
        note = "give the content a type with no such parameter, such as an enum of your values, or keep the cells in a table outside the tree",
        note = "if this is a type of your own and no cell, add `#[derive(GadtMap)]` to it"
    )]
    NotACellAtAVariable
}

rule! {
    /// An alias in a field only renames a type or a parameter.
    ///
    /// The derive sees only tokens, so it takes `Rows<T>` for a type constructor whose parameter is
    /// `T`. That is wrong if `Rows<T>` stands for `Vec<Vec<T>>`.
    #[diagnostic::on_unimplemented(
        message = "this type is an alias that hides structure",
        label = "it stands for `{Self}`, which has other arguments than those written here",
        note = "write the type out in the field; an alias may only rename a type or a parameter"
    )]
    HidesNoStructure
}

rule! {
    /// A map's key, a hasher or a `fixed` parameter mentions no mapped parameter and no variable.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` would have to change in a position that is not mapped",
        label = "a map's key, a hasher or a `fixed` parameter mentions a mapped parameter or a variable",
        note = "to map keys, add `#[gadt(entries)]` to the field; keys that become equal merge",
        note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to this type",
        note = "for a variable in place of a `fixed` parameter, write `fixed_index` for `fixed` on the type that has it"
    )]
    ChangesOnlyWhereMapped
}

rule! {
    /// A container under `elements` or `entries` is `IntoIterator` and `FromIterator`.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be mapped item by item",
        label = "`elements` and `entries` need `IntoIterator` and `FromIterator`",
        note = "if those ask for a bound, add it to the type, as in `#[gadt(bound(T: Ord))]`"
    )]
    MappableItemByItem
}

/// The arguments of a map or a shared pointer have the bounds that rebuilding it needs.
///
/// The compiler infers `Proof`.
pub trait HasItsBounds<Proof> {
    /// A suspect leaves the result unknown, which silences the errors that would follow.
    #[doc(hidden)]
    fn proof(_diagnosis: Diagnosis<Self>) -> Proof {
        unreachable!("only dead code asks")
    }
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl HasItsBounds<Diagnosis<NoFault>> for NoFault {}

impl<K: OrderedKey, V, Proof> HasItsBounds<Proof> for BTreeMap<K, V> {}

#[cfg(feature = "std")]
impl<K: crate::containers::HashedKey, V, S: crate::containers::KeptHasher, Proof>
    HasItsBounds<Proof> for std::collections::HashMap<K, V, S>
{
}

#[doc(hidden)]
impl<T: Pointee<Item: Unshare> + ?Sized, Proof> HasItsBounds<Proof> for alloc::rc::Rc<T> {}

#[cfg(target_has_atomic = "ptr")]
#[doc(hidden)]
impl<T: Pointee<Item: Unshare> + ?Sized, Proof> HasItsBounds<Proof> for alloc::sync::Arc<T> {}

/// What a shared pointer points to. With an impl for each, rustc would not say which bound fails.
pub trait Pointee {
    /// The type itself, or the item of a slice.
    type Item;
}

impl<T> Pointee for T {
    type Item = T;
}

impl<T> Pointee for [T] {
    type Item = T;
}

/// Asks which rule the type `X` breaks, if it is to become a `Y`.
///
/// `L` lists a stand-in for the handler of each written argument. It fits wherever that handler
/// does, so only the type's outermost level is in question. The compiler infers `Answer`, which
/// keeps the inherent impls from overlapping.
///
/// Lookup prefers `self` to `&self` and that to `&mut self`, and at each an inherent method to a
/// trait's. The methods below stand in that order.
pub struct FieldTypeQuery<X: ?Sized, Y: ?Sized, L, Answer>(pub PhantomData<fn(&X, &Y, L, Answer)>);

impl<X: PicksHandlers<L, Y>, Y, L> FieldTypeQuery<X, Y, L, ()> {
    /// It breaks none.
    pub fn find_fault(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }
}

/// The answers to a question where no inherent `find_fault` applies.
pub trait FindsFault<Faulty: ?Sized>: Sized {
    /// The suspect `Faulty`.
    fn find_fault(self) -> Diagnosis<Faulty> {
        Diagnosis::NEW
    }
}

// It is an alias of its only argument. `ForNextRule` keeps this impl from overlapping with the one below.
impl<X, Y> FindsFault<ForNextRule<NoFault>> for FieldTypeQuery<X, Y, (FitsExactly<X, Y>, ()), ()> {}

// Whether it finds its associated types depends on the table, which only the real handler has.
impl<X: Shape<TableUse = TakesTable>, Y, L> FindsFault<NoFault> for FieldTypeQuery<X, Y, L, ()> {}

impl<X: PicksHandlers<L::Kept, X>, Y, L: HasKeptForm> FieldTypeQuery<X, Y, L, [(); 1]> {
    /// It would fit if no argument changed, so it breaks [`ChangesOnlyWhereMapped`].
    pub fn find_fault(&self) -> Diagnosis<ForNextRule<ForNextRule<X>>> {
        Diagnosis::NEW
    }
}

// It can be mapped, but not with these arguments, so it breaks `HidesNoStructure`.
impl<X: Mappable, Y, L> FindsFault<ForNextRule<X>> for &FieldTypeQuery<X, Y, L, ()> {}

impl<X: Shape, Y, L> FieldTypeQuery<X, Y, L, [(); 2]> {
    /// It has a shape and yet cannot be mapped, so it breaks [`HasItsBounds`].
    pub fn find_fault(&mut self) -> Diagnosis<ForNextRule<ForNextRule<ForNextRule<X>>>> {
        Diagnosis::NEW
    }
}

// It has no shape, so it breaks `MappableInAField`, or a rule about cells.
impl<X: ?Sized, Y: ?Sized, L> FindsFault<X> for &mut FieldTypeQuery<X, Y, L, ()> {}

/// The stand-in for a handler, or a list of them.
pub trait HasKeptForm {
    /// The stand-in for the same argument, if that did not change.
    type Kept;
}

macro_rules! kept_forms {
    ($(impl[$($generics:tt)*] $StandIn:ty => $Kept:ty;)*) => {$(
        impl<$($generics)*> HasKeptForm for $StandIn {
            type Kept = $Kept;
        }
    )*};
}

kept_forms! {
    impl[] () => ();
    impl[H: HasKeptForm, T: HasKeptForm] (H, T) => (H::Kept, T::Kept);
    impl[X, Y] FitsExactly<X, Y> => Keep<X>;
    impl[X: ?Sized] Keep<X> => Self;
    impl[] FitsAnything => TypeOrConst;
    impl[] TypeOrConst => Self;
    impl[] ConstArgument => Self;
}

impl<X: Mappable> Diagnosis<ForNextRule<X>> {
    /// In place of the handler of an alias that hides structure, one that gives no second error.
    pub fn unless_refused<H>(self, _handler: H) -> FitsAnything {
        FitsAnything
    }
}

impl<X: Mappable> Diagnosis<ForNextRule<ForNextRule<X>>> {
    /// The same for a type that would change where it is not mapped.
    pub fn unless_refused<H>(self, _handler: H) -> FitsAnything {
        FitsAnything
    }
}

/// The fallback of `Diagnosis::unless_refused`.
///
/// It also takes a type that lacks a bound. That may be so at one constructor's index alone, and
/// then there is no other error.
pub trait NotRefused: Sized {
    /// The handler as it is.
    #[inline(always)]
    fn unless_refused<H>(self, handler: H) -> H {
        handler
    }
}

impl<Faulty: ?Sized> NotRefused for Diagnosis<Faulty> {}

impl<C: Collection> Probe<C> {
    /// It is a collection, so it does not break the rule [`MappableItemByItem`].
    pub fn find_fault(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }
}

impl<C: ?Sized> FindsFault<C> for Probe<C> {}
