//! A variable keeps its data as it is.

mod aliases;
mod as_it_is;
mod binders;
mod borrowing;
mod calls;
mod costs;
#[path = "../common/allocation.rs"]
mod counter;
mod downcast;
mod duo;
mod leaves;
mod passes;
mod ranges;
mod sealed;
mod sharing;
mod size;
mod total;
mod types;
