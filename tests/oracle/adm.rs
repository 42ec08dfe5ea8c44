//! The paper's algorithm, step by step, with the three repairs. It shares no code with the engine.
//!
//! Pairs and sums are declared as constructors, which makes cases A to C instances of case D.

use crate::signature::constructor;
use crate::tree::{Substitution, Tree};

/// The result of running adm on one value.
pub struct Run {
    /// One solved function for each variable of the specification.
    pub solution: Substitution,
    pub calls: usize,
    pub shape: Tree,
    /// The path to each piece of data that is never looked into, with its solved function.
    pub leaves: Vec<(Vec<usize>, Tree)>,
}

#[derive(Default)]
struct State {
    next_variable: usize,
    constraints: Vec<(Tree, Tree)>,
    incidental: Vec<(Tree, Vec<usize>, Tree)>,
    calls: usize,
}

pub fn run(value: &Tree, specification: &Tree) -> Run {
    let mut state = State {
        next_variable: 100,
        ..State::default()
    };
    // The first functions take the names of the βs that they map.
    let shape = state.adm(value, specification.arguments(), specification, &[]);
    let calls = state.calls;

    // Repair 2: data whose function turns out to have structure is checked too.
    let solution = loop {
        let solution = unify(&state.constraints);
        let solved = |function: &Tree| function.replace(&solution).closed_to_id();
        let has_structure =
            |(.., function): &(_, _, Tree)| !solved(function).arguments().is_empty();
        let Some(next) = state.incidental.iter().position(has_structure) else {
            break solution;
        };
        let (data, path, function) = state.incidental.swap_remove(next);
        let function = solved(&function);
        state.adm(&data, function.arguments(), &function, &path);
    };
    let leaves = state.incidental.into_iter();
    let leaves = leaves
        .map(|(_, path, function)| (path, function.replace(&solution)))
        .collect();
    Run {
        solution,
        calls,
        shape,
        leaves,
    }
}

impl State {
    fn fresh(&mut self, variables: Vec<usize>) -> Substitution {
        let fresh = variables.into_iter().map(|variable| {
            self.next_variable += 1;
            (variable, Tree::Var(self.next_variable))
        });
        fresh.collect()
    }

    /// Case D. It returns the essential structure of `value`.
    fn adm(&mut self, value: &Tree, fs: &[Tree], specification: &Tree, path: &[usize]) -> Tree {
        self.calls += 1;
        let declared = constructor(value.name());

        // (i)
        let mut functions = self.fresh(specification.variables());
        for (sigma, f) in specification.arguments().iter().zip(fs) {
            self.constraints
                .push((sigma.replace(&functions), f.clone()));
        }

        // (ii)
        let signature = Tree::node("", vec![declared.fields.clone(), declared.result.clone()]);
        let gammas = self.fresh(signature.variables());
        let (mut beta_is_psi, mut sigma_is_gamma) = (Vec::new(), Vec::new());
        let indices = declared.result.replace(&gammas);
        decompose(
            specification,
            &indices,
            &mut beta_is_psi,
            &mut sigma_is_gamma,
        );

        // (iii)
        let mut tau = Substitution::new();
        for (sigma, gamma) in &sigma_is_gamma {
            tau.entry(*gamma).or_insert_with(|| sigma.clone());
        }

        // (iv)
        functions.extend(self.fresh(signature.replace(&gammas).variables()));
        let function_over = |ty: &Tree| ty.closed_to_id().replace(&functions);

        // (v)
        for (beta, psi) in beta_is_psi {
            self.constraints
                .push((function_over(&psi), functions[&beta].clone()));
        }

        for (sigma, gamma) in &sigma_is_gamma {
            // (vi)
            self.constraints
                .push((function_over(sigma), function_over(&tau[gamma])));
            // Repair 1: the h of a γ is the function over its σβ.
            self.constraints
                .push((function_over(sigma), functions[gamma].clone()));
        }

        // (vii)
        let fields = declared
            .fields
            .arguments()
            .iter()
            .zip(value.arguments())
            .enumerate();
        let shapes = fields.map(|(position, (field, data))| {
            let r = field.replace(&gammas).replace(&tau).closed_to_id();
            let path = [path, &[position]].concat();
            if r.arguments().is_empty() {
                self.incidental
                    .push((data.clone(), path, function_over(&r)));
                return Tree::node("_", Vec::new());
            }
            self.adm(data, function_over(&r).arguments(), &r, &path)
        });
        Tree::node(value.name(), shapes.collect())
    }
}

/// Peels equal symbols off `sigma ≡ index`.
fn decompose(
    sigma: &Tree,
    index: &Tree,
    beta_is_psi: &mut Vec<(usize, Tree)>,
    sigma_is_gamma: &mut Vec<(Tree, usize)>,
) {
    match (sigma, index) {
        (_, Tree::Var(gamma)) => sigma_is_gamma.push((sigma.clone(), *gamma)),
        (Tree::Var(beta), _) => beta_is_psi.push((*beta, index.clone())),
        _ => {
            for (position, part) in index.arguments().iter().enumerate() {
                // A closed type has closed parts.
                let sigma = sigma.arguments().get(position).unwrap_or(sigma);
                decompose(sigma, part, beta_is_psi, sigma_is_gamma);
            }
        }
    }
}

/// First-order unification, in which `Id` is also any constructor applied to `Id`s.
fn unify(constraints: &[(Tree, Tree)]) -> Substitution {
    let mut solution = Substitution::new();
    let mut pending = constraints.to_vec();
    while let Some((left, right)) = pending.pop() {
        match (walk(&left, &solution), walk(&right, &solution)) {
            (left, right) if left == right => {}
            (Tree::Var(variable), other) | (other, Tree::Var(variable)) => {
                solution.insert(variable, other);
            }
            (id, other) | (other, id) if id == Tree::id() => {
                pending.extend(
                    other
                        .arguments()
                        .iter()
                        .map(|part| (part.clone(), Tree::id())),
                );
            }
            (left, right) => {
                assert_eq!(left.name(), right.name(), "a well-typed value has no clash");
                pending.extend(
                    left.arguments()
                        .iter()
                        .cloned()
                        .zip(right.arguments().to_vec()),
                );
            }
        }
    }
    solution
        .keys()
        .map(|&variable| (variable, walk(&Tree::Var(variable), &solution)))
        .collect()
}

fn walk(tree: &Tree, solution: &Substitution) -> Tree {
    match tree {
        Tree::Var(variable) => solution
            .get(variable)
            .map_or(tree.clone(), |it| walk(it, solution)),
        Tree::Node(name, parts) => {
            Tree::node(name, parts.iter().map(|it| walk(it, solution)).collect())
        }
    }
}
