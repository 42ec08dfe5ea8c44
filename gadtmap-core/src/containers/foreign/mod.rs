//! The handlers of types that the derive is told how to go through.

mod items;
mod mutation;
mod via;
mod whole;

pub use items::{Collection, Elements, Entries};
pub use mutation::{Cloning, Emptying, IteratingMut, Taking};
pub use via::Via;
pub use whole::{ByElements, ByEntries};
