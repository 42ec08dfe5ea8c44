//! The handlers of `#[gadt(elements)]` and `#[gadt(entries)]`: any container that iterates.

use alloc::vec::Vec;

use super::mutation::{Mutation, Unchangeable, changed};
use crate::containers::walk_items;
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, Trace, WalkKind};
use crate::plan::Effect;
use crate::reflect::{TypeFlags, TypeHead, TypeInfo};
use crate::shape::{
    CarriesTerms, Handler, IfStatic, RefHandler, all, carries_terms, refuse_if, traced,
};
use crate::solve::Term;
use crate::stack::reserve_for_data;

pub(super) static ELEMENTS: TypeHead = TypeHead::new("Elements");
pub(super) static ENTRIES: TypeHead = TypeHead::new("Entries");

/// The handler of a container, given that of its items and the way `U` to change them in place.
#[derive(Clone, Copy)]
pub struct Elements<H, U>(pub H, pub U);

/// The same for a container of keys and values.
#[derive(Clone, Copy)]
pub struct Entries<K, V, U>(pub K, pub V, pub U);

carries_terms! {
    impl[H: CarriesTerms, U: Copy] Elements<H, U>: 0;
    impl[K: CarriesTerms, V: CarriesTerms, U: Copy] Entries<K, V, U>: 0, 1;
}

/// A container that can be taken apart and put together again.
#[diagnostic::on_unimplemented(
    message = "this container cannot be mapped item by item",
    label = "`elements` and `entries` need `IntoIterator` and `FromIterator`",
    note = "if those ask for a bound, add it to the type, as in `#[gadt(bound(T: Ord))]`"
)]
pub trait Collection: IntoIterator + FromIterator<<Self as IntoIterator>::Item> {}

#[diagnostic::do_not_recommend]
impl<C: IntoIterator + FromIterator<C::Item>> Collection for C {}

/// A pair. As projections of a container, its parts are known to live as long as that does.
pub trait Entry {
    /// The first part.
    type Key;
    /// The second.
    type Value;

    fn from_parts(parts: (Self::Key, Self::Value)) -> Self;
    fn into_parts(self) -> (Self::Key, Self::Value);
    fn parts_mut(&mut self) -> (&mut Self::Key, &mut Self::Value);
}

impl<K, V> Entry for (K, V) {
    type Key = K;
    type Value = V;

    fn from_parts(parts: Self) -> Self {
        parts
    }

    fn into_parts(self) -> Self {
        self
    }

    fn parts_mut(&mut self) -> (&mut K, &mut V) {
        (&mut self.0, &mut self.1)
    }
}

pub(super) type KeyOf<C> = <<C as IntoIterator>::Item as Entry>::Key;
pub(super) type ValueOf<C> = <<C as IntoIterator>::Item as Entry>::Value;

/// The term of the container `D`. The inference of types cannot tell its structure from others'.
fn applied<D>(head: &'static TypeHead, arguments: &[Term], check: &mut Check<'_>) -> Term {
    check.apply(head, TypeInfo::of::<D>, arguments)
}

/// How much stack it takes to make the items of a `D` of those of a `C`, or 0 if that is little.
const fn reserve<C: IntoIterator, D: IntoIterator>() -> usize {
    let items = size_of::<C::Item>() + size_of::<D::Item>();
    reserve_for_data(items + size_of::<C>() + size_of::<D>())
}

/// Maps the items first. Inside the container's own `from_iter`, the rebuild could be on another
/// stack than the one that it watches.
fn collect<C: IntoIterator, D: Collection, I: IntoIterator, R: RebuildKind>(
    rebuilder: &Rebuilder<'_>,
    items: I,
    map: impl FnMut(I::Item) -> Result<D::Item, R>,
) -> Result<D, R> {
    let collect = || rebuilder.collect::<Vec<_>, _, _, _>(items, map).map(D::from_iter);
    if const { reserve::<C, D>() > 0 } {
        rebuilder.in_own_frame(reserve::<C, D>(), collect)
    } else {
        collect()
    }
}

/// Runs `change` on the items of a `C`, with room to move them.
fn update<C: IntoIterator>(rebuilder: &Rebuilder<'_>, change: impl FnOnce()) {
    if const { reserve::<C, C>() > 0 } {
        rebuilder.in_own_frame(reserve::<C, C>(), change)
    } else {
        change()
    }
}

/// Refuses to compile a change in place that a function in `H` is sure to ask for and cannot have.
const fn require_mutation<X, Y, H: Handler<X, Y>>(is_sure: bool) -> fn() {
    refuse_if::<Unchangeable, X, Y, H>(!is_sure && H::EFFECT.is(Effect::Function))
}

impl<C: Collection, D: Collection, H: Handler<C::Item, D::Item>, U: Mutation<C>> Handler<C, D>
    for Elements<H, U>
where
    for<'c> &'c C: IntoIterator<Item = &'c C::Item>,
{
    // Nothing shows that `C` and `D` are one type, so it is never passed over.
    const EFFECT: Effect = H::EFFECT.and(Effect::Dynamic);

    fn flags() -> TypeFlags {
        H::flags().and(TypeFlags::BY_VALUE)
    }

    // The container may borrow where its items do not. Only the derive can vouch for it.
    fn if_static(self, _: &mut dyn IfStatic<(C, D)>) {}

    fn term(self, check: &mut Check<'_>) -> Term {
        applied::<D>(&ELEMENTS, &[self.0.term(check)], check)
    }

    fn is_id(self, check: &mut Check<'_>) -> bool {
        self.0.is_id(check)
    }

    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Applied);
        self.0.write_key(key);
    }

    fn walk<'v, W: WalkKind>(self, container: &'v C, check: &mut Check<'v>) {
        #[cfg(feature = "serde")]
        check.note_unseen(core::any::type_name::<C>());
        let call = check.is_traced().then(|| (&ELEMENTS, Handler::<C, D>::term(self, check)));
        traced(call, 0, check, &mut |check| walk_items::<W, _, _>(container, self.0, check));
    }

    fn map<R: RebuildKind>(self, container: C, rebuilder: &Rebuilder<'_>) -> Result<D, R> {
        collect::<C, D, _, R>(rebuilder, container, |item| self.0.map(item, rebuilder))
    }

    fn update(self, container: &mut C, rebuilder: &Rebuilder<'_>) {
        (const { require_mutation::<C::Item, D::Item, H>(U::IS_SURE) })();
        let change = |item: &mut C::Item| self.0.update(item, rebuilder);
        update::<C>(rebuilder, || match H::COPY.filter(|_| !U::IS_SURE) {
            _ if H::EFFECT.is(Effect::None) => {}
            Some(copy) => *container = changed((&*container).into_iter().map(copy), change),
            None => U::for_each(container, change),
        });
    }
}

impl<'a, C: Collection + 'a, D: Collection, H, U: Mutation<C>> RefHandler<'a, C, D>
    for Elements<H, U>
where
    H: RefHandler<'a, C::Item, D::Item>,
    for<'c> &'c C: IntoIterator<Item = &'c C::Item>,
{
    fn map_ref<R: RebuildKind>(self, container: &'a C, rebuilder: &Rebuilder<'_>) -> Result<D, R> {
        collect::<C, D, _, R>(rebuilder, container, |item| self.0.map_ref(item, rebuilder))
    }
}

impl<C, D, K, V, U: Mutation<C>> Handler<C, D> for Entries<K, V, U>
where
    C: Collection<Item: Entry>,
    D: Collection<Item: Entry>,
    K: Handler<KeyOf<C>, KeyOf<D>>,
    V: Handler<ValueOf<C>, ValueOf<D>>,
    for<'c> &'c C: IntoIterator<Item = (&'c KeyOf<C>, &'c ValueOf<C>)>,
{
    const EFFECT: Effect = K::EFFECT.and(V::EFFECT).and(Effect::Dynamic);

    fn flags() -> TypeFlags {
        K::flags().and(V::flags()).and(TypeFlags::BY_VALUE)
    }

    // The container may borrow where its items do not. Only the derive can vouch for it.
    fn if_static(self, _: &mut dyn IfStatic<(C, D)>) {}

    fn term(self, check: &mut Check<'_>) -> Term {
        applied::<D>(&ENTRIES, &[self.0.term(check), self.1.term(check)], check)
    }

    fn is_id(self, check: &mut Check<'_>) -> bool {
        self.0.is_id(check) && self.1.is_id(check)
    }

    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Applied);
        self.0.write_key(key);
        self.1.write_key(key);
    }

    fn walk<'v, W: WalkKind>(self, container: &'v C, check: &mut Check<'v>) {
        #[cfg(feature = "serde")]
        check.note_unseen(core::any::type_name::<C>());
        let call = check.is_traced().then(|| (&ENTRIES, Handler::<C, D>::term(self, check)));
        traced(call, 0, check, &mut |check| {
            check.items::<W, _>(container, |(key, value), check| {
                self.0.walk::<W>(key, check);
                check.record(Trace::keep_label);
                self.1.walk::<W>(value, check);
            });
        });
    }

    fn map<R: RebuildKind>(self, container: C, rebuilder: &Rebuilder<'_>) -> Result<D, R> {
        let map = |entry: C::Item| {
            let (key, value) = entry.into_parts();
            all!(rebuilder, key = self.0.map::<R>(key, rebuilder), value = self.1.map::<R>(value, rebuilder)
                => Entry::from_parts((key, value)))
        };
        collect::<C, D, _, R>(rebuilder, container, map)
    }

    fn update(self, container: &mut C, rebuilder: &Rebuilder<'_>) {
        (const { require_mutation::<KeyOf<C>, KeyOf<D>, K>(U::IS_SURE) })();
        (const { require_mutation::<ValueOf<C>, ValueOf<D>, V>(U::IS_SURE) })();
        if const { !K::EFFECT.and(V::EFFECT).is(Effect::None) } {
            let change = |entry: &mut C::Item| {
                let (key, value) = entry.parts_mut();
                self.0.update(key, rebuilder);
                self.1.update(value, rebuilder);
            };
            update::<C>(rebuilder, || U::for_each(container, change));
        }
    }
}

impl<'a, C, D, K, V, U: Mutation<C>> RefHandler<'a, C, D> for Entries<K, V, U>
where
    C: Collection<Item: Entry> + 'a,
    D: Collection<Item: Entry>,
    K: RefHandler<'a, KeyOf<C>, KeyOf<D>>,
    V: RefHandler<'a, ValueOf<C>, ValueOf<D>>,
    for<'c> &'c C: IntoIterator<Item = (&'c KeyOf<C>, &'c ValueOf<C>)>,
{
    fn map_ref<R: RebuildKind>(self, container: &'a C, rebuilder: &Rebuilder<'_>) -> Result<D, R> {
        let map = |(key, value)| {
            all!(rebuilder, key = self.0.map_ref::<R>(key, rebuilder), value = self.1.map_ref::<R>(value, rebuilder)
                => Entry::from_parts((key, value)))
        };
        collect::<C, D, _, R>(rebuilder, container, map)
    }
}
