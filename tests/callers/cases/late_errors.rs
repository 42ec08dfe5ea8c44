//! Mistakes that only a build finds. Each error must point at the line with its comment, and say
//! what the comment says between the bars.

use std::collections::{BTreeMap, btree_map};
use std::ops::RangeInclusive;
use std::sync::Mutex;

use gadtmap::vars::A;
use gadtmap::{Data, Func, Functor, GadtMap, Id, Is, MultiFunctor, lift};

pub struct Remark(pub String);

#[derive(GadtMap, Functor)]
pub enum Kind<T> {
    Leaf(T),
    Comment(Remark), // here: Remark | not known to be `Clone`
    Block(Vec<Stmt<T>>),
}

#[derive(GadtMap, Functor)]
pub struct Stmt<T>(Kind<T>);

pub fn field_of_an_inner_type(stmt: &Stmt<u8>) -> Stmt<u8> {
    stmt.fmap_ref(|n| n + 1)
}

#[derive(GadtMap, Functor)]
pub struct Arms<T>(
    T,
    Vec<(Remark, T)>, // here: Remark | not known to be `Clone`
);

pub fn part_of_a_field(arms: &Arms<u8>) -> Arms<&u8> {
    arms.each_ref()
}

#[derive(GadtMap, Functor)]
#[gadt(fixed(Note))]
pub struct Noted<Note, T>(Note, T);

#[derive(GadtMap, Functor)]
pub struct Guarded<T>(
    Noted<Mutex<u8>, T>, // here: Mutex<u8> | not known to be `Clone`
);

pub fn fixed_parameter_in_a_map(guarded: &Guarded<u8>) -> Guarded<u8> {
    guarded.fmap_ref(|n| n + 1)
}

#[derive(GadtMap, Functor)]
pub struct Remarked<T>(
    Noted<Remark, T>, // here: Remark | a `fixed` or const parameter | use `for_each_ref`
);

pub fn fixed_parameter_in_lending(remarked: &Remarked<u8>) {
    remarked.for_each_borrowed(|_| {});
}

#[derive(Debug, PartialEq)]
pub struct Unique;

#[derive(Debug, PartialEq, GadtMap, Functor)]
pub struct Tagged<T>(
    T,
    Unique, // here: Unique | not known to be `Clone`
);

impl<T: Clone> Clone for Tagged<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), Unique)
    }
}

#[derive(GadtMap, Functor)]
#[gadt(exists(A))]
pub struct Held<T: Data>(
    Is<T, A>,
    A, // here: a variable cannot lend | use `for_each_ref`
);

#[derive(GadtMap, Functor)]
pub struct HoldsTagged<T: Data>(Held<Tagged<T>>);

pub fn field_under_a_variable(held: &HoldsTagged<u8>) -> HoldsTagged<u8> {
    held.fmap_ref(|n| n + 1)
}

#[derive(GadtMap, Functor)]
pub struct HoldsItem<Name, T: Data>(Name, Held<T>);

pub fn lending_through_a_variable(held: &HoldsItem<char, u8>) -> usize {
    held.borrowed_items().1.len()
}

#[derive(GadtMap, Functor)]
#[gadt(bound(T: Clone))]
pub struct Borrowed<T>(
    #[gadt(via((T, T)))] [T; 2], // here: `each_ref` cannot borrow | use `fmap_ref`
);

pub fn each_ref_through_via(pair: &Borrowed<u8>) -> Borrowed<&u8> {
    pair.each_ref()
}

#[derive(GadtMap, Functor)]
#[gadt(bound(T: Clone))]
pub struct Lent<T>(
    #[gadt(via((T, T)))] [T; 2], // here: a `via` field cannot lend | use `for_each_ref`
);

#[derive(GadtMap, Functor)]
#[gadt(bound(T: Clone))]
pub struct HoldsLent<T>(Vec<Lent<T>>);

pub fn lending_through_via(pairs: &HoldsLent<u8>) -> Result<(), &u8> {
    pairs.try_for_each_borrowed(Err)
}

#[derive(GadtMap, Functor)]
pub struct Limits<T>(
    T,
    Option<RangeInclusive<T>>, // here: RangeInclusive<u8> | bound(T: Clone)
);

pub fn range_in_place(limits: &mut Limits<u8>) {
    limits.fmap_mut(|n| *n += 1);
}

/// It lends no `&mut`, and is neither `Default` nor `Clone`.
pub struct Sealed<T>(Vec<T>);

impl<T> FromIterator<T> for Sealed<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(Vec::from_iter(items))
    }
}

impl<T> IntoIterator for Sealed<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'s, T> IntoIterator for &'s Sealed<T> {
    type Item = &'s T;
    type IntoIter = std::slice::Iter<'s, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

#[derive(GadtMap, Functor)]
pub struct Scope<T>(
    #[gadt(elements)] Sealed<T>, // here: `Default` or `Clone`
);

pub fn container_in_place(scope: &mut Scope<u8>) {
    _ = scope.try_fmap_mut(|_| Err(()));
}

/// A map that lends no `&mut`, and is neither `Default` nor `Clone`.
pub struct SealedMap<K, V>(BTreeMap<K, V>);

impl<K: Ord, V> FromIterator<(K, V)> for SealedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self(BTreeMap::from_iter(entries))
    }
}

impl<K, V> IntoIterator for SealedMap<K, V> {
    type Item = (K, V);
    type IntoIter = btree_map::IntoIter<K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'s, K, V> IntoIterator for &'s SealedMap<K, V> {
    type Item = (&'s K, &'s V);
    type IntoIter = btree_map::Iter<'s, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

#[derive(GadtMap, Functor)]
#[gadt(bound(T: Ord))]
pub struct Renames<T>(
    #[gadt(entries)] SealedMap<T, T>, // here: `Default` or `Clone`
);

pub fn keys_and_values_in_place(renames: &mut Renames<u8>) {
    renames.fmap_mut(|n| *n += 1);
}

#[derive(GadtMap, Functor)]
pub struct Use<Name, Span>(Name, Span);

#[derive(GadtMap, Functor)]
pub struct Bounds<T>(
    RangeInclusive<T>, // here: RangeInclusive<char> | bound(T: Clone)
);

pub fn range_under_lift(node: &mut Use<u8, Bounds<char>>) {
    node.fmap_mut((Id, lift(char::make_ascii_uppercase)));
}

#[derive(GadtMap)]
pub struct Int<T>(
    typewit::TypeEq<T, i64>, // here: a `TypeEq` cannot be carried | use `gadtmap::Is`
);

#[derive(GadtMap)]
pub struct AroundInt<T>(Int<T>);

#[derive(GadtMap)]
#[gadt(exists(A))]
pub struct Hidden<T: Data>(Is<T, A>, AroundInt<A>);

pub fn type_eq_below_a_variable() -> Hidden<i64> {
    Hidden::hidden(AroundInt(Int(typewit::TypeEq::NEW)))
}

pub fn closure_with_state(step: i32) -> Func<i32, i32> {
    Func::stateless(move |n| n + step) // here: not stateless | use `Func::new`
}
