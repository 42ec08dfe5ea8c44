//! Describes `Func` as a mappable type, so that both passes can go through it.
//!
//! The check requires `Id` at the argument, and notes the arrow at the result. The rebuild stores
//! that arrow in a [`Recipe`], which is applied after each call. Type inference instead unifies the
//! two parameters with the types that the function really has.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::Func;
use super::recipe::Recipe;
use crate::data::vars::A;
use crate::data::{Data, Storage, Stored, hash_of, require_check};
use crate::engine::{Check, RebuildKind, Rebuilder, WalkKind};
use crate::plan::{Role, Step};
use crate::reflect::{FUNC, TypeHead};
use crate::shape::{Facts, Handler, Handlers, IfStatic, PicksHandlers, Rebuild, Shape, list};
use crate::solve::Term;

impl<X, Y> Shape for Func<X, Y> {
    type Params = list!(X, Y);
    type UnmappedIndices = ();
    type Arity = list!((), ());
    type TableUse = ();
    type VariableHolding = ();
    type OwnTemporaries = ();
    type TagDigits = ();

    // The bit mask says that the first parameter, the argument, is pinned: it takes only `Id`.
    const FACTS: Facts = Facts::needing_check(Role::Wrapper, 0b01);

    fn head() -> &'static TypeHead {
        &FUNC
    }
}

impl<X, Y, U, V> Rebuild<list!(U, V)> for Func<X, Y> {
    type Remapped = Func<U, V>;

    fn walk_fields<'v, W: WalkKind, L: Handlers<Self::Params, list!(U, V)>>(
        &'v self,
        params: L,
        check: &mut Check<'v>,
    ) {
        check.note_constructor_and_fields::<W>("Func", "");
        let (argument, rest) = params.split();
        let [argument, result] = [argument.term(check), rest.split().0.term(check)];
        if check.infers_types() {
            #[cfg(feature = "serde")]
            if self.may_hold_data() {
                check.note_unseen(core::any::type_name::<Self>());
            }
            let [own_argument, own_result] = self.0.signature(check);
            check.equate(own_argument, argument);
            check.equate(own_result, result);
        } else {
            check.equate(Term::Id, argument);
            check.result(result);
        }
    }

    fn rebuild_fields<L: Handlers<Self::Params, list!(U, V)>, R: RebuildKind>(
        mut self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Func<U, V>, R> {
        if !R::CONVERTS {
            Rebuild::<list!(U, V)>::update_fields(&mut self, params, rebuilder);
        }
        Ok(Func(self.0, PhantomData))
    }

    fn update_fields<L: Handlers<Self::Params, list!(U, V)>>(
        &mut self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) {
        let (argument, rest) = params.split();
        require_check::<Infallible, _, _, _>(argument, rebuilder);
        require_check::<Infallible, _, _, _>(rest.split().0, rebuilder);
        if let Step::Compose(result) = rebuilder.next_step()
            && let Some(recipe) = Recipe::of_result(result, rebuilder)
        {
            self.0 = self.0.then(recipe);
        }
    }

    fn if_static(then: &mut dyn IfStatic<Func<U, V>>)
    where
        list!(U, V): 'static,
    {
        then.then();
    }
}

impl<X, Y, U, V, F: Handler<X, U>, G: Handler<Y, V>> PicksHandlers<list!(F, G), Func<U, V>>
    for Func<X, Y>
{
    type Targets = list!(U, V);
    type Picked = list!(F, G);

    fn pick(written: list!(F, G)) -> list!(F, G) {
        written
    }
}

impl<X: Data, Y: Data> Stored for Func<X, Y> {
    type Canonical = Func<A, A>;
    type CanonicalParams = list!(X, Y);

    const STORAGE: Storage<Self, Self::Canonical> =
        Storage::with_canonical_form(Some(hash_of), None);
}
