//! Data that is large, and is on the heap, does not overflow a 2 MiB stack at any depth.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::mem::forget;
use std::{slice, vec};

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, Functor, GadtMap, Is, lift};

use crate::common::Expr;
use crate::depth::on_small_stack;

const WORDS: usize = 8192;

fn boxed<X: Clone, const N: usize>(item: X) -> Box<[X; N]> {
    vec![item; N].into_boxed_slice().try_into().ok().unwrap()
}

#[test]
fn a_boxed_array_under_a_variable() {
    const BYTES: usize = 65_536;

    on_small_stack(|| {
        let (bytes, state) = (|| boxed::<u8, BYTES>(1), RandomState::new());
        let open = || A::new(boxed::<B, BYTES>(B::new(1u8)));
        assert_eq!(
            state.hash_one(A::new(bytes())),
            state.hash_one(A::new(bytes()))
        );
        assert!(A::new(bytes()) == open());
        assert!(open().downcast().ok() == Some(bytes()));

        let held = Expr::fst(Expr::dup(Expr::Lit(bytes())));
        let mapped = held.try_map(lift(lift(|n: u8| n > 0))).ok().unwrap();
        assert!(mapped == Expr::fst(Expr::dup(Expr::Lit(boxed(true)))));
    });
}

#[test]
fn a_large_value_in_a_conversion_or_a_call() {
    const BYTES: usize = 96 << 10;

    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Block<T: Data>(Is<T, A>, A, [u8; BYTES]);

    on_small_stack(|| assert_eq!(Block::block(1, [0; BYTES]).into_block().ok().unwrap().0, 1));
    on_small_stack(|| {
        let open = Block::block(1, [0; BYTES]).transport(Is::<i32, A>::bind().flip());
        assert_eq!(open.1, A::new(1));
    });
    on_small_stack(|| {
        assert_eq!(
            Func::new(|it: [u8; 2 * BYTES]| it[0]).call([7; 2 * BYTES]),
            7
        )
    });
    on_small_stack(|| {
        let held = Is::<[u8; BYTES], A>::bind().uncast([7; BYTES]);
        assert!(held.downcast::<[u8; BYTES]>().is_ok());
    });
}

/// It stands for a container of another crate, which is small itself.
#[derive(Clone)]
struct Heap<X>(Vec<X>);

impl<X> From<Heap<X>> for [X; WORDS] {
    fn from(heap: Heap<X>) -> Self {
        heap.0.try_into().ok().unwrap()
    }
}

impl<X> From<[X; WORDS]> for Heap<X> {
    fn from(items: [X; WORDS]) -> Self {
        Self(items.into())
    }
}

impl<X> FromIterator<X> for Heap<X> {
    fn from_iter<I: IntoIterator<Item = X>>(items: I) -> Self {
        Self(Vec::from_iter(items))
    }
}

impl<X> IntoIterator for Heap<X> {
    type Item = X;
    type IntoIter = vec::IntoIter<X>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'h, X> IntoIterator for &'h Heap<X> {
    type Item = &'h X;
    type IntoIter = slice::Iter<'h, X>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

/// Runs every method on lists that end in one field, which holds `$items` ones. Their lengths vary,
/// so that some list ends just before the stack does.
macro_rules! at_any_depth {
    ($(#[$attribute:meta])? $Field:ty = $field:expr, $items:expr) => {
        #[derive(GadtMap, Functor)]
        #[gadt(bound(T: Clone))]
        enum List<T> {
            Next(Box<Self>),
            End($(#[$attribute])? $Field),
        }

        on_small_stack(|| {
            for depth in (0..3_000).step_by(53) {
                let list = (0..depth).fold(List::End($field), |rest, _| List::Next(rest.into()));
                let (mut list, mut sum) = (list.fmap(|n: u64| n + 1), 0);
                list.fmap_mut(|n| *n += 1);
                let copy = list.try_fmap_ref(|n| n.checked_add(1).ok_or(())).unwrap();
                copy.for_each_ref(|n| sum += n);
                assert_eq!(sum, 4 * $items as u64);
                forget((list, copy));
            }
        });
    };
}

#[test]
fn a_via_type() {
    at_any_depth!(#[gadt(via([T; WORDS]))] Heap<T> = Heap(vec![1; WORDS]), WORDS);
}

#[test]
fn an_item_of_elements() {
    at_any_depth!(#[gadt(elements)] Heap<(T, [u64; WORDS])> = Heap(vec![(1, [0; WORDS])]), 1);
}

#[test]
fn a_key() {
    at_any_depth!(BTreeMap<[u64; 1024], T> = [([0; 1024], 1)].into(), 1);
}

#[test]
fn a_key_of_entries() {
    at_any_depth!(#[gadt(entries(BTreeMap))] BTreeMap<[u64; 1024], T> = [([0; 1024], 1)].into(), 1);
}
