//! Makes the panic over ill-typed data name the line of the user's call.
//!
//! A conversion finds ill-typed data deep behind function pointers and closures, and
//! `#[track_caller]` does not pass through those. Returning a `Result` from every level would slow
//! down the conversions that succeed. So [`Blame::raise`] unwinds the stack without printing
//! anything, as far as the method that the user called. There [`Blame::caller`] catches the
//! message, and panics with it at the right location.

use alloc::string::String;
use core::panic::Location;

use crate::stack::{reserve_for_data, with_room};

/// If a closure and its result together have more bytes than this, they are too large to copy from
/// frame to frame without watching the stack.
const LARGE: usize = 1024;

/// The location of the user's call, which a panic names if some data turns out to be ill-typed.
#[derive(Clone, Copy)]
pub struct Blame(Option<&'static Location<'static>>);

impl Blame {
    /// No call is known, so the panic is raised in the place where the ill-typed data is found.
    pub(crate) const NOBODY: Self = Self(None);

    /// Runs `work`, and gives it a `Blame` for the caller's location. If `work` raises it, the
    /// panic names that location.
    #[inline]
    #[track_caller]
    pub(crate) fn caller<R, F: FnOnce(Self) -> R>(work: F) -> R {
        let blame = Self(Some(Location::caller()));
        if const { size_of::<(F, R)>() > LARGE } { blame.with_room(work) } else { blame.call(work) }
    }

    #[inline]
    #[track_caller]
    fn call<R>(self, work: impl FnOnce(Self) -> R) -> R {
        unwinding::catch(move || work(self))
    }

    /// Like [`call`](Self::call), for a large closure or result. It makes room on the stack first.
    /// It also passes `work` by reference, since a debug build would copy it into each frame on the
    /// way.
    #[track_caller]
    fn with_room<R, F: FnOnce(Self) -> R>(self, work: F) -> R {
        let (mut work, mut result) = (Some(work), None);
        let call: &mut dyn FnMut() = &mut || result = work.take().map(|work| work(self));
        unwinding::catch(|| with_room(reserve_for_data(size_of::<(F, R)>()), call));
        let Some(result) = result else { unreachable!("the work has run") };
        result
    }

    /// Panics with `message`, at the user's call if that is known.
    #[cold]
    pub(crate) fn raise(self, message: String) -> ! {
        match self.0 {
            Some(caller) => unwinding::throw(message, caller),
            None => panic!("{message}"),
        }
    }
}

/// Carries the message to the user's call by unwinding.
#[cfg(all(feature = "std", panic = "unwind"))]
mod unwinding {
    use alloc::boxed::Box;
    use core::any::Any;
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    use super::{Location, String};

    struct IllTyped(String);

    /// Starts to unwind with `message`. Unlike `panic!`, this does not run the panic hook, so
    /// nothing is printed yet.
    pub(super) fn throw(message: String, _caller: &Location<'_>) -> ! {
        resume_unwind(Box::new(IllTyped(message)))
    }

    /// Runs `work`, and turns a [`throw`] inside it into a panic at the caller's location.
    ///
    /// `AssertUnwindSafe` is right because everything that is caught goes on unwinding, so no code
    /// sees a broken state.
    #[inline]
    #[track_caller]
    pub(super) fn catch<R>(work: impl FnOnce() -> R) -> R {
        match catch_unwind(AssertUnwindSafe(work)) {
            Ok(result) => result,
            Err(payload) => go_on(payload),
        }
    }

    #[cold]
    #[track_caller]
    fn go_on(payload: Box<dyn Any + Send>) -> ! {
        match payload.downcast::<IllTyped>() {
            Ok(ill_typed) => panic!("{}", ill_typed.0),
            Err(other) => resume_unwind(other),
        }
    }
}

/// The fallback for builds in which a panic cannot be caught. It panics at once, and writes the
/// location of the user's call into the message.
#[cfg(not(all(feature = "std", panic = "unwind")))]
mod unwinding {
    use super::{Location, String};

    pub(super) fn throw(message: String, caller: &Location<'_>) -> ! {
        panic!("{message}, in the call at {caller}")
    }

    #[inline]
    pub(super) fn catch<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}
