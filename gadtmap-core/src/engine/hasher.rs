//! Limits how many nested variables a hash goes through.
//!
//! A variable's data may hold further variables. At each of them, hashing may have to clone and
//! canonicalise everything below, and it puts one more hasher between the data and the user's
//! hasher. With no limit, both costs would be quadratic in the depth. Stopping early is always
//! correct, since equal values still get equal hashes.

use core::hash::Hasher;

/// How many nested variables a hash goes through. Only data inside the data of a variable counts as
/// nested. A tree that recurses through its fields, such as `Box<Expr<A>>`, is hashed in full.
const DEPTH: u64 = 32;

/// The hasher for the data of a variable. It passes every write on to the hasher around it, and
/// counts the depth.
pub struct ShallowHasher<'h> {
    outer: &'h mut dyn Hasher,
    /// How many more nested variables the hash may go into.
    depth: u64,
}

impl<'h> ShallowHasher<'h> {
    /// The hasher for the data of a variable that is being hashed with `outer`. It is `None` if the
    /// limit has been reached, and the data is then left out.
    pub(super) fn under<H: Hasher>(outer: &'h mut H) -> Option<Self> {
        let is_nested = typeid::of::<H>() == typeid::of::<Self>();
        let depth = if is_nested { outer.finish() } else { DEPTH };
        Some(Self { outer, depth: depth.checked_sub(1)? })
    }

    /// A hasher with the same remaining depth that writes to `other`. An unordered container needs
    /// this, since it hashes each item separately.
    #[cfg(feature = "std")]
    pub(crate) fn beside<'o>(&self, other: &'o mut dyn Hasher) -> ShallowHasher<'o> {
        ShallowHasher { outer: other, depth: self.depth }
    }
}

/// Forwards each method to the method of the same name on the outer hasher. The default methods
/// would turn everything into bytes, and some hashers accept only integers.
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

    /// Returns the remaining depth, and not a hash. The user's `Hash` impl passes this hasher on as
    /// a generic `H: Hasher`, so this is the only method by which the next variable can ask for the
    /// depth.
    fn finish(&self) -> u64 {
        self.depth
    }
}
