//! Stops a hash at a fixed depth of variables. Hashing less is always lawful.
//!
//! Each level may have to open a clone of all that is below it, and each puts one more hasher
//! between the data and the user's. With no limit, both would be quadratic.

use core::hash::Hasher;

/// How many variables deep a hash goes. A term that recurses through its fields, and not through
/// what a variable holds, is hashed in full.
const DEPTH: u64 = 32;

/// The hasher for the data of a variable.
pub struct ShallowHasher<'h> {
    outer: &'h mut dyn Hasher,
    /// How many more variables it may go into.
    depth: u64,
}

impl<'h> ShallowHasher<'h> {
    /// The hasher for a variable that is hashed with `outer`, unless that is deep enough.
    pub(super) fn under<H: Hasher>(outer: &'h mut H) -> Option<Self> {
        let is_nested = typeid::of::<H>() == typeid::of::<Self>();
        let depth = if is_nested { outer.finish() } else { DEPTH };
        Some(Self { outer, depth: depth.checked_sub(1)? })
    }

    /// One for the same depth that writes to `other`.
    #[cfg(feature = "std")]
    pub(crate) fn beside<'o>(&self, other: &'o mut dyn Hasher) -> ShallowHasher<'o> {
        ShallowHasher { outer: other, depth: self.depth }
    }
}

/// Some hashers take only integers, so each method goes to its namesake.
macro_rules! pass_on {
    ($($method:ident($type:ty))*) => {$(
        fn $method(&mut self, data: $type) {
            self.outer.$method(data);
        }
    )*};
}

impl Hasher for ShallowHasher<'_> {
    pass_on! {
        write(&[u8])
        write_u8(u8) write_u16(u16) write_u32(u32) write_u64(u64) write_u128(u128) write_usize(usize)
        write_i8(i8) write_i16(i16) write_i32(i32) write_i64(i64) write_i128(i128) write_isize(isize)
    }

    /// The depth, and no hash: the user's `Hash` passes this on as any hasher, and the next
    /// variable has no other way to ask.
    fn finish(&self) -> u64 {
        self.depth
    }
}
