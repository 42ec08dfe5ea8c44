//! Hash functions for the data in a variable, which need not implement `Hash`.
//!
//! `Hash` only requires that equal values hash alike. So it is always correct to leave out a part
//! that cannot be hashed. The only cost is more collisions.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::Any;
use core::hash::Hash;
#[cfg(feature = "std")]
use core::hash::Hasher;

use super::vars::A;
use crate::engine::ShallowHasher;

/// Hashes `data` with its own `Hash` impl.
pub(crate) fn hash_of<X: Hash + ?Sized>(data: &X, state: &mut ShallowHasher<'_>) {
    data.hash(state);
}

/// Hashes a key or an element whose type is not known to be `Data` or `Hash`.
///
/// It recognises the type by its `TypeId`. It knows integers, `bool`, `char`, strings, and the
/// variable `A`, which is the type of each item in a canonical form. For any other type it hashes
/// nothing.
pub(crate) fn hash_std<X: 'static>(data: &X, state: &mut ShallowHasher<'_>) {
    hash_any(data, state);
}

/// Like [`hash_std`], but takes the data as a `dyn Any`.
#[inline]
pub(super) fn hash_any(data: &dyn Any, state: &mut ShallowHasher<'_>) {
    macro_rules! first_of {
        ($($type:ty),*) => {$(
            if let Some(known) = data.downcast_ref::<$type>() {
                return hash_of(known, state);
            }
        )*};
    }
    first_of!(A, bool, char, &str, String, Box<str>);
    first_of!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
}

/// Hashes each of `items` in order, with [`hash_std`].
pub(crate) fn hash_items<'i, X: 'static>(
    items: impl IntoIterator<Item = &'i X>,
    state: &mut ShallowHasher<'_>,
) {
    items.into_iter().for_each(|item| hash_std(item, state));
}

/// Hashes the items of a container such as a `HashSet`, so that their order does not matter.
///
/// Each item is hashed separately with `hash`, and the sum of the results is written to `state`.
#[cfg(feature = "std")]
pub(crate) fn hash_unordered<X>(
    items: impl IntoIterator<Item = X>,
    hash: impl Fn(X, &mut ShallowHasher<'_>),
    state: &mut ShallowHasher<'_>,
) {
    let hashes = items.into_iter().map(|item| {
        let mut own = Fnv(0xcbf2_9ce4_8422_2325);
        hash(item, &mut state.beside(&mut own));
        own.finish()
    });
    let sum = hashes.fold(0, u64::wrapping_add);
    state.write_u64(sum);
}

/// The FNV-1a hasher. [`hash_unordered`] needs a new hasher for each item, and `core` has none.
#[cfg(feature = "std")]
struct Fnv(u64);

#[cfg(feature = "std")]
impl Hasher for Fnv {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }

    fn finish(&self) -> u64 {
        // Mix the bits once more. FNV's last step is linear, so the differences between items could
        // otherwise cancel out when their hashes are added.
        (self.0 ^ self.0 >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    }
}
