//! The handlers of types that the derive is told how to go through.

mod items;
mod mutation;
mod sealed;
mod via;

pub use items::{Collection, Elements, Entries};
pub use mutation::{Cloning, Emptying, IteratingMut, Taking};
pub use sealed::{ByElements, ByEntries};
pub use via::Via;
