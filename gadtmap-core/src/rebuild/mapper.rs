//! How the rebuild reads a tree of handlers.

use typewit::{TypeEq, TypeFn};

use super::{Access, Input, Keeps, Mode, Run, Stop};
use crate::data::Variable;
use crate::shape::{Cons, Each, Keep, Nil, Params};

/// Turns an `X` into a `Y`.
///
/// Mappers are passed by value, so that recursion does not add a reference at each level and
/// instantiate for ever.
pub trait Mapper<X, Y, M: Mode>: Copy {
    /// Whether it changes nothing. It must agree with the check's `IS_ID` at the same position.
    const IS_ID: bool = false;

    /// Whether it changes only what variables hold, so that it can [`update`](Self::update).
    const IS_IN_PLACE: bool = Self::IS_ID;

    /// Proof that the type does not change. A mapper that is in place has one.
    const SAME_TYPE: Option<TypeEq<X, Y>> = None;

    /// Maps one value.
    fn map<'a>(self, input: Input<'a, M, X>, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a;

    /// Maps one value where it lies. It is called only if [`IS_IN_PLACE`](Self::IS_IN_PLACE), and
    /// only if no function can fail: a deep value that is left whole could not be dropped.
    #[inline]
    fn update(self, _value: &mut X, _run: &Run<'_>) {}
}

/// One [`Mapper`] from each of `Xs` to each of `Ys`.
pub trait Mappers<Xs: Params, Ys: Params, M: Mode>: Copy {
    /// The first.
    type Head: Mapper<Xs::Head, Ys::Head, M>;
    /// The others.
    type Tail: Mappers<Xs::Tail, Ys::Tail, M>;

    /// Whether all change nothing.
    const IS_ID: bool;
    /// Whether all are in place.
    const IS_IN_PLACE: bool;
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
            const IS_IN_PLACE: bool = true;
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
    const IS_IN_PLACE: bool = H::IS_IN_PLACE && T::IS_IN_PLACE;
    const SAME_TYPES: Option<TypeEq<Cons<X, Xs>, Cons<Y, Ys>>> = match (H::SAME_TYPE, T::SAME_TYPES)
    {
        (Some(head), Some(tail)) => Some(head.zip(tail).project::<AsCons>()),
        _ => None,
    };

    #[inline]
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
    const IS_IN_PLACE: bool = <Cons<H, Self> as Mappers<Cons<X, Xs>, Cons<Y, Ys>, M>>::IS_IN_PLACE;
    const SAME_TYPES: Option<TypeEq<Cons<X, Xs>, Cons<Y, Ys>>> =
        <Cons<H, Self> as Mappers<Cons<X, Xs>, Cons<Y, Ys>, M>>::SAME_TYPES;

    #[inline]
    fn split(self) -> (H, Self) {
        (self.0, self)
    }
}

struct AsCons;

impl<H, T> TypeFn<(H, T)> for AsCons {
    type Output = Cons<H, T>;
}

impl<X, M: Mode<Access: Keeps<X>>> Mapper<X, X, M> for Keep {
    const IS_ID: bool = true;
    const SAME_TYPE: Option<TypeEq<X, X>> = Some(TypeEq::NEW);

    #[inline]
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
    const IS_IN_PLACE: bool = true;
    const SAME_TYPE: Option<TypeEq<V, V>> = Some(TypeEq::NEW);

    #[inline]
    fn map<'a>(self, input: Input<'a, M, V>, run: &Run<'_>) -> Result<V, M::Stop>
    where
        V: 'a,
    {
        let mapped = match M::Access::take(input) {
            Ok(mut variable) if !M::Stop::IS_POSSIBLE => {
                Mapper::<V, V, M>::update(self, &mut variable, run);
                return Ok(variable);
            }
            Ok(variable) => run.follow(variable.into_value()),
            Err(variable) => run.follow_ref(variable.value()),
        };
        mapped.map(V::from_value).map_err(|_| M::Stop::raise())
    }

    #[inline]
    fn update(self, variable: &mut V, run: &Run<'_>) {
        if !M::KEEPS_VARIABLES {
            run.follow_in_place(variable.value_mut());
        }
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
