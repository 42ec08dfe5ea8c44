//! The public traits, whose methods start the check and the rebuild.
//!
//! `gadt_map.rs` has [`GadtMap`], whose `try_map` can be refused. `functor.rs` has [`Functor`], for
//! a type over which every function maps, and `multi_functor.rs` has its counterpart for several
//! parameters. `maps_to.rs` and `multi_bounds.rs` have bounds for generic code.
//!
//! The methods of those traits are short. Most of them prepare the user's arrow, which turns it
//! into a handler, and pass it to one of the other files:
//!
//! | File | Serves | Passes |
//! |---|---|---|
//! | `map.rs` | `try_map` | The check if the type needs one, and then the rebuild |
//! | `total.rs` | `fmap`, `fmap_ref`, `fmap_mut` | Those of `map.rs`, but a refusal is a panic |
//! | `read.rs` | `for_each_ref` | The check, which calls the functions itself |
//! | `solve.rs` | `mappable`, `explain` | The check, with unknowns in place of an arrow |
//! | `infer.rs` | `well_typed`, `try_cast` | The check on types, and for a cast a conversion |
//! | `transport.rs` | `transport`, `reindex` | A conversion |
//! | `borrow.rs` | `each_ref` | A rebuild by reference |
//! | `lend.rs` | `for_each_borrowed` | A rebuild by reference that builds nothing |
//!
//! For example, `term.try_map((str::len, Id))` prepares the pair and calls `check_then_finish` in
//! `map.rs`. That runs the check, and then either returns a refusal or starts the rebuild with the
//! plan.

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
