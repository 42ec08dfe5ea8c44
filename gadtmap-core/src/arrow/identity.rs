//! The arrows that change no value: `Id`, and a witness.

use core::convert::Infallible;

use typewit::TypeEq;

use super::{Arrow, Prepared};
use crate::check::{Check, Leaf, Term};
use crate::data::{Codec, Data, Is, Recall};
use crate::rebuild::{Converting, Input, Keeps, Mode, Run};

/// The identity arrow. It fits everything, and the parts under it are not visited.
///
/// Unlike `|x| x`, it is *known* to change nothing, which is what a closed index asks for.
///
/// ```
/// use gadtmap::{GadtMap, Id, Is};
///
/// #[derive(Debug, GadtMap)]
/// enum Number<T> {
///     Zero(Is<T, i64>),
/// }
///
/// assert!(Number::zero().try_map(|n: i64| n).is_err());
/// assert!(Number::zero().try_map(Id).is_ok());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Id;

impl<X, M: Mode<Access: Keeps<X>>> Arrow<X, M> for Id {
    type Output = X;
    type Prepared = Unchanged<X>;

    #[inline]
    fn prepare(self, source: Option<Codec<X>>, _: Option<Codec<X>>) -> Unchanged<X> {
        Unchanged(source.map(|codec| codec.recall))
    }
}

/// [`Id`] at the type `X`.
pub struct Unchanged<X>(Option<Recall<X>>);

impl<X, M: Mode<Access: Keeps<X>>> Prepared<X, X, M> for Unchanged<X> {
    type Checker = Leaf<X, true>;

    const SAME_TYPE: Option<TypeEq<X, X>> = Some(TypeEq::NEW);

    #[inline]
    fn declare(&self, check: &mut Check<'_>) -> Self::Checker {
        Leaf::new(check.leaf(Term::Id), self.0)
    }

    #[inline]
    fn map<'a>(&self, input: Input<'a, M, X>, _: &Run<'_>) -> Result<X, M::Stop>
    where
        X: 'a,
    {
        Ok(M::Access::keep(input))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Data, K: Data> Arrow<K, Converting> for Is<T, K> {
    type Output = T;
    type Prepared = Self;

    fn prepare(self, _: Option<Codec<K>>, _: Option<Codec<T>>) -> Self {
        self
    }
}

impl<T: Data, K: Data> Prepared<K, T, Converting> for Is<T, K> {
    type Checker = Leaf<K, false>;

    fn declare(&self, _: &mut Check<'_>) -> Self::Checker {
        Leaf::new(Term::Id, None)
    }

    #[inline]
    fn map<'a>(&self, input: K, _: &Run<'_>) -> Result<T, Infallible>
    where
        K: 'a,
    {
        Ok(self.cast(input))
    }
}
