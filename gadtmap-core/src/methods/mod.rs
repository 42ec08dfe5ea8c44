//! The methods that users call, and the two ways in which they drive the engine.

mod functor;
mod gadt_map;
mod map;
mod solve;

pub use functor::{Functor, fmap, try_fmap};
pub use gadt_map::GadtMap;
