//! What the oracle expects of an arrow: its solved form, whether it fits, and the mapped value.

use crate::adm;
use crate::tree::{Substitution, Tree};

pub struct Expected {
    pub form: String,
    /// `None` if the arrow does not fit the form.
    pub mapped: Option<Tree>,
}

/// The arrow is written as in Rust, with the functions `f` and `g`, which add 1 and 2.
pub fn expect(value: &Tree, ty: &Tree, arrow: &str) -> Expected {
    let arrow = Tree::node("lift", vec![Tree::parse(arrow)]);
    let mut given = Vec::new();
    let specification = specification(&arrow, ty, &mut given);
    let run = adm::run(value, &specification);

    let mut chosen = Substitution::new();
    let solved = |beta| Tree::Var(beta).replace(&run.solution).closed_to_id();
    let is_fit = given
        .iter()
        .enumerate()
        .all(|(beta, leaf)| fits(leaf, &solved(beta), &mut chosen));

    // Repair 3: data takes the function that the solution gives it, or else the identity.
    let mut mapped = value.clone();
    for (path, function) in &run.leaves {
        match function.replace(&chosen).name() {
            "f" => add(1, mapped.at_mut(path)),
            "g" => add(2, mapped.at_mut(path)),
            _ => {}
        }
    }
    Expected {
        form: form(&specification, &run.solution),
        mapped: is_fit.then_some(mapped),
    }
}

/// The part of `ty` that `arrow` goes into, with a β for each leaf. The leaves go to `given`.
fn specification(arrow: &Tree, ty: &Tree, given: &mut Vec<Tree>) -> Tree {
    let parts = match arrow.arguments() {
        [] => {
            given.push(arrow.clone());
            return Tree::Var(given.len() - 1);
        }
        [tuple] if ty.arguments().len() > 1 => tuple.arguments(),
        parts => parts,
    };
    let parts = parts.iter().zip(ty.arguments());
    Tree::node(
        ty.name(),
        parts
            .map(|(part, ty)| specification(part, ty, given))
            .collect(),
    )
}

/// Whether a function or `Id` is an instance of `form`.
fn fits(leaf: &Tree, form: &Tree, chosen: &mut Substitution) -> bool {
    match form {
        Tree::Var(_) => form.matches(leaf, chosen),
        Tree::Node(_, parts) => {
            *leaf == Tree::id() && parts.iter().all(|it| fits(leaf, it, chosen))
        }
    }
}

/// The solved specification, as `try_map` would take it.
pub fn form(specification: &Tree, solution: &Substitution) -> String {
    let solved = specification.replace(solution).closed_to_id();
    let numbers = solved
        .variables()
        .into_iter()
        .zip((0..).map(Tree::Var))
        .collect();
    match solved.replace(&numbers).arguments() {
        [] => Tree::id(),
        parts => argument(parts),
    }
    .to_string()
}

fn argument(parts: &[Tree]) -> Tree {
    let arrows = parts.iter().map(|part| match part.arguments() {
        [] => part.clone(),
        inner if part.name() == "*" => argument(inner),
        inner => Tree::node("lift", vec![argument(inner)]),
    });
    match <[Tree; 1]>::try_from(Vec::from_iter(arrows)) {
        Ok([only]) => only,
        Err(several) => Tree::node("*", several),
    }
}

/// Mirrors `Numbers::update`: it reaches the numbers in pairs, sums and lists.
fn add(step: u32, data: &mut Tree) {
    let Tree::Node(name, parts) = data else {
        return;
    };
    if let Ok(number) = name.parse::<u32>() {
        *name = (number + step).to_string();
    } else if ["*", "Ok", "Err", "Cons"].contains(&name.as_str()) {
        parts.iter_mut().for_each(|part| add(step, part));
    }
}
