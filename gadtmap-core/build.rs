//! Sets `cfg(address_sanitizer)` if the crate is built with AddressSanitizer.
//!
//! Stable Rust has no `cfg` for that. `src/stack/mod.rs` needs to know, because under
//! AddressSanitizer the address of a local does not show where the stack pointer is.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(address_sanitizer)");
    let sanitizers = env::var("CARGO_CFG_SANITIZE").unwrap_or_default();
    if sanitizers.split(',').any(|name| name == "address") {
        println!("cargo::rustc-cfg=address_sanitizer");
    }
}
