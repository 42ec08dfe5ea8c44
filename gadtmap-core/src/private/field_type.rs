//! Finds out which rule a field's type breaks, if it cannot be mapped.
//!
//! Generated code asks once about each doubtful type in the fields, before it uses any handler. So
//! a mistake gives one error, however many fields have that type. The error names only the user's
//! types, and no handler.
//!
//! One question, [`FieldTypeQuery`], tells four rules apart. Its diagnosis passes through them in
//! this order: [`MappableInAField`], [`HidesNoStructure`], [`ChangesOnlyWhereMapped`] and
//! [`HasItsBounds`]. The derive leaves out the last two where they are unlikely to matter. For a
//! field `Rows<T>` it writes:
//!
//! ```text
//! HidesNoStructure::proof(MappableInAField::proof(FieldTypeQuery::<..>(..).find_fault()))
//! ```
//!
//! Each rule removes one [`ForNextRule`] from around the faulty type, and fails if there is none
//! left. If `Rows<T>` is an alias of `Vec<Vec<T>>`, then `find_fault` gives a
//! `Diagnosis<ForNextRule<Vec<Vec<T>>>>`. The first rule lets that through, and the second fails.

use alloc::collections::BTreeMap;
use core::marker::PhantomData;

use super::fit::{FitsAnything, FitsExactly, NoFault};
use super::probe::Probe;
use super::rules::{Diagnosis, ForNextRule, rule};
use crate::containers::{Collection, OrderedKey, Unshare};
use crate::shape::{ConstArgument, Keep, Mappable, PicksHandlers, Shape, TakesTable, TypeOrConst};

rule! {
    /// The rule that a field's type must be mappable if it mentions a mapped parameter or a
    /// variable.
    ///
    /// `struct Tree<T>(Label<T>)` breaks it if `Label` does not derive `GadtMap`, because a map
    /// then has no way to reach the `T` inside a `Label<T>`. The fix depends on what the type is:
    ///
    /// | The type is | Fix |
    /// |---|---|
    /// | one of your own | Add `#[derive(GadtMap)]` to it |
    /// | a set or another collection | Add `#[gadt(elements)]` or `#[gadt(entries)]` to the field |
    /// | such a collection inside another type | Name it, as in `#[gadt(elements(SmallVec))]` |
    /// | convertible to and from a mappable type | Add `#[gadt(via(ThatType))]` to the field |
    /// | an associated type or its alias | List it in `#[gadt(associated(..))]` on your type |
    /// | `typewit::TypeEq` | Turn on gadtmap's `typewit` feature |
    ///
    /// If `T` does not have to be mapped at all, add `#[gadt(fixed(T))]` to your type instead.
    /// [Reference](../manual/reference/index.html) lists the types that are mappable.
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
    /// The rule that a cell or a lock must not hold a mapped parameter.
    ///
    /// `struct Cache<T>(RefCell<Option<T>>)` breaks it. gadtmap checks a value before it maps it,
    /// and the content of a cell could change in between.
    ///
    /// To fix it, take the cell out of the field, and change the items with `fmap_mut` instead. Or
    /// add `#[gadt(fixed(T))]` to the type, so that `T` is not mapped.
    ///
    /// The derive recognises cells and locks by name. If yours is an ordinary type that only has
    /// such a name, add `#[derive(GadtMap)]` to it.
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
    /// The rule that a cell or a lock must not hold a variable, or a parameter that a variable can
    /// stand for.
    ///
    /// A field `RefCell<A>` breaks it. So does a field `RefCell<T>` in an `Expr<T>` that has an
    /// `Expr<A>` in another field. Declaring `T` as `fixed` or `fixed_index` does not help, because
    /// a typed constructor must still [convert](../manual/glossary/index.html#conversion) the
    /// content of the cell from `T` to `A`.
    ///
    /// To fix it, give the content a type that does not mention the parameter, such as an enum of
    /// the values that you need. Or keep the cells in a table outside the tree.
    ///
    /// The derive recognises cells and locks by name. If yours is an ordinary type that only has
    /// such a name, add `#[derive(GadtMap)]` to it.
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
    /// The rule that a type alias in a field may only rename a type or a parameter.
    ///
    /// Given `type Rows<T> = Vec<Vec<T>>`, a field `Rows<T>` breaks it. The derive cannot see what
    /// an alias stands for, so it takes `Rows<T>` for one container whose items are `T`s. An alias
    /// such as `type List<T> = Vec<T>` is fine, because there that is true.
    ///
    /// To fix it, write the type out in the field, as `Vec<Vec<T>>`.
    #[diagnostic::on_unimplemented(
        message = "this type is an alias that hides structure",
        label = "it stands for `{Self}`, which has other arguments than those written here",
        note = "write the type out in the field; an alias may only rename a type or a parameter"
    )]
    HidesNoStructure
}

rule! {
    /// The rule that a mapped parameter or a variable must not appear in a type argument that is
    /// never mapped.
    ///
    /// A field `BTreeMap<T, u8>` breaks it, because gadtmap maps only the values of a `BTreeMap` or
    /// a `HashMap`, and not the keys or the hasher. A field `Other<T>` breaks it too, if `Other`
    /// declares its parameter as `fixed`. There are three fixes:
    ///
    /// - To map the keys, add `#[gadt(entries)]` to the field. Keys that become equal then merge.
    /// - To leave `T` as it is, add `#[gadt(fixed(T))]` to your type.
    /// - To pass a variable for a `fixed` parameter, as in `Other<A>`, write `fixed_index` in place
    ///   of `fixed` on `Other`.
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
    /// The rule that a container under `#[gadt(elements)]` or `#[gadt(entries)]` must implement
    /// `IntoIterator` and `FromIterator`.
    ///
    /// `struct Names<T>(#[gadt(elements)] BTreeSet<T>)` breaks it. A map collects the new items
    /// into a new container, and a `BTreeSet<T>` can be collected only if `T: Ord`.
    ///
    /// To fix it, add the missing bound to your type, here with `#[gadt(bound(T: Ord))]`.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be mapped item by item",
        label = "`elements` and `entries` need `IntoIterator` and `FromIterator`",
        note = "if those ask for a bound, add it to the type, as in `#[gadt(bound(T: Ord))]`"
    )]
    MappableItemByItem
}

/// The rule that the type arguments of a `BTreeMap`, a `HashMap`, an `Rc` or an `Arc` must have the
/// bounds that are needed to rebuild it.
///
/// `struct Shared<T>(Rc<T>)` breaks it, because a map has to clone the `T` if the `Rc` has other
/// owners. The error names the bound that is missing:
///
/// | Type argument | Needs | Trait in the error |
/// |---|---|---|
/// | the content of an `Rc` or an `Arc` | `Clone` | [`Unshare`] |
/// | the key of a `BTreeMap` | `Ord` | [`OrderedKey`] |
/// | the key of a `HashMap` | `Eq + Hash` | `HashedKey` |
/// | the hasher of a `HashMap` | `BuildHasher + Clone` | `KeptHasher` |
///
/// To fix it, add that bound to your type, here with `#[gadt(bound(T: Clone))]`. You never have to
/// write the parameter `Proof`, which the compiler infers.
pub trait HasItsBounds<Proof> {
    /// Accepts a diagnosis. For a faulty type nothing determines `Proof`, and that silences the
    /// errors that would follow.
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

/// The content of an `Rc` or an `Arc`: a sized type or a slice.
///
/// It lets one impl of [`HasItsBounds`] cover both `Rc<T>` and `Rc<[T]>`. With an impl for each,
/// rustc would not say which bound fails.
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

/// The receiver of `find_fault`, which asks what rule the type `X` breaks if a map is to turn it
/// into a `Y`.
///
/// `L` is a type-level list with a stand-in for the handler of each written argument, such as
/// [`FitsAnything`]. A stand-in fits wherever the real handler does, so the question is only about
/// the outermost level of `X`. The compiler infers `Answer`, whose only job is to keep the inherent
/// impls from overlapping.
///
/// The answer is picked by [autoref specialisation](super::probe), with all six of its steps. The
/// impls stand in the source in the order in which lookup tries them.
pub struct FieldTypeQuery<X: ?Sized, Y: ?Sized, L, Answer>(pub PhantomData<fn(&X, &Y, L, Answer)>);

impl<X: PicksHandlers<L, Y>, Y, L> FieldTypeQuery<X, Y, L, ()> {
    /// Reports no fault, since `X` accepts the handlers of its written arguments.
    pub fn find_fault(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }
}

/// The fallbacks of the inherent `find_fault` methods. Each impl chooses the type `Faulty` to
/// report.
pub trait FindsFault<Faulty: ?Sized>: Sized {
    /// Returns the diagnosis that names `Faulty`.
    fn find_fault(self) -> Diagnosis<Faulty> {
        Diagnosis::NEW
    }
}

// `X` is an alias of its only argument, as with `type Same<T> = T`, which is no fault. The
// `ForNextRule` is there only to keep this impl from overlapping with the next.
impl<X, Y> FindsFault<ForNextRule<NoFault>> for FieldTypeQuery<X, Y, (FitsExactly<X, Y>, ()), ()> {}

// `X` takes an associated table. Whether it finds its associated types there cannot be decided
// here, since only the real handler has the table. So this reports no fault.
impl<X: Shape<TableUse = TakesTable>, Y, L> FindsFault<NoFault> for FieldTypeQuery<X, Y, L, ()> {}

impl<X: PicksHandlers<L::Kept, X>, Y, L: HasKeptForm> FieldTypeQuery<X, Y, L, [(); 1]> {
    /// Reports a breach of [`ChangesOnlyWhereMapped`], since `X` would accept the handlers if none
    /// of its arguments changed.
    pub fn find_fault(&self) -> Diagnosis<ForNextRule<ForNextRule<X>>> {
        Diagnosis::NEW
    }
}

// `X` can be mapped, but not with the arguments as they are written. So it breaks
// `HidesNoStructure`.
impl<X: Mappable, Y, L> FindsFault<ForNextRule<X>> for &FieldTypeQuery<X, Y, L, ()> {}

impl<X: Shape, Y, L> FieldTypeQuery<X, Y, L, [(); 2]> {
    /// Reports a breach of [`HasItsBounds`], since `X` has a shape and yet cannot be mapped.
    pub fn find_fault(&mut self) -> Diagnosis<ForNextRule<ForNextRule<ForNextRule<X>>>> {
        Diagnosis::NEW
    }
}

// `X` has no shape. So it breaks the first rule, which is `MappableInAField` or, if `X` is named
// like a cell, one of the two rules about cells.
impl<X: ?Sized, Y: ?Sized, L> FindsFault<X> for &mut FieldTypeQuery<X, Y, L, ()> {}

/// The stand-in for a handler, or a type-level list of stand-ins, in a [`FieldTypeQuery`].
pub trait HasKeptForm {
    /// The stand-in that the same argument would have if a map left it unchanged. For
    /// `FitsExactly<X, Y>` it is `Keep<X>`.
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
    /// Replaces the handler of a type that breaks [`HidesNoStructure`] by one that fits every type,
    /// so that a typed constructor does not give a second error.
    pub fn unless_refused<H>(self, _handler: H) -> FitsAnything {
        FitsAnything
    }
}

impl<X: Mappable> Diagnosis<ForNextRule<ForNextRule<X>>> {
    /// Replaces the handler of a type that breaks [`ChangesOnlyWhereMapped`] by one that fits every
    /// type, so that a typed constructor does not give a second error.
    pub fn unless_refused<H>(self, _handler: H) -> FitsAnything {
        FitsAnything
    }
}

/// The fallback of `Diagnosis::unless_refused`, which keeps the real handler.
///
/// A type that lacks a bound also keeps its handler. The bound may be missing only at the index of
/// one constructor, and then the handler's error is the only one that the user gets.
pub trait NotRefused: Sized {
    /// Returns the handler unchanged.
    #[inline(always)]
    fn unless_refused<H>(self, handler: H) -> H {
        handler
    }
}

impl<Faulty: ?Sized> NotRefused for Diagnosis<Faulty> {}

impl<C: Collection> Probe<C> {
    /// Reports no fault: `C` is a collection, so it keeps the rule [`MappableItemByItem`].
    pub fn find_fault(self) -> Diagnosis<NoFault> {
        Diagnosis::NEW
    }
}

impl<C: ?Sized> FindsFault<C> for Probe<C> {}
