//! The types that the benchmarks map, and full values of them.

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Is};

/// A tree of this depth has 32,768 leaves.
pub const DEPTH: u32 = 15;

pub fn to_float(n: i64) -> f64 {
    n as f64
}

#[derive(GadtMap, Functor)]
pub enum Tree<T> {
    Leaf(T),
    Node(Box<Tree<T>>, Box<Tree<T>>),
}

impl<T> Tree<T> {
    /// What everything is compared with.
    pub fn map_by_hand<U>(self, function: &mut impl FnMut(T) -> U) -> Tree<U> {
        match self {
            Self::Leaf(item) => Tree::Leaf(function(item)),
            Self::Node(left, right) => Tree::Node(
                Box::new(left.map_by_hand(function)),
                Box::new(right.map_by_hand(function)),
            ),
        }
    }
}

/// [`Tree`] with a closed index, so that `try_map` has to check it.
#[derive(GadtMap)]
pub enum Checked<T> {
    Leaf(T),
    Node(Box<Checked<T>>, Box<Checked<T>>),
    #[expect(dead_code, reason = "it only has to be possible")]
    Zero(Is<T, i64>),
}

#[derive(GadtMap)]
pub enum Seq<T: Data> {
    Const(T),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Seq<A>>, Box<Seq<B>>),
}

pub type Four = Seq<((i64, i64), (i64, i64))>;

#[derive(GadtMap, Functor)]
pub enum PTree<T: Data> {
    Leaf(T),
    #[gadt(exists(A))]
    Node(Is<T, A>, Box<PTree<(A, A)>>),
}

/// A full binary tree of any type.
pub fn full<X>(depth: u32, leaf: fn(i64) -> X, node: fn(Box<X>, Box<X>) -> X) -> X {
    let half = || Box::new(full(depth - 1, leaf, node));
    if depth == 0 { leaf(7) } else { node(half(), half()) }
}

pub fn tree(depth: u32) -> Tree<i64> {
    full(depth, Tree::Leaf, Tree::Node)
}

pub fn checked() -> Checked<i64> {
    full(DEPTH, Checked::Leaf, Checked::Node)
}

pub fn four(n: i64) -> Four {
    let two = || Seq::pair(Seq::Const(n), Seq::Const(n));
    Seq::pair(two(), two())
}

/// As many four-leaf values as make up the leaves of one full tree.
pub fn many<X>(build: fn() -> X) -> Vec<X> {
    (0..1 << (DEPTH - 2)).map(|_| build()).collect()
}

pub fn perfect<X: Data>(depth: u32, item: X) -> PTree<X> {
    if depth == 0 {
        return PTree::Leaf(item);
    }
    let item = A::new(item);
    PTree::Node(Is::bind(), Box::new(perfect(depth - 1, (item.clone(), item))))
}
