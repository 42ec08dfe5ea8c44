//! Describes a field's type, or an index, as a tree with the parameters and variables at its
//! leaves.
//!
//! This is the tree of `Vec<(T, Option<u8>)>`, where `T` is the first mapped parameter:
//!
//! ```text
//! Applied          Vec<(T, Option<u8>)>
//!   Applied        (T, Option<u8>)
//!     Param(0)     T
//!     Closed       Option<u8>
//! ```
//!
//! A closed type is not taken apart, since no map goes into it.

use syn::Type;

use super::Generics;

/// A type, split into its outermost type constructor and the trees of its arguments.
pub(crate) struct Tree {
    /// The whole type that this tree stands for.
    pub(crate) ty: Type,
    pub(crate) kind: Kind,
    /// The subtrees, in order. Each [`Kind`] says what its parts are. `None` stands for a const
    /// argument, such as the `4` of `[T; 4]`.
    pub(crate) parts: Vec<Option<Tree>>,
}

/// What the root of a [`Tree`] is.
#[derive(PartialEq)]
pub(crate) enum Kind {
    /// A type that mentions no engine parameter and no variable. It has no parts.
    Closed,
    /// The engine parameter at this position in [`Generics::engine`].
    ///
    /// An associated type may be written differently here than in `associated(..)`. The position is
    /// then the first of its [`Generics::candidates`].
    Param(usize),
    /// The variable at this position in the variant's `exists(..)`.
    Variable(usize),
    /// A type constructor that is applied to arguments, as in `Vec<T>`, `(T, u8)` or `[T; 4]`. The
    /// parts are the written arguments.
    Applied,
    /// A container that `#[gadt(elements)]` maps by iterating over it, such as `BTreeSet<T>`. The
    /// only part is the type of its elements.
    Elements,
    /// A container that `#[gadt(entries)]` maps by iterating over it, such as `BTreeMap<T, u8>`.
    /// The two parts are the types of its keys and of its values.
    Entries,
    /// The type of a field with `#[gadt(via(Other))]`, which is mapped by converting it to `Other`
    /// and back. The only part is `Other`.
    Via,
}

impl Tree {
    /// This tree and all the trees inside it, in pre-order.
    pub(crate) fn subtrees(&self) -> Vec<&Self> {
        let mut subtrees = vec![self];
        for part in self.parts.iter().flatten() {
            subtrees.append(&mut part.subtrees());
        }
        subtrees
    }

    /// The position in `exists(..)` of each variable in the tree. A variable that occurs twice is
    /// listed twice.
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

    /// Whether the tree mentions a parameter that takes an arrow. A fixed index does not count.
    pub(crate) fn has_mapped_param(&self, generics: &Generics) -> bool {
        self.any(&|subtree| matches!(subtree.kind, Kind::Param(at) if at < generics.arity()))
    }

    /// Whether this tree, or any tree inside it, passes `test`.
    pub(crate) fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts.iter().flatten().any(|part| part.any(test))
    }

    /// Whether the root of the tree is mapped with `elements`, `entries` or `via`.
    pub(crate) fn is_foreign(&self) -> bool {
        matches!(self.kind, Kind::Elements | Kind::Entries | Kind::Via)
    }

    /// Whether the tree is a bare parameter or variable. A closed type does not count.
    pub(crate) fn is_leaf(&self) -> bool {
        matches!(self.kind, Kind::Param(_) | Kind::Variable(_))
    }
}
