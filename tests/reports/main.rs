//! What refusals, explanations and specifications tell the user.

#[path = "../common/mod.rs"]
mod common;
mod explanations;
mod names;
mod pictures;
mod refusals;
mod specifications;
