//! A variable keeps its data as it is.

mod as_it_is;
mod downcast;
mod sharing;
mod size;
mod total;
mod types;
