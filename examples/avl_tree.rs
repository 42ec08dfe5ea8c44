//! An AVL tree whose height is in its type, so an insertion that loses the balance won't compile.
//!
//! Under `#[checked]` each pattern has a height of its own, so the rotations can be written as
//! nested matches. A witness such as `is` says how a node's height relates to that of its halves.

use std::cmp::Ordering;

use gadtmap::vars::A;
use gadtmap::{Data, GadtMap, Is, Reindex, checked};

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Zero;

/// One more than `N`.
#[derive(Clone, Debug, PartialEq, GadtMap)]
struct S<N>(N);

/// A search tree of height `H`.
#[derive(GadtMap)]
#[gadt(fixed(H))]
enum Tree<H: Data, K> {
    Empty(Is<H, Zero>),
    #[gadt(exists(A))]
    Even {
        is: Is<H, S<A>>,
        left: Box<Tree<A, K>>,
        key: K,
        right: Box<Tree<A, K>>,
    },
    /// The taller half is on `side`.
    #[gadt(exists(A))]
    Lean {
        is: Is<H, S<S<A>>>,
        side: Side,
        tall: Box<Tree<S<A>, K>>,
        key: K,
        short: Box<Tree<A, K>>,
    },
}

/// A tree of any height.
#[derive(GadtMap)]
#[gadt(exists(A), constructor = new)]
struct Set<K>(Tree<A, K>);

/// What an insertion makes of a tree of height `H`.
#[derive(GadtMap)]
#[gadt(fixed_index(H))]
enum Inserted<H: Data, K> {
    Same(Tree<H, K>),
    Grown(Tree<S<H>, K>),
}

use Inserted::{Grown, Same};
use Tree::{Empty, Even, Lean};

/// Naming the halves by a side lets one rotation serve as its own mirror image.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

impl Side {
    /// Where `new` belongs, unless it is `key`.
    fn of<K: Ord>(new: &K, key: &K) -> Option<Self> {
        match new.cmp(key) {
            Ordering::Less => Some(Self::Left),
            Ordering::Equal => None,
            Ordering::Greater => Some(Self::Right),
        }
    }

    fn other(self) -> Self {
        self.order(Self::Right, Self::Left).0
    }

    /// Turns left and right into near and far, and back.
    fn order<X>(self, first: X, second: X) -> (X, X) {
        if self == Self::Left { (first, second) } else { (second, first) }
    }
}

fn even<H: Data, K>(side: Side, near: Tree<H, K>, key: K, far: Tree<H, K>) -> Tree<S<H>, K> {
    let (left, right) = side.order(near, far);
    Tree::even(left, key, right)
}

#[checked]
fn insert<H: Data, K: Ord>(tree: Tree<H, K>, new: K) -> Inserted<H, K> {
    match tree {
        Empty(is) => Grown(Tree::even(Tree::empty(), new, Tree::empty())).reindex(is),
        Even { is, left, key, right } => {
            let Some(side) = Side::of(&new, &key) else {
                return Same(Even { is, left, key, right });
            };
            let (near, far) = side.order(*left, *right);
            let inserted = match insert(near, new) {
                Same(near) => Same(even(side, near, key, far)),
                Grown(near) => Grown(Tree::lean(side, near, key, far)),
            };
            inserted.reindex(is)
        }
        Lean { is, side, tall, key, short: far } => match Side::of(&new, &key) {
            None => Same(Tree::lean(side, *tall, key, *far)),
            Some(chosen) if chosen != side => match insert(*far, new) {
                Same(far) => Same(Tree::lean(side, *tall, key, far)),
                Grown(far) => Same(even(side, *tall, key, far)),
            },
            // If the taller half grows, it is two higher than the other, and the tree must rotate.
            Some(_) => match insert(*tall, new) {
                Same(tall) => Same(Tree::lean(side, tall, key, *far)),
                Grown(Empty(is)) => is.absurd(),
                Grown(Even { is, left, key: top, right }) => {
                    let (outer, inner) =
                        side.order(left.reindex(is.split()), right.reindex(is.split()));
                    Grown(Tree::lean(side.other(), Tree::lean(side, inner, key, *far), top, outer))
                }
                Grown(Lean { side: leaning, tall, key: top, short, .. }) if leaning == side => {
                    Same(even(side, *tall, top, even(side, *short, key, *far)))
                }
                // It leans inwards, so the root of its inner half goes to the top.
                Grown(Lean { tall: inner, key: near_key, short: near, .. }) => Same(match *inner {
                    Empty(is) => is.absurd(),
                    Even { left, key: top, right, .. } => {
                        let (first, second) = side.order(*left, *right);
                        let near = even(side, *near, near_key, first);
                        even(side, near, top, even(side, second, key, *far))
                    }
                    Lean { is, side: leaning, tall, key: top, short } => {
                        // The tall half is as high as its neighbour, and the short one is not.
                        let (near, far) = ((*near, near_key), (*far, key));
                        let ((by_tall, tall_key), (by_short, short_key)) =
                            if leaning == side { (near, far) } else { (far, near) };
                        let level = even(leaning, by_tall, tall_key, tall.reindex(is.split()));
                        let by_short = by_short.reindex(is.split().flip());
                        let tilted = Tree::lean(leaning.other(), by_short, short_key, *short);
                        even(leaning, level, top, tilted.reindex(is))
                    }
                }),
            },
        }
        .reindex(is),
    }
}

#[checked]
impl<K: Ord> Set<K> {
    fn with(self, key: K) -> Self {
        match insert(self.0, key) {
            Same(tree) => Self::new(tree),
            Grown(tree) => Self::new(tree),
        }
    }
}

/// Lists the keys from the left, and gives the height. It checks what the types have promised.
#[checked]
fn audit<H: Data>(tree: &Tree<H, u32>, keys: &mut Vec<u32>) -> u32 {
    let (left, (), right) = match tree {
        Empty(_) => return 0,
        Even { left, key, right, .. } => (audit(left, keys), keys.push(*key), audit(right, keys)),
        Lean { side: Side::Left, tall, key, short, .. } => {
            (audit(tall, keys), keys.push(*key), audit(short, keys))
        }
        Lean { side: Side::Right, tall, key, short, .. } => {
            (audit(short, keys), keys.push(*key), audit(tall, keys))
        }
    };
    assert!(left.abs_diff(right) <= 1, "the tree is out of balance");
    1 + left.max(right)
}

fn main() {
    const COUNT: u32 = 1024;
    type Order = fn(u32) -> u32;
    let orders: [(&str, Order); 3] = [
        ("rising", |n| n),
        ("falling", |n| COUNT - 1 - n),
        ("scattered", |n| n * (n + 1) / 2 % COUNT),
    ];
    for (name, key) in orders {
        // Each key comes twice, and the second changes nothing.
        let set = (0..COUNT).chain(0..COUNT).map(key).fold(Set::new(Tree::empty()), Set::with);
        let mut keys = Vec::new();
        let height = audit(&set.0, &mut keys);
        println!("{name}: {} keys, height {height}", keys.len());
        assert_eq!(keys, Vec::from_iter(0..COUNT));
        assert!((11..=14).contains(&height));
    }
}

#[test]
fn runs() {
    main();
}
