//! Writes the associated table, and the code that looks up handlers in it.
//!
//! Take a type with `#[gadt(associated(P::Name))]` and a field `Statement<P>`. The field's tokens
//! do not show which associated types `Statement` maps. So the outer type puts the handlers of all
//! its associated types in a table, and `Statement` looks up the ones that it needs.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{GenericParam, Type};

use super::Context;
use super::spans::{located, span_of};
use crate::model::{Kind, Tree, Variant};
use crate::syntax;
use crate::tokens::{is_written_alike, show};
use crate::type_level::{list, name_hash};

impl Context<'_> {
    /// The statement that builds the table, if the type lists any associated type:
    /// `let table = AssociatedTable::<Entries, _>((param1, ()), PhantomData);`.
    ///
    /// Each entry is a type and its [name](Self::name_in_table). The parameters' handlers must
    /// already be in their locals.
    pub(super) fn table(&self) -> Option<TokenStream> {
        let (rt, table) = (&self.rt, self.local("table"));
        let listed = Vec::from_iter(self.item.generics.associated());
        listed.first()?;
        let entries = list(listed.iter().map(|(_, ty)| {
            let name = self.name_in_table(ty);
            quote!((#ty, #name))
        }));
        let handlers = list(listed.iter().map(|&(position, _)| self.param_handler(position)));
        Some(quote!(let #table = #rt::AssociatedTable::<#entries, _>(#handlers, #rt::PhantomData);))
    }

    /// Whether this type may look something up in the table of a type that contains it. It may if
    /// it has associated types, or if a parameter's default could be a type that has some.
    pub(super) fn takes_table(&self) -> bool {
        self.item.generics.associated().next().is_some() || self.has_generic_default()
    }

    /// Whether some parameter's default applies a type constructor to a parameter that can change,
    /// as in `struct Inner<T, V = Vec<T>>`.
    pub(super) fn has_generic_default(&self) -> bool {
        let generics = &self.item.generics;
        generics.params.iter().any(|param| match param {
            GenericParam::Type(param) => param.default.iter().any(|(_, default)| {
                syntax::ident(default).is_none() && generics.mentions_changing(default)
            }),
            _ => false,
        })
    }

    /// Whether `tree` may leave out an argument whose default is built from its other arguments. A
    /// field `Inner<T>` does so, given `struct Inner<T, V = Vec<T>>`.
    pub(super) fn may_hide_defaults(&self, tree: &Tree) -> bool {
        self.item.is_unknown(tree) || self.item.is_own(tree) && self.has_generic_default()
    }

    /// The name of the associated type `ty` in a table, written as a type. A look-up compares both
    /// the type and this name, since a bound or a blanket impl can make two entries the same type.
    ///
    /// The name of `P::Note` is `(NameHash<hash of "Note">, (PhantomData<P>, AnyName))`. Any
    /// generic arguments follow the owner `P`. `AnyName` matches every ending, and is the whole
    /// name of an alias.
    pub(super) fn name_in_table(&self, ty: &Type) -> TokenStream {
        let rt = &self.rt;
        let end = quote!(#rt::AnyName);
        let Some(projection) = self.item.generics.projection(ty) else { return end };
        let segments = [projection.last].into_iter().chain(projection.of_trait);
        // The name stops at the first argument that may be a const. What comes after it is left out
        // too, so that two ways to write the type agree as far as both names go.
        let arguments = segments.flat_map(syntax::arguments_of).map_while(|argument| {
            argument.filter(|it| self.is_surely_no_const(it)).map(ToTokens::to_token_stream)
        });
        let types = Vec::from_iter([projection.owner].into_iter().chain(arguments));
        let rest = types.iter().rfold(end, |rest, ty| quote!((#rt::PhantomData<#ty>, #rest)));
        let hash = name_hash(rt, &projection.last.ident);
        quote!((#hash, #rest))
    }

    /// Whether `tree` is an associated type that is written otherwise than in `associated(..)`. An
    /// example is a field `<P as Lang>::Name` where the list has `P::Name`.
    pub(super) fn is_listed_differently(&self, tree: &Tree) -> bool {
        let Kind::Param(position) = tree.kind else { return false };
        self.item.generics.engine[position]
            .associated()
            .is_some_and(|it| !is_written_alike(it, &tree.ty))
    }

    /// The handler of an associated type that is [written otherwise than in the
    /// list](Self::is_listed_differently). rustc finds it in the table:
    /// `TableLookup::<..>(table, PhantomData).trusted()`.
    pub(super) fn looked_up(&self, ty: &Type) -> TokenStream {
        let (rt, table, target, name) =
            (&self.rt, self.local("table"), self.retarget(ty), self.name_in_table(ty));
        quote!(#rt::TableLookup::<#ty, #target, #name, _, _>(#table, #rt::PhantomData).trusted())
    }

    /// The statements that prove that the table has each associated type that is [written otherwise
    /// than in the list](Self::is_listed_differently). If one is missing, the error points at its
    /// field.
    pub(super) fn prove_listed(&self) -> TokenStream {
        let subtrees = self.item.variants.iter().flat_map(Variant::trees).flat_map(Tree::subtrees);
        let mut types =
            Vec::from_iter(subtrees.filter(|it| self.is_listed_differently(it)).map(|it| &it.ty));
        types.sort_by_cached_key(|ty| show(ty));
        types.dedup();
        let proofs = types.into_iter().map(|ty| {
            let (span, target, name) = (span_of(ty), self.retarget(ty), self.name_in_table(ty));
            let (rt, table) = (self.rt_at(span), located(self.local("table"), span));
            let lookup = quote_spanned! {span=>
                #rt::TableLookup::<#ty, #target, #name, _, _>(#table, #rt::PhantomData)
            };
            quote_spanned! {span=>
                if false { #rt::rules::ListedAsAssociated::proof(#lookup.find_fault()); }
            }
        });
        proofs.collect()
    }

    /// Adds the table to `handler`, if the type constructor `tree` turns out to take one.
    ///
    /// With `is_trusted`, a missing entry gives no error here, because `walk_fields` reports it.
    pub(super) fn with_table(
        &self,
        tree: &Tree,
        handler: TokenStream,
        is_trusted: bool,
    ) -> TokenStream {
        let (rt, table, ty) = (&self.rt, self.local("table"), &tree.ty);
        if self.item.generics.associated().next().is_none() || syntax::path(ty).is_none() {
            handler
        } else if is_written_alike(ty, &self.source) {
            // The field is this very type, so it takes the parameters' handlers as they are. A
            // look-up could not tell apart two entries that have both the same name and the same
            // type.
            let params = self.local("params");
            quote!(#rt::flat(#params))
        } else if is_trusted {
            let target = self.retarget(ty);
            quote!(#rt::MaybeWithTable::<#ty, #target, _, _, _>(#handler, #table, #rt::PhantomData).trusted())
        } else {
            quote!(#rt::probe::Probe::<#ty>::NEW.with_table(#handler, #table))
        }
    }
}
