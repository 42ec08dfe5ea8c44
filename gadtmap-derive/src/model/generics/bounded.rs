//! What the bounds say of the parameters.

use proc_macro2::TokenStream;
use syn::{GenericParam, Ident};

use super::Generics;
use crate::model::bounds::{self, Bound, BoundKind};

impl Generics {
    fn bounds_on_changing(&self) -> impl Iterator<Item = &Bound> {
        self.bounds.iter().filter(|bound| self.mentions_changing(&bound.predicate))
    }

    /// The bounds that the declaration has, and those that `bound(..)` adds.
    pub(crate) fn declared_and_added(&self) -> [Vec<&TokenStream>; 2] {
        [true, false].map(|is_declared| {
            let bounds = self.bounds.iter().filter(|bound| bound.is_declared == is_declared);
            bounds.map(|bound| &bound.predicate).collect()
        })
    }

    /// Whether a variable, put for each parameter that can change, meets the bounds, and has
    /// the associated types as its own.
    pub(crate) fn admits_variables(&self) -> bool {
        let is_on_changing =
            |bound: &Bound| bound.param.iter().any(|it| self.position(it).is_some());
        let holds =
            |bound: &Bound| is_on_changing(bound) && bound.holds_for_variables(self.has_variables);
        self.bounds_on_changing().all(holds)
            && self.associated().all(|(_, ty)| self.owner_of(ty).is_some())
    }

    /// The bounds on `param` that no variable meets, if they are the traits that they seem to be.
    pub(crate) fn doubtful_for_variables(
        &self,
        param: &Ident,
    ) -> impl Iterator<Item = &TokenStream> {
        let is_doubtful = |it: &&Bound| it.is_on(param) && it.is_named(bounds::NOT_OF_VARIABLES);
        self.bounds.iter().filter(is_doubtful).map(|bound| &bound.required)
    }

    /// The bounds on `param` that a variable is not known to meet.
    pub(crate) fn lacked_by_variables(&self, param: &Ident) -> impl Iterator<Item = &TokenStream> {
        let is_lacked = |it: &&Bound| it.is_on(param) && !it.holds_for_variables(true);
        self.bounds.iter().filter(is_lacked).map(|bound| &bound.required)
    }

    /// Whether any parameter that can change has a bound. If none has, none is known to be `Data`.
    pub(crate) fn is_bounded(&self) -> bool {
        self.bounds_on_changing().next().is_some()
    }

    /// Whether a bound could make a type of the mapped parameters `Data`, though they are not
    /// `Send`.
    pub(crate) fn has_indirect_bound(&self) -> bool {
        self.bounds_on_changing().any(|bound| match &bound.param {
            Some(param) => {
                self.takes_arrow(param)
                    && (bound.kind == BoundKind::Lifetime || bound.is_named(&["Any"]))
            }
            None => true,
        })
    }

    /// Whether the type parameter has a bound that is called `Data`.
    pub(crate) fn is_data(&self, param: &Ident) -> bool {
        self.bounds.iter().any(|bound| bound.is_on(param) && bound.is_named(&["Data"]))
    }

    /// Whether a bound says that the type parameter is `'static`.
    pub(crate) fn is_static(&self, param: &Ident) -> bool {
        let says_so = |bound: &Bound| bound.predicate.to_string().ends_with("'static");
        // Without variables, `Data` could be a trait of the user's.
        self.has_variables && self.is_data(param)
            || self.bounds.iter().any(|bound| bound.is_on(param) && says_so(bound))
    }

    /// Whether the type is `'static` as soon as the parameters that can change are.
    pub(crate) fn borrows_nothing_else(&self) -> bool {
        self.params.iter().all(|param| match param {
            GenericParam::Lifetime(_) => false,
            GenericParam::Type(param) => {
                self.position(&param.ident).is_some() || self.is_static(&param.ident)
            }
            GenericParam::Const(_) => true,
        })
    }

    pub(crate) fn may_be_unsized(&self, name: &Ident) -> bool {
        self.bounds.iter().any(|bound| bound.is_on(name) && bound.kind == BoundKind::MaybeUnsized)
    }
}
