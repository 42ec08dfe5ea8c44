//! The handlers of a constructor's variables, and the matching of its indices.

use core::cell::Cell;
use core::marker::PhantomData;

use typewit::TypeEq;

use super::{Data, Dynamic};
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, Value, WalkKind};
use crate::plan::Effect;
use crate::shape::{Handler, IfStatic, PackedTerm, RefHandler, carries_terms, constrain};
use crate::solve::Term;

/// One of the types in [`vars`](crate::vars), which alone can stand for a variable.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a variable",
    label = "`exists` and the index of `Is::bind` take only the types in `gadtmap::vars`",
    note = "import one, as in `use gadtmap::vars::A;`, under another name if you like; `I` to `P` are in `vars::more`"
)]
pub trait Variable: Data {
    /// Always [`Var`] of itself. Behind this name, a type that is no variable gives one error.
    #[doc(hidden)]
    type Var;
    /// Its handler in a rebuild, which needs no term.
    #[doc(hidden)]
    const VAR: Self::Var;

    /// What it holds.
    #[doc(hidden)]
    fn value(&self) -> &Value;
    /// The same, to change.
    #[doc(hidden)]
    fn value_mut(&mut self) -> &mut Value;
}

/// The handler of the variable `V` in a field.
pub struct Var<V>(PackedTerm, PhantomData<V>);

impl<V> Clone for Var<V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Var<V> {}

carries_terms! {
    impl[V] Var<V>: 0;
    impl[V] &Slot<V>;
}

impl<V> Var<V> {
    pub(super) const PLANNED: Self = Self(PackedTerm::ID, PhantomData);

    /// The variable before any index has matched it.
    #[inline]
    pub fn slot(self) -> Slot<V> {
        Slot { term: Cell::new(None), is_fresh: Cell::new(false), variable: PhantomData }
    }

    /// Its handler in a typed constructor.
    #[inline]
    pub fn converter(self) -> Dynamic {
        Dynamic::PLANNED
    }
}

#[diagnostic::do_not_recommend]
impl<V: Variable> Handler<V, V> for Var<V> {
    const EFFECT: Effect = Effect::Variables;
    const COPY: Option<fn(&V) -> V> = Some(V::clone);

    #[inline]
    fn same_type() -> Option<TypeEq<V, V>> {
        Some(TypeEq::NEW)
    }

    fn if_static(self, then: &mut dyn IfStatic<(V, V)>) {
        then.then();
    }

    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.0.get()
    }

    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Term(self.0.get()));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<'v, W: WalkKind>(self, variable: &'v V, check: &mut Check<'v>) {
        check.held(self.0.get(), || variable.value().held_type(), || variable.value().held());
    }

    #[inline]
    fn map<R: RebuildKind>(self, mut variable: V, rebuilder: &Rebuilder<'_>) -> Result<V, R> {
        if const { !R::CONVERTS } {
            rebuilder.follow(variable.value_mut()).map_err(|_| R::raise())?;
        }
        Ok(variable)
    }

    #[inline]
    fn update(self, variable: &mut V, rebuilder: &Rebuilder<'_>) {
        _ = rebuilder.follow(variable.value_mut());
    }
}

impl<'a, V: Variable> RefHandler<'a, V, V> for Var<V> {
    fn map_ref<R: RebuildKind>(self, variable: &'a V, rebuilder: &Rebuilder<'_>) -> Result<V, R> {
        if R::LENDS { Err(R::raise()) } else { Dynamic::PLANNED.map_ref(variable, rebuilder) }
    }
}

/// The variable `V` of one constructor, a γ of the paper, while the indices are matched. A
/// reference to it is its handler in an index.
pub struct Slot<V> {
    term: Cell<Option<Term>>,
    /// Whether the term is a new variable. If not, it is part of the specification: the paper's σβ.
    is_fresh: Cell<bool>,
    variable: PhantomData<V>,
}

impl<V> Slot<V> {
    /// Its handler for the fields, once all indices are matched.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn var(self, check: &mut Check<'_>) -> Var<V> {
        match self.term.get() {
            Some(term) => Var(PackedTerm::new(term), PhantomData),
            None => Var(PackedTerm::new(check.terms().hidden()), PhantomData),
        }
    }
}

/// The term of a variable that an index mentions before anything has matched it.
#[cold]
fn unmatched(check: &mut Check<'_>) -> Term {
    check.terms().fresh()
}

#[diagnostic::do_not_recommend]
impl<V: Variable> Handler<V, V> for &Slot<V> {
    const EFFECT: Effect = Effect::Variables;

    fn if_static(self, then: &mut dyn IfStatic<(V, V)>) {
        then.then();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn term(self, check: &mut Check<'_>) -> Term {
        if let Some(term) = self.term.get() {
            return term;
        }
        let term = unmatched(check);
        self.term.set(Some(term));
        self.is_fresh.set(true);
        term
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bind(self, term: Term, check: &mut Check<'_>) {
        let earlier = self.term.get();
        if earlier.is_none() || self.is_fresh.replace(false) {
            self.term.set(Some(term));
        }
        // The paper leaves a fresh one unlinked, and then finds forms that cannot be typed.
        if let Some(earlier) = earlier {
            check.equate(term, earlier);
        }
    }

    fn walk<'v, W: WalkKind>(self, _: &'v V, _: &mut Check<'v>) {
        unreachable!("an index has no value")
    }

    fn map<R: RebuildKind>(self, _: V, _: &Rebuilder<'_>) -> Result<V, R> {
        unreachable!("an index has no value")
    }
}

/// Matches the specification of a parameter against its index `K`: step D(ii) of the paper.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn match_index<T, U, K, J>(
    param: impl Handler<T, U>,
    index: impl Handler<K, J>,
    check: &mut Check<'_>,
) {
    let term = param.term(check);
    if check.infers_types() {
        constrain(index, term, check);
    } else {
        index.bind(term, check);
    }
}

/// [`match_index`] for an index that has an [`Is`](super::Is), which serde may have read on trust.
#[cfg(feature = "serde")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn match_witness<T, U, K, J>(
    param: impl Handler<T, U>,
    index: impl Handler<K, J>,
    check: &mut Check<'_>,
) {
    if check.infers_types() {
        check.note_witness(typeid::of::<super::Is<T, K>>());
    }
    match_index(param, index, check);
}

#[cfg(not(feature = "serde"))]
pub use match_index as match_witness;
