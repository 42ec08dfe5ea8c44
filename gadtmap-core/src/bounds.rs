//! The trait bounds that you write to call gadtmap's methods in generic code.
//!
//! `X: Functor` is enough to read the items of a tree, to change them in place, and to map them to
//! the same type. Other methods need a bound from this module:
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
//! Each trait here names the methods that it allows. The types that implement [`Mode`] say how a
//! method calls its functions, as in the bound `F: Arrows<X, ByRef>`, and each names the methods
//! that use it. [Generic code](../manual/generic/index.html) has one table of all the methods and
//! their bounds.

pub use crate::arrow::{ByMut, ByRef, ByValue, Mode, Plain, Reading, Witnesses};
pub use crate::methods::{
    Borrows, CastsTo, Lends, LendsEach, MapsRefTo, MapsTo, MultiFunctorOf, MultiMaps,
    MultiMapsRefTo, MultiMapsTo, OverData, Reindexes,
};

/// The supertraits of the bounds, which are public only so that you can look them up.
///
/// Do not implement them by hand: gadtmap and its derives do that. No program needs to name them.
/// Their generic arguments and their items may change in any release.
pub mod supertraits {
    pub use crate::arrow::{Identities, TakeId};
    pub use crate::data::DataParams;
    pub use crate::methods::{OneParameter, Tuple};
    pub use crate::shape::{ClonesRest, Mappable, Params, Rebuild, RebuildRef, Shape, Total};
}
