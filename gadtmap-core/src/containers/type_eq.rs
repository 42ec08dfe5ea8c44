//! `typewit::TypeEq`, as the witness of a closed index.
//!
//! It is a type with a shape, and not a name that the derive knows. So the feature that turns it on
//! changes nothing for a user's own type of that name.

use typewit::TypeEq;

use super::{identity, rebuild};
use crate::data::match_index;
use crate::engine::{Conflict, Purpose, Stop};
use crate::head::{Head, Traits};
use crate::plan::{Effect, Role};
use crate::shape::{ClonesRest, Facts, Handler, IsTypeEq, Node, Proper, Shape, list};

impl<T, K> Shape for TypeEq<T, K> {
    identity!(
        [T, K],
        Facts::checked(Role::Transparent, 0b11).with(Traits::TYPE_EQ),
        Head::new("TypeEq")
    );
}

impl<T, K> ClonesRest for TypeEq<T, K> {}
impl<T, K> IsTypeEq for TypeEq<T, K> {}
impl<T, K> Proper for TypeEq<T, K> {}

impl<T, K, U, J, F: Handler<T, U>, G: Handler<K, J>> Node<list!(F, G), TypeEq<U, J>>
    for TypeEq<T, K>
{
    type Targets = list!(U, J);
    type Picked = list!(F, G);

    fn pick(written: list!(F, G)) -> list!(F, G) {
        written
    }
}

rebuild! {
    impl[T, K, U, J] TypeEq<T, K> => TypeEq<U, J>,
    list!(T, K) => list!(U, J), [left, right], self, run;
    walk(check) {
        check.incidental(Some(self));
        if const { L::Head::EFFECT.is(Effect::None) } {
            match_index(right, left, check);
        } else {
            match_index(left, right, check);
        }
        // The witness carries over only if neither type changes at all.
        if matches!(check.purpose(), Purpose::Plan | Purpose::Cast) && L::same_types().is_none() {
            check.refuse(Conflict::Whole { name: "TypeEq" });
        }
    }
    rebuild { Ok(same::<S, _, _, _>(left).flip().join(self).join(same::<S, _, _, _>(right))) }
    update {}
    rebuild_ref { Ok(same::<S, _, _, _>(left).flip().join(*self).join(same::<S, _, _, _>(right))) }
}

/// Proof that one side of a witness keeps its type, as the check has found.
///
/// # Panics
///
/// If `transport` would move the witness to or from a variable.
fn same<S: Stop, X, Y, H: Handler<X, Y>>(_side: H) -> TypeEq<X, Y> {
    const MEND: &str = "a `TypeEq` cannot be carried to a variable: in a type that a field applies \
        to a variable, and in every type inside it, use `gadtmap::Is`";
    const {
        let changes_spelling = matches!(H::EFFECT, Effect::Dynamic | Effect::Whole);
        assert!(!S::CONVERTS || S::IS_SPECULATIVE || !changes_spelling, "{}", MEND);
    }
    H::same_type().expect(MEND)
}
