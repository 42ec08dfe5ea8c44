//! Crates that are built otherwise than these tests are: in another edition, without the `typewit`
//! feature, with increments, with the optimiser or with a sanitizer.

mod checked;
mod editions;
mod features;
mod nesting;
mod package;
mod slips;
mod stack_growth;
