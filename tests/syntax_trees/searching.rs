//! `try_for_each_ref` stops at the first error, and touches nothing after it.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::{iter, slice, vec};

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Id, Is, MultiFunctor, lift};

use crate::{Unique, Use, Veiled, veiled};

fn negative(n: &i32) -> Result<(), i32> {
    if *n < 0 { Err(*n) } else { Ok(()) }
}

#[test]
fn at_the_first_error() {
    #[derive(GadtMap, Functor)]
    enum Tree<T> {
        Leaf(T),
        Branch(Vec<Self>),
    }

    let tree = |items: [i32; 4]| Tree::Branch(items.map(Unique).map(Tree::Leaf).into());
    for (items, expected) in [([1, -2, 3, -4], (Err(-2), 2)), ([1; 4], (Ok(()), 4))] {
        let mut seen = 0;
        let found = tree(items).try_for_each_ref(|item| {
            seen += 1;
            negative(&item.0)
        });
        assert_eq!((found, seen), expected);
    }
}

#[test]
fn one_function_stops_the_others() {
    let never = |_: &char| -> Result<(), i32> { panic!("it comes after the error") };
    assert_eq!(Use(-1, 'x').try_for_each_ref((negative, never)), Err(-1));
    let nested = Use(-1, vec![(2, 'x'), (-3, 'y')]);
    assert_eq!(nested.try_for_each_ref((Id, lift((negative, Id)))), Err(-3));
}

thread_local! {
    /// How often an item was cloned or asked for.
    static TOUCHED: Cell<usize> = const { Cell::new(0) };
}

fn touch() {
    TOUCHED.set(TOUCHED.get() + 1);
}

#[derive(Debug, PartialEq)]
struct Watched(i32);

impl Data for Watched {}

impl Clone for Watched {
    fn clone(&self) -> Self {
        touch();
        Self(self.0)
    }
}

/// A container that counts the items that it lends.
#[derive(Clone, Debug, PartialEq)]
struct Stream<T>(Vec<T>);

impl<T> FromIterator<T> for Stream<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(Vec::from_iter(items))
    }
}

impl<T> IntoIterator for Stream<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'s, T> IntoIterator for &'s Stream<T> {
    type Item = &'s T;
    type IntoIter = iter::Inspect<slice::Iter<'s, T>, fn(&&'s T)>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter().inspect(|_| touch())
    }
}

#[test]
fn under_variables_it_asks_for_no_later_item_and_clones_none() {
    #[derive(GadtMap, Functor)]
    struct Log<T: Data>(
        #[gadt(elements)] Stream<Veiled<(T, T)>>,
        #[gadt(elements)] Stream<T>,
        #[gadt(entries(BTreeMap))] BTreeMap<u8, T>,
        #[gadt(via((T,)))] [T; 1],
    );

    let pair = |first, second| veiled((Watched(first), Watched(second)));
    let log = Log(
        Stream(vec![pair(1, 2), pair(-3, -4), pair(-5, -6)]),
        Stream(vec![Watched(-7)]),
        [(0, Watched(-8))].into(),
        [Watched(-9)],
    );
    let (before, mut seen) = (TOUCHED.get(), vec![]);
    let found = log.try_for_each_ref(|item| {
        seen.push(item.0);
        negative(&item.0)
    });
    assert_eq!((found, seen), (Err(-3), vec![1, 2, -3]));
    assert_eq!(TOUCHED.get() - before, 2);
}

fn ill_typed_after(first: i32) -> Use<Veiled<i32>, Veiled<i32>> {
    let forged = Veiled::Veil(Is::bind(), Box::new(Veiled::Bare(A::new('?'))));
    Use(veiled(first), forged)
}

#[test]
fn a_fault_after_the_error_is_not_reached() {
    let arrows = (lift(negative), lift(negative));
    assert_eq!(ill_typed_after(-1).try_for_each_ref(arrows), Err(-1));
}

#[test]
#[should_panic = "char"]
fn a_fault_before_it_is_named() {
    _ = ill_typed_after(1).try_for_each_ref((lift(negative), lift(negative)));
}
