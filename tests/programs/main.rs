//! What whole GADT programs need beside the map.

mod absurd;
mod depth;
mod fixed_index;
mod functions;
mod hashing;
mod lambda;
mod requests;
mod stack_machine;
mod typing;
mod witnesses;
