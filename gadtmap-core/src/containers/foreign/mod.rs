//! The handlers of types that the derive is told how to go through.

mod items;
mod mutation;
mod via;

pub use items::{Elements, Entries};
pub use mutation::{Cloning, Lending, Taking, Unchangeable};
pub use via::Via;
