//! Carries witnesses through a type. No type really changes, so there is nothing to check.

use crate::arrow::{ArrowList, Lifted, Prepared, Skip, Witnesses};
use crate::rebuild::{Opening, Run};
use crate::shape::{Codec, Mappable, Params, Rebuild, Shape};

/// A type with `fixed` parameters that serve as indices.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `fixed` parameter that serves as an index",
    note = "`transport` carries a witness through a parameter that is mapped"
)]
pub trait Indexed {
    /// A list with a `()` for each.
    type Indices;
}

/// A witness for each such parameter of `X`.
pub trait Reindexes<X> {
    /// `X` at the other side of each witness.
    type Mapped;

    #[doc(hidden)]
    fn reindex(self, value: X) -> Self::Mapped;
}

impl<X, Y, Ys: Params, W> Reindexes<X> for W
where
    X: Indexed + Mappable + Rebuild<Ys, Output = Y>,
    Y: Shape<Params = Ys>,
    W: ArrowList<
            Skip<<X as Shape>::Arity, X::Indices>,
            <X as Shape>::Params,
            Witnesses,
            Outputs = Ys,
        >,
{
    type Mapped = Y;

    #[inline]
    fn reindex(self, value: X) -> Y {
        let params = self.prepare_each(Codec::<X>::of_params(None), Codec::<Y>::of_params(None));
        convert(value, &Lifted::<X, Y, Witnesses, _>::new(params, None, None))
    }
}

#[inline]
pub(super) fn convert<X, Y>(value: X, witnesses: &impl Prepared<X, Y>) -> Y {
    let Ok(converted) = witnesses.map::<Opening>(value, &Run::unplanned());
    converted
}
