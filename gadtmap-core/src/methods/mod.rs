//! The methods that users call, and the ways in which they drive the engine.

mod borrow;
mod functor;
mod gadt_map;
mod infer;
mod lend;
mod map;
mod maps_to;
mod multi_bounds;
mod multi_functor;
mod read;
mod solve;
mod total;
mod transport;

pub use borrow::Borrows;
pub use functor::{Functor, HasMappedParameter, OneParameter};
pub use gadt_map::GadtMap;
pub use infer::{CastsTo, OverData};
pub use lend::{Lends, LendsEach};
pub use maps_to::{MapsRefTo, MapsTo};
pub use multi_bounds::{MultiFunctorOf, MultiMaps, MultiMapsRefTo, MultiMapsTo, Tuple};
pub use multi_functor::MultiFunctor;
pub use transport::{Reindex, Reindexes};

#[cfg(feature = "serde")]
pub(crate) use infer::infer_own_type;
