//! Textbook type inference over the declarations. It shares no code with the engine, or with `adm`.

use crate::signature::constructor;
use crate::tree::{Substitution, Tree};

/// The most general type of `value`, if it has one.
pub fn type_of(value: &Tree) -> Option<Tree> {
    // The variables of the declarations and of the targets come before this one.
    infer(value, &mut 100)
}

/// Whether the two types have a common instance.
pub fn overlap(left: &Tree, right: &Tree) -> bool {
    unify(left, right, &mut Substitution::new()).is_some()
}

/// `ty` as Rust writes it, with `_` for each variable.
pub fn as_rust(ty: &Tree) -> String {
    let arguments = Vec::from_iter(ty.arguments().iter().map(as_rust)).join(", ");
    match ty.name() {
        "" => "_".to_owned(),
        "*" => format!("({arguments})"),
        name if arguments.is_empty() => name.to_owned(),
        name => format!("{name}<{arguments}>"),
    }
}

fn infer(value: &Tree, next_variable: &mut usize) -> Option<Tree> {
    if value.name().parse::<u32>().is_ok() {
        return Some(Tree::parse("u32"));
    }
    let declared = constructor(value.name());
    let fresh = Substitution::from_iter((0..3).map(|it| (it, Tree::Var(*next_variable + it))));
    *next_variable += fresh.len();

    let mut solution = Substitution::new();
    for (field, data) in declared.fields.arguments().iter().zip(value.arguments()) {
        unify(
            &field.replace(&fresh),
            &infer(data, next_variable)?,
            &mut solution,
        )?;
    }
    Some(declared.result.replace(&fresh).replace(&solution))
}

/// Robinson's algorithm. No variable that `solution` solves appears on its right side.
fn unify(left: &Tree, right: &Tree, solution: &mut Substitution) -> Option<()> {
    match (left.replace(solution), right.replace(solution)) {
        (left, right) if left == right => Some(()),
        (Tree::Var(variable), other) | (other, Tree::Var(variable)) => {
            if other.variables().contains(&variable) {
                return None;
            }
            let step = Substitution::from([(variable, other)]);
            solution.values_mut().for_each(|it| *it = it.replace(&step));
            solution.extend(step);
            Some(())
        }
        (left, right) if left.name() == right.name() => {
            let mut parts = left.arguments().iter().zip(right.arguments());
            parts.try_for_each(|(left, right)| unify(left, right, solution))
        }
        _ => None,
    }
}
