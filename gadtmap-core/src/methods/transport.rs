//! Implements `transport` and `reindex`, which use witnesses to convert a value, as from `Expr<A>`
//! to `Expr<T>`.
//!
//! A witness proves that its two types are the same, so there is no arrow that could be refused.

use crate::arrow::{LaterArrows, Lifted, Prepared, Witnesses};
use crate::engine::{Blame, Functions, Rebuilder, SpeculativeConversion};
use crate::reflect::TypeFlags;
use crate::shape::{Codec, Handler, Mappable, Params, Rebuild, Shape};

/// A type with a `fixed` parameter that serves as an index, which witnesses can convert.
///
/// `derive(GadtMap)` implements it for such a type.
pub trait Reindex: Sized {
    /// A type-level list with one `()` for each fixed index.
    #[doc(hidden)]
    type Indices;

    /// Uses a witness to change a `fixed` parameter: with an `Is<T, K>`, an `Expr<Span, K>` becomes
    /// an `Expr<Span, T>`.
    ///
    /// ```
    /// use gadtmap::{Data, GadtMap, Is, Reindex, vars::A};
    ///
    /// #[derive(Debug, PartialEq, GadtMap)]
    /// #[gadt(fixed(T))]
    /// enum Expr<Span, T: Data> {
    ///     Lit(Span, T),
    ///     #[gadt(exists(A))]
    ///     Parens(Is<T, A>, Box<Expr<Span, A>>),
    /// }
    ///
    /// let Expr::Parens(is, inner) = Expr::parens(Expr::Lit(0..1, 7)) else { unreachable!() };
    /// assert_eq!(inner.reindex(is), Expr::Lit(0..1, 7));
    /// ```
    ///
    /// This is [`transport`](crate::GadtMap::transport) for the
    /// [fixed parameters](manual/glossary/index.html#fixed-parameter) that serve as indices. It
    /// takes one witness for each of those, and leaves all other parameters alone.
    ///
    /// # Panics
    ///
    /// Panics in the same cases as `transport`.
    #[inline]
    #[must_use]
    #[track_caller]
    fn reindex<W: Reindexes<Self>>(self, witnesses: W) -> W::Mapped {
        witnesses.carry(self)
    }
}

/// The bound of [`reindex`](Reindex::reindex): `Self` has one witness for each `fixed` parameter of
/// `X` that serves as an index.
pub trait Reindexes<X> {
    /// The type that `reindex` returns. For each witness `Is<T, K>`, it has `T` where `X` has `K`.
    type Mapped;

    /// Converts `value` with these witnesses.
    #[doc(hidden)]
    #[track_caller]
    fn carry(self, value: X) -> Self::Mapped;
}

#[doc(hidden)]
impl<X, Y, Ys: Params, W> Reindexes<X> for W
where
    X: Reindex + Mappable + Rebuild<Ys, Remapped = Y>,
    Y: Shape<Params = Ys>,
    W: LaterArrows<<X as Shape>::Arity, X::Indices, <X as Shape>::Params, Witnesses, Outputs = Ys>,
{
    type Mapped = Y;

    #[inline]
    fn carry(self, value: X) -> Y {
        let params = self.prepare_later(Codec::<X>::of_params(None), Codec::<Y>::of_params(None));
        transport(value, &Lifted::<X, Y, Witnesses, _>::new(params, None, None))
    }
}

/// Converts `value` with the prepared `witnesses`. If its data is ill-typed, the panic points at
/// the user's call.
#[inline]
#[track_caller]
pub(super) fn transport<X, Y, P: Prepared<X, Y, Witnesses>>(value: X, witnesses: &P) -> Y {
    let mut functions = Functions::default();
    // A variable may hold data of a sealed type, which only the `lift` over that type can convert.
    // So register the `lift`s, where the conversion can find them.
    if const { P::FLAGS.has(TypeFlags::SEALED) } {
        witnesses.number_functions(&mut functions);
    }
    let callees = functions.callees();
    Blame::caller(|blame| {
        let mut rebuilder = Rebuilder::blaming(blame);
        rebuilder.callees = &callees;
        let Ok(converted) = witnesses.handler().map::<SpeculativeConversion>(value, &rebuilder);
        converted
    })
}
