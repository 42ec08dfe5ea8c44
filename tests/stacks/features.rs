//! A small type for each feature, to put around a stack.

use std::collections::HashMap;
use std::fmt::{self, Debug};
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::{slice, vec};

use gadtmap::vars::A;
use gadtmap::{Data, Func, Functor, GadtMap, Is};

/// Its item is under a variable.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(exists(A))]
pub struct Held<T: Data>(pub Is<T, A>, pub A);

impl<T: Data> Hash for Held<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.1.hash(state);
    }
}

impl<T: Data> Held<T> {
    /// Nothing checks that `variable` holds a `T`.
    pub fn with(variable: A) -> Self {
        Self(Is::bind(), variable)
    }
}

pub fn held<T: Data>(item: T) -> Held<T> {
    Held::held(item)
}

/// A nested type.
#[derive(Clone, Debug, PartialEq, Hash, GadtMap, Functor)]
pub enum Nest<T: Data> {
    One(T),
    #[gadt(exists(A))]
    Two(Is<T, A>, Box<Nest<(A, A)>>),
}

/// It has an erased form, and the range that its variable holds is sealed.
#[derive(Clone, Debug, PartialEq, Hash, GadtMap, Functor)]
pub struct Spans<T: Data>(pub Held<Range<T>>);

/// Left to its defaults, it has a variable that no field names, and a range under one.
#[derive(Clone, Debug, PartialEq, Hash, GadtMap, Functor)]
pub struct Defaulted<T: Data, U: Data = Held<T>, V: Data = Range<T>>(
    pub std::marker::PhantomData<T>,
    pub U,
    pub Held<V>,
);

/// Like [`Defaulted`], it has a type that only a default names, but it has no variable.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
pub struct Listed<T, U = Vec<T>>(pub Box<T>, pub U);

/// Each one has an order of its own.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
pub struct Table<V>(pub HashMap<usize, V>);

impl<V: Hash> Hash for Table<V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (0..self.0.len()).for_each(|key| self.0[&key].hash(state));
    }
}

/// It stands for a container of another crate. It lends no `&mut`, and has no default.
#[derive(Clone, Debug, PartialEq, Hash, serde::Serialize, serde::Deserialize)]
pub struct Bag<V>(pub Vec<V>);

impl<V: Data> Data for Bag<V> {}

impl<V> FromIterator<V> for Bag<V> {
    fn from_iter<I: IntoIterator<Item = V>>(items: I) -> Self {
        Self(Vec::from_iter(items))
    }
}

impl<V> IntoIterator for Bag<V> {
    type Item = V;
    type IntoIter = vec::IntoIter<V>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'b, V> IntoIterator for &'b Bag<V> {
    type Item = &'b V;
    type IntoIter = slice::Iter<'b, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<V> From<Bag<V>> for Table<V> {
    fn from(bag: Bag<V>) -> Self {
        Self(bag.into_iter().enumerate().collect())
    }
}

impl<V> From<Table<V>> for Bag<V> {
    fn from(Table(mut table): Table<V>) -> Self {
        (0..table.len())
            .filter_map(|key| table.remove(&key))
            .collect()
    }
}

/// It cannot change in place, since nothing says that its items are `Clone`.
#[derive(Clone, Debug, PartialEq, Hash, GadtMap, Functor)]
pub struct Unbounded<T>(
    #[gadt(elements)] pub Bag<T>,
    pub std::ops::RangeInclusive<T>,
);

/// That type at a variable.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(exists(A))]
pub struct Rigid<T: Data>(
    pub Is<T, A>,
    pub Unbounded<A>,
    #[gadt(elements(Bag))] pub Held<Bag<A>>,
);

impl<T: Data> Hash for Rigid<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.1.hash(state);
    }
}

/// A function that compares as its result does.
#[derive(Clone, GadtMap)]
pub struct Thunk<T: Data>(Func<(), T>);

impl<T: Data> Thunk<T> {
    pub fn new(result: T) -> Self {
        Self(Func::new(move |()| result.clone()))
    }

    pub fn composed(result: T) -> Self {
        Self(Func::new(move |()| (result.clone(),)).then(Func::stateless(|(result,)| result)))
    }
}

impl<T: Data> Default for Thunk<Option<T>> {
    fn default() -> Self {
        Self(Func::stateless(|()| None))
    }
}

impl<T: Data> PartialEq for Thunk<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.call(()) == other.0.call(())
    }
}

impl<T: Data> Debug for Thunk<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.call(()).fmt(f)
    }
}

impl<T: Data> Hash for Thunk<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        A::new(self.0.call(())).hash(state);
    }
}

/// Its method takes its parameter, so only a hidden variable may have it.
#[derive(Clone, Debug, PartialEq, Hash, GadtMap)]
pub struct Equality<T: Data>(pub Func<(T, T), bool>);

impl<T: Data + Eq> Default for Equality<T> {
    fn default() -> Self {
        Self(Func::stateless(|(left, right)| left == right))
    }
}

/// The restricted constructors of [`Expr`](crate::common::Expr), around a pair.
#[derive(Clone, Debug, PartialEq, GadtMap)]
pub struct Restricted<L: Data, R: Data>(pub crate::common::Expr<(L, (R, R))>);

impl<L: Data, R: Data> Hash for Restricted<L, R> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
