//! Builds the mapped value. It decides nothing: it follows the types and the check's plan.

mod blame;
mod follow;
mod run;
mod sharing;
mod stop;

pub use blame::Blame;
pub use run::{Manner, Run};
pub use stop::{Converting, Lent, Opening, Referring, Speculative, Stop, Stopped};

pub(crate) use sharing::Owner;
