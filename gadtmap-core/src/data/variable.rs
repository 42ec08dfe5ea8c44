//! The handlers of a constructor's variables, and the matching of an arrow against its indices.
//!
//! Take a variant with the index `(A, B)`, and the arrow `(f, g)`. The generated `walk_fields` goes
//! through three stages:
//!
//! - It makes an empty [`Slot`] for each of `A` and `B`.
//! - It calls [`match_index`], which stores `f` in the slot of `A` and `g` in the slot of `B`.
//! - It turns each slot into a [`Var`], which is the handler of that variable in the fields.

use core::cell::Cell;
use core::marker::PhantomData;

use typewit::TypeEq;

use super::{Data, Dynamic};
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, Value, WalkKind};
use crate::plan::Effect;
use crate::shape::{Handler, IfStatic, PackedTerm, RefHandler, carries_terms, constrain};
use crate::solve::Term;

/// One of the types in [`vars`](crate::vars), such as `A`.
///
/// Only these types can be listed in `#[gadt(exists(..))]`, or be chosen with
/// [`Is::bind`](crate::Is::bind).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a variable",
    label = "`exists` and the index of `Is::bind` take only the types in `gadtmap::vars`",
    note = "import one, as in `use gadtmap::vars::A;`, under another name if you like; `I` to `P` are in `vars::more`"
)]
pub trait Variable: Data {
    /// The handler of this variable, which is always `Var<Self>`.
    ///
    /// Generated code reaches the handler through this associated type, so that a type which is not
    /// a variable causes only one compile error.
    #[doc(hidden)]
    type Var;
    /// The handler to use in the rebuild, which follows the plan and so needs no term.
    #[doc(hidden)]
    const VAR: Self::Var;

    /// Borrows the data that the variable holds.
    #[doc(hidden)]
    fn value(&self) -> &Value;
    /// Mutably borrows the data that the variable holds.
    #[doc(hidden)]
    fn value_mut(&mut self) -> &mut Value;
}

/// The handler of the variable `V` in a field.
///
/// In the check, it carries the term of the arrow that `V` takes. In the rebuild, it takes the next
/// step of the plan on the variable's data. A conversion leaves the variable as it is.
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
    /// The handler to use in the rebuild, which follows the plan and so needs no term.
    pub(super) const PLANNED: Self = Self(PackedTerm::ID, PhantomData);

    /// Makes an empty slot for `V`, which no index has matched yet.
    #[inline]
    pub fn slot(self) -> Slot<V> {
        Slot { term: Cell::new(None), is_fresh: Cell::new(false), variable: PhantomData }
    }

    /// The handler of `V` in a typed constructor, where data is converted to or from `V`.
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
        check.visit_held(self.0.get(), || variable.value().held_type(), || variable.value().held());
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

/// Records which arrow the variable `V` takes, while the indices of one node are matched.
///
/// A `&Slot<V>` is the handler of `V` in an index. The paper calls such a variable γ.
pub struct Slot<V> {
    /// The term of the arrow that `V` takes. It is `None` until an index has mentioned `V`.
    term: Cell<Option<Term>>,
    /// Whether `term` is a new unknown that was made for this slot. If not, it came from the arrow,
    /// as `f` does when `(f, g)` is matched against `(A, B)`.
    is_fresh: Cell<bool>,
    variable: PhantomData<V>,
}

impl<V> Slot<V> {
    /// Returns the handler of `V` for the fields. Call it once all the indices are matched.
    ///
    /// If no index has mentioned `V`, it is a hidden variable and gets a new unknown.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn var(self, check: &mut Check<'_>) -> Var<V> {
        match self.term.get() {
            Some(term) => Var(PackedTerm::new(term), PhantomData),
            None => Var(PackedTerm::new(check.terms().hidden()), PhantomData),
        }
    }
}

/// Makes a new unknown, for a variable whose term is needed before any arrow has been matched to
/// it.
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
    fn match_term(self, term: Term, check: &mut Check<'_>) {
        let earlier = self.term.get();
        if earlier.is_none() || self.is_fresh.replace(false) {
            self.term.set(Some(term));
        }
        // A variable that occurs twice must take the same arrow both times. Take a variant with the
        // witnesses `Is<T, A>` and `Is<U, Vec<A>>`. Its one `A` cannot be mapped by two different
        // functions, so it must refuse `(f, lift(g))`. This is one of gadtmap's corrections to the
        // paper, which would accept that arrow.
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

/// Matches the arrow at one parameter against that parameter's index `K`.
///
/// For example, matching `(f, g)` against the index `(A, B)` gives `f` to `A` and `g` to `B`. This
/// is step D(ii) of the paper. If the check infers types, the parameter's type is unified with the
/// index instead.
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
        index.match_term(term, check);
    }
}

/// Like [`match_index`], for an index that is stated by an [`Is`](super::Is) field.
///
/// serde reads a witness without knowing that it is true. So type inference also counts each
/// witness that it meets, and `WellTyped` can tell whether all of them have been checked.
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
