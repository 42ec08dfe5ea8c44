//! Writes what `rebuild_ref` needs so that it can also lend the items.
//!
//! To lend is to show each item to a function for as long as the whole value is borrowed. Lending
//! has no method of its own. It runs the map by reference, with handlers that return `Err` once
//! they have visited their part, so that nothing is built or cloned.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Context;
use super::lints::generated;
use super::spans::{located, span_of};
use crate::model::{Field, Kind, Tree};
use crate::syntax;

impl Context<'_> {
    /// Whether one of the type's own `via` fields or variables may hold an item. Such an item may
    /// be a temporary, so it cannot be lent.
    pub(super) fn has_temporaries(&self) -> bool {
        let generics = &self.item.generics;
        let is_via = |tree: &Tree| tree.kind == Kind::Via && tree.has_mapped_param(generics);
        self.item.fields().filter_map(Field::tree).any(|tree| tree.any(&is_via))
            || (0..generics.arity()).any(|position| self.variable_for(position).is_some())
    }

    /// The first variable in a field that occurs in an index of the engine parameter at `position`.
    /// For the `T` of `Expr`, that is the `A` in `Pair`.
    fn variable_for(&self, position: usize) -> Option<&Tree> {
        self.item.variants.iter().find_map(|variant| {
            let mut subtrees =
                variant.fields.iter().filter_map(Field::tree).flat_map(Tree::subtrees);
            subtrees.find(|subtree| {
                matches!(subtree.kind, Kind::Variable(_))
                    && variant.dependencies(subtree, &self.item.generics) >> position & 1 == 1
            })
        })
    }

    /// Writes `refuse_lending::<R, _, _, _>(param0);` for each parameter whose items lending would
    /// miss. That is a parameter that variables stand for, or a fixed index.
    ///
    /// The call gives a late error if the rebuild lends, and has a function for that parameter.
    pub(super) fn refuse_lending(&self) -> TokenStream {
        let (generics, rebuild_kind) = (&self.item.generics, self.type_name("RebuildKind"));
        let refusals = generics.engine.iter().enumerate().filter_map(|(position, param)| {
            let span = match self.variable_for(position) {
                Some(variable) => span_of(&variable.ty),
                None if position < generics.arity() => return None,
                None => generated(&param.name).span(),
            };
            let (rt, handler) = (self.rt_at(span), located(self.param_handler(position), span));
            Some(quote_spanned!(span=> #rt::refuse_lending::<#rebuild_kind, _, _, _>(#handler);))
        });
        refusals.collect()
    }

    /// Whether lending skips `tree`, because it mentions no mapped parameter and so holds no item.
    ///
    /// A bare parameter or variable always keeps its own handler. That handler needs no `Clone` to
    /// lend, and in a recursive type it would be wrapped once more at each level.
    pub(super) fn is_unvisited(&self, tree: &Tree) -> bool {
        !tree.is_leaf() && !tree.has_mapped_param(&self.item.generics)
    }

    /// Whether `tree` has a part that holds no item and may not be `Clone`, as `Span` is in
    /// `Vec<(Span, T)>`. A map by reference would have to clone that part, but lending can skip it.
    pub(super) fn may_only_lend(&self, tree: &Tree) -> bool {
        let is_doubtful =
            |part: &Tree| self.is_unvisited(part) && !syntax::is_named(&part.ty, syntax::PLAIN);
        tree.kind != Kind::Via && tree.any(&is_doubtful)
    }

    /// Wraps the `handler` of `tree` so that, if `tree` turns out to be one of std's maps, lending
    /// skips the keys. They then need not be `Clone`.
    pub(super) fn lending_only_values(&self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let (rt, ty) = (&self.rt, &tree.ty);
        match &tree.parts[..] {
            [Some(key), _, ..] if self.item.is_unknown(tree) && key.kind == Kind::Closed => {
                quote!(#rt::probe::Probe::<#ty>::NEW.lending_only_values(#handler))
            }
            _ => handler,
        }
    }
}
