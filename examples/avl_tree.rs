//! An AVL tree whose height is in its type, so an insertion that loses the balance won't compile.
//!
//! Each function has at most one match that binds a variable. A node that it is given has a height
//! with a name of its own, and only a witness can tie the two.

use std::cmp::Ordering;

use gadtmap::vars::A;
use gadtmap::{Data, GadtMap, Is, Reindex, lift};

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

fn insert<H: Data, K: Ord>(tree: Tree<H, K>, new: K) -> Inserted<H, K> {
    match tree {
        Tree::Empty(is) => Grown(Tree::even(Tree::empty(), new, Tree::empty())).reindex(is),
        Tree::Even { is, left, key, right } => {
            let Some(side) = Side::of(&new, &key) else {
                return Same(Tree::Even { is, left, key, right });
            };
            let (near, far) = side.order(*left, *right);
            let inserted = match insert(near, new) {
                Same(near) => Same(even(side, near, key, far)),
                Grown(near) => Grown(Tree::lean(side, near, key, far)),
            };
            inserted.reindex(is)
        }
        Tree::Lean { is, side, tall, key, short } => {
            let inserted = match Side::of(&new, &key) {
                None => Same(Tree::lean(side, *tall, key, *short)),
                Some(chosen) if chosen == side => match insert(*tall, new) {
                    Same(tall) => Same(Tree::lean(side, tall, key, *short)),
                    Grown(tall) => rotate(side, tall, key, *short),
                },
                Some(_) => match insert(*short, new) {
                    Same(short) => Same(Tree::lean(side, *tall, key, short)),
                    Grown(short) => Same(even(side, *tall, key, short)),
                },
            };
            inserted.reindex(is)
        }
    }
}

/// Joins two trees whose heights differ by two. The taller one is on `side`.
fn rotate<H: Data, K>(
    side: Side,
    near: Tree<S<S<H>>, K>,
    key: K,
    far: Tree<H, K>,
) -> Inserted<S<S<H>>, K> {
    match near {
        Tree::Empty(_) => unreachable!("its height is not zero"),
        Tree::Even { is, left, key: top, right } => {
            let height: Is<S<H>, A> = is.split();
            let (outer, inner) = side.order(left.reindex(height), right.reindex(height));
            Grown(Tree::lean(side.other(), Tree::lean(side, inner, key, far), top, outer))
        }
        Tree::Lean { is, side: leaning, tall, key: own, short } => {
            let height: Is<H, A> = is.split().split();
            let (tall, short) = (tall.reindex(lift(height)), short.reindex(height));
            Same(match leaning == side {
                true => even(side, tall, own, even(side, short, key, far)),
                false => rotate_twice(side, (short, own), tall, (key, far)),
            })
        }
    }
}

/// Lifts the root of `middle` above the two trees around it.
fn rotate_twice<H: Data, K>(
    side: Side,
    (near, near_key): (Tree<H, K>, K),
    middle: Tree<S<H>, K>,
    (far_key, far): (K, Tree<H, K>),
) -> Tree<S<S<H>>, K> {
    match middle {
        Tree::Empty(_) => unreachable!("its height is not zero"),
        Tree::Even { is, left, key, right } => {
            let (first, second) = side.order(left.reindex(is.split()), right.reindex(is.split()));
            even(side, even(side, near, near_key, first), key, even(side, second, far_key, far))
        }
        Tree::Lean { is, side: leaning, tall, key, short } => {
            // The tall half makes an even pair with its neighbour, and the short one does not.
            let height: Is<H, S<A>> = is.split();
            let ((by_tall, tall_key), (by_short, short_key)) = match leaning == side {
                true => ((near, near_key), (far, far_key)),
                false => ((far, far_key), (near, near_key)),
            };
            let level = even(leaning, by_tall, tall_key, tall.reindex(height));
            let tilted =
                Tree::lean(leaning.other(), by_short.reindex(height.flip()), short_key, *short);
            even(leaning, level, key, tilted.reindex(is))
        }
    }
}

impl<K: Ord> Set<K> {
    fn with(self, key: K) -> Self {
        match insert(self.0, key) {
            Same(tree) => Self::new(tree),
            Grown(tree) => Self::new(tree),
        }
    }
}

/// Lists the keys from the left, and gives the height. It checks what the types have promised.
fn audit<H: Data>(tree: &Tree<H, u32>, keys: &mut Vec<u32>) -> u32 {
    fn halves<L: Data, R: Data>(
        left: &Tree<L, u32>,
        key: u32,
        right: &Tree<R, u32>,
        keys: &mut Vec<u32>,
    ) -> u32 {
        let left = audit(left, keys);
        keys.push(key);
        let right = audit(right, keys);
        assert!(left.abs_diff(right) <= 1, "the tree is out of balance at {key}");
        1 + left.max(right)
    }
    match tree {
        Tree::Empty(_) => 0,
        Tree::Even { left, key, right, .. } => halves(left, *key, right, keys),
        Tree::Lean { side: Side::Left, tall, key, short, .. } => halves(tall, *key, short, keys),
        Tree::Lean { side: Side::Right, tall, key, short, .. } => halves(short, *key, tall, keys),
    }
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
