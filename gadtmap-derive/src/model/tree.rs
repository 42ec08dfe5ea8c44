//! A field's type, as the tree of type constructors that leads to its parameters and variables.

use syn::Type;

use super::Generics;

pub(crate) struct Tree {
    pub(crate) ty: Type,
    pub(crate) kind: Kind,
    /// What a `Kind` says of its parts, in order. `None` is a const.
    pub(crate) parts: Vec<Option<Tree>>,
}

#[derive(PartialEq)]
pub(crate) enum Kind {
    /// It mentions no mapped parameter and no variable.
    Closed,
    /// The parameter at this position in the engine's list. For an associated type that is not
    /// spelt as listed, it is the first that it could be.
    Param(usize),
    /// The variable at this position in `exists`.
    Variable(usize),
    /// A type constructor. The parts are its written arguments.
    Applied,
    /// A container that iterates. The part is its item.
    Elements,
    /// The same with two parts: its key and its value.
    Entries,
    /// A foreign type. The part is the type that it converts to.
    Via,
}

impl Tree {
    /// The tree and all the trees in it, each before its parts.
    pub(crate) fn subtrees(&self) -> Vec<&Self> {
        let mut subtrees = vec![self];
        for part in self.parts.iter().flatten() {
            subtrees.append(&mut part.subtrees());
        }
        subtrees
    }

    /// The position of the variable at each of its occurrences.
    pub(crate) fn variables(&self) -> Vec<usize> {
        let subtrees = self.subtrees().into_iter();
        subtrees
            .filter_map(|subtree| match subtree.kind {
                Kind::Variable(position) => Some(position),
                _ => None,
            })
            .collect()
    }

    pub(crate) fn has_variable(&self) -> bool {
        self.any(&|subtree| matches!(subtree.kind, Kind::Variable(_)))
    }

    /// Whether it mentions a parameter that takes an arrow, as a fixed index does not.
    pub(crate) fn has_mapped_param(&self, generics: &Generics) -> bool {
        self.any(&|subtree| matches!(subtree.kind, Kind::Param(at) if at < generics.arity()))
    }

    pub(crate) fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts.iter().flatten().any(|part| part.any(test))
    }

    /// Whether it has `elements`, `entries` or `via`.
    pub(crate) fn is_foreign(&self) -> bool {
        matches!(self.kind, Kind::Elements | Kind::Entries | Kind::Via)
    }

    pub(crate) fn is_leaf(&self) -> bool {
        matches!(self.kind, Kind::Param(_) | Kind::Variable(_))
    }
}
