//! Opens variables where no pattern binds them: at a field access, and at an `into_*` call.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprField, ExprMethodCall, Ident, Member, UnOp};

use super::exprs::{ends, is_in_static, lone_name, may_be_unsized};
use super::shadow::{Place, Rt, Shadow, Step, key};
use crate::type_level::word;

impl Shadow {
    /// The place that stands for `access`. All the fields of one place share a site.
    pub(super) fn field_access(&mut self, access: &mut ExprField) -> Option<TokenStream> {
        let site = self.site_of_base(access);
        let (first, _) = ends(&access.base);
        visit_mut::visit_expr_field_mut(self, access);
        let (site, ExprField { attrs, base, dot_token, member }) = (site?, access);
        self.site_uses += 1;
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
        if is_in_static(&access.base) {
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

    /// The place that `expr` names, and the local that it starts at.
    pub(super) fn place_of<'e>(&self, expr: &'e Expr) -> Option<(&'e Ident, Place)> {
        let fixed = |tokens: &dyn ToTokens| Step::Fixed(tokens.to_token_stream().to_string());
        let (base, step) = match expr {
            Expr::Paren(it) => (&it.expr, None),
            Expr::Reference(it) => (&it.expr, None),
            Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => (&it.expr, None),
            // A clone has the same variables.
            Expr::MethodCall(it) if it.method == "clone" && it.args.is_empty() => {
                (&it.receiver, None)
            }
            Expr::Field(it) => (&it.base, Some(fixed(&it.member))),
            Expr::Index(it) if matches!(*it.index, Expr::Lit(_)) => {
                (&it.expr, Some(fixed(&it.index)))
            }
            Expr::Index(it) => {
                (&it.expr, Some(Step::Local(self.scope.node_of(lone_name(&it.index)?)?)))
            }
            _ => {
                let root = lone_name(expr)?;
                return Some((root, Place(vec![Step::Local(self.scope.node_of(root)?)])));
            }
        };
        let (root, mut place) = self.place_of(base)?;
        place.0.extend(step);
        Some((root, place))
    }

    /// Notes that `target` is assigned to. A place that depends on it then holds another node.
    pub(super) fn forget_places(&mut self, target: &Expr) {
        let Some((_, Place(target))) = self.place_of(target) else { return };
        let depends = |Place(steps): &Place| match &target[..] {
            [local] => steps.contains(local),
            _ => steps.starts_with(&target),
        };
        self.places.retain(|(place, _)| !depends(place));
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
