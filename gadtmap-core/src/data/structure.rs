//! The ways into a type whose parameters are all `Data`.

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

/// What can be done with an `X` whose open form is `C`.
pub(super) struct Structure<X, C> {
    pub(super) describe: fn(&mut Check<'_>) -> Term,
    pub(super) is_sealed: fn() -> bool,
    pub(super) is_by_value: fn() -> bool,
    pub(super) params: fn() -> Box<dyn ParamCodecs<X>>,
    pub(super) enter: for<'v> fn(&'v X, Term, &mut Check<'v>) -> bool,
    pub(super) erase: fn(X, &Rebuilder<'_>) -> C,
    pub(super) restore: fn(C, &Rebuilder<'_>) -> X,
    pub(super) update: fn(&mut X, &Rebuilder<'_>),
    pub(super) map: fn(X, &Rebuilder<'_>) -> Result<C, Speculative>,
    pub(super) map_ref: Option<MapRef<X, C>>,
}

impl<X, C, Xs: DataParams, Cs: Params> Storage<X, C>
where
    X: Mappable + Shape<Params = Xs> + Rebuild<Cs, Remapped = C> + 'static,
    C: Mappable + Shape<Params = Cs> + Rebuild<Xs, Remapped = X>,
    Dynamics<Xs>: Handlers<Xs, Cs> + Handlers<Cs, Xs>,
{
    /// That of a type that can be opened. Without `map_ref` it is cloned to be mapped by reference.
    pub const fn in_parts(hash: Option<HashFn<C>>, map_ref: Option<MapRef<X, C>>) -> Self {
        let structure = Structure {
            describe: describe::<X>,
            is_sealed: is_sealed::<X>,
            is_by_value: is_by_value::<X>,
            params: || Box::new(AllParams(PhantomData::<X>)),
            enter: enter::<X, C, Cs>,
            erase: convert_level::<X, C, Xs>,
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

#[inline]
fn update<X: Shape<Params: DataParams> + Rebuild<Ys>, Ys: Params>(
    data: &mut X,
    rebuilder: &Rebuilder<'_>,
) where
    Dynamics<X::Params>: Handlers<X::Params, Ys>,
{
    data.update_fields(X::Params::PLANNED, rebuilder);
}

/// Inlined, it would enlarge its caller's frame, which deep data has at every level.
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
    // A run that leads to no rebuild may look into anything.
    if is_sealed::<X>() && matches!(check.purpose(), Purpose::Plan | Purpose::Cast) {
        return false;
    }
    let Some(arguments) = check.arguments_for(term, X::head(), info::<X>, X::Params::LEN) else {
        return false;
    };
    let params = X::Params::dynamics(arguments, check.terms());
    if const { X::FACTS.role.is_pointer() } && check.infers_types() {
        // This way knows a pointer that it has seen before.
        Handler::<X, C>::walk::<AnyWalk>(flat(params), data, check);
    } else {
        call::<AnyWalk, X, Ys>(data, params, check);
    }
    true
}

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

struct AllParams<X>(PhantomData<X>);

impl<X: Shape<Params: DataParams>> ParamCodecs<X> for AllParams<X> {
    #[inline]
    fn get(&self) -> Codecs<X> {
        X::Params::CODECS
    }
}
