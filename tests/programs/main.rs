//! What whole GADT programs need beside the map.

mod fixed_index;
mod functions;
mod hashing;
mod lambda;
mod typing;
