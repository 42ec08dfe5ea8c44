//! Passes the handlers of associated types to the types in a type's fields.
//!
//! Suppose that `Block<P>` maps `P::Name` and `P::Note`, and has a field `Statement<P>`. That field
//! shows only `P`. Only `Statement` knows which associated types it maps, in what order, and how it
//! writes them. So `Block` passes its whole [`AssociatedTable`], and `Statement` looks up what it
//! needs through [`HasEntry`].
//!
//! rustc infers the position of each entry. That works because in generic code two different
//! projections, such as `P::Name` and `P::Note`, count as two different types.

use core::marker::PhantomData;

use super::{
    CarriesTerms, Closed, DependsOn, Handler, Here, Keep, Nth, Over, PicksHandlers, Shape, There,
    TypeOrConst, carries_terms,
};

/// The associated types that one type maps, and their handlers.
///
/// `Entries` is a type-level list of pairs, each of an associated type and its [name](NameHash).
/// `L` is the list of their handlers, in the same order.
pub struct AssociatedTable<Entries, L>(pub L, pub PhantomData<fn(Entries)>);

/// A table that can give the handler from the associated type `X`, whose name is `N`, to `Y`.
///
/// - `Arguments` lists the handlers of the parameters that `X` belongs to, such as the `P` of
///   `P::Name`. If those are all closed and `Y` is `X`, the table needs no entry.
/// - `At` says where the handler was found. rustc infers it, as `Listed` or [`Unlisted`].
/// - `ASKED` numbers the look-ups of one type. Without it, two bounds could differ only in a
///   lifetime, which rustc would find ambiguous.
#[diagnostic::on_unimplemented(
    message = "this field maps `{X}`, which the type does not list",
    label = "an associated type takes an arrow of its own",
    note = "add `{X}` to `#[gadt(associated(..))]` on this type"
)]
pub trait HasEntry<X, Y, N, Arguments, At, const ASKED: usize = 0>: Copy {
    /// The type of the handler.
    type Found: Handler<X, Y>;

    /// Returns the handler.
    fn find(self) -> Self::Found;
}

/// The outcome of a look-up that finds an entry at the position `At`.
pub struct Listed<At>(PhantomData<At>);

/// The outcome of a look-up for an associated type that is closed, and so needs no entry.
pub enum Unlisted {}

#[diagnostic::do_not_recommend]
impl<X, Y, N, Arguments, At, const ASKED: usize, Entries, L>
    HasEntry<X, Y, N, Arguments, Listed<At>, ASKED> for AssociatedTable<Entries, L>
where
    Entries: HasAt<X, N, At>,
    L: Copy + Nth<At, Item: Handler<X, Y>>,
{
    type Found = L::Item;

    #[inline]
    fn find(self) -> L::Item {
        self.0.nth()
    }
}

#[diagnostic::do_not_recommend]
impl<X, N, Arguments: AllClosed, const ASKED: usize, Entries, L: Copy>
    HasEntry<X, X, N, Arguments, Unlisted, ASKED> for AssociatedTable<Entries, L>
{
    type Found = TypeOrConst;

    #[inline]
    fn find(self) -> TypeOrConst {
        TypeOrConst
    }
}

/// A list of entries that has the type `X`, with the name `N`, at the position `At`.
pub trait HasAt<X, N, At> {}

impl<X, N, M: MayBe<N>, Rest> HasAt<X, N, Here> for ((X, M), Rest) {}
impl<X, N, At, Other, Rest: HasAt<X, N, At>> HasAt<X, N, There<At>> for (Other, Rest) {}

/// Wraps the entries of a table, to ask that the default of each parameter offer its typed map to
/// the check. `private/defaults.rs` explains this.
pub struct AsksForOffers<Entries>(PhantomData<Entries>);

impl<X, N, At, Entries: HasAt<X, N, At>> HasAt<X, N, At> for AsksForOffers<Entries> {}

/// An identifier as a type, written as its hash.
///
/// The *name* of an associated type is a type-level list that starts with one. For `P::Note` it has
/// the hash of `Note`, then the owner `P`, and then any generic arguments, as far as the source
/// shows them. Names tell two projections apart where a bound or a blanket impl makes them the same
/// type.
pub enum NameHash<const HASH: u64> {}

/// The end of a [name](NameHash), which matches any further parts. An associated type that is
/// written through a type alias has only this as its name.
pub enum AnyName {}

/// A [name](NameHash) that agrees with the name `N` until one of the two ends in [`AnyName`].
pub trait MayBe<N> {}

impl<N> MayBe<N> for AnyName {}
impl<Part, Rest> MayBe<AnyName> for (Part, Rest) {}
impl<Part, Rest: MayBe<Other>, Other> MayBe<(Part, Other)> for (Part, Rest) {}

/// The handler of a closed type, or a list of such handlers.
pub trait AllClosed {}

impl AllClosed for () {}
impl<H: AllClosed, T: AllClosed> AllClosed for (H, T) {}
impl AllClosed for TypeOrConst {}
impl<const ON: u32> AllClosed for DependsOn<ON> {}
impl<L: AllClosed, K> AllClosed for Over<L, K> {}
impl<X: ?Sized, E> AllClosed for Keep<X, E> {}
impl<X: ?Sized, H> AllClosed for Closed<X, H> {}

/// Stands for `Arguments` of [`HasEntry`] that are not all closed, so that the table must have an
/// entry.
pub enum NotClosed {}

/// The handlers `L` of a type's written arguments, together with the table `T` of the type that has
/// it in a field.
///
/// `At` is `(positions,)`, where `positions` lists the outcome of each look-up. It is `()` if the
/// type takes no table.
pub struct WithTable<L, T, At>(pub L, pub T, pub PhantomData<fn(At)>);

/// The [`Shape::TableUse`] of a type that maps associated types, or has a parameter whose default
/// may do so.
pub enum TakesTable {}

impl<L, K> Over<L, K> {
    /// Adds `table` to this handler, for a type that looks up its associated types there.
    #[inline]
    pub fn with_table<At, T>(self, table: T) -> Over<WithTable<L, T, (At,)>, K> {
        Over(WithTable(self.0, table, PhantomData), self.1)
    }
}

// The handler of a parameter's default cannot ask whether its type takes a table, and so always
// passes one. This impl lets a type that takes none ignore it.
#[diagnostic::do_not_recommend]
impl<X: Shape<TableUse = ()> + PicksHandlers<L, Y>, Y, L, T> PicksHandlers<WithTable<L, T, ()>, Y>
    for X
{
    type Targets = <X as PicksHandlers<L, Y>>::Targets;
    type Picked = <X as PicksHandlers<L, Y>>::Picked;

    #[inline(always)]
    fn pick(written: WithTable<L, T, ()>) -> Self::Picked {
        <X as PicksHandlers<L, Y>>::pick(written.0)
    }
}

impl<Entries, L: Copy> Clone for AssociatedTable<Entries, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Entries, L: Copy> Copy for AssociatedTable<Entries, L> {}

impl<L: Copy, T: Copy, At> Clone for WithTable<L, T, At> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Copy, T: Copy, At> Copy for WithTable<L, T, At> {}

carries_terms! {
    impl[Entries, L: CarriesTerms] AssociatedTable<Entries, L>: 0;
    impl[L: CarriesTerms, T: CarriesTerms, At] WithTable<L, T, At>: 0, 1;
}
