//! Terms and their unification. It knows nothing of values.
//!
//! The paper's specifications and its functions always have the same shape, so one [`Term`] stands
//! for both. A type has that shape too, so the same unifier infers types.

mod arena;
mod term_map;
mod terms;
mod traverse;
mod unify;

pub(crate) use term_map::TermMap;
pub(crate) use terms::index;
pub use terms::{Arguments, Term, Terms};
pub(crate) use unify::Clash;

#[cfg(test)]
mod tests {
    use super::{Clash, Term, Terms};
    use crate::reflect::{TypeHead, TypeInfo};

    static PAIR: TypeHead = TypeHead::new("Pair");
    static LIST: TypeHead = TypeHead::new("List");

    fn apply(terms: &mut Terms, head: &'static TypeHead, arguments: &[Term]) -> Term {
        terms.apply(head, TypeInfo::of::<()>, arguments)
    }

    fn unify(terms: &mut Terms, left: Term, right: Term) -> Result<(), Clash> {
        terms.unify(left, right, &|first, second| first == second)
    }

    /// Step D(v): ⟨(h1, h2), g⟩ gives `g` the structure of the index.
    #[test]
    fn a_variable_takes_the_structure_of_an_index() {
        let mut terms = Terms::new();
        let [g, h1, h2] = [(); 3].map(|()| terms.fresh());
        let index = apply(&mut terms, &PAIR, &[h1, h2]);
        assert_eq!(unify(&mut terms, index, g), Ok(()));
        assert_eq!(terms.resolve(g), index);
    }

    /// Step D(vi): one γ that meets two parts makes their functions equal.
    #[test]
    fn a_repeated_variable_joins_two_functions() {
        let mut terms = Terms::new();
        let h = terms.fresh();
        let index = apply(&mut terms, &PAIR, &[h, h]);
        let arrow = apply(&mut terms, &PAIR, &[Term::Function(0), Term::Function(1)]);
        assert_eq!(unify(&mut terms, index, arrow), Err(Clash::Functions(0, 1)));
    }

    #[test]
    fn the_identity_is_also_the_map_of_identities() {
        let mut terms = Terms::new();
        let h = terms.fresh();
        let list = apply(&mut terms, &LIST, &[h]);
        assert_eq!(unify(&mut terms, list, Term::Id), Ok(()));
        assert_eq!(terms.resolve(h), Term::Id);
        assert_eq!(unify(&mut terms, h, Term::Function(3)), Err(Clash::FunctionAndId(3)));
    }

    #[test]
    fn a_function_never_splits_and_two_heads_never_meet() {
        let mut terms = Terms::new();
        let h = terms.fresh();
        let [list, pair] = [apply(&mut terms, &LIST, &[h]), apply(&mut terms, &PAIR, &[h, h])];
        assert_eq!(unify(&mut terms, list, Term::Function(0)), Err(Clash::FunctionAndParts(0, 0)));
        assert_eq!(unify(&mut terms, list, pair), Err(Clash::Applications(0, 1)));
    }

    #[test]
    fn a_cycle_is_found_afterwards() {
        let mut terms = Terms::new();
        let h = terms.fresh();
        let list = apply(&mut terms, &LIST, &[h]);
        assert!(!terms.is_cyclic());
        assert_eq!(unify(&mut terms, list, h), Ok(()));
        assert!(terms.is_cyclic());
    }
}
