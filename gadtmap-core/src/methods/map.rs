//! Checks an arrow against a value, and then hands both on with the plan.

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

/// What `finish` made of the input, or else the input with the reason why no function ran.
type Outcome<R, I> = Result<R, (I, Box<Refusal>)>;

/// Runs `finish` on `input`, if the value allows `arrow`.
///
/// With `IS_TOTAL`, the types are known to allow it. The check then serves only to plan for data
/// under variables, and is not even compiled if none can be there.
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
    // A const chooses, since rustc would visit all of the check even in a dead branch.
    let way: fn(I, &P, F) -> Outcome<R, I> = const {
        let need = if IS_TOTAL { TypeFlags::MAY_HOLD_ITEMS } else { TypeFlags::MAY_NEED_CHECK };
        if P::FLAGS.has(need) { planned::<IS_TOTAL, X, Y, M, P, I, R, F> } else { unplanned }
    };
    way(input, arrow, finish)
}

/// The whole of a checked map: number the functions, check the value, and follow the plan.
#[inline]
fn planned<const IS_TOTAL: bool, X, Y, M: Mode, P: Prepared<X, Y, M>, I: Borrow<X>, R, F>(
    input: I,
    arrow: &P,
    finish: F,
) -> Outcome<R, I>
where
    F: FnOnce(I, &Rebuilder<'_>) -> R,
{
    if !needs_check::<X, Y, M, P>() {
        return unplanned(input, arrow, finish);
    }
    let mut functions = Functions::default();
    arrow.register(&mut functions);
    let (callees, mut plan) = (&functions.callees(), Plan::expecting_no_skips());
    let mut found = RefCell::new(Findings::new(Purpose::Plan));
    found.get_mut().ignores_closed_indices = IS_TOTAL && typeid::of::<X>() == typeid::of::<Y>();
    found.get_mut().plan(&mut plan, input.borrow(), callees, walk(arrow));
    if found.get_mut().conflict.is_some() {
        let refusal = diagnose(input.borrow(), arrow, callees);
        return Err((input, refusal));
    }
    Ok(finish(input, &Rebuilder::following(&plan, &found, callees, M::OPERATION)))
}

/// Whether an index or a variable is in reach of the arrow.
#[inline(always)]
pub(super) fn needs_check<X, Y, M: Mode, P: Prepared<X, Y, M>>() -> bool {
    // With no call here, the optimiser can set up a small arrow's tables as constants.
    (const { P::FLAGS.has(TypeFlags::NEEDS_CHECK) })
        || P::Handler::flags().has(TypeFlags::NEEDS_CHECK)
}

#[inline]
fn unplanned<P, I, R, F: FnOnce(I, &Rebuilder<'_>) -> R>(
    input: I,
    _: &P,
    finish: F,
) -> Outcome<R, I> {
    Ok(finish(input, &Rebuilder::unplanned()))
}

/// The result of a rebuild, or else the error of the function that stopped it.
#[inline]
pub(super) fn or_error<X, Y, M: Mode>(
    built: Result<Y, M::RebuildKind>,
    arrow: &impl Prepared<X, Y, M>,
) -> Result<Y, M::Error> {
    built.map_err(|_| arrow.take_error().expect("only a failed function stops a rebuild"))
}

/// Leads the check through a value, and returns the arrow's term.
#[inline]
pub(super) fn walk<X, Y, M: Mode>(
    arrow: &impl Prepared<X, Y, M>,
) -> impl for<'v> Fn(&'v X, &mut Check<'v>) -> Term {
    #[cfg_attr(not(debug_assertions), inline(always))]
    move |value, check| {
        arrow.declare(check);
        arrow.handler().walk::<AnyWalk>(value, check);
        arrow.handler().term(check)
    }
}

/// Ends a method that has no way to give the value back.
#[cold]
pub(super) fn panic_with(refusal: &Refusal) -> ! {
    panic!("{refusal}\n        note: to get such a value back with the reason, use `try_map`")
}

/// Runs the check twice more, so that accepting an arrow never pays for a message.
#[cold]
#[inline(never)]
pub(super) fn diagnose<X, Y, M: Mode>(
    value: &X,
    arrow: &impl Prepared<X, Y, M>,
    callees: &Callees<'_>,
) -> Box<Refusal> {
    let check = |found: &mut Findings| found.check(value, callees, walk(arrow));
    let mut traced = Findings::traced(Purpose::Plan, Trace::for_error());
    let mut solved = Findings::new(Purpose::Solve);
    let (given, root) = (check(&mut traced), check(&mut solved));

    // A function that the value would allow has met an `Id` of the arrow's own.
    if let (Some(Conflict::NeedsId { function }), None) = (traced.conflict, solved.conflict)
        && let Term::Variable(_) = solved.terms.resolved(callees.get(function).declared())
    {
        traced.conflict = Some(Conflict::NeedsSame { first: function, second: None });
    }
    Box::new(Refusal::new(given, &mut traced, Form::solved(root, &mut solved)))
}
