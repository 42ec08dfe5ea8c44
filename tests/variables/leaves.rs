//! Each type of std that has the traits is `Data`.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet, TryReserveError};
use std::ffi::{CStr, CString, OsStr, OsString};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, RandomState};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::{
    alloc, any, char, cmp, convert, env, ffi, fmt, fs, io, marker, mem, net, num, ops, panic, path,
    process, slice, str, string, sync, task, thread, time,
};

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is};

#[test]
fn std_leaves_are_data() {
    let error = "x".parse::<u8>().unwrap_err();
    let outcome = Err::<num::NonZeroU8, _>((io::ErrorKind::NotFound, error));
    assert_eq!(A::new(outcome.clone()).downcast(), Ok(outcome));
}

/// Most of these types are hard to make, so an empty list stands for a value.
fn assert_is_held<X: Data>() {
    let held = A::new(Vec::<X>::new());
    assert_eq!(held.downcast(), Ok(Vec::<X>::new()));
}

#[test]
fn so_is_every_other() {
    macro_rules! held {
        ($($type:ty),* $(,)?) => {$(
            assert_is_held::<$type>();
            // This compiles only if `absurd` knows the type.
            let _ = |is: Is<$type, ()>| is.absurd();
        )*};
    }
    macro_rules! behind_pointers {
        ($($type:ty),*) => {
            $(held!(&$type, Box<$type>, Arc<$type>, Cow<'static, $type>);)*
        };
    }
    behind_pointers!(str, CStr, OsStr, Path, [u8]);
    held! {
        i128, u128, String, CString, OsString, PathBuf, Cow<'static, u8>, BTreeSet<u8>, HashSet<u8>,
        NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<i128>, NonZero<isize>,
        NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<u128>, NonZero<usize>,
        alloc::Layout, alloc::LayoutError, any::TypeId, cmp::Ordering, convert::Infallible,
        char::CharTryFromError, char::DecodeUtf16Error, char::ParseCharError,
        char::TryFromCharError, TryReserveError, env::VarError, BuildHasherDefault<DefaultHasher>,
        ffi::FromBytesUntilNulError, ffi::FromBytesWithNulError, ffi::FromVecWithNulError,
        ffi::IntoStringError, ffi::NulError, fmt::Alignment, fmt::Error,
        fs::FileType, fs::Permissions, io::Cursor<Vec<u8>>, io::ErrorKind, io::SeekFrom,
        marker::PhantomPinned, mem::Discriminant<Option<u8>>, ops::RangeFull,
        net::AddrParseError, net::IpAddr, net::Ipv4Addr, net::Ipv6Addr, net::Shutdown,
        net::SocketAddr, net::SocketAddrV4, net::SocketAddrV6,
        num::FpCategory, num::IntErrorKind, num::ParseFloatError, num::ParseIntError,
        num::TryFromIntError, panic::Location<'static>, &panic::Location<'static>,
        path::Component<'static>, path::Components<'static>, path::Prefix<'static>,
        path::PrefixComponent<'static>, path::StripPrefixError,
        process::ExitCode, process::ExitStatus, process::Output, slice::GetDisjointMutError,
        str::ParseBoolError, str::Utf8Chunk<'static>, str::Utf8Error, string::FromUtf8Error,
        sync::OnceLock<u8>, sync::WaitTimeoutResult, sync::atomic::Ordering,
        mpsc::RecvError, mpsc::RecvTimeoutError, mpsc::SendError<u8>, mpsc::TryRecvError,
        mpsc::TrySendError<u8>, task::RawWakerVTable, thread::AccessError, thread::ThreadId,
        time::Duration, time::Instant, time::SystemTime, time::TryFromFloatSecsError,
    }
}

#[test]
fn a_leaf_with_a_hash_adds_it() {
    fn assert_differ<X: Data>(left: X, right: X) {
        let state = RandomState::new();
        assert_ne!(state.hash_one(A::new(left)), state.hash_one(A::new(right)));
    }
    let [a, b] = ["a", "b"].map(Path::new);
    assert_differ(io::ErrorKind::NotFound, io::ErrorKind::Other);
    assert_differ(a, b);
    assert_differ(Arc::<Path>::from(a), b.into());
    assert_differ(Arc::<str>::from("a"), "b".into());
    assert_differ(Cow::Borrowed(&[1u8][..]), Cow::Owned(vec![2]));
    assert_differ(Cow::Borrowed(&1u8), Cow::Owned(2));
}

#[test]
fn a_field_of_such_a_type_may_still_borrow() {
    type Measure = fn(&str) -> usize;

    #[derive(GadtMap, Functor)]
    #[gadt(fixed(K))]
    struct Source<'a, K: Clone + fmt::Debug + PartialEq + Send + Sync, T> {
        path: &'a Path,
        name: Cow<'a, OsStr>,
        part: Option<path::Component<'a>>,
        reader: io::Cursor<K>,
        measure: Measure,
        item: T,
    }

    let (path, bytes) = (PathBuf::from("a"), vec![1u8]);
    let source = Source {
        path: &path,
        name: path.as_os_str().into(),
        part: path.components().next(),
        reader: io::Cursor::new(&bytes[..]),
        measure: str::len,
        item: 1,
    };
    let mapped = source.fmap(|n| n + 1);
    assert_eq!((mapped.path, mapped.item), (&*path, 2));
}
