//! The types that variables hold whole, apart from the scalars.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::string::String;
use core::num::NonZero;
use core::ops::{Deref, DerefMut};

use super::{Storage, Stored, hash_of, hash_std};

/// Makes [`Data`](super::Data) of a foreign type. No arrow can go into it.
///
/// ```
/// use gadtmap::{Opaque, vars::A};
/// use std::num::Wrapping;
///
/// let held = A::new(Opaque(Wrapping(7u8)));
/// assert_eq!(held.downcast(), Ok(Opaque(Wrapping(7u8))));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Opaque<X>(pub X);

impl<X> Deref for Opaque<X> {
    type Target = X;

    fn deref(&self) -> &X {
        &self.0
    }
}

impl<X> DerefMut for Opaque<X> {
    fn deref_mut(&mut self) -> &mut X {
        &mut self.0
    }
}

impl<X> From<X> for Opaque<X> {
    fn from(value: X) -> Self {
        Self(value)
    }
}

/// Makes a leaf of each type, with this way to hash it.
macro_rules! leaves {
    ($(impl[$($generics:tt)*] $type:ty => $hash:expr;)*) => {$(
        impl<$($generics)*> Stored for $type {
            type Open = Self;
            type Opened = ();

            const STORAGE: Storage<Self, Self> = Storage::whole(Some($hash));
        }
    )*};
    ($($type:ty),* $(,)?) => {
        leaves!($(impl[] $type => hash_of;)*);
    };
}

leaves! {
    i128, u128, String, Box<str>, Cow<'static, str>,
    NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<i128>, NonZero<isize>,
    NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<u128>, NonZero<usize>,
    core::cmp::Ordering, core::convert::Infallible, core::time::Duration, alloc::ffi::CString,
    core::net::IpAddr, core::net::Ipv4Addr, core::net::Ipv6Addr, core::net::SocketAddr,
}

#[cfg(target_has_atomic = "ptr")]
leaves!(alloc::sync::Arc<str>);

#[cfg(feature = "std")]
leaves!(std::ffi::OsString, std::path::PathBuf, std::time::Instant, std::time::SystemTime);

leaves! {
    impl[X: 'static] Opaque<X> => |it, state| hash_std(&it.0, state);
    impl[X] &'static [X] => |items, state| items.iter().for_each(|it| hash_std(it, state));
    impl[X: 'static] BTreeSet<X> => |items, state| items.iter().for_each(|it| hash_std(it, state));
}

#[cfg(feature = "std")]
leaves! {
    impl[X: 'static, S] std::collections::HashSet<X, S> => |items, state| {
        super::hash_unordered(items, hash_std, state);
    };
}
