//! The mapper of a type constructor: where the rebuild goes one level down.

use core::marker::PhantomData;

use typewit::{TypeEq, TypeFn};

use super::{Access, ByRef, ByValue, Input, Mapper, Mappers, Mode, Rebuild, RebuildRef, Run, Stop};
use crate::shape::{Over, Params, Shape};
use crate::stack;

impl<X, Y, M, L> Mapper<X, Y, M> for Over<L>
where
    X: Rebuild<Y::Params, Output = Y> + Rebuild<<X as Shape>::Params, Output = X>,
    Y: Shape,
    M: Mode<Access: Descend<X, Y, M>>,
    L: Mappers<X::Params, Y::Params, M>,
{
    const IS_ID: bool = L::IS_ID;
    const IS_IN_PLACE: bool = L::IS_IN_PLACE;
    const SAME_TYPE: Option<TypeEq<X, Y>> = match L::SAME_TYPES {
        Some(params) => Some(params.project::<Rebuilt<X>>()),
        None => None,
    };

    #[inline]
    fn map<'a>(self, input: Input<'a, M, X>, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a,
    {
        if const { M::Access::IS_OWNED && (L::IS_ID || L::IS_IN_PLACE && !M::Stop::IS_POSSIBLE) } {
            let (Ok(mut value), Some(same_type)) =
                (M::Access::take(input), <Self as Mapper<X, Y, M>>::SAME_TYPE)
            else {
                unreachable!("the value is owned, and a mapper that is in place keeps its type");
            };
            Mapper::<X, Y, M>::update(self, &mut value, run);
            Ok(same_type.to_right(value))
        } else if const { L::IS_ID } {
            // `X` need not be `Clone`, so it is copied part by part.
            run.unplanned(|| guarded::<X, Y, M, L>(input, self.0, run))
        } else {
            guarded::<X, Y, M, L>(input, self.0, run)
        }
    }

    #[inline]
    fn update(self, value: &mut X, run: &Run<'_>) {
        if const { L::IS_ID } {
            // The check did not come here, so the plan has no steps for it.
        } else if const { reserve::<X, Y>() > 0 } && run.is_near_floor(reserve::<X, Y>()) {
            run.deeper(reserve::<X, Y>(), move || M::Access::update(value, self.0, run));
        } else {
            M::Access::update(value, self.0, run);
        }
    }
}

/// If the parameters of `X` do not change, neither does `X`.
struct Rebuilt<X>(PhantomData<X>);

impl<X: Rebuild<Ys>, Ys: Params> TypeFn<Ys> for Rebuilt<X> {
    type Output = X::Output;
}

const fn reserve<X: Shape, Y: Shape>() -> usize {
    stack::reserve::<X>() + stack::reserve::<Y>()
}

/// Rebuilds `input`, on a new stack segment if this one is nearly full.
#[inline]
fn guarded<'a, X, Y, M, L>(input: Input<'a, M, X>, params: L, run: &Run<'_>) -> Result<Y, M::Stop>
where
    X: Shape + 'a,
    Y: Shape,
    M: Mode<Access: Descend<X, Y, M>>,
    L: Mappers<X::Params, Y::Params, M>,
{
    if const { M::Stop::IS_POSSIBLE && !M::Access::IS_OWNED } && run.is_stopped() {
        Err(M::Stop::raise())
    } else if const { reserve::<X, Y>() > 0 } && run.is_near_floor(reserve::<X, Y>()) {
        run.build_deeper(reserve::<X, Y>(), move || M::Access::descend(input, params, run))
    } else {
        M::Access::descend(input, params, run)
    }
}

/// An access by which an `X` can be rebuilt into a `Y`.
pub trait Descend<X: Shape, Y: Shape, M: Mode>: Access {
    /// Calls [`Rebuild::rebuild`] or [`RebuildRef::rebuild_ref`].
    fn descend<'a, L>(input: Self::Of<'a, X>, params: L, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a,
        L: Mappers<X::Params, Y::Params, M>;

    /// Calls [`Rebuild::update`]. A borrowed value is never updated.
    fn update<L: Mappers<X::Params, Y::Params, M>>(_value: &mut X, _params: L, _run: &Run<'_>) {}
}

impl<X, Y, M> Descend<X, Y, M> for ByValue
where
    X: Rebuild<Y::Params, Output = Y>,
    Y: Shape,
    M: Mode<Access = Self>,
{
    #[inline]
    fn descend<'a, L>(input: X, params: L, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a,
        L: Mappers<X::Params, Y::Params, M>,
    {
        input.rebuild(params, run)
    }

    #[inline]
    fn update<L: Mappers<X::Params, Y::Params, M>>(value: &mut X, params: L, run: &Run<'_>) {
        value.update(params, run);
    }
}

impl<X, Y, M> Descend<X, Y, M> for ByRef
where
    X: Shape + RebuildRef<Y::Params, Sources = <X as Shape>::Params, Target = Y>,
    Y: Shape,
    M: Mode<Access = Self>,
{
    #[inline]
    fn descend<'a, L>(input: &'a X, params: L, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a,
        L: Mappers<X::Params, Y::Params, M>,
    {
        input.rebuild_ref(params, run)
    }
}
