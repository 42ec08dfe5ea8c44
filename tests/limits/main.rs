//! Huge, deep and ill-formed values, and functions that misbehave.

#[path = "../common/mod.rs"]
mod common;
mod depth;
mod false_witnesses;
mod ill_formed;
mod large_data;
mod large_frames;
mod late_failures;
mod locations;
mod user_functions;
mod wide_enums;
