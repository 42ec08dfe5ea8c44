//! What the syntax trees of real crates need.

mod allocation;
mod associated;
mod borrowing;
#[path = "../common/mod.rs"]
mod common;
#[path = "../common/allocation.rs"]
mod counter;
mod deep_box;
mod depth;
mod failing_in_place;
mod generic_code;
mod in_place;
mod lending;
mod order;
mod parameters;
mod projections;
mod repeated;
mod searching;
mod shared;
mod surroundings;
mod via;
mod via_shared;
mod wrappers;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is};

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum Layer<T> {
    Leaf(u8),
    Both(T, Vec<T>),
}

#[derive(Debug, PartialEq, GadtMap, Functor)]
struct Use<Name, Span>(Name, Span);

/// It has variables and restricts nothing, so the total methods reach under them.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum Veiled<T: Data> {
    Bare(T),
    #[gadt(exists(A))]
    Veil(Is<T, A>, Box<Veiled<A>>),
}

fn veiled<T: Data>(item: T) -> Veiled<T> {
    Veiled::veil(Veiled::Bare(item))
}

/// It is not `Clone`.
#[derive(Debug, PartialEq)]
struct Unique(i32);
