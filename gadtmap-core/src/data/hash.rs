//! Hashes for data that has no `Hash` bound. Hashing less is always lawful.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::Any;
use core::hash::Hash;
#[cfg(feature = "std")]
use core::hash::Hasher;

use super::vars::A;
use crate::engine::ShallowHasher;

/// The type's own `Hash`.
pub(crate) fn hash_of<X: Hash + ?Sized>(data: &X, state: &mut ShallowHasher<'_>) {
    data.hash(state);
}

/// Hashes a key or an item that is not known to be `Data`, if it is a number or a text, or
/// has been opened.
pub(crate) fn hash_std<X: 'static>(data: &X, state: &mut ShallowHasher<'_>) {
    hash_any(data, state);
}

/// [`hash_std`] for data whose type is forgotten.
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

/// The same for each of `items`, in order.
pub(crate) fn hash_items<'i, X: 'static>(
    items: impl IntoIterator<Item = &'i X>,
    state: &mut ShallowHasher<'_>,
) {
    items.into_iter().for_each(|item| hash_std(item, state));
}

/// Hashes the items of a container that has no order.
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

/// FNV-1a. Each item needs a hasher of its own, and `core` has none.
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
        // FNV's last step is linear, so a plain sum would let differences cancel.
        (self.0 ^ self.0 >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    }
}
