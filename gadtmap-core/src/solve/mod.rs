//! Terms and their unification. This module knows nothing of values.
//!
//! A [`Term`] is an arrow as the check sees it: `Id`, a function, an unknown, or a type constructor
//! with a term for each argument. The arrow `(f, Id)` is the pair type with the terms for `f` and
//! `Id`. The check states each requirement as a *constraint*, which says that two terms must be
//! equal. *Unification* meets a constraint by solving the unknowns in it, or else reports a
//! [`Clash`]. Here `f0` and `f1` are two functions of the arrow, and `a` and `b` are unknowns:
//!
//! ```text
//! (a, b) = (f0, Id)   solves `a` as `f0`, and `b` as `Id`
//! (a, a) = (f0, f1)   is a clash, unless `f0` and `f1` are known to be the same function
//! (a, b) = f0         is a clash, since a function cannot be split into two
//! (a, b) = Id         solves both as `Id`, since the identity on a pair is `(Id, Id)`
//! ```
//!
//! A term also serves as what the paper calls a *specification*. That is a type with an unknown
//! wherever a function is to act, such as `Vec<β>`. It has the same structure as the arrow
//! `lift(g)` over it, so one term stands for both. A term can also stand for a plain type such as
//! `Vec<u8>`, so the same unifier infers types.
//!
//! - `terms.rs` has [`Term`], and [`Terms`], the table that holds all the terms of one check.
//! - `unify.rs` has unification, by union-find.
//! - `traverse.rs` visits and copies solved terms, and has the occurs check.
//! - `arena.rs` and `term_map.rs` have two containers that the others use.

mod arena;
mod term_map;
mod terms;
mod traverse;
mod unify;

pub(crate) use term_map::TermMap;
pub(crate) use terms::narrow;
pub use terms::{Arguments, Term, Terms};
pub(crate) use unify::Clash;

#[cfg(test)]
mod tests {
    use super::{Clash, Term, Terms};
    use crate::reflect::{TypeHead, TypeInfo};

    static PAIR: TypeHead = TypeHead::new("Pair");
    static LIST: TypeHead = TypeHead::new("List");

    fn apply(terms: &mut Terms, head: &'static TypeHead, arguments: &[Term]) -> Term {
        terms.application(head, TypeInfo::of::<()>, arguments)
    }

    fn unify(terms: &mut Terms, left: Term, right: Term) -> Result<(), Clash> {
        terms.unify(left, right, &|first, second| first == second)
    }

    /// An unknown `g` that meets the index `(h1, h2)` is solved as that pair. This is step D(v) of
    /// the paper.
    #[test]
    fn an_unknown_takes_the_structure_of_an_index() {
        let mut terms = Terms::new();
        let [g, h1, h2] = [(); 3].map(|()| terms.fresh());
        let index = apply(&mut terms, &PAIR, &[h1, h2]);
        assert_eq!(unify(&mut terms, index, g), Ok(()));
        assert_eq!(terms.resolve(g), index);
    }

    /// If the index `(h, h)` meets two functions, they must be equal. This is step D(vi) of the
    /// paper.
    #[test]
    fn a_repeated_unknown_joins_two_functions() {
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
