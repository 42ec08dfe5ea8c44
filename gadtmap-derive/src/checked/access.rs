//! Opens variables at a field access such as `one.value`, and at a call such as `query.into_map()`.
//!
//! All the fields of one place share a site. So `one.show.call(one.value)` is accepted, and
//! `one.show.call(other.value)` is refused.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprField, ExprMethodCall, Ident, Member, UnOp};

use super::exprs::{ends, is_in_static, lone_name, may_be_unsized};
use super::shadow::{PlacePath, PlaceStep, Rt, Shadow, key};
use crate::type_level::name_hash;

impl Shadow {
    /// Visits a field access, and returns the place expression that replaces it, in which the
    /// struct's variables are opened. Returns `None` if the access is to stay as it is.
    pub(super) fn field_access(&mut self, access: &mut ExprField) -> Option<TokenStream> {
        let site = self.site_of_base(access);
        let (first, _) = ends(&access.base);
        visit_mut::visit_expr_field_mut(self, access);
        let (site, ExprField { attrs, base, dot_token, member }) = (site?, access);
        self.site_uses += 1;
        // The question needs both the field and the struct. A plain name can be written twice. Any
        // other expression must appear only once, so a slot carries its type.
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

    /// Returns the site for the struct whose field is accessed. A place such as `one` keeps its
    /// site from one access to the next. Any other expression, such as `node()`, gets a new site
    /// each time.
    ///
    /// Returns `None` for a constant or a static. The question borrows the struct, and a
    /// `static mut` must not be borrowed.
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

    /// Returns the local that `expr` starts at, and the path from there to the node that `expr`
    /// names. Borrows, dereferences and clones are ignored, so `(*one).rest` and `&one.rest` have
    /// the same path.
    ///
    /// Returns `None` if `expr` is not such a path, as for `node()` or `items[at + 1]`.
    pub(super) fn place_of<'e>(&self, expr: &'e Expr) -> Option<(&'e Ident, PlacePath)> {
        let fixed = |tokens: &dyn ToTokens| PlaceStep::Fixed(tokens.to_token_stream().to_string());
        let (base, step) = match expr {
            Expr::Paren(it) => (&it.expr, None),
            Expr::Reference(it) => (&it.expr, None),
            Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => (&it.expr, None),
            // A clone has the same variables as the original.
            Expr::MethodCall(it) if it.method == "clone" && it.args.is_empty() => {
                (&it.receiver, None)
            }
            Expr::Field(it) => (&it.base, Some(fixed(&it.member))),
            Expr::Index(it) if matches!(*it.index, Expr::Lit(_)) => {
                (&it.expr, Some(fixed(&it.index)))
            }
            Expr::Index(it) => {
                (&it.expr, Some(PlaceStep::Local(self.scope.node_of(lone_name(&it.index)?)?)))
            }
            _ => {
                let root = lone_name(expr)?;
                return Some((root, PlacePath(vec![PlaceStep::Local(self.scope.node_of(root)?)])));
            }
        };
        let (root, mut place) = self.place_of(base)?;
        place.0.extend(step);
        Some((root, place))
    }

    /// Forgets the site of each place that an assignment to `target` can change, since that place
    /// may then hold a different node. For example, assigning to `at` forgets `items[at]`, and
    /// assigning to `one.rest` forgets `one.rest.first`.
    pub(super) fn forget_places(&mut self, target: &Expr) {
        let Some((_, PlacePath(target))) = self.place_of(target) else { return };
        let depends = |PlacePath(steps): &PlacePath| match &target[..] {
            [local] => steps.contains(local),
            _ => steps.starts_with(&target),
        };
        self.places.retain(|(place, _)| !depends(place));
    }

    /// If `call` may be a generated `into_*` method, visits it and returns the expression that
    /// replaces it. That expression opens the hidden variables in the result.
    ///
    /// Returns `None` for any other call, and has then visited nothing.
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
        let (rt, name) = (Rt::at(first), name_hash(Rt, &call.method));
        Some(quote_spanned! {last=>
            #(#attrs)* #rt::unpacked::<#name, _, _, _, _>(#call, #slot, #site).__result()
        })
    }
}
