//! How the rebuild reads a tree of handlers.

use core::marker::PhantomData;

use typewit::{TypeEq, TypeFn};

use super::{Access, ByRef, ByValue, Input, Keeps, Mode, Rebuild, RebuildRef, Run, Stop};
use crate::data::Variable;
use crate::shape::{Cons, Each, Keep, Nil, Over, Params, Role, Shape};

/// Turns an `X` into a `Y`.
///
/// Mappers are passed by value, so that recursion does not add a reference at each level and
/// instantiate for ever.
pub trait Mapper<X, Y, M: Mode>: Copy {
    /// Whether it changes nothing. It must agree with the check's `IS_ID` at the same position.
    const IS_ID: bool = false;

    /// Proof that the type does not change, which lets a value or an allocation be reused.
    const SAME_TYPE: Option<TypeEq<X, Y>> = None;

    /// Maps one value.
    fn map<'a>(self, input: Input<'a, M, X>, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a;
}

/// One [`Mapper`] from each of `Xs` to each of `Ys`.
pub trait Mappers<Xs: Params, Ys: Params, M: Mode>: Copy {
    /// The first.
    type Head: Mapper<Xs::Head, Ys::Head, M>;
    /// The others.
    type Tail: Mappers<Xs::Tail, Ys::Tail, M>;

    /// Whether all change nothing.
    const IS_ID: bool;
    /// Proof that no type changes.
    const SAME_TYPES: Option<TypeEq<Xs, Ys>>;

    /// Splits the list.
    fn split(self) -> (Self::Head, Self::Tail);
}

/// Implements [`Mappers`] for the ends of lists.
macro_rules! no_mappers {
    ($(impl[$($generics:tt)*] for $list:ty;)*) => {$(
        impl<$($generics)* M: Mode> Mappers<Nil, Nil, M> for $list {
            type Head = NoMapper;
            type Tail = Nil;

            const IS_ID: bool = true;
            const SAME_TYPES: Option<TypeEq<Nil, Nil>> = Some(TypeEq::NEW);

            fn split(self) -> (NoMapper, Nil) {
                (NoMapper, Nil)
            }
        }
    )*};
}

no_mappers! {
    impl[] for Nil;
    impl[H: Copy,] for Each<H>;
}

/// The head of an empty list of mappers.
#[derive(Clone, Copy)]
pub struct NoMapper;

impl<M: Mode> Mapper<(), (), M> for NoMapper {
    fn map<'a>(self, _: Input<'a, M, ()>, _: &Run<'_>) -> Result<(), M::Stop>
    where
        (): 'a,
    {
        Ok(())
    }
}

impl<X, Y, Xs, Ys, M, H, T> Mappers<Cons<X, Xs>, Cons<Y, Ys>, M> for Cons<H, T>
where
    Xs: Params,
    Ys: Params,
    M: Mode,
    H: Mapper<X, Y, M>,
    T: Mappers<Xs, Ys, M>,
{
    type Head = H;
    type Tail = T;

    const IS_ID: bool = H::IS_ID && T::IS_ID;
    const SAME_TYPES: Option<TypeEq<Cons<X, Xs>, Cons<Y, Ys>>> = match (H::SAME_TYPE, T::SAME_TYPES)
    {
        (Some(head), Some(tail)) => Some(head.zip(tail).project::<AsCons>()),
        _ => None,
    };

    #[inline(always)]
    fn split(self) -> (H, T) {
        (self.0, self.1)
    }
}

impl<X, Y, Xs, Ys, M, H> Mappers<Cons<X, Xs>, Cons<Y, Ys>, M> for Each<H>
where
    Xs: Params,
    Ys: Params,
    M: Mode,
    H: Mapper<X, Y, M>,
    Self: Mappers<Xs, Ys, M>,
{
    type Head = H;
    type Tail = Self;

    const IS_ID: bool = <Cons<H, Self> as Mappers<Cons<X, Xs>, Cons<Y, Ys>, M>>::IS_ID;
    const SAME_TYPES: Option<TypeEq<Cons<X, Xs>, Cons<Y, Ys>>> =
        <Cons<H, Self> as Mappers<Cons<X, Xs>, Cons<Y, Ys>, M>>::SAME_TYPES;

    #[inline(always)]
    fn split(self) -> (H, Self) {
        (self.0, self)
    }
}

struct AsCons;

impl<H, T> TypeFn<(H, T)> for AsCons {
    type Output = Cons<H, T>;
}

struct Rebuilt<X>(PhantomData<X>);

impl<X: Rebuild<Ys>, Ys: Params> TypeFn<Ys> for Rebuilt<X> {
    type Output = X::Output;
}

/// If the parameters of `X` do not change, neither does `X`.
pub(crate) const fn same_type<X, Ys>(
    params: Option<TypeEq<X::Params, Ys>>,
) -> Option<TypeEq<X, <X as Rebuild<Ys>>::Output>>
where
    X: Rebuild<Ys> + Rebuild<<X as Shape>::Params, Output = X>,
    Ys: Params,
{
    match params {
        Some(params) => Some(params.project::<Rebuilt<X>>()),
        None => None,
    }
}

impl<X, M: Mode<Access: Keeps<X>>> Mapper<X, X, M> for Keep {
    const IS_ID: bool = true;
    const SAME_TYPE: Option<TypeEq<X, X>> = Some(TypeEq::NEW);

    #[inline(always)]
    fn map<'a>(self, input: Input<'a, M, X>, _: &Run<'_>) -> Result<X, M::Stop>
    where
        X: 'a,
    {
        Ok(M::Access::keep(input))
    }
}

/// The mapper of every variable: it does what the plan says.
#[derive(Clone, Copy)]
pub struct Planned;

impl<V: Variable, M: Mode> Mapper<V, V, M> for Planned {
    const IS_ID: bool = M::KEEPS_VARIABLES;
    const SAME_TYPE: Option<TypeEq<V, V>> = Some(TypeEq::NEW);

    #[inline(always)]
    fn map<'a>(self, input: Input<'a, M, V>, run: &Run<'_>) -> Result<V, M::Stop>
    where
        V: 'a,
    {
        let mapped = match M::Access::take(input) {
            Ok(variable) if M::KEEPS_VARIABLES => return Ok(variable),
            Ok(variable) => run.follow(variable.into_value()),
            Err(variable) => run.follow_ref(variable.value()),
        };
        mapped.map(V::from_value).map_err(|_| M::Stop::raise())
    }
}

impl<X, Y, M, L> Mapper<X, Y, M> for Over<L>
where
    X: Rebuild<Y::Params, Output = Y> + Rebuild<<X as Shape>::Params, Output = X>,
    Y: Shape,
    M: Mode<Access: Descend<X, Y, M>>,
    L: Mappers<X::Params, Y::Params, M>,
{
    const IS_ID: bool = L::IS_ID;
    const SAME_TYPE: Option<TypeEq<X, Y>> = same_type::<X, Y::Params>(L::SAME_TYPES);

    #[inline(always)]
    fn map<'a>(self, input: Input<'a, M, X>, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a,
    {
        if const { L::IS_ID } {
            return M::Access::unchanged(input, <Self as Mapper<X, Y, M>>::SAME_TYPE, self.0, run);
        }
        guarded::<X, Y, M, L>(input, self.0, run)
    }
}

/// Rebuilds `input`, on a new stack segment if this one is nearly full.
#[inline(always)]
fn guarded<'a, X, Y, M, L>(input: Input<'a, M, X>, params: L, run: &Run<'_>) -> Result<Y, M::Stop>
where
    X: Shape + 'a,
    Y: Shape,
    M: Mode<Access: Descend<X, Y, M>>,
    L: Mappers<X::Params, Y::Params, M>,
{
    let node_size = const { size_of::<X>() + size_of::<Y>() };
    if M::Stop::IS_POSSIBLE && !M::Access::IS_OWNED && run.is_stopped() {
        Err(M::Stop::raise())
    } else if matches!(X::ROLE, Role::Derived) && run.is_near_floor(node_size) {
        run.deeper(node_size, move || M::Access::descend(input, params, run))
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

    /// Gives the result of mappers that change nothing.
    fn unchanged<'a, L>(
        input: Self::Of<'a, X>,
        same_type: Option<TypeEq<X, Y>>,
        params: L,
        run: &Run<'_>,
    ) -> Result<Y, M::Stop>
    where
        X: 'a,
        L: Mappers<X::Params, Y::Params, M>;
}

impl<X, Y, M> Descend<X, Y, M> for ByValue
where
    X: Rebuild<Y::Params, Output = Y>,
    Y: Shape,
    M: Mode<Access = Self>,
{
    #[inline(always)]
    fn descend<'a, L>(input: X, params: L, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a,
        L: Mappers<X::Params, Y::Params, M>,
    {
        input.rebuild(params, run)
    }

    #[inline(always)]
    fn unchanged<'a, L>(
        input: X,
        same_type: Option<TypeEq<X, Y>>,
        _: L,
        _: &Run<'_>,
    ) -> Result<Y, M::Stop>
    where
        X: 'a,
        L: Mappers<X::Params, Y::Params, M>,
    {
        let same_type = same_type.expect("a mapper that changes nothing keeps the type");
        Ok(same_type.to_right(input))
    }
}

impl<X, Y, M> Descend<X, Y, M> for ByRef
where
    X: RebuildRef<Y::Params, Output = Y>,
    Y: Shape,
    M: Mode<Access = Self>,
{
    #[inline(always)]
    fn descend<'a, L>(input: &'a X, params: L, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a,
        L: Mappers<X::Params, Y::Params, M>,
    {
        input.rebuild_ref(params, run)
    }

    fn unchanged<'a, L>(
        input: &'a X,
        _: Option<TypeEq<X, Y>>,
        params: L,
        run: &Run<'_>,
    ) -> Result<Y, M::Stop>
    where
        X: 'a,
        L: Mappers<X::Params, Y::Params, M>,
    {
        // `X` need not be `Clone`, so it is copied part by part.
        run.unplanned(|| guarded::<X, Y, M, L>(input, params, run))
    }
}

/// Carries a `TypeEq` over a map of its parameter, which the check has found to be the identity.
///
/// # Panics
///
/// If a constructor or a cast would move the witness under a variable.
pub fn carry_type_eq<X, Y, K, M: Mode, H: Mapper<X, Y, M>>(
    _param: H,
    witness: TypeEq<X, K>,
) -> TypeEq<Y, K> {
    let same_type = H::SAME_TYPE.expect("a `TypeEq` cannot be carried to a variable: use `Is`");
    same_type.flip().join(witness)
}
