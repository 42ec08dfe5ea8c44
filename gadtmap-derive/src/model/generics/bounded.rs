//! Answers questions about the bounds of the parameters, such as whether a variable meets them.
//!
//! The answers go by the names of the traits, since a derive cannot resolve a name.

use proc_macro2::TokenStream;
use syn::{GenericParam, Ident};

use super::Generics;
use crate::model::bounds::{self, Bound, BoundKind};

impl Generics {
    /// The bounds that mention a mapped parameter or a fixed index, on either side of the colon.
    fn bounds_on_changing(&self) -> impl Iterator<Item = &Bound> {
        self.bounds.iter().filter(|bound| self.mentions_changing(&bound.predicate))
    }

    /// The predicates in two lists: those of the declaration, and those that `#[gadt(bound(..))]`
    /// adds. The `'static` that `shared` implies is in the first list.
    pub(crate) fn declared_and_added(&self) -> [Vec<&TokenStream>; 2] {
        [true, false].map(|is_declared| {
            let bounds = self.bounds.iter().filter(|bound| bound.is_declared == is_declared);
            bounds.map(|bound| &bound.predicate).collect()
        })
    }

    /// Whether a variable can take the place of each mapped parameter and fixed index. If not, the
    /// type is a sealed type, as `Key<T: Ord>` is.
    ///
    /// A variable must be known to meet every bound that mentions such a parameter. Also, each
    /// listed associated type must belong directly to such a parameter, as `P::Name` does, so that
    /// it becomes an associated type of the variable.
    pub(crate) fn admits_variables(&self) -> bool {
        let is_on_changing =
            |bound: &Bound| bound.param.iter().any(|it| self.position(it).is_some());
        let holds =
            |bound: &Bound| is_on_changing(bound) && bound.holds_for_variables(self.has_variables);
        self.bounds_on_changing().all(holds)
            && self.associated().all(|(_, ty)| self.owner_of(ty).is_some())
    }

    /// The bounds on `param` that are named like a trait of std which variables lack, such as
    /// `Ord`. They are only doubtful, since the name could mean a user's own trait.
    pub(crate) fn doubtful_for_variables(
        &self,
        param: &Ident,
    ) -> impl Iterator<Item = &TokenStream> {
        let is_doubtful = |it: &&Bound| it.is_on(param) && it.is_named(bounds::NOT_OF_VARIABLES);
        self.bounds.iter().filter(is_doubtful).map(|bound| &bound.required)
    }

    /// The bounds on `param` that a variable is not known to meet. For `T: Clone + Ord + Shape`,
    /// they are `Ord` and `Shape`.
    pub(crate) fn lacked_by_variables(&self, param: &Ident) -> impl Iterator<Item = &TokenStream> {
        let is_lacked = |it: &&Bound| it.is_on(param) && !it.holds_for_variables(true);
        self.bounds.iter().filter(is_lacked).map(|bound| &bound.required)
    }

    /// Whether any bound mentions a mapped parameter or a fixed index. If none does, the generated
    /// impls cannot know any of those parameters to be `Data`.
    pub(crate) fn is_bounded(&self) -> bool {
        self.bounds_on_changing().next().is_some()
    }

    /// Whether a bound could make some type that contains a mapped parameter `Data`, even though
    /// the parameter itself is not `Send`.
    ///
    /// `Data` requires `Send`, so a parameter that is not `Send` usually shows that no variable can
    /// hold its items. Two kinds of bound spoil that test. One is a bound on a compound type, as in
    /// `Handle<T>: Data`. The other is a lifetime or `Any` on the parameter, as in `T: 'static`.
    pub(crate) fn has_indirect_bound(&self) -> bool {
        self.bounds_on_changing().any(|bound| match &bound.param {
            Some(param) => {
                self.takes_arrow(param)
                    && (bound.kind == BoundKind::Lifetime || bound.is_named(&["Any"]))
            }
            None => true,
        })
    }

    /// Whether `param` has a bound whose trait is named `Data`.
    pub(crate) fn is_data(&self, param: &Ident) -> bool {
        self.bounds.iter().any(|bound| bound.is_on(param) && bound.is_named(&["Data"]))
    }

    /// Whether a bound shows that `param` is `'static`, either in that word or by `Data`.
    pub(crate) fn is_static(&self, param: &Ident) -> bool {
        let says_so = |bound: &Bound| bound.predicate.to_string().ends_with("'static");
        // In a type with no variables, `Data` could be the user's own trait, which may not imply
        // `'static`.
        self.has_variables && self.is_data(param)
            || self.bounds.iter().any(|bound| bound.is_on(param) && says_so(bound))
    }

    /// Whether the whole type is `'static` whenever its engine parameters are. That holds if it has
    /// no lifetime parameter, and each other type parameter is known to be `'static`.
    pub(crate) fn borrows_nothing_else(&self) -> bool {
        self.params.iter().all(|param| match param {
            GenericParam::Lifetime(_) => false,
            GenericParam::Type(param) => {
                self.position(&param.ident).is_some() || self.is_static(&param.ident)
            }
            GenericParam::Const(_) => true,
        })
    }

    /// Whether the parameter `name` has the bound `?Sized`.
    pub(crate) fn may_be_unsized(&self, name: &Ident) -> bool {
        self.bounds.iter().any(|bound| bound.is_on(name) && bound.kind == BoundKind::MaybeUnsized)
    }
}
