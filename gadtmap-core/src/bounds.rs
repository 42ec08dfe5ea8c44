//! The bounds by which generic code calls the methods.
//!
//! ```
//! use gadtmap::bounds::{Lends, MapsTo};
//! use gadtmap::{Functor, GadtMap};
//!
//! fn count<X: Functor>(tree: &X) -> usize {
//!     let mut count = 0;
//!     tree.for_each_ref(|_| count += 1);
//!     count
//! }
//!
//! fn first<X: Lends>(tree: &X) -> Option<&X::Item> {
//!     tree.try_for_each_borrowed(Err).err()
//! }
//!
//! fn erase<X: MapsTo<()>>(tree: X) -> X::Mapped {
//!     tree.fmap(|_| ())
//! }
//!
//! #[derive(GadtMap, Functor)]
//! struct Call<T>(T, Vec<T>);
//!
//! let call = Call('f', vec!['x']);
//! assert_eq!(first(&call), Some(&'f'));
//! assert_eq!(count(&erase(call)), 2);
//! ```
//!
//! Each trait here says which methods it serves, and each [`Mode`] which method takes it. The
//! manual has them all in one table, in `docs/generic.md`.

pub use crate::arrow::{ByMut, ByRef, ByValue, Mode, Plain, Reading, Witnesses};
pub use crate::methods::{
    Borrows, CastsTo, Lends, LendsEach, MapsRefTo, MapsTo, MultiFunctorOf, MultiMaps,
    MultiMapsRefTo, MultiMapsTo, OverData, Reindexes,
};

/// The traits that the bounds are made of. They are here so that you can look them up.
///
/// Only the derives implement them, and no program needs to name them. Their arguments and their
/// items may change in any release.
pub mod supertraits {
    pub use crate::arrow::{Identities, TakeId};
    pub use crate::data::DataParams;
    pub use crate::methods::{OneParameter, Tuple};
    pub use crate::shape::{ClonesRest, Mappable, Params, Rebuild, RebuildRef, Shape, Total};
}
