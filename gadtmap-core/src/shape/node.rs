//! Lines up the arguments written in a field's type with its parameters, and makes calls of adm.

use super::{
    Direct, Handlers, Mappable, Over, Params, Rebuild, Shape, Termed, info, reserve, termed,
};
use crate::engine::{Check, Walk};
use crate::head::{Head, MAX_PARAMS};
use crate::solve::Term;

/// A type that becomes a `Y`, given the handlers `L` of its written arguments.
///
/// The derive sees only tokens. It cannot tell which arguments of `Foo<K, T, N>` are mapped, nor
/// which are left out. It lists a handler for each that it sees, and `Foo` picks its own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped",
    label = "gadtmap does not know the structure of this type",
    note = "for an alias that hides structure, write the type out",
    note = "a map's key or a `fixed` parameter is not mapped; for keys, add `#[gadt(entries)]` to the field",
    note = "for a type of your own, add `#[derive(GadtMap)]` to it; if it has `#[gadt(bound(..))]`, repeat that on this type",
    note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to the type"
)]
pub trait Node<L, Y>: Mappable + Rebuild<<Self as Node<L, Y>>::Targets, Remapped = Y> {
    /// The parameters of `Y`.
    type Targets: Params;
    /// A handler for each parameter.
    type Picked: Handlers<Self::Params, Self::Targets>;

    /// Picks them.
    fn pick(written: L) -> Self::Picked;
}

/// A handler for each parameter, as the engine lists them.
#[derive(Clone, Copy)]
pub struct Flat<L>(L);

termed!(impl[L: Termed] Flat<L>: 0;);

/// The handler of a type, given one for each of its parameters.
#[inline(always)]
pub fn flat<L>(params: L) -> Over<Flat<L>, Direct> {
    Over(Flat(params), core::marker::PhantomData)
}

impl<X, Y: Shape, L> Node<Flat<L>, Y> for X
where
    X: Mappable + Rebuild<Y::Params, Remapped = Y>,
    L: Handlers<X::Params, Y::Params>,
{
    type Targets = Y::Params;
    type Picked = L;

    #[inline(always)]
    fn pick(Flat(params): Flat<L>) -> L {
        params
    }
}

/// The term of `X` over the terms of `params`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn applied<X: Rebuild<Ys>, Ys: Params>(
    params: impl Handlers<X::Params, Ys>,
    check: &mut Check<'_>,
) -> Term {
    // This is inlined into each level's frame, so the usual types get a small array.
    let terms: &mut [Term] = if const { X::Params::LEN <= 2 } {
        &mut [Term::Id; 2]
    } else {
        &mut [Term::Id; MAX_PARAMS as usize]
    };
    let terms = &mut terms[..X::Params::LEN];
    params.write_terms(terms, check);
    check.apply(X::head(), info::<X::Remapped>, terms)
}

/// One call of adm: on `value`, whose parameters have the specifications in `params`.
#[inline]
pub(crate) fn call<'v, W: Walk, X: Rebuild<Ys>, Ys: Params>(
    value: &'v X,
    params: impl Handlers<X::Params, Ys>,
    check: &mut Check<'v>,
) {
    let is_deep = const { reserve::<X>() > 0 } && check.is_near_floor(const { reserve::<X>() });
    if is_deep || const { X::FACTS.role.is_call() } && check.is_traced() {
        call_with_care::<W, X, Ys>(value, params, check);
    } else {
        value.walk_fields::<W, _>(params, check);
    }
}

#[cold]
#[inline(never)]
fn call_with_care<'v, W: Walk, X: Rebuild<Ys>, Ys: Params>(
    value: &'v X,
    params: impl Handlers<X::Params, Ys>,
    check: &mut Check<'v>,
) {
    let is_call = X::FACTS.role.is_call() && check.is_traced();
    let call = is_call.then(|| (X::head(), applied::<X, Ys>(params, check)));
    traced(call, reserve::<X>(), check, &mut |check| value.walk_fields::<W, _>(params, check));
}

/// Runs `walk` with `reserve` bytes of stack, and records it as the `call` with this specification.
pub(crate) fn traced<'v>(
    call: Option<(&'static Head, Term)>,
    reserve: usize,
    check: &mut Check<'v>,
    walk: &mut dyn FnMut(&mut Check<'v>),
) {
    if let Some((head, specification)) = call {
        check.record(|trace| trace.open(head, specification));
    }
    check.with_room(reserve, walk);
    if call.is_some() {
        check.record(|trace| trace.close());
    }
}
