//! Makes the panic over ill-typed data name the line of the user's call.
//!
//! A conversion finds such data behind function pointers and closures, through which
//! `#[track_caller]` does not pass. A `Result` at every level would slow the conversions that
//! succeed. So the stack unwinds in silence to the method that the user called, which panics.

use alloc::string::String;
use core::panic::Location;

use crate::stack::{reserve_for_data, with_room};

/// Above this many bytes, what a call takes and gives is too large to copy freely.
const LARGE: usize = 1024;

/// The call that is at fault if data turns out to be ill-typed.
#[derive(Clone, Copy)]
pub struct Blame(Option<&'static Location<'static>>);

impl Blame {
    /// The panic is raised where the data is found.
    pub(crate) const NOBODY: Self = Self(None);

    /// Runs `work`, and blames the caller.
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

    /// Runs `work` by reference, since a debug build would copy it into each frame on the way.
    #[track_caller]
    fn with_room<R, F: FnOnce(Self) -> R>(self, work: F) -> R {
        let (mut work, mut result) = (Some(work), None);
        let call: &mut dyn FnMut() = &mut || result = work.take().map(|work| work(self));
        unwinding::catch(|| with_room(reserve_for_data(size_of::<(F, R)>()), call));
        let Some(result) = result else { unreachable!("the work has run") };
        result
    }

    /// Panics with `message`.
    #[cold]
    pub(crate) fn raise(self, message: String) -> ! {
        match self.0 {
            Some(caller) => unwinding::throw(message, caller),
            None => panic!("{message}"),
        }
    }
}

#[cfg(all(feature = "std", panic = "unwind"))]
mod unwinding {
    use alloc::boxed::Box;
    use core::any::Any;
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    use super::{Location, String};

    struct IllTyped(String);

    /// Unlike a panic, this does not run the hook that prints.
    pub(super) fn throw(message: String, _caller: &Location<'_>) -> ! {
        resume_unwind(Box::new(IllTyped(message)))
    }

    /// Whatever is caught goes on unwinding, so no broken state is seen.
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

/// Where nothing can be caught, the message names the line.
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
