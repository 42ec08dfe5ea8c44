//! A variable keeps its data as it is.

mod aliases;
mod as_it_is;
mod binders;
mod downcast;
mod duo;
mod leaves;
mod passes;
mod sharing;
mod size;
mod total;
mod types;
mod whole;
