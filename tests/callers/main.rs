//! Crates that are built otherwise than these tests are: in another edition, without the `typewit`
//! feature, with increments, with the optimiser or with a sanitizer. And crates that only
//! a build refuses.

mod checked;
mod editions;
mod features;
mod late_errors;
mod nesting;
mod package;
mod slips;
mod stack_growth;
mod tutorial;
