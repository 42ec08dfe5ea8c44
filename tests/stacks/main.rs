//! Stacks the features at random, and holds every method to the same laws.
//!
//! A type for each stack would compile too slowly. So one recursive enum has a variant for each
//! feature, and its values are the stacks. A feature that changes the whole type gets an enum of
//! its own. A new feature joins as a variant in `families.rs`.
//!
//! `GADTMAP_STACKS=100000 cargo test --release --test stacks` draws that many values of each enum.

#[path = "../common/mod.rs"]
mod common;
mod draw;
#[macro_use]
mod laws;
mod associated;
mod families;
mod features;
mod lending;
mod ordinary;
mod saved;
