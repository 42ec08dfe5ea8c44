//! What `#[checked]` accepts. What it refuses is in `callers/checked.rs` and `ui/checked`.

mod fields;
mod methods;
mod named_variables;
mod ordinary;
mod programs;
mod types;
