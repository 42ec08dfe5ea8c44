//! A panic over ill-typed data names the line of the user's call.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe, Location, catch_unwind};
use std::sync::Once;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, GadtMap, Is, Reindex};

use crate::common::Expr;

thread_local! {
    /// The file and the line of each panic on this thread.
    static PLACES: RefCell<Vec<(String, u32)>> = const { RefCell::new(Vec::new()) };
}

/// The places at which `work` panics. The hook that was there still serves the other tests.
fn places<R>(work: impl FnOnce() -> R) -> Vec<(String, u32)> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let place = info.location().map(|it| (it.file().to_owned(), it.line()));
            PLACES.with_borrow_mut(|places| places.extend(place));
            earlier(info);
        }));
    });
    assert!(catch_unwind(AssertUnwindSafe(work)).is_err());
    PLACES.take()
}

#[track_caller]
fn assert_panics_here<R>(work: impl FnOnce() -> R) {
    let line = Location::caller().line();
    assert_eq!(places(work), [(file!().to_owned(), line)]);
}

#[test]
fn a_cast() {
    let flag = A::new(true);
    assert_panics_here(|| Is::<i64, A>::bind().flip().uncast_ref(&flag));
    assert_panics_here(|| Is::<i64, A>::bind().cast(A::new(true)));
    assert_panics_here(|| Is::<i64, A>::bind().flip().uncast(A::new(true)));
    let nested = A::new(vec![(B::new(1), B::new('x'))]);
    assert_panics_here(|| Is::<Vec<(i32, i32)>, A>::bind().cast(nested));
    assert_panics_here(|| Is::<[i64; 4096], A>::bind().cast(A::new(true)));
    let forged = Is::<i64, A>::bind().join(Is::<bool, A>::bind().flip());
    assert_panics_here(|| forged.cast(true));
}

#[test]
fn a_call() {
    let cast = Some(Func::new(|n: i64| n)).try_cast::<Option<Func<A, A>>>();
    let at_variables = cast.unwrap().unwrap();
    assert_panics_here(|| at_variables.call(A::new(true)));

    let cast = Some(Func::new(|()| A::new(1))).try_cast::<Option<Func<(), bool>>>();
    let at_another_result = cast.unwrap().unwrap();
    assert_panics_here(|| at_another_result.call(()));
}

#[test]
fn transport_reindex_and_into() {
    #[derive(GadtMap)]
    #[gadt(fixed_index(T))]
    struct Noted<Note, T: Data>(Note, T);

    let (is, wrong) = (Is::<i64, A>::bind(), || A::new(true));
    assert_panics_here(|| Expr::Lit(wrong()).transport(is));
    assert_panics_here(|| Noted((), wrong()).reindex(is));
    let first = Expr::Dup(Is::from_parts((is, is)), Expr::Lit(wrong()).into());
    assert_panics_here(|| first.into_dup().is_ok());
}

#[test]
fn a_panic_of_the_users_keeps_its_own_line() {
    let (function, line) = (Func::<(), ()>::new(|()| panic!("own")), line!());
    assert_eq!(places(|| function.call(())), [(file!().to_owned(), line)]);
}
