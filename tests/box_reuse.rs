//! A map keeps a `Box`'s allocation when the layouts agree, and drops everything exactly once.
//!
//! `.ci/valgrind` runs this file, so nothing here may leak. Valgrind also does not hand a freed
//! address out again at once, so there an equal address proves that the allocation was kept.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is, lift};

thread_local!(static ALIVE: Cell<isize> = const { Cell::new(0) });

/// It has the layout of `Layout`, and is counted while it lives.
#[derive(Debug, PartialEq)]
struct Counted<Layout>(Layout);

impl<Layout> Counted<Layout> {
    fn new(layout: Layout) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self(layout)
    }
}

impl<Layout: Clone> Clone for Counted<Layout> {
    fn clone(&self) -> Self {
        Self::new(self.0.clone())
    }
}

impl<Layout> Drop for Counted<Layout> {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

impl Data for Counted<String> {}

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(256))]
struct Aligned<X>(X);

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum Tree<T> {
    Leaf(Box<T>),
    Node(Box<Self>, Box<T>, Box<Self>),
}

const ITEMS: usize = 5;

impl<T> Tree<T> {
    fn of(item: impl Fn() -> T) -> Self {
        let leaf = || Self::Leaf(Box::new(item()));
        let node = |left, right| Self::Node(Box::new(left), Box::new(item()), Box::new(right));
        node(node(leaf(), leaf()), leaf())
    }

    /// The address of each box, in field order.
    fn addresses(&self) -> Vec<usize> {
        match self {
            Self::Leaf(item) => vec![address(&**item)],
            Self::Node(left, item, right) => {
                let own = vec![address(&**left), address(&**item), address(&**right)];
                [own, left.addresses(), right.addresses()].concat()
            }
        }
    }
}

fn address<X>(place: &X) -> usize {
    let pointer = std::ptr::from_ref(place);
    assert!(std::hint::black_box(pointer).is_aligned());
    pointer.addr()
}

/// Panics without a message, of which there would be hundreds.
fn panic_quietly<X>() -> X {
    resume_unwind(Box::new(()))
}

/// Maps a tree of `from` to one of `to`, and stops at each position in turn, by an error and by a
/// panic. Says whether the whole map kept every address.
fn is_reused<X: Clone, Y: Clone + PartialEq>(from: X, to: Y) -> bool {
    let tree = || Tree::of(|| Counted::new(from.clone()));
    for stop_at in 0..ITEMS {
        let function = || {
            let (mut calls, to) = (0..stop_at, &to);
            move |_: Counted<X>| calls.next().map(|_| Counted::new(to.clone())).ok_or(())
        };
        assert!(tree().try_fmap(function()).is_err());
        assert_eq!(ALIVE.get(), 0, "an error at {stop_at}");

        let mut function = function();
        let panicking = |item| function(item).unwrap_or_else(|()| panic_quietly());
        assert!(catch_unwind(AssertUnwindSafe(|| tree().fmap(panicking))).is_err());
        assert_eq!(ALIVE.get(), 0, "a panic at {stop_at}");
    }

    let source = tree();
    let before = source.addresses();
    // Had the map freed a box by now, one of these would take its address.
    let mut decoys = Vec::with_capacity(ITEMS);
    let mapped = source.fmap(|item| {
        decoys.push(Box::new(item));
        Counted::new(to.clone())
    });
    drop(decoys);
    assert_eq!(ALIVE.get(), ITEMS as isize);
    assert!(mapped == Tree::of(|| Counted::new(to.clone())));
    let after = mapped.addresses();
    drop(mapped);
    assert_eq!(ALIVE.get(), 0);
    before == after
}

#[test]
fn layouts_that_agree_keep_every_address() {
    assert!(is_reused(1u64, -1i64));
    assert!(is_reused(String::from("owned"), vec![1u32, 2]));
}

#[test]
fn over_aligned_types_keep_their_addresses_too() {
    assert!(is_reused(Aligned(1u8), Aligned([u64::MAX; 32])));
}

#[test]
fn zero_sized_types_are_dropped_once_and_stay_aligned() {
    assert!(is_reused((), [0u8; 0]));
    assert!(is_reused(Aligned(()), Aligned([0u8; 0])));
    assert!(!is_reused((), Aligned(())));
    assert!(!is_reused((), u64::MAX));
    assert!(!is_reused(String::from("owned"), ()));
}

#[test]
fn another_size_takes_a_new_allocation() {
    assert!(!is_reused(1u64, [u64::MAX; 64]));
    assert!(!is_reused([u64::MAX; 64], 1u64));
}

#[test]
fn another_alignment_takes_a_new_allocation() {
    assert!(!is_reused([1u8; 256], Aligned([2u8; 256])));
    // The old address would suit these, but it must be freed with the layout that it was made for.
    assert!(!is_reused(Aligned([2u8; 256]), [1u8; 256]));
}

#[test]
fn every_map_by_value_keeps_the_addresses() {
    let tree = Tree::of(|| 1u32);
    let before = tree.addresses();
    let tree = tree
        .try_fmap(|n| char::from_digit(n, 10).ok_or(()))
        .unwrap();
    assert_eq!(tree.addresses(), before);
    let tree = tree.try_map(|digit: char| digit as i32).unwrap();
    assert_eq!(tree.addresses(), before);
    let tree = tree
        .try_map_fallible(|n: i32| u32::try_from(n))
        .unwrap()
        .unwrap();
    assert_eq!(tree.addresses(), before);
    assert_eq!(tree, Tree::of(|| 49));
}

#[test]
fn the_box_in_which_a_variable_holds_its_data() {
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Held<T: Data>(Is<T, A>, Box<A>);

    let item = || Counted::new(String::from("owned"));
    let held = || Held::held(Tree::of(item));
    for stop_at in 0..=ITEMS {
        let function = || {
            let mut calls = 0..stop_at;
            move |item: Counted<String>| calls.next().map(|_| (item, 1u8)).ok_or(())
        };
        let expected = || (stop_at == ITEMS).then(|| Held::held(Tree::of(|| (item(), 1u8))));
        assert_eq!(
            held().try_map_fallible(lift(function())).unwrap().ok(),
            expected()
        );
        assert_eq!(ALIVE.get(), 0, "an error at {stop_at}");

        let mut function = function();
        let panicking = |item: Counted<String>| function(item).unwrap_or_else(|()| panic_quietly());
        let map = AssertUnwindSafe(|| held().try_map(lift(panicking)).unwrap());
        assert_eq!(catch_unwind(map).ok(), expected());
        assert_eq!(ALIVE.get(), 0, "a panic at {stop_at}");
    }
}
