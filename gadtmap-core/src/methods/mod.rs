//! The methods that users call, and the ways in which they drive the engine.

mod borrow;
mod functor;
mod gadt_map;
mod infer;
mod map;
mod multi_functor;
mod read;
mod solve;
mod total;
mod transport;

pub use functor::{Functor, HasMappedParameter};
pub use gadt_map::GadtMap;
pub use multi_functor::MultiFunctor;
pub use total::{fmap, fmap_ref, try_fmap, try_fmap_ref};
pub use transport::Reindex;

#[cfg(feature = "serde")]
pub(crate) use infer::infer_own_type;
