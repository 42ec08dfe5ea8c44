//! What the types around a part of a field may do with it.

use super::{Item, Tree};
use crate::syntax;

/// The default is that of a whole field, which has nothing around it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Around {
    /// Whether one of them may have variables, which could hold the part.
    pub(crate) may_hold: bool,
    /// Whether one of them is `Rc` or `Arc`, or may have one.
    pub(crate) may_share: bool,
}

impl Around {
    /// What is around the parts of `tree`, if this is around the tree itself.
    pub(crate) fn and(self, tree: &Tree, item: &Item) -> Self {
        let is_derived = item.is_unknown(tree) || item.is_own(tree);
        Self {
            may_hold: self.may_hold || is_derived,
            may_share: self.may_share || is_derived || syntax::is_named(&tree.ty, syntax::POINTERS),
        }
    }
}
