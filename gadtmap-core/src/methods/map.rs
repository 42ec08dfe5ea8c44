//! Runs the two passes of a map: the check, and then the rebuild that follows its plan.
//!
//! The caller supplies the rebuild as a closure, so the maps by value, by reference and in place
//! all share this code.

use alloc::boxed::Box;
use core::borrow::Borrow;
use core::cell::RefCell;

use crate::arrow::{Mode, Prepared};
use crate::engine::{
    AnyWalk, Callees, Check, Conflict, Findings, Functions, Purpose, Rebuilder, Trace,
};
use crate::plan::Plan;
use crate::reflect::TypeFlags;
use crate::report::{Form, Refusal};
use crate::shape::Handler;
use crate::solve::Term;

/// The result `R` of the rebuild, or else the untouched input `I` with the reason for the refusal.
type Outcome<R, I> = Result<R, (I, Box<Refusal>)>;

/// Checks `arrow` against `input`, and if it fits, calls `finish` to do the rebuild.
///
/// `IS_TOTAL` is false for `try_map`. It is true for `fmap` and the other methods of `Functor`,
/// whose types take every function. Those methods need the check only if a variable may hold an
/// item, since the plan must then say which function that item takes.
#[inline]
pub(super) fn check_then_finish<
    const IS_TOTAL: bool,
    X,
    Y,
    M: Mode,
    P: Prepared<X, Y, M>,
    I: Borrow<X>,
    R,
    F,
>(
    input: I,
    arrow: &P,
    finish: F,
) -> Outcome<R, I>
where
    F: FnOnce(I, &Rebuilder<'_>) -> R,
{
    // A const picks the function, because rustc would compile the whole check even if it stood in a
    // dead branch.
    let start: fn(I, &P, F) -> Outcome<R, I> = const {
        let need = if IS_TOTAL { TypeFlags::MAY_HOLD_ITEMS } else { TypeFlags::MAY_NEED_CHECK };
        if P::FLAGS.has(need) { with_check::<IS_TOTAL, X, Y, M, P, I, R, F> } else { without_check }
    };
    start(input, arrow, finish)
}

/// Does a whole checked map: numbers the arrow's functions, runs the check, and calls `finish` with
/// the plan.
///
/// The flags that are known at compile time say only that a check may be needed. So this first asks
/// [`needs_check`], and skips the check if it can.
#[inline]
fn with_check<const IS_TOTAL: bool, X, Y, M: Mode, P: Prepared<X, Y, M>, I: Borrow<X>, R, F>(
    input: I,
    arrow: &P,
    finish: F,
) -> Outcome<R, I>
where
    F: FnOnce(I, &Rebuilder<'_>) -> R,
{
    if !needs_check::<X, Y, M, P>() {
        return without_check(input, arrow, finish);
    }
    let mut functions = Functions::default();
    arrow.number_functions(&mut functions);
    let (callees, mut plan) = (&functions.callees(), Plan::expecting_no_skips());
    let mut found = RefCell::new(Findings::new(Purpose::Plan));
    found.get_mut().ignores_closed_indices = IS_TOTAL && typeid::of::<X>() == typeid::of::<Y>();
    found.get_mut().check_and_plan(&mut plan, input.borrow(), callees, walker(arrow));
    if found.get_mut().conflict.is_some() {
        let refusal = diagnose(input.borrow(), arrow, callees);
        return Err((input, refusal));
    }
    Ok(finish(input, &Rebuilder::following(&plan, &found, callees, M::OPERATION)))
}

/// Whether a type that the arrow goes through contains an index, a variable or a `Func`, directly
/// or through other types.
#[inline(always)]
pub(super) fn needs_check<X, Y, M: Mode, P: Prepared<X, Y, M>>() -> bool {
    // The const is tested first. If it is true, no call remains here, and the optimiser can then
    // turn the tables of a small arrow into constants.
    (const { P::FLAGS.has(TypeFlags::NEEDS_CHECK) })
        || P::Handler::flags().has(TypeFlags::NEEDS_CHECK)
}

/// Calls `finish` with no check and no plan. It has the same signature as [`with_check`].
#[inline]
fn without_check<P, I, R, F: FnOnce(I, &Rebuilder<'_>) -> R>(
    input: I,
    _: &P,
    finish: F,
) -> Outcome<R, I> {
    Ok(finish(input, &Rebuilder::unplanned()))
}

/// Returns the value that a rebuild has built, or else the error of the function that stopped it.
///
/// The rebuild only reports that it stopped. The error itself is stored in `arrow`.
#[inline]
pub(super) fn or_error<X, Y, M: Mode>(
    built: Result<Y, M::RebuildKind>,
    arrow: &impl Prepared<X, Y, M>,
) -> Result<Y, M::Error> {
    built.map_err(|_| arrow.take_error().expect("only a failed function stops a rebuild"))
}

/// Returns a closure that leads the check through a value with `arrow`, and gives the arrow's term.
#[inline]
pub(super) fn walker<X, Y, M: Mode>(
    arrow: &impl Prepared<X, Y, M>,
) -> impl for<'v> Fn(&'v X, &mut Check<'v>) -> Term {
    #[cfg_attr(not(debug_assertions), inline(always))]
    move |value, check| {
        arrow.build_terms(check);
        arrow.handler().walk::<AnyWalk>(value, check);
        arrow.handler().term(check)
    }
}

/// Panics with `refusal`, for a method such as `fmap` that has no way to return the value.
#[cold]
pub(super) fn panic_with(refusal: &Refusal) -> ! {
    panic!("{refusal}\n        note: to get such a value back with the reason, use `try_map`")
}

/// Builds the refusal for an arrow that the check has rejected.
///
/// It runs the check twice more: once with a trace to find where the conflict is, and once to find
/// the form of arrow that would fit. So an arrow that fits never pays for a message.
#[cold]
#[inline(never)]
pub(super) fn diagnose<X, Y, M: Mode>(
    value: &X,
    arrow: &impl Prepared<X, Y, M>,
    callees: &Callees<'_>,
) -> Box<Refusal> {
    let check = |found: &mut Findings| found.check(value, callees, walker(arrow));
    let mut traced = Findings::traced(Purpose::Plan, Trace::for_error());
    let mut solved = Findings::new(Purpose::Solve);
    let (given, root) = (check(&mut traced), check(&mut solved));

    // Take the arrow `(f, Id)` and the index `(A, A)`. The conflict says that `f` must be `Id`, but
    // the value alone would allow any function there. The real fault is that the two places must
    // have the same function, so the error says that instead.
    if let (Some(Conflict::NeedsId { function }), None) = (traced.conflict, solved.conflict)
        && let Term::Unknown(_) = solved.terms.resolved(callees.get(function).declared())
    {
        traced.conflict = Some(Conflict::NeedsSame { first: function, second: None });
    }
    Box::new(Refusal::new(given, &mut traced, Form::solved(root, &mut solved)))
}
