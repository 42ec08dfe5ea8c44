//! Records what the enclosing types may do with a part of a field.
//!
//! In the field `Rc<Vec<T>>`, the part `Vec<T>` is behind a shared pointer. In `Expr<Range<T>>`,
//! the part `Range<T>` may end up in one of the variables of `Expr`. The handler of a part can need
//! more information in either case, so `expand` carries an [`Around`] down each tree.

use super::{Item, Tree};
use crate::syntax;

/// What the types that enclose a part of a field may do with that part.
///
/// The default value is for a whole field, which no type encloses.
#[derive(Clone, Copy, Default)]
pub(crate) struct Around {
    /// Whether an enclosing type may have variables, one of which could hold the part.
    pub(crate) may_hold: bool,
    /// Whether an enclosing type is an `Rc` or an `Arc`, or may keep the part behind one.
    pub(crate) may_share: bool,
}

impl Around {
    /// Goes one level down. If `self` describes what encloses `tree`, the result describes what
    /// encloses the parts of `tree`.
    pub(crate) fn and(self, tree: &Tree, item: &Item) -> Self {
        let is_derived = item.is_unknown(tree) || item.is_own(tree);
        Self {
            may_hold: self.may_hold || is_derived,
            may_share: self.may_share || is_derived || syntax::is_named(&tree.ty, syntax::POINTERS),
        }
    }
}
