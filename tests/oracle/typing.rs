//! `well_typed`, `try_cast` and `downcast` agree with textbook inference, on ill-typed values too.

use fastrand::Rng;
use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, TypingError};

use crate::infer::{as_rust, overlap, type_of};
use crate::signature::{draw, draw_with_slips};
use crate::tree::Tree;
use crate::types::{Expr, G, List, Two, build_unchecked};
use crate::{DEPTH, SEEDS};

/// A type to cast an `X` to.
struct Target<X> {
    ty: &'static str,
    /// Gives the result under a variable, or else the value with the reason.
    cast: fn(X) -> Result<A, (X, TypingError)>,
    can_downcast: fn(A) -> bool,
}

macro_rules! check {
    ($any:ty: $($target:ty),* $(,)?) => {
        check::<$any>(&[$(Target {
            ty: stringify!($target),
            cast: |value| value.try_cast::<$target>().map(A::new).map_err(|it| it.into_parts()),
            can_downcast: |held| held.downcast::<$target>().is_ok(),
        }),*], |value| value.well_typed().map(|ty| ty.to_string()))
    };
}

fn parse(ty: &str) -> Tree {
    let ty = ty.replace('<', "(").replace('>', ")");
    Tree::parse(&ty.replace('A', "a").replace('B', "b"))
}

/// Draws values at each closed target, and tries each value at every target.
fn check<X: Data>(targets: &[Target<X>], well_typed: fn(&X) -> Result<String, TypingError>) {
    let types = targets.iter().map(|target| parse(target.ty));
    let (mut ill_typed, mut accepted, mut refused) = (0, 0, 0);
    for ty in types.filter(|ty| ty.variables().is_empty()) {
        for seed in 0..SEEDS {
            let draw = [draw, draw_with_slips][seed as usize % 2];
            let drawn = draw(&ty, DEPTH, &mut Rng::with_seed(seed));
            let (value, inferred): (X, _) = (build_unchecked(&drawn), type_of(&drawn));
            assert_eq!(
                well_typed(&value).ok(),
                inferred.as_ref().map(as_rust),
                "{drawn}"
            );
            for target in targets {
                let is_accepted = check_cast(&drawn, &value, inferred.as_ref(), target);
                accepted += usize::from(is_accepted);
                refused += usize::from(!is_accepted && inferred.is_some());
            }
            ill_typed += usize::from(inferred.is_none());
        }
    }
    assert!(
        ill_typed.min(accepted).min(refused) >= 20,
        "{ill_typed} ill-typed values, {accepted} casts and {refused} refusals of the others"
    );
}

/// Says whether the cast was accepted.
fn check_cast<X: Data>(
    drawn: &Tree,
    value: &X,
    inferred: Option<&Tree>,
    target: &Target<X>,
) -> bool {
    let (ty, context) = (parse(target.ty), format!("{drawn} at {}", target.ty));
    let cast = (target.cast)(value.clone());
    let is_accepted = cast.is_ok();
    // A cast need not look at what stays under a variable, so it may miss a mistake there.
    if inferred.is_some() || ty.variables().is_empty() {
        assert_eq!(
            is_accepted,
            inferred.is_some_and(|it| overlap(it, &ty)),
            "{context}"
        );
    }
    assert_eq!(
        (target.can_downcast)(A::new(value.clone())),
        is_accepted,
        "{context}"
    );
    match cast {
        Ok(cast) => assert_eq!(cast, A::new(value.clone()), "{context}"),
        Err((back, reason)) => {
            assert_eq!(back, *value, "{context}");
            assert_ne!(reason.expected(), reason.found(), "{context}");
        }
    }
    is_accepted
}

#[test]
fn hidden_and_repeated_variables() {
    check!(Expr<A>:
        Expr<u32>, Expr<(u32, u32)>, Expr<((u32, u32), (u32, u32))>, Expr<Result<u32, u32>>,
        Expr<(A, B)>, Expr<(u32, A)>);
}

#[test]
fn two_indices() {
    check!(Two<A, A>: Two<u32, u32>, Two<u32, List<u32>>, Two<List<u32>, u32>, Two<A, List<B>>);
}

#[test]
fn the_papers_g() {
    check!(G<A>: G<(u32, u32)>, G<(List<u32>, u32)>, G<List<(u32, u32)>>, G<List<A>>);
}

#[test]
fn gadts_inside_gadts() {
    check!(List<A>: List<Expr<(u32, u32)>>, List<Expr<u32>>, List<Expr<A>>);
}
