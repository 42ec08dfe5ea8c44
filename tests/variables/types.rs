//! The types that several topics use.

use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Is};

use crate::duo::Duo;

#[derive(Clone, Debug, PartialEq, GadtMap)]
pub enum Dag<T: Data> {
    Lit(T),
    Zero(Is<T, i64>),
    Or(Arc<Self>, Arc<Self>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Arc<Dag<A>>, Arc<Dag<B>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Arc<Dag<(A, B)>>),
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
pub enum PTree<T: Data> {
    Leaf(T),
    #[gadt(exists(A))]
    Node(Is<T, A>, Box<PTree<(A, A)>>),
}

/// Each `Fork` counts the visits to it.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
pub enum Tree<T> {
    Tip(T),
    Fork(#[gadt(elements)] Duo<Tree<T>>),
}

impl<T> Tree<T> {
    pub fn fork(left: Self, right: Self) -> Self {
        Self::Fork(Duo::new(left, right))
    }
}
