//! What the syntax trees of real crates need.

mod associated;
mod borrowing;
mod in_place;
mod parameters;
mod shared;
mod surroundings;
mod via;
mod wrappers;

use gadtmap::{Functor, GadtMap};

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum Layer<T> {
    Leaf(u8),
    Both(T, Vec<T>),
}
