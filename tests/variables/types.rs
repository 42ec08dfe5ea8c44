//! The types that several topics use.

use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Is};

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
