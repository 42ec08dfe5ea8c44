//! Gives the bindings of a pattern the types that they have once its variables are opened.
//!
//! The user's pattern stays where it is. The statements from here follow it, and bind its names
//! again.

use std::mem;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Ident, Pat, PatOr};

use super::patterns::{self, bindings, has_site, site_name};
use super::shadow::{Rt, Shadow, use_of};
use crate::type_level::{list, word};

/// Opens the sites of one pattern.
pub(super) struct Opener<'s> {
    shadow: &'s mut Shadow,
    /// Whether to take new variables even where the node's type seems to have some.
    is_always_fresh: bool,
    /// The sites so far. In an or-pattern, those that bind the same name share their variables.
    sites: Vec<(SiteKey, TokenStream)>,
    /// The least name that each site around the present one binds.
    around: Vec<String>,
}

/// The least name that a site binds, and how many sites around it have the same one.
type SiteKey = (String, usize);

/// A generated name, and the pattern whose place it has taken.
type Hole = (Ident, Pat);

/// `let pat = node`, for a pattern that may not match.
pub(super) fn rematch(pat: &Pat, node: impl ToTokens) -> TokenStream {
    match pat {
        Pat::Or(_) => quote!(let (#pat) = #node else { loop {} };),
        _ => quote!(let #pat = #node else { loop {} };),
    }
}

impl<'s> Opener<'s> {
    /// `is_untyped` says that the node's type is not inferred yet, so that it would match any index.
    pub(super) fn new(shadow: &'s mut Shadow, is_untyped: bool) -> Self {
        Self { shadow, is_always_fresh: is_untyped, sites: Vec::new(), around: Vec::new() }
    }

    /// The statements for `pat`, which has been matched against a place like `node`.
    pub(super) fn retype(&mut self, pat: &Pat, node: &dyn ToTokens) -> TokenStream {
        match (pat, site_name(pat)) {
            (_, Some(name)) => self.site(name, pat, node),
            _ if !has_site(pat) => TokenStream::new(),
            (Pat::Paren(paren), _) => self.retype(&paren.pat, node),
            (Pat::Or(or), _) => self.alternatives(or, node),
            _ => {
                let (mut outline, mut holes) = (pat.clone(), Vec::new());
                self.outline(&mut outline, &mut holes);
                TokenStream::from_iter([rematch(&outline, node), self.retype_each(&holes)])
            }
        }
    }

    fn retype_each(&mut self, holes: &[Hole]) -> TokenStream {
        holes.iter().map(|(name, pat)| self.retype(pat, name)).collect()
    }

    fn hole(&mut self, pat: &mut Pat) -> Hole {
        let name = self.shadow.new_local();
        (name.clone(), mem::replace(pat, Pat::Verbatim(name.into_token_stream())))
    }

    /// Makes `pat` bind only the nodes that its outermost sites match.
    fn outline(&mut self, pat: &mut Pat, holes: &mut Vec<Hole>) {
        let is_or = matches!(pat, Pat::Or(_));
        if site_name(pat).is_some() || is_or && has_site(pat) && patterns::can_be_matched_apart(pat)
        {
            holes.push(self.hole(pat));
        } else if let Pat::Ident(syn::PatIdent { subpat: Some((_, part)), .. }) = pat {
            *pat = (**part).clone();
            self.outline(pat, holes);
        } else if has_site(pat) && !is_or {
            patterns::parts_mut(pat).into_iter().for_each(|part| self.outline(part, holes));
        } else if !matches!(pat, Pat::Rest(_)) {
            *pat = Pat::Verbatim(quote!(_));
        }
    }

    /// Binds the names in each case apart. An array then makes their types agree.
    fn alternatives(&mut self, or: &PatOr, node: &dyn ToTokens) -> TokenStream {
        let is_in_all = |name: &&Ident| or.cases.iter().all(|case| bindings(case).contains(name));
        let names = Vec::from_iter(or.cases.iter().take(1).flat_map(bindings).filter(is_in_all));
        // If one case took known variables and another new ones, they would never agree.
        let was_fresh = mem::replace(&mut self.is_always_fresh, true);
        let cases = Vec::from_iter(or.cases.iter().map(|case| {
            let (matched, retyped, own) =
                (rematch(case, node), self.retype(case, node), bindings(case));
            let values = names.iter().filter_map(|name| own.iter().find(|it| *it == name));
            quote!({ #matched #retyped (#(#values,)*) })
        }));
        self.is_always_fresh = was_fresh;
        let used = use_of(names.iter().copied());
        quote!(#used let [(#(#names,)*), ..] = [#(#cases),*];)
    }

    fn site(&mut self, name: &Ident, pat: &Pat, node: &dyn ToTokens) -> TokenStream {
        let site = self.enter_site(name, pat);
        let mut outline = pat.clone();
        // A field with a pattern of its own is bound whole, retyped, and then matched again.
        let (mut keys, mut fields, mut whole, mut inner) = (vec![], vec![], vec![], vec![]);
        for (part, key) in patterns::parts_mut(&mut outline).into_iter().zip(patterns::keys(pat)) {
            if let Some(binding) = patterns::lone_binding(part) {
                keys.push(key);
                fields.push(binding.clone());
                *part = Pat::Verbatim(quote!(_));
            } else if patterns::can_be_retyped(part) {
                let hole = self.hole(part);
                keys.push(key);
                fields.push(hole.0.clone());
                whole.push(hole);
            } else {
                self.outline(part, &mut inner);
            }
        }
        let outline = (whole.len() + inner.len() > 0).then(|| rematch(&outline, node));
        let used = use_of(whole.iter().flat_map(|(_, part)| bindings(part)));
        let rematched = whole.iter().map(|(field, part)| rematch(part, field));
        let (whole_sites, inner_sites) = (self.retype_each(&whole), self.retype_each(&inner));
        self.around.pop();

        let (word, keys, fields) = (word(Rt, name), list(keys), list(fields));
        let variant = Ident::new("__variant", name.span());
        let bindings =
            if self.is_always_fresh { quote!(__fresh_bindings) } else { quote!(__bindings) };
        quote! {
            #outline
            let #fields = #Rt::pattern::<#word, _, _>(&#node)
                .#variant(#site).#bindings(#Rt::any::<#keys>(), #fields);
            #used #(#rematched)* #whole_sites #inner_sites
        }
    }

    /// The value of the site at `pat`, which is then one of those around the code.
    fn enter_site(&mut self, name: &Ident, pat: &Pat) -> TokenStream {
        let least = bindings(pat).into_iter().map(Ident::to_string).min().unwrap_or_default();
        let key = (least.clone(), self.around.iter().filter(|it| **it == least).count());
        self.around.push(least);
        if let Some((_, site)) = self.sites.iter().find(|(other, _)| *other == key) {
            return site.clone();
        }
        let site = self.shadow.new_site(name);
        self.sites.push((key, site.clone()));
        site
    }
}
