//! Hinze and Paterson's finger tree, a sequence with fast access at both ends, as a true nested
//! type.
//!
//! A finger tree of `T`s keeps a few elements at each end. Everything between them is in the
//! *spine*, which is a finger tree of `Node<T>`s. Written directly as `Box<Finger<Node<T>>>`, that
//! needs ever larger types, and the compiler overflows. Here the variable `A` stands for `T` in the
//! spine, so every spine has the one Rust type `Finger<Node<A>>`.
//!
//! Read `Finger` first, and then `push` and `pop`, which convert a node with `transport` as it
//! enters or leaves the spine. `main` maps a large tree with `fmap`, which the derive provides.

use std::collections::VecDeque;
use std::mem;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is, checked};

/// A sequence of `T`s.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum Finger<T: Data> {
    Empty,
    Single(T),
    /// The elements of `front`, then those in `spine`, then those of `back`. The witness `is`
    /// proves that `A` is `T`.
    #[gadt(exists(A))]
    Deep {
        is: Is<T, A>,
        front: Digit<T>,
        spine: Box<Finger<Node<A>>>,
        back: Digit<T>,
    },
}

/// The elements at one end of a tree. There are between one and four of them.
type Digit<T> = VecDeque<T>;

/// A group of elements in the spine. The full data structure also has nodes of two, but this
/// example has no concatenation, and `push` always makes nodes of three.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
struct Node<T>([T; 3]);

/// An end of the sequence. It lets one `push` and one `pop` serve both ends.
#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl End {
    fn push<T>(self, items: &mut VecDeque<T>, item: T) {
        match self {
            Self::Front => items.push_front(item),
            Self::Back => items.push_back(item),
        }
    }

    fn pop<T>(self, items: &mut VecDeque<T>) -> Option<T> {
        match self {
            Self::Front => items.pop_front(),
            Self::Back => items.pop_back(),
        }
    }

    /// Turns `(front, back)` into this end's digit followed by the other end's, and the reverse.
    fn order<D>(self, front: D, back: D) -> (D, D) {
        match self {
            Self::Front => (front, back),
            Self::Back => (back, front),
        }
    }
}

#[checked]
impl<T: Data> Finger<T> {
    fn push(&mut self, end: End, item: T) {
        match self {
            Self::Empty => *self = Self::Single(item),
            Self::Single(_) => {
                let (front, back) = end.order([item].into(), self.pop(end).into_iter().collect());
                *self = Self::deep(front, Finger::Empty, back);
            }
            Self::Deep { is, front, spine, back } => {
                let (digit, _) = end.order(front, back);
                // A full digit keeps its outermost element, and the other three go into the spine.
                if digit.len() == 4 {
                    let outer = end.pop(digit).expect("the digit is full");
                    let inner = Vec::from(mem::replace(digit, [outer].into()));
                    let node = Node(inner.try_into().expect("three are left"));
                    // `transport` converts the `Node<T>` to a `Node<A>`. The spine is a
                    // `Finger<Node<A>>` at every depth, so the recursion compiles.
                    spine.push(end, node.transport(is.flip()));
                }
                end.push(digit, item);
            }
        }
    }

    fn pop(&mut self, end: End) -> Option<T> {
        let Self::Deep { is, front, spine, back } = self else {
            return match mem::replace(self, Self::Empty) {
                Self::Single(item) => Some(item),
                _ => None,
            };
        };
        let (digit, other) = end.order(front, back);
        let item = end.pop(digit);
        // Refill an empty digit from the spine, or else from the other digit.
        if digit.is_empty() {
            if let Some(node) = spine.pop(end) {
                digit.extend(node.transport(*is).0);
            } else if other.len() > 1 {
                digit.extend(end.pop(other));
            } else {
                *self = Self::Single(end.pop(other)?);
            }
        }
        item
    }

    fn drain(mut self) -> impl Iterator<Item = T> {
        std::iter::from_fn(move || self.pop(End::Front))
    }
}

fn main() {
    const HALF: i64 = 50_000;

    let mut tree = Finger::Empty;
    for n in 0..HALF {
        tree.push(End::Back, n);
        tree.push(End::Front, -n - 1);
    }
    let mut texts = tree.fmap(|n| n.to_string());
    let ends = (texts.pop(End::Front), texts.pop(End::Back));
    println!("{} elements, mapped to strings; the ends are {ends:?}", 2 * HALF);
    assert_eq!(ends, (Some("-50000".to_owned()), Some("49999".to_owned())));
    assert!(texts.drain().eq((1 - HALF..HALF - 1).map(|n| n.to_string())));
}

#[test]
fn runs() {
    main();
}

#[test]
fn agrees_with_a_deque_over_random_operations() {
    let mut rng = fastrand::Rng::with_seed(7);
    let (mut tree, mut deque) = (Finger::Empty, VecDeque::new());
    for step in 0..40_000u32 {
        let end = if rng.bool() { End::Front } else { End::Back };
        // The tree grows and shrinks in turn, so that it is sometimes deep and sometimes empty.
        let pushes_in_ten = if step / 5_000 % 2 == 0 { 7 } else { 2 };
        if step % 1_000 == 0 {
            tree = tree.fmap(|n: u32| n ^ step);
            deque.iter_mut().for_each(|n| *n ^= step);
            assert!(tree.clone().drain().eq(deque.iter().copied()));
        } else if rng.u8(..10) < pushes_in_ten {
            tree.push(end, step);
            end.push(&mut deque, step);
        } else {
            assert_eq!(tree.pop(end), end.pop(&mut deque));
        }
    }
}
