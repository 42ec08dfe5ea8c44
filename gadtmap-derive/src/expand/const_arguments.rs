//! Guesses from its name whether a generic argument is a type or a const.
//!
//! Tokens do not show whether the `N` in `Foo<T, N>` is a type or a const. It matters, because
//! generated code such as `Keep::<N>` does not compile for a const.

use syn::Type;

use super::Context;
use crate::syntax;

impl Context<'_> {
    /// Whether `argument`, which is at `position` among the arguments of `outer`, is sure to be a
    /// type, however the user names consts. For example, the first argument of a `Vec` always is.
    pub(super) fn is_surely_a_type(&self, argument: &Type, position: usize, outer: &Type) -> bool {
        self.is_surely_no_const(argument)
            || syntax::path(outer).is_none()
            || position == 0 && syntax::is_named(outer, syntax::WRAPPERS)
            || syntax::deep_box_content(outer).is_some() && !self.may_be_const(argument)
            || position <= 1
                && (syntax::is_named(outer, syntax::MAPS) || syntax::is_named(outer, &["Result"]))
    }

    /// Whether `argument` is sure to be a type, whatever it is an argument of. It is if it is more
    /// than a bare name, or is a type parameter, or is a well-known type such as `i64`.
    pub(super) fn is_surely_no_const(&self, argument: &Type) -> bool {
        syntax::ident(argument).is_none_or(|name| self.item.generics.declares_type(name))
            || syntax::is_named(argument, syntax::PLAIN)
    }

    /// Whether `argument` is a const parameter, or is no parameter and is named like a const, with
    /// no lower-case letter.
    pub(super) fn may_be_const(&self, argument: &Type) -> bool {
        let generics = &self.item.generics;
        match syntax::ident(argument).filter(|name| generics.declares(name)) {
            Some(param) => !generics.declares_type(param),
            None => syntax::may_be_const(argument),
        }
    }
}
