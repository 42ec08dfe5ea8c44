//! Guesses from its name whether a generic argument is a type or a const.

use syn::Type;

use super::Context;
use crate::syntax;

impl Context<'_> {
    /// Whether the argument at `position` of `outer` is no const, however the user names those.
    pub(super) fn is_surely_a_type(&self, argument: &Type, position: usize, outer: &Type) -> bool {
        self.is_surely_no_const(argument)
            || syntax::path(outer).is_none()
            || position == 0 && syntax::is_named(outer, syntax::WRAPPERS)
            || syntax::deep_box_content(outer).is_some() && !self.may_be_const(argument)
            || position <= 1
                && (syntax::is_named(outer, syntax::MAPS) || syntax::is_named(outer, &["Result"]))
    }

    /// The same wherever it stands.
    pub(super) fn is_surely_no_const(&self, argument: &Type) -> bool {
        syntax::ident(argument).is_none_or(|name| self.item.generics.declares_type(name))
            || syntax::is_named(argument, syntax::PLAIN)
    }

    /// Whether an argument is named like a const.
    pub(super) fn may_be_const(&self, argument: &Type) -> bool {
        let generics = &self.item.generics;
        match syntax::ident(argument).filter(|name| generics.declares(name)) {
            Some(param) => !generics.declares_type(param),
            None => syntax::may_be_const(argument),
        }
    }
}
