//! An enum of many variants, whose map an optimised build inlines into that of its `Box`.

use std::mem::forget;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use gadtmap::{Functor, GadtMap};

use crate::depth::on_small_stack;

const LEVELS: usize = 100_000;

macro_rules! wide {
    ($($name:ident)*) => {
        #[derive(Debug, PartialEq, GadtMap, Functor)]
        #[expect(dead_code, reason = "the other variants only make it wide")]
        enum Wide<T> {
            Leaf(T),
            Node(Box<Self>, T, Vec<Self>),
            $($name(u8),)*
        }
    };
}

wide!(A B C D E F G H I J K L);

/// A chain of nodes with these items. The first is the deepest.
fn chain<T>(items: impl IntoIterator<Item = T>) -> Wide<T> {
    let mut items = items.into_iter();
    let leaf = Wide::Leaf(items.next().unwrap());
    items.fold(leaf, |inner, item| {
        Wide::Node(inner.into(), item, Vec::new())
    })
}

#[test]
fn it_maps_whether_or_not_the_layout_changes() {
    assert_eq!(chain(1..4i64).fmap(|n| n as f64), chain([1.0, 2.0, 3.0]));
    assert_eq!(
        chain(1..4i64).fmap(|n| [n; 9]),
        chain([[1; 9], [2; 9], [3; 9]])
    );
}

#[test]
fn every_item_is_dropped_once_after_a_failure_or_a_panic() {
    let owner = Rc::new(());
    let value = || chain((0..5).map(|n| (n, Rc::clone(&owner))));
    let unless_third = |item: (u8, Rc<()>)| if item.0 == 2 { Err(item.0) } else { Ok(item) };
    assert_eq!(value().try_fmap(unless_third).err(), Some(2));
    let panicking = || value().fmap(|item| unless_third(item).unwrap());
    assert!(catch_unwind(AssertUnwindSafe(panicking)).is_err());
    assert_eq!(Rc::strong_count(&owner), 1);
}

#[test]
fn a_deep_one() {
    on_small_stack(|| {
        let mut calls = 0;
        forget(chain(0..LEVELS).fmap(|_| calls += 1));
        assert_eq!(calls, LEVELS);
    });
}
