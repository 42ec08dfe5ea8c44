//! Gives the bindings of a pattern the types that they have once its variables are opened.
//!
//! The user's pattern stays where it is. The statements from here follow it, and bind its names
//! again.

use std::mem;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Pat, PatOr};

use super::patterns::{self, bindings, has_site, site_name};
use super::scope::Origin;
use super::shadow::{Rt, Shadow, use_of};
use crate::type_level::{list, word};

/// Opens the sites of one pattern.
pub(super) struct Opener<'s> {
    shadow: &'s mut Shadow,
    /// Whether the present node's type may have the variables that an outer site opened.
    may_be_known: bool,
    /// If one case of an or-pattern took known variables and another new ones, they would not
    /// agree.
    is_in_alternative: bool,
    /// The sites so far. In an or-pattern, those that bind the same name share their variables.
    sites: Vec<(SiteKey, TokenStream)>,
    /// The alphabetically first name that each site around the present one binds.
    around: Vec<String>,
}

/// Tells which sites in the cases of an or-pattern stand for one node.
///
/// Every case binds the same names, so a site goes by the alphabetically first name in it. Nested
/// sites may have the same one, so the key also counts the sites around it that do.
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
    /// Only a node from a site can have opened variables already. No other is asked for them, since
    /// one whose type is not inferred yet would be given that type by the question.
    pub(super) fn new(shadow: &'s mut Shadow, origin: Origin) -> Self {
        let may_be_known = origin == Origin::Site;
        Self {
            shadow,
            may_be_known,
            is_in_alternative: false,
            sites: Vec::new(),
            around: Vec::new(),
        }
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
        let was_in_alternative = mem::replace(&mut self.is_in_alternative, true);
        let cases = Vec::from_iter(or.cases.iter().map(|case| {
            let (matched, retyped, own) =
                (rematch(case, node), self.retype(case, node), bindings(case));
            let values = names.iter().filter_map(|name| own.iter().find(|it| *it == name));
            quote!({ #matched #retyped (#(#values,)*) })
        }));
        self.is_in_alternative = was_in_alternative;
        let used = use_of(names.iter().copied());
        quote!(#used let [(#(#names,)*), ..] = [#(#cases),*] else { loop {} };)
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
        let may_be_known = mem::replace(&mut self.may_be_known, true);
        let (whole_sites, inner_sites) = (self.retype_each(&whole), self.retype_each(&inner));
        self.may_be_known = may_be_known;
        self.around.pop();

        let (word, keys, fields) = (word(Rt, name), list(keys), list(fields));
        let rt = Rt::at(name.span());
        let variant = quote_spanned!(name.span()=> #rt::pattern::<#word, _, _, _>(&#node, #fields).__variant(#site));
        let is_fresh = !may_be_known || self.is_in_alternative;
        let bindings = if is_fresh { quote!(__fresh_bindings) } else { quote!(__bindings) };
        quote! {
            #outline
            let #fields = *#variant.#bindings(#Rt::slot::<#keys>()) else { loop {} };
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
