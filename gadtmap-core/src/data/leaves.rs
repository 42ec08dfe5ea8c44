//! The types that variables hold whole, apart from the scalars.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::sync::Arc;
use core::num::NonZero;
use core::ops::{Deref, DerefMut, Range, RangeInclusive};

use super::{Data, Storable};

/// Makes [`Data`] of a foreign type. No arrow can go into it.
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

macro_rules! leaves {
    ($($type:ty),* $(,)?) => {
        $(impl Data for $type {})*
    };
}

leaves! {
    i128, u128, String, Box<str>, Arc<str>, Cow<'static, str>,
    NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<i128>, NonZero<isize>,
    NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<u128>, NonZero<usize>,
    core::cmp::Ordering, core::convert::Infallible, core::time::Duration, alloc::ffi::CString,
    core::net::IpAddr, core::net::Ipv4Addr, core::net::Ipv6Addr, core::net::SocketAddr,
}

#[cfg(feature = "std")]
leaves!(std::ffi::OsString, std::path::PathBuf, std::time::Instant, std::time::SystemTime);

impl<X: Storable> Data for Opaque<X> {}
impl<X: Storable> Data for &'static [X] {}
impl<X: Storable> Data for Range<X> {}
impl<X: Storable> Data for RangeInclusive<X> {}
impl<X: Storable> Data for BTreeSet<X> {}

#[cfg(feature = "std")]
impl<X, S> Data for std::collections::HashSet<X, S> where Self: Storable {}
