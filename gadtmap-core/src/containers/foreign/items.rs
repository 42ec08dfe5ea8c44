//! The handlers of `#[gadt(elements)]` and `#[gadt(entries)]`, for any container that can be
//! iterated and collected.
//!
//! For example, a `BTreeSet<T>` under `elements` is mapped by iterating over it, mapping each item,
//! and collecting the results into a `BTreeSet<U>`.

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

/// The head of every container under `elements`, whatever its real type constructor is.
pub(super) static ELEMENTS: TypeHead = TypeHead::new("Elements");
/// The head of every container under `entries`, whatever its real type constructor is.
pub(super) static ENTRIES: TypeHead = TypeHead::new("Entries");

/// The handler of a container under `#[gadt(elements)]`.
///
/// `H` is the handler of its items, and `U` is the `Mutation` strategy that changes them in
/// place.
#[derive(Clone, Copy)]
pub struct Elements<H, U>(pub H, pub U);

/// The handler of a container of keys and values under `#[gadt(entries)]`.
///
/// `K` and `V` are the handlers of the keys and the values, and `U` is the `Mutation` strategy
/// that changes them in place.
#[derive(Clone, Copy)]
pub struct Entries<K, V, U>(pub K, pub V, pub U);

carries_terms! {
    impl[H: CarriesTerms, U: Copy] Elements<H, U>: 0;
    impl[K: CarriesTerms, V: CarriesTerms, U: Copy] Entries<K, V, U>: 0, 1;
}

/// A container that can be iterated, and collected from items of the same type.
#[diagnostic::on_unimplemented(
    message = "this container cannot be mapped item by item",
    label = "`elements` and `entries` need `IntoIterator` and `FromIterator`",
    note = "if those ask for a bound, add it to the type, as in `#[gadt(bound(T: Ord))]`"
)]
pub trait Collection: IntoIterator + FromIterator<<Self as IntoIterator>::Item> {}

#[diagnostic::do_not_recommend]
impl<C: IntoIterator + FromIterator<C::Item>> Collection for C {}

/// A pair of a key and a value, as the item of a container under `entries`.
///
/// This trait lets the impls name the key and the value as projections of the container's type.
/// rustc then knows that they live as long as the container, which it would not know of two
/// separate type parameters.
pub trait Entry {
    /// The type of the key.
    type Key;
    /// The type of the value.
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

/// Builds the term of the container `D` from the terms of its items.
///
/// `head` is [`ELEMENTS`] or [`ENTRIES`], so type inference cannot tell one foreign container from
/// another by its head.
fn applied<D>(head: &'static TypeHead, arguments: &[Term], check: &mut Check<'_>) -> Term {
    check.application(head, TypeInfo::of::<D>, arguments)
}

/// The bytes of stack to reserve for moving the items of a `C` into a `D`, or 0 if the types are
/// too small to matter.
const fn reserve<C: IntoIterator, D: IntoIterator>() -> usize {
    let items = size_of::<C::Item>() + size_of::<D::Item>();
    reserve_for_data(items + size_of::<C>() + size_of::<D>())
}

/// Maps the items into a `Vec`, and only then collects them into a `D`.
///
/// Mapping them lazily would run the rebuild inside the container's own `from_iter`. That is
/// foreign code, which could move to another stack than the one that the rebuild watches.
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

/// Runs `change`, which changes a `C` in place, with enough stack to move the container and its
/// items.
fn update<C: IntoIterator>(rebuilder: &Rebuilder<'_>, change: impl FnOnce()) {
    if const { reserve::<C, C>() > 0 } {
        rebuilder.in_own_frame(reserve::<C, C>(), change)
    } else {
        change()
    }
}

/// Returns a function that gives a late error if the items cannot safely be changed in place.
///
/// That is so if `H` calls a function of the arrow, and the container's strategy is not
/// [sure to work](Mutation::IS_SURE). Call this in a const, and then call its result.
const fn require_mutation<X, Y, H: Handler<X, Y>>(is_sure: bool) -> fn() {
    refuse_if::<Unchangeable, X, Y, H>(!is_sure && H::EFFECT.is(Effect::Function))
}

impl<C: Collection, D: Collection, H: Handler<C::Item, D::Item>, U: Mutation<C>> Handler<C, D>
    for Elements<H, U>
where
    for<'c> &'c C: IntoIterator<Item = &'c C::Item>,
{
    // Even if the items keep their type, nothing proves that `C` and `D` are one type. So the
    // effect is at least `Dynamic`, and the container is never skipped.
    const EFFECT: Effect = H::EFFECT.max(Effect::Dynamic);

    fn flags() -> TypeFlags {
        H::flags().union(TypeFlags::BY_VALUE)
    }

    // The container may borrow something although its items do not. Only the derive sees the whole
    // type, so only the derive can prove it `'static`.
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
        // If the strategy may not work and the items can be copied, as variables can, a new
        // container is built from changed copies instead.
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
    const EFFECT: Effect = K::EFFECT.max(V::EFFECT).max(Effect::Dynamic);

    fn flags() -> TypeFlags {
        K::flags().union(V::flags()).union(TypeFlags::BY_VALUE)
    }

    // The container may borrow something although its entries do not. Only the derive sees the
    // whole type, so only the derive can prove it `'static`.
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
            all!(rebuilder, key = self.0.map::<R>(key, rebuilder),
                value = self.1.map::<R>(value, rebuilder)
                => Entry::from_parts((key, value)))
        };
        collect::<C, D, _, R>(rebuilder, container, map)
    }

    fn update(self, container: &mut C, rebuilder: &Rebuilder<'_>) {
        (const { require_mutation::<KeyOf<C>, KeyOf<D>, K>(U::IS_SURE) })();
        (const { require_mutation::<ValueOf<C>, ValueOf<D>, V>(U::IS_SURE) })();
        if const { !K::EFFECT.max(V::EFFECT).is(Effect::None) } {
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
            all!(rebuilder, key = self.0.map_ref::<R>(key, rebuilder),
                value = self.1.map_ref::<R>(value, rebuilder)
                => Entry::from_parts((key, value)))
        };
        collect::<C, D, _, R>(rebuilder, container, map)
    }
}
