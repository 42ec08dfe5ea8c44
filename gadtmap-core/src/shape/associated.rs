//! Hands a type in a field the arrows of its associated types.
//!
//! A field `Statement<P>` shows only `P`. Which of `P::Name` and `P::Note` it maps, in what order
//! and spelling, only `Statement` knows. So the type around it passes its whole [`AssociatedTable`], and
//! rustc infers where each is. That works since in generic code two projections are two types.

use core::marker::PhantomData;

use super::{
    CarriesTerms, Closed, DependsOn, Handler, Here, Keep, Nth, Over, PicksHandlers, Shape, There,
    TypeOrConst, carries_terms,
};

/// The associated types `Entries` of one type, and their handlers `L`.
///
/// Each entry is a type and its [name](NameHash).
pub struct AssociatedTable<Entries, L>(pub L, pub PhantomData<fn(Entries)>);

/// A table with the handler from `X`, which is called `N`, to `Y`.
///
/// `Arguments` are the handlers of the parameters that `X` belongs to. If they are all closed and
/// it keeps its type, it needs no entry. rustc infers the answer `At`, which is `Listed` or
/// [`Unlisted`]. `ASKED` keeps two bounds apart that differ only in a lifetime.
#[diagnostic::on_unimplemented(
    message = "this field maps `{X}`, which the type does not list",
    label = "an associated type takes an arrow of its own",
    note = "add `{X}` to `#[gadt(associated(..))]` on this type"
)]
pub trait HasEntry<X, Y, N, Arguments, At, const ASKED: usize = 0>: Copy {
    /// That handler.
    type Found: Handler<X, Y>;

    /// Its value.
    fn find(self) -> Self::Found;
}

/// The answer that a table has an entry, at the position `At`.
pub struct Listed<At>(PhantomData<At>);

/// The answer that a type is closed, and needs no entry.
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

/// Entries that have `X`, which is called `N`, at the position `At`.
pub trait HasAt<X, N, At> {}

impl<X, N, M: MayBe<N>, Rest> HasAt<X, N, Here> for ((X, M), Rest) {}
impl<X, N, At, Other, Rest: HasAt<X, N, At>> HasAt<X, N, There<At>> for (Other, Rest) {}

/// The entries of a table that also asks each default to offer its map.
pub struct AsksForOffers<Entries>(PhantomData<Entries>);

impl<X, N, At, Entries: HasAt<X, N, At>> HasAt<X, N, At> for AsksForOffers<Entries> {}

/// The last word of a projection, by its hash.
///
/// A *name* lists that word, the owner and the arguments, as far as the spelling shows them. It
/// tells two projections apart where a bound or a blanket impl makes them one type.
pub enum NameHash<const HASH: u64> {}

/// The end of a name, which could go on in any way. It is all that an alias has.
pub enum AnyName {}

/// A name that could be `N`.
pub trait MayBe<N> {}

impl<N> MayBe<N> for AnyName {}
impl<Part, Rest> MayBe<AnyName> for (Part, Rest) {}
impl<Part, Rest: MayBe<Other>, Other> MayBe<(Part, Other)> for (Part, Rest) {}

/// The handler of a closed type, or a list of them.
pub trait AllClosed {}

impl AllClosed for () {}
impl<H: AllClosed, T: AllClosed> AllClosed for (H, T) {}
impl AllClosed for TypeOrConst {}
impl<const ON: u32> AllClosed for DependsOn<ON> {}
impl<L: AllClosed, K> AllClosed for Over<L, K> {}
impl<X: ?Sized, E> AllClosed for Keep<X, E> {}
impl<X: ?Sized, H> AllClosed for Closed<X, H> {}

/// Arguments that are not all closed.
pub enum NotClosed {}

/// The handlers `L` of a type's written arguments, with the table `T` of the type around it.
///
/// `At` is `(positions,)`, with one for each look-up, or `()` if the type takes no table.
pub struct WithTable<L, T, At>(pub L, pub T, pub PhantomData<fn(At)>);

/// [`Shape::TableUse`] of a type that has associated types, or whose defaults may have.
pub enum TakesTable {}

impl<L, K> Over<L, K> {
    /// The same for a type that takes `table`.
    #[inline]
    pub fn with_table<At, T>(self, table: T) -> Over<WithTable<L, T, (At,)>, K> {
        Over(WithTable(self.0, table, PhantomData), self.1)
    }
}

// A default cannot ask whether its type takes a table, so the others ignore one.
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
