//! Gives a tag to each type constructor of std and of this crate that can be mapped or is `Data`.
//!
//! A tag is a number that is written as a type. `Is::absurd` compares tags to have the compiler
//! prove that two heads differ, such as `i64` and `Vec`. `shape/tag.rs` has the comparison.

use alloc::{borrow, boxed, collections, ffi, rc, string, vec};
use core::num::NonZero;
use core::{char, cmp, fmt, marker, mem, net, num, ops, panic, str, task, time};

use super::DeepBox;
use crate::data::{Is, Opaque};
use crate::shape::tag::{Builtin, D0, D1};

/// Gives each entry of a list a tag of its own.
///
/// A call has the form `tags! { digits: plain types; entries }`. Each plain type is one entry. Any
/// other entry is written in braces, as `{[generics] Type}`, and may list several types that share
/// a tag.
///
/// The macro deals the entries into two halves, as one deals cards. It adds the digit `D0` to the
/// tags of one half and `D1` to those of the other, and repeats that until each entry is alone. So
/// the tags stay short, and nobody has to number the list. Every tag starts with `D0` and then the
/// digits before the colon, which must differ from one call to the next.
macro_rules! tags {
    (@deal [$($Digit:ident)*] [] [] {$([$($generics:tt)*] $Type:ty),*}) => {
        tags!(@one tags!(@tag $($Digit)*), $([$($generics)*] $Type),*);
    };
    (@deal [$($Digit:ident)*] [$($even:tt)*] [$($odd:tt)*] $first:tt $second:tt $($rest:tt)*) => {
        tags!(@deal [$($Digit)*] [$($even)* $first] [$($odd)* $second] $($rest)*);
    };
    (@deal [$($Digit:ident)*] [$($even:tt)*] [$($odd:tt)*] $($last:tt)?) => {
        tags!(@deal [$($Digit)* D0] [] [] $($even)* $($last)?);
        tags!(@deal [$($Digit)* D1] [] [] $($odd)*);
    };
    (@one $Tag:ty, $([$($generics:tt)*] $Type:ty),*) => {
        $(impl<$($generics)*> Builtin for $Type { type Tag = $Tag; })*
    };
    (@tag) => { () };
    (@tag $Here:ident $($Digit:ident)*) => { $Here<tags!(@tag $($Digit)*)> };
    ($($Digit:ident)*: $($Plain:ty),*; $($entry:tt)*) => {
        tags!(@deal [D0 $($Digit)*] [] [] $({[] $Plain})* $($entry)*);
    };
}

tags! {
    D0 D0:
    (), bool, char, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize,
    string::String, string::FromUtf8Error, collections::TryReserveError,
    ffi::CString, ffi::FromVecWithNulError, ffi::IntoStringError, ffi::NulError,
    core::ffi::FromBytesUntilNulError, core::ffi::FromBytesWithNulError,
    core::alloc::Layout, core::alloc::LayoutError, core::any::TypeId, core::convert::Infallible,
    char::CharTryFromError, char::DecodeUtf16Error, char::ParseCharError, char::TryFromCharError,
    cmp::Ordering, fmt::Alignment, fmt::Error, marker::PhantomPinned, ops::RangeFull,
    net::AddrParseError, net::IpAddr, net::Ipv4Addr, net::Ipv6Addr,
    net::SocketAddr, net::SocketAddrV4, net::SocketAddrV6,
    num::FpCategory, num::IntErrorKind, num::ParseFloatError, num::ParseIntError,
    num::TryFromIntError, panic::Location<'_>, core::slice::GetDisjointMutError,
    str::ParseBoolError, str::Utf8Chunk<'_>, str::Utf8Error, core::sync::atomic::Ordering,
    task::RawWakerVTable, time::Duration, time::TryFromFloatSecsError;
    {
        [] NonZero<i8>, [] NonZero<i16>, [] NonZero<i32>, [] NonZero<i64>, [] NonZero<i128>,
        [] NonZero<u8>, [] NonZero<u16>, [] NonZero<u32>, [] NonZero<u64>, [] NonZero<u128>,
        [] NonZero<isize>, [] NonZero<usize>
    }
}

tags! {
    D1 D0: ;
    {[X: ?Sized] &X} {[X: ?Sized] boxed::Box<X>} {[X: ?Sized] rc::Rc<X>} {[X] DeepBox<X>}
    {[X: ?Sized + borrow::ToOwned] borrow::Cow<'_, X>} {[X, const N: usize] [X; N]}
    {[X] vec::Vec<X>} {[X] collections::VecDeque<X>} {[X] collections::LinkedList<X>}
    {[X] collections::BTreeSet<X>} {[K, X] collections::BTreeMap<K, X>}
    {[X] Option<X>} {[X, E] Result<X, E>} {[X, Y] ops::ControlFlow<X, Y>} {[X] task::Poll<X>}
    {[X] ops::Bound<X>} {[X] ops::Range<X>} {[X] ops::RangeInclusive<X>} {[X] ops::RangeFrom<X>}
    {[X] ops::RangeTo<X>} {[X] ops::RangeToInclusive<X>}
    {[X] cmp::Reverse<X>} {[X] num::Wrapping<X>} {[X] num::Saturating<X>}
    {[X] mem::Discriminant<X>} {[X: ?Sized] mem::ManuallyDrop<X>} {[X] panic::AssertUnwindSafe<X>}
    {[X: ?Sized] marker::PhantomData<X>} {[H] core::hash::BuildHasherDefault<H>}
    {[X] Opaque<X>} {[T, K] Is<T, K>} {[T, K] typewit::TypeEq<T, K>}
    {[A] (A,)} {[A, B] (A, B)} {[A, B, C] (A, B, C)} {[A, B, C, D] (A, B, C, D)}
    {[A, B, C, D, E] (A, B, C, D, E)} {[A, B, C, D, E, F] (A, B, C, D, E, F)}
    {[A, B, C, D, E, F, G] (A, B, C, D, E, F, G)}
    {[A, B, C, D, E, F, G, H] (A, B, C, D, E, F, G, H)}
    {[A, B, C, D, E, F, G, H, I] (A, B, C, D, E, F, G, H, I)}
    {[A, B, C, D, E, F, G, H, I, J] (A, B, C, D, E, F, G, H, I, J)}
    {[A, B, C, D, E, F, G, H, I, J, K] (A, B, C, D, E, F, G, H, I, J, K)}
    {[A, B, C, D, E, F, G, H, I, J, K, L] (A, B, C, D, E, F, G, H, I, J, K, L)}
}

#[cfg(target_has_atomic = "ptr")]
tags! {
    D1 D1: ;
    {[X: ?Sized] alloc::sync::Arc<X>} {[X, Y] crate::data::Func<X, Y>}
}

#[cfg(feature = "std")]
mod of_std {
    use std::sync::mpsc;
    use std::{collections, env, ffi, fs, io, net, path, process, sync, thread, time};

    use super::{Builtin, D0, D1};

    tags! {
        D0 D1:
        env::VarError, ffi::OsString, fs::FileType, fs::Permissions, io::ErrorKind, io::SeekFrom,
        net::Shutdown, path::PathBuf, path::Component<'_>, path::Components<'_>, path::Prefix<'_>,
        path::PrefixComponent<'_>, path::StripPrefixError,
        process::ExitCode, process::ExitStatus, process::Output,
        mpsc::RecvError, mpsc::RecvTimeoutError, mpsc::TryRecvError, sync::WaitTimeoutResult,
        thread::AccessError, thread::ThreadId, time::Instant, time::SystemTime;
        {[K, X, R] collections::HashMap<K, X, R>} {[X, R] collections::HashSet<X, R>}
        {[X] io::Cursor<X>} {[X] mpsc::SendError<X>} {[X] mpsc::TrySendError<X>}
        {[X] sync::OnceLock<X>}
    }
}
