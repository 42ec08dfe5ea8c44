//! Opens variables where no pattern binds them: at a field access, and at an `into_*` call.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprField, ExprMethodCall, Ident, Member, UnOp};

use super::exprs::{ends, is_capitalized, lone_name, may_be_unsized};
use super::scope::LocalId;
use super::shadow::{Rt, Shadow, key};
use crate::tokens;
use crate::type_level::word;

impl Shadow {
    /// The place that stands for `access`. All the fields of one place share a site.
    pub(super) fn field_access(&mut self, access: &mut ExprField) -> Option<TokenStream> {
        let site = self.site_of_base(access);
        let (first, _) = ends(&access.base);
        visit_mut::visit_expr_field_mut(self, access);
        let (site, ExprField { attrs, base, dot_token, member }) = (site?, access);
        // Only a lone name can be written twice.
        let node = match lone_name(base) {
            Some(name) => quote!(&#name),
            None => {
                let slot = self.note_type(base, None, true);
                quote!(#slot.borrowed())
            }
        };
        let (rt, key, (_, last)) = (Rt::at(first), key(member), ends(&member));
        Some(quote_spanned! {last=>
            #(#attrs)*
            #rt::field::<#key, #site, _, _, _>(&raw const #base #dot_token #member, #node)
                .__field().place
        })
    }

    /// `None` for a constant or a static, since a mutable one must not be borrowed.
    fn site_of_base(&mut self, access: &ExprField) -> Option<Ident> {
        if let Expr::Path(it) = &*access.base
            && it.path.segments.last().is_some_and(|last| is_capitalized(&last.ident))
        {
            return None;
        }
        let Some((root, place)) = self.place_of(&access.base) else {
            return Some(self.new_site_type(&match &access.member {
                Member::Named(name) => name.clone(),
                Member::Unnamed(at) => Ident::new("field", at.span),
            }));
        };
        if let Some((_, site)) = self.places.iter().find(|(other, _)| *other == place) {
            return Some(site.clone());
        }
        let site = self.new_site_type(root);
        self.places.push((place, site.clone()));
        Some(site)
    }

    /// The local that `expr` starts at, and the path from there, if `expr` only names a place.
    fn place_of<'e>(&self, expr: &'e Expr) -> Option<(&'e Ident, (LocalId, String))> {
        let (base, step) = match expr {
            Expr::Paren(it) => (&it.expr, String::new()),
            Expr::Reference(it) => (&it.expr, String::new()),
            Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => (&it.expr, String::new()),
            Expr::Field(it) => (&it.base, format!(".{}", it.member.to_token_stream())),
            Expr::Index(it) => (&it.expr, format!("[{}]", it.index.to_token_stream())),
            _ => {
                let root = lone_name(expr)?;
                let id = self.scope.resolve(&tokens::text(root))?;
                return Some((root, (id, String::new())));
            }
        };
        let (root, (id, path)) = self.place_of(base)?;
        Some((root, (id, path + &step)))
    }

    /// The result of `call`, if that may be a generated `into_*` method.
    pub(super) fn destructor_call(&mut self, call: &mut ExprMethodCall) -> Option<TokenStream> {
        if !call.args.is_empty() || !call.method.to_string().starts_with("into_") {
            return None;
        }
        let is_place = may_be_unsized(&call.receiver);
        self.visit_attributes_mut(&mut call.attrs);
        self.visit_expr_mut(&mut call.receiver);
        let (attrs, (first, last)) = (std::mem::take(&mut call.attrs), ends(&call));
        let (slot, site) =
            (self.note_type(&mut call.receiver, None, is_place), self.new_site(&call.method));
        let (rt, name) = (Rt::at(first), word(Rt, &call.method));
        Some(quote_spanned! {last=>
            #(#attrs)* #rt::unpacked::<#name, _, _, _, _>(#call, #slot, #site).__result()
        })
    }
}
