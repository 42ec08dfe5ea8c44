//! An AVL tree whose height is part of its type, so an insertion that loses the balance does not
//! compile.
//!
//! Read `Tree` first: its three variants are the only balanced shapes. `Inserted` is the result of
//! an insertion, and `Side` lets one piece of code handle both a case and its mirror image. Then
//! read `insert`, which has the rotations. `Set` hides the height from its users.
//!
//! Under `#[checked]`, each pattern gets a separate type for the height of its subtrees. So the
//! rotations can be written as nested matches, and the compiler checks the heights in each one. The
//! witness `is` in a node says how its height relates to the heights of its subtrees.

use std::cmp::Ordering;

use gadtmap::vars::A;
use gadtmap::{Data, GadtMap, Is, Reindex, checked};

/// The number 0, as a type.
#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Zero;

/// The number `N + 1`, as a type. So `S<S<Zero>>` is 2.
#[derive(Clone, Debug, PartialEq, GadtMap)]
struct S<N>(N);

/// A balanced search tree of height `H`, with keys of type `K`. `fixed(H)` says that no map changes
/// the height.
#[derive(GadtMap)]
#[gadt(fixed(H))]
enum Tree<H: Data, K> {
    Empty(Is<H, Zero>),
    /// A node whose two subtrees have the same height, `A`.
    #[gadt(exists(A))]
    Even {
        is: Is<H, S<A>>,
        left: Box<Tree<A, K>>,
        key: K,
        right: Box<Tree<A, K>>,
    },
    /// A node with one subtree of height `A + 1` and one of height `A`. The taller one is on
    /// `side`.
    #[gadt(exists(A))]
    Lean {
        is: Is<H, S<S<A>>>,
        side: Side,
        tall: Box<Tree<S<A>, K>>,
        key: K,
        short: Box<Tree<A, K>>,
    },
}

/// A tree of any height. The height is the variable `A`, so it does not show in the type.
#[derive(GadtMap)]
#[gadt(exists(A), constructor = new)]
struct Set<K>(Tree<A, K>);

/// The result of inserting into a tree of height `H`. The new tree has the same height, or is one
/// higher.
///
/// `fixed_index(H)` is like `fixed(H)`, and also allows a variable in place of `H`.
#[derive(GadtMap)]
#[gadt(fixed_index(H))]
enum Inserted<H: Data, K> {
    Same(Tree<H, K>),
    Grown(Tree<S<H>, K>),
}

use Inserted::{Grown, Same};
use Tree::{Empty, Even, Lean};

/// A side of a node. The code speaks of the *near* subtree, which is on a given side, and the *far*
/// one. So each rotation also serves as its own mirror image.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

impl Side {
    /// The side of `key` on which `new` belongs, or `None` if the two are equal.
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

    /// Turns `(left, right)` into `(near, far)`. It also turns `(near, far)` back into
    /// `(left, right)`.
    fn order<X>(self, first: X, second: X) -> (X, X) {
        if self == Self::Left { (first, second) } else { (second, first) }
    }
}

/// Builds an `Even` node that has `near` on `side`.
fn even<H: Data, K>(side: Side, near: Tree<H, K>, key: K, far: Tree<H, K>) -> Tree<S<H>, K> {
    let (left, right) = side.order(near, far);
    Tree::even(left, key, right)
}

/// Inserts `new`, unless the tree has it already.
///
/// Three methods let it reason about heights. `reindex(is)` converts a value between two heights
/// that `is` proves equal. `is.split()` turns a proof that `S<X>` is `S<Y>` into a proof that `X`
/// is `Y`. `is.absurd()` dismisses a case that cannot happen, such as an `Empty` tree that has just
/// grown.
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
            // If the taller subtree grows, it is two higher than the other, and the tree must be
            // rotated.
            Some(_) => match insert(*tall, new) {
                Same(tall) => Same(Tree::lean(side, tall, key, *far)),
                Grown(Empty(is)) => is.absurd(),
                Grown(Even { is, left, key: top, right }) => {
                    let (outer, inner) =
                        side.order(left.reindex(is.split()), right.reindex(is.split()));
                    Grown(Tree::lean(side.other(), Tree::lean(side, inner, key, *far), top, outer))
                }
                // The grown subtree leans outwards, so its own root goes to the top: a single
                // rotation.
                Grown(Lean { side: leaning, tall, key: top, short, .. }) if leaning == side => {
                    Same(even(side, *tall, top, even(side, *short, key, *far)))
                }
                // The grown subtree leans inwards, so the root of its inner subtree goes to the
                // top: a double rotation.
                Grown(Lean { tall: inner, key: near_key, short: near, .. }) => Same(match *inner {
                    Empty(is) => is.absurd(),
                    Even { left, key: top, right, .. } => {
                        let (first, second) = side.order(*left, *right);
                        let near = even(side, *near, near_key, first);
                        even(side, near, top, even(side, second, key, *far))
                    }
                    Lean { is, side: leaning, tall, key: top, short } => {
                        // `tall` and `short` each get a new sibling, one of `near` and `far`.
                        // `tall` is as high as its sibling, and `short` is one lower than its own.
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

/// Appends the keys to `keys` in order, and returns the height. It also checks at run time the
/// balance that the types promise.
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
        // Each key is inserted twice, and the second insertion changes nothing.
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
