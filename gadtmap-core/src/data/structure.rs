//! The functions that check, map, canonicalise and restore one level of held data.
//!
//! They work for any mappable type whose parameters are all `Data`. Each calls the methods of the
//! type's shape, such as `rebuild_fields`, with a `Dynamic` handler for each parameter.

use alloc::boxed::Box;
use core::marker::PhantomData;

use super::{DataParams, Dynamics, HashFn, MapRef, Storage, describe};
use crate::engine::{AnyWalk, Check, Purpose, Rebuilder, Speculative, SpeculativeConversion};
use crate::reflect::TypeFlags;
use crate::shape::{
    Codecs, Handler, Handlers, Mappable, ParamCodecs, Params, Rebuild, RebuildRef, RefHandlers,
    Shape, call, flat, info, properties,
};
use crate::solve::Term;

/// The functions that go into an `X`, whose canonical form is `C`.
pub(super) struct Structure<X, C> {
    /// Writes the type `X` as a term.
    pub(super) describe: fn(&mut Check<'_>) -> Term,
    /// Whether `X` is sealed after all, as it is if a type inside it has a `TypeEq`.
    pub(super) is_sealed: fn() -> bool,
    /// Whether `X` has a field that can be mapped only by value, and so not in place.
    pub(super) is_by_value: fn() -> bool,
    /// Gives the codecs of the parameters of `X`.
    pub(super) params: fn() -> Box<dyn ParamCodecs<X>>,
    /// Checks the data against a term, and returns whether it could go into the data.
    pub(super) enter: for<'v> fn(&'v X, Term, &mut Check<'v>) -> bool,
    /// Converts the data to its canonical form.
    pub(super) canonicalise: fn(X, &Rebuilder<'_>) -> C,
    /// Converts the canonical form back to an `X`.
    pub(super) restore: fn(C, &Rebuilder<'_>) -> X,
    /// Maps the data in place, as the plan says.
    pub(super) update: fn(&mut X, &Rebuilder<'_>),
    /// Maps the data as the plan says, and gives the result in the canonical form.
    pub(super) map: fn(X, &Rebuilder<'_>) -> Result<C, Speculative>,
    /// Like `map`, but from a reference. It is `None` if `X` cannot be mapped by reference.
    pub(super) map_ref: Option<MapRef<X, C>>,
}

impl<X, C, Xs: DataParams, Cs: Params> Storage<X, C>
where
    X: Mappable + Shape<Params = Xs> + Rebuild<Cs, Remapped = C> + 'static,
    C: Mappable + Shape<Params = Cs> + Rebuild<Xs, Remapped = X>,
    Dynamics<Xs>: Handlers<Xs, Cs> + Handlers<Cs, Xs>,
{
    /// The storage of a type that has a canonical form.
    ///
    /// If `map_ref` is `None`, a map by reference clones the data and maps the clone by value.
    pub const fn with_canonical_form(
        hash: Option<HashFn<C>>,
        map_ref: Option<MapRef<X, C>>,
    ) -> Self {
        let structure = Structure {
            describe: describe::<X>,
            is_sealed: is_sealed::<X>,
            is_by_value: is_by_value::<X>,
            params: || Box::new(AllParams(PhantomData::<X>)),
            enter: enter::<X, C, Cs>,
            canonicalise: convert_level::<X, C, Xs>,
            restore: convert_level::<C, X, Xs>,
            update: update::<X, Cs>,
            map: map::<X, Cs>,
            map_ref,
        };
        Self { hash, structure: Some(structure), ends: None }
    }
}

fn is_sealed<X: Shape>() -> bool {
    properties::<X>().is_sealed()
}

fn is_by_value<X: Shape>() -> bool {
    properties::<X>().flags.has(TypeFlags::BY_VALUE)
}

/// Maps the fields of `data` in place, as the plan says.
#[inline]
fn update<X: Shape<Params: DataParams> + Rebuild<Ys>, Ys: Params>(
    data: &mut X,
    rebuilder: &Rebuilder<'_>,
) where
    Dynamics<X::Params>: Handlers<X::Params, Ys>,
{
    data.update_fields(X::Params::PLANNED, rebuilder);
}

/// Maps the fields of `data` by value, as the plan says.
///
/// If this were inlined it would enlarge its caller's stack frame, and deep data has one of those
/// frames at every level.
#[inline(never)]
fn map<X: Shape<Params: DataParams> + Rebuild<Ys>, Ys: Params>(
    data: X,
    rebuilder: &Rebuilder<'_>,
) -> Result<X::Remapped, Speculative>
where
    Dynamics<X::Params>: Handlers<X::Params, Ys>,
{
    data.rebuild_fields(X::Params::PLANNED, rebuilder)
}

/// Checks the fields of `data`, with the arguments of `term` for its parameters.
///
/// It returns `false` if `term` does not fit the type constructor of `X`, or if `X` is sealed and
/// the data would have to be rebuilt.
#[inline]
fn enter<
    'v,
    X: Mappable<Params: DataParams> + Rebuild<Ys, Remapped = C>,
    C: Shape<Params = Ys>,
    Ys: Params,
>(
    data: &'v X,
    term: Term,
    check: &mut Check<'v>,
) -> bool
where
    Dynamics<X::Params>: Handlers<X::Params, Ys>,
{
    // A sealed type cannot be rebuilt through its canonical form, so a plan or a cast must not go
    // into it. No rebuild follows the other kinds of check, so they may look inside.
    if is_sealed::<X>() && matches!(check.purpose(), Purpose::Plan | Purpose::Cast) {
        return false;
    }
    let Some(arguments) = check.arguments_for(term, X::head(), info::<X>, X::Params::LEN) else {
        return false;
    };
    let params = X::Params::dynamics(arguments, check.terms());
    if const { X::FACTS.role.is_pointer() } && check.infers_types() {
        // Unlike `call`, the handler's `walk` recognises a shared pointer that it has seen before.
        Handler::<X, C>::walk::<AnyWalk>(flat(params), data, check);
    } else {
        call::<AnyWalk, X, Ys>(data, params, check);
    }
    true
}

/// Converts an `X` to a `Y` with the same type constructor. It serves both to canonicalise and to
/// restore.
fn convert_level<X: Mappable + Rebuild<Y::Params, Remapped = Y>, Y: Shape, Xs: DataParams>(
    data: X,
    rebuilder: &Rebuilder<'_>,
) -> Y
where
    Dynamics<Xs>: Handlers<X::Params, Y::Params>,
{
    let Ok(converted) =
        Handler::<X, Y>::map::<SpeculativeConversion>(flat(Xs::PLANNED), data, rebuilder);
    converted
}

/// Maps the parts of an `X` by reference, as the plan says.
pub(crate) fn map_ref<X, C: Shape>(data: &X, rebuilder: &Rebuilder<'_>) -> Result<C, Speculative>
where
    X: Shape<Params: DataParams> + RebuildRef<<X as Shape>::Params, C::Params, Target = C>,
    for<'a> Dynamics<X::Params>: RefHandlers<'a, X::Params, C::Params>,
{
    data.rebuild_ref(X::Params::PLANNED, rebuilder)
}

/// Supplies the codecs of the parameters of `X`, which all have one because they are all `Data`.
struct AllParams<X>(PhantomData<X>);

impl<X: Shape<Params: DataParams>> ParamCodecs<X> for AllParams<X> {
    #[inline]
    fn get(&self) -> Codecs<X> {
        X::Params::CODECS
    }
}
