//! Carries witnesses through a type. No type really changes, so there is nothing to check.

use crate::arrow::{LaterArrows, Lifted, Prepared, Witnesses};
use crate::engine::{Blame, Functions, Rebuilder, SpeculativeConversion};
use crate::reflect::TypeFlags;
use crate::shape::{Codec, Handler, Mappable, Params, Rebuild, Shape};

/// A type with `fixed` parameters that serve as indices. `derive(GadtMap)` implements it.
pub trait Reindex: Sized {
    /// A list with a `()` for each.
    #[doc(hidden)]
    type Indices;

    /// [`transport`](crate::GadtMap::transport) for the `fixed` parameters that serve as indices.
    /// It takes a witness for each of those, and leaves the others alone.
    ///
    /// # Panics
    ///
    /// As `transport` does.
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
    #[inline]
    #[must_use]
    #[track_caller]
    fn reindex<W: Reindexes<Self>>(self, witnesses: W) -> W::Mapped {
        witnesses.carry(self)
    }
}

/// The bound of [`reindex`](Reindex::reindex): a witness for each `fixed` parameter of `X` that
/// serves as an index.
pub trait Reindexes<X> {
    /// `X` at the other side of each witness.
    type Mapped;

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

#[inline]
#[track_caller]
pub(super) fn transport<X, Y, P: Prepared<X, Y, Witnesses>>(value: X, witnesses: &P) -> Y {
    let mut functions = Functions::default();
    // A variable may hold such a type, and then only its `lift` can convert it.
    if const { P::FLAGS.has(TypeFlags::SEALED) } {
        witnesses.register(&mut functions);
    }
    let callees = functions.callees();
    Blame::caller(|blame| {
        let mut rebuilder = Rebuilder::blaming(blame);
        rebuilder.callees = &callees;
        let Ok(converted) = witnesses.handler().map::<SpeculativeConversion>(value, &rebuilder);
        converted
    })
}
