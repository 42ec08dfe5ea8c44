//! One untyped tree for the oracle's values, types and functions.

use std::collections::BTreeMap;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    /// A type variable, or a function variable.
    Var(usize),
    /// A name with its arguments. A pair is called `*`.
    Node(String, Vec<Tree>),
}

pub type Substitution = BTreeMap<usize, Tree>;

impl Tree {
    pub fn node(name: &str, arguments: Vec<Self>) -> Self {
        Self::Node(name.to_owned(), arguments)
    }

    /// The identity function. In a specification it is also any closed type.
    pub fn id() -> Self {
        Self::node("Id", Vec::new())
    }

    /// Reads `Name(x, y)`, `(x, y)` and the variables `a`, `b` and `c`.
    pub fn parse(text: &str) -> Self {
        let text = text.trim();
        let Some((name, rest)) = text.split_once('(') else {
            let variable = ["a", "b", "c"].iter().position(|name| *name == text);
            return variable.map_or_else(|| Self::node(text, Vec::new()), Self::Var);
        };
        let mut depth = 0;
        let arguments = rest[..rest.len() - 1].split(|character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            character == ',' && depth == 0
        });
        let name = if name.is_empty() { "*" } else { name };
        Self::node(name, arguments.map(Self::parse).collect())
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Var(_) => "",
            Self::Node(name, _) => name,
        }
    }

    pub fn arguments(&self) -> &[Self] {
        match self {
            Self::Var(_) => &[],
            Self::Node(_, arguments) => arguments,
        }
    }

    /// The distinct variables, from the left.
    pub fn variables(&self) -> Vec<usize> {
        if let Self::Var(variable) = self {
            return vec![*variable];
        }
        let mut variables = Vec::new();
        for variable in self.arguments().iter().flat_map(Self::variables) {
            if !variables.contains(&variable) {
                variables.push(variable);
            }
        }
        variables
    }

    pub fn replace(&self, substitution: &Substitution) -> Self {
        match self {
            Self::Var(variable) => substitution.get(variable).unwrap_or(self).clone(),
            Self::Node(name, arguments) => Self::node(
                name,
                arguments
                    .iter()
                    .map(|it| it.replace(substitution))
                    .collect(),
            ),
        }
    }

    /// The tree with `Id` for each part that has no variable.
    pub fn closed_to_id(&self) -> Self {
        match self {
            _ if self.variables().is_empty() => Self::id(),
            Self::Var(_) => self.clone(),
            Self::Node(name, arguments) => {
                Self::node(name, arguments.iter().map(Self::closed_to_id).collect())
            }
        }
    }

    /// Whether `instance` is this tree with something put for each variable.
    pub fn matches(&self, instance: &Self, found: &mut Substitution) -> bool {
        match self {
            Self::Var(variable) => {
                found.entry(*variable).or_insert_with(|| instance.clone()) == instance
            }
            Self::Node(name, arguments) => {
                name == instance.name()
                    && arguments
                        .iter()
                        .zip(instance.arguments())
                        .all(|(it, its)| it.matches(its, found))
            }
        }
    }

    pub fn at_mut(&mut self, path: &[usize]) -> &mut Self {
        match (self, path) {
            (Self::Node(_, arguments), [first, rest @ ..]) => arguments[*first].at_mut(rest),
            (this, _) => this,
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments: Vec<String> = self.arguments().iter().map(Self::to_string).collect();
        match self {
            Self::Var(variable) => write!(f, "f{}", variable + 1),
            Self::Node(name, _) if arguments.is_empty() => f.write_str(name),
            Self::Node(name, _) => {
                write!(f, "{}({})", name.trim_matches('*'), arguments.join(", "))
            }
        }
    }
}
