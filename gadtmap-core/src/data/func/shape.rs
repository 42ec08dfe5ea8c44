//! How a `Func` is checked and mapped.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::Func;
use super::recipe::Recipe;
use crate::data::vars::A;
use crate::data::{Data, Storage, Stored, hash_of, require_check};
use crate::engine::{Check, Run, Stop, Walk};
use crate::head::{FUNC, Head};
use crate::plan::{Role, Step};
use crate::shape::{Facts, Handler, Handlers, IfStatic, Node, Rebuild, Shape, list};
use crate::solve::Term;

impl<X, Y> Shape for Func<X, Y> {
    type Params = list!(X, Y);
    type UnmappedIndices = ();
    type Arity = list!((), ());
    type TableUse = ();
    type VariableHolding = ();
    type OwnTemporaries = ();
    type TagDigits = ();

    const FACTS: Facts = Facts::checked(Role::Wrapper, 0b01);

    fn head() -> &'static Head {
        &FUNC
    }
}

impl<X, Y, U, V> Rebuild<list!(U, V)> for Func<X, Y> {
    type Remapped = Func<U, V>;

    fn walk_fields<'v, W: Walk, L: Handlers<Self::Params, list!(U, V)>>(
        &'v self,
        params: L,
        check: &mut Check<'v>,
    ) {
        check.constructor::<W>("Func", "");
        let (argument, rest) = params.split();
        let [argument, result] = [argument.term(check), rest.split().0.term(check)];
        if check.is_typing() {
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

    fn rebuild_fields<L: Handlers<Self::Params, list!(U, V)>, S: Stop>(
        mut self,
        params: L,
        run: &Run<'_>,
    ) -> Result<Func<U, V>, S> {
        if !S::CONVERTS {
            Rebuild::<list!(U, V)>::update_fields(&mut self, params, run);
        }
        Ok(Func(self.0, PhantomData))
    }

    fn update_fields<L: Handlers<Self::Params, list!(U, V)>>(&mut self, params: L, run: &Run<'_>) {
        let (argument, rest) = params.split();
        require_check::<Infallible, _, _, _>(argument, run);
        require_check::<Infallible, _, _, _>(rest.split().0, run);
        if let Step::Compose(result) = run.next_step()
            && let Some(recipe) = Recipe::of_result(result, run)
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

impl<X, Y, U, V, F: Handler<X, U>, G: Handler<Y, V>> Node<list!(F, G), Func<U, V>> for Func<X, Y> {
    type Targets = list!(U, V);
    type Picked = list!(F, G);

    fn pick(written: list!(F, G)) -> list!(F, G) {
        written
    }
}

impl<X: Data, Y: Data> Stored for Func<X, Y> {
    type Open = Func<A, A>;
    type Opened = list!(X, Y);

    const STORAGE: Storage<Self, Self::Open> = Storage::in_parts(Some(hash_of), None);
}
