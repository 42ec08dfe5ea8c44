//! Makes `Data` of the leaves, which are the types that a variable stores as one piece, with no
//! canonical form.
//!
//! They are `Opaque`, and every type of std that can be `Data` and is neither a scalar nor a
//! mappable container. Examples are `String`, `Duration` and `BTreeSet<X>`.
//!
//! `Pin` and references to sized types are left out, so that users may implement `Data` for those
//! themselves. Function pointers are left out too. Method lookup ignores lifetimes, so a probe
//! would wrongly match the higher-ranked `fn(&str)` with an impl for `fn(X)`.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::string::String;
use core::num::NonZero;

use super::{Opaque, Storage, Stored, hash_items, hash_of, hash_std};

/// Makes each listed type a leaf.
///
/// - `impl[..] Type => hash;` gives the type an optional hash function.
/// - `hashed:` uses each type's own `Hash`, and `unhashed:` hashes nothing.
/// - `behind_pointers:` takes unsized types such as `str`, and covers `Box`, `Cow` and `Arc` of
///   each.
macro_rules! leaves {
    ($(impl[$($generics:tt)*] $type:ty => $hash:expr;)*) => {$(
        impl<$($generics)*> Stored for $type {
            type Canonical = Self;
            type CanonicalParams = ();

            const STORAGE: Storage<Self, Self> = Storage::without_canonical_form($hash);
        }
    )*};
    (hashed: $($type:ty),* $(,)?) => {
        leaves!($(impl[] $type => Some(hash_of);)*);
    };
    (unhashed: $($type:ty),* $(,)?) => {
        leaves!($(impl[] $type => None;)*);
    };
    (behind_pointers: $($type:ty),*) => {$(
        leaves!(hashed: Box<$type>, Cow<'static, $type>);

        // This implements `Data` directly. If it went through `Stored`, rustc could not see that
        // several such impls do not overlap with the impl for `Arc<X>`.
        #[cfg(target_has_atomic = "ptr")]
        #[diagnostic::do_not_recommend]
        impl crate::data::Data for alloc::sync::Arc<$type> {
            const CODEC: crate::shape::Codec<Self> =
                crate::shape::Codec { hash: hash_of, ..crate::shape::Codec::LEAF };
        }
    )*};
}

leaves!(behind_pointers: str, core::ffi::CStr);

leaves! {
    hashed: i128, u128, String, alloc::ffi::CString, &'static core::ffi::CStr,
    NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<i128>, NonZero<isize>,
    NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<u128>, NonZero<usize>,
    core::alloc::Layout, core::any::TypeId, core::cmp::Ordering, core::convert::Infallible,
    core::fmt::Error, core::marker::PhantomPinned, core::ops::RangeFull,
    core::net::IpAddr, core::net::Ipv4Addr, core::net::Ipv6Addr,
    core::net::SocketAddr, core::net::SocketAddrV4, core::net::SocketAddrV6,
    core::panic::Location<'static>, &'static core::panic::Location<'static>,
    core::sync::atomic::Ordering, core::time::Duration,
}

leaves! {
    unhashed: alloc::collections::TryReserveError, alloc::string::FromUtf8Error,
    alloc::ffi::FromVecWithNulError, alloc::ffi::IntoStringError, alloc::ffi::NulError,
    core::ffi::FromBytesUntilNulError, core::ffi::FromBytesWithNulError,
    core::char::CharTryFromError, core::char::DecodeUtf16Error, core::char::ParseCharError,
    core::char::TryFromCharError,
    core::num::FpCategory, core::num::IntErrorKind, core::num::ParseFloatError,
    core::num::ParseIntError, core::num::TryFromIntError,
    core::str::ParseBoolError, core::str::Utf8Chunk<'static>, core::str::Utf8Error,
    core::alloc::LayoutError, core::fmt::Alignment, core::net::AddrParseError,
    core::slice::GetDisjointMutError, core::task::RawWakerVTable,
    core::time::TryFromFloatSecsError,
}

leaves! {
    impl[X: 'static] Opaque<X> => Some(|it, state| hash_std(&it.0, state));
    impl[X] &'static [X] => Some(|items, state| hash_items(*items, state));
    impl[X: Clone] Cow<'static, [X]> => Some(|items, state| hash_items(&**items, state));
    impl[X: Clone] Cow<'static, X> => Some(|item, state| hash_std(&**item, state));
    impl[X: 'static] BTreeSet<X> => Some(|items, state| hash_items(items, state));
    impl[X] core::mem::Discriminant<X> => Some(hash_of);
    impl[H] core::hash::BuildHasherDefault<H> => None;
}

#[cfg(feature = "std")]
mod of_std {
    use std::sync::mpsc;
    use std::{collections, env, ffi, fs, io, net, path, process, sync, thread, time};

    use super::*;
    use crate::data::hash_unordered;

    leaves!(behind_pointers: ffi::OsStr, path::Path);

    leaves! {
        hashed: ffi::OsString, &'static ffi::OsStr, path::PathBuf, &'static path::Path,
        path::Component<'static>, path::Prefix<'static>, path::PrefixComponent<'static>,
        fs::FileType, io::ErrorKind, thread::ThreadId, time::Instant, time::SystemTime,
    }

    leaves! {
        unhashed: env::VarError, fs::Permissions, io::SeekFrom, net::Shutdown,
        path::Components<'static>, path::StripPrefixError,
        process::ExitCode, process::ExitStatus, process::Output,
        mpsc::RecvError, mpsc::RecvTimeoutError, mpsc::TryRecvError,
        sync::WaitTimeoutResult, thread::AccessError,
    }

    leaves! {
        impl[X: 'static, S] collections::HashSet<X, S> => Some(|items, state| {
            hash_unordered(items, hash_std, state);
        });
        impl[X] io::Cursor<X> => None;
        impl[X] mpsc::SendError<X> => None;
        impl[X] mpsc::TrySendError<X> => None;
        impl[X] sync::OnceLock<X> => None;
    }
}
