//! The handlers of foreign types, which have no shape or cannot be mapped by it. An attribute on
//! the field tells the derive how to reach their items.
//!
//! - `items.rs` handles `#[gadt(elements)]` and `#[gadt(entries)]`, which iterate over a container
//!   such as `BTreeSet<T>` and collect a new one.
//! - `mutation.rs` has the strategies for changing such a container in place.
//! - `sealed.rs` maps such a container when a variable holds it.
//! - `via.rs` handles `#[gadt(via(Type))]`, which turns the field into a mappable type and back.

mod items;
mod mutation;
mod sealed;
mod via;

pub use items::{Collection, Elements, Entries};
pub use mutation::{Cloning, Emptying, IteratingMut, Taking};
pub use sealed::{ByElements, ByEntries};
pub use via::Via;
