//! The shape of `typewit::TypeEq`, which can be the witness of a closed index, as in
//! `TypeEq<T, i64>`.
//!
//! `TypeEq` is supported by having a shape, and not by the derive treating its name as a witness.
//! So turning on the `typewit` feature changes nothing for a user's own type of that name.
//!
//! Unlike an `Is`, a `TypeEq` cannot be made on trust. A map can only carry the old one over, and
//! so neither of its two types may change.

use typewit::TypeEq;

use super::{identity, rebuild};
use crate::data::{match_index, require_check};
use crate::engine::{Conflict, Purpose, RebuildKind, Rebuilder, Trace};
use crate::plan::{Effect, Role};
use crate::reflect::{TypeFlags, TypeHead};
use crate::shape::{
    CarriesTerms, ClonesRest, Facts, Handler, IsTypeEq, LateError, PicksHandlers, Proper,
    RefHandler, Shape, carries_terms, forward, list, refuse_if,
};

impl<T, K> Shape for TypeEq<T, K> {
    identity!(
        [T, K],
        Facts::needing_check(Role::Transparent, 0b11).with(TypeFlags::TYPE_EQ),
        TypeHead::new("TypeEq")
    );
}

impl<T, K> ClonesRest for TypeEq<T, K> {}
impl<T, K> IsTypeEq for TypeEq<T, K> {}
impl<T, K> Proper for TypeEq<T, K> {}

impl<T, K, U, J, F: Handler<T, U>, G: Handler<K, J>> PicksHandlers<list!(F, G), TypeEq<U, J>>
    for TypeEq<T, K>
{
    type Targets = list!(U, J);
    type Picked = list!(Side<F>, Side<G>);

    fn pick((left, (right, ())): list!(F, G)) -> Self::Picked {
        (Side(left), (Side(right), ()))
    }
}

/// Wraps the handler of one side of a `TypeEq`, such as the `T` in `TypeEq<T, i64>`.
///
/// A witness holds no value of that type. So this implements [`RefHandler`] for every `H`, and a
/// map by reference does not need the type to be `Clone`.
#[derive(Clone, Copy)]
pub struct Side<H>(H);

carries_terms!(impl[H: CarriesTerms] Side<H>: 0;);

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for Side<H> {
    forward!(H, |self| self.0; facts term specification walk map);

    fn fail_build<E: LateError>() {
        H::fail_build::<E>();
    }
}

impl<'a, X, Y, H: Handler<X, Y>> RefHandler<'a, X, Y> for Side<H> {
    fn map_ref<R: RebuildKind>(self, _: &'a X, _: &Rebuilder<'_>) -> Result<Y, R> {
        unreachable!("a witness holds no value")
    }
}

rebuild! {
    impl[T, K, U, J] TypeEq<T, K> => TypeEq<U, J>,
    list!(T, K) => list!(U, J), [left, right], self, rebuilder;
    walk(check) {
        check.record(Trace::skip_field);
        // The sides may come in either order. A left side that no map changes is the index.
        if const { L::First::EFFECT.is(Effect::None) } {
            match_index(right, left, check);
        } else {
            match_index(left, right, check);
        }
        // The rebuild can carry the witness over only if neither Rust type changes at all.
        let changes = L::same_types().is_none() && !check.found.ignores_closed_indices;
        if changes && matches!(check.purpose(), Purpose::Plan | Purpose::Cast) {
            check.refuse(Conflict::Sealed { name: "TypeEq" });
        }
    }
    rebuild { Ok(carried::<R, _, _, _, _>(self, left, right, rebuilder)) }
    update {}
    rebuild_ref { Ok(carried::<R, _, _, _, _>(*self, left, right, rebuilder)) }
}

/// Turns the proof of `T = K` into a proof of `U = J`, by the chain `U = T = K = J`.
fn carried<R: RebuildKind, T, K, U, J>(
    witness: TypeEq<T, K>,
    left: impl Handler<T, U>,
    right: impl Handler<K, J>,
    rebuilder: &Rebuilder<'_>,
) -> TypeEq<U, J> {
    same::<R, _, _, _>(left, rebuilder)
        .flip()
        .join(witness)
        .join(same::<R, _, _, _>(right, rebuilder))
}

/// Returns the proof that one side of a witness keeps its Rust type, which the check has
/// established.
///
/// A conversion that would change that type is a late error, unless it is speculative.
///
/// # Panics
///
/// If `transport` would move the witness to or from a variable.
fn same<R: RebuildKind, X, Y, H: Handler<X, Y>>(
    side: H,
    rebuilder: &Rebuilder<'_>,
) -> TypeEq<X, Y> {
    let require_same = const {
        let changes_type = matches!(H::EFFECT, Effect::Dynamic | Effect::Sealed);
        refuse_if::<AtAVariable, X, Y, H>(R::CONVERTS && !R::IS_SPECULATIVE && changes_type)
    };
    require_same();
    require_check::<R, _, _, _>(side, rebuilder);
    H::same_type().expect(AtAVariable::MESSAGE)
}

/// The late error for converting one side of a `TypeEq` to or from a variable.
enum AtAVariable {}

impl LateError for AtAVariable {
    const MESSAGE: &str = "a `TypeEq` cannot be carried to a variable: in a type that a field \
        applies to a variable, and in every type inside it, use `gadtmap::Is`";
}
