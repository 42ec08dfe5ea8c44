//! What whole GADT programs need beside the map.

mod absurd;
mod composition;
mod depth;
mod dictionaries;
mod fixed_index;
mod functions;
mod hashing;
mod lambda;
mod ordering;
mod requests;
mod stack_machine;
mod stateless;
mod typing;
mod witnesses;
