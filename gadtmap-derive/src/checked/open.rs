//! Writes the statements that retype the bindings of a pattern, so that its variables are opened.
//!
//! The user's pattern stays where it is. The statements follow it, and bind its names again. A
//! nested pattern is retyped from the outside in, with one question for each site. For
//! `Fst(is, Pair(_, left, _))`, the statements are roughly:
//!
//! ```text
//! let Fst(_, field) = node else { loop {} };   // Name the field that has a pattern.
//! let (is, field) = /* the question for `Fst` */;
//! let Pair(_, left, _) = field else { loop {} };
//! let left = /* the question for `Pair` */;
//! ```

use std::mem;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Pat, PatOr};

use super::patterns::{self, bindings, has_site, site_name};
use super::scope::ValueOrigin;
use super::shadow::{Rt, Shadow, use_of};
use crate::type_level::{list, name_hash};

/// Writes the statements that open the variables at each site in one pattern.
pub(super) struct Opener<'s> {
    shadow: &'s mut Shadow,
    /// Whether the type of the current node may already have variables that another site has
    /// opened. If so, the question tries to reuse those.
    may_be_known: bool,
    /// Whether the current pattern is inside an or-pattern. There, every site opens new variables.
    /// If one case reused known variables and another did not, their bindings would have different
    /// types.
    is_in_alternative: bool,
    /// The sites of this pattern so far, each with the expression that passes it to a question. In
    /// an or-pattern, the sites that have the same key share their variables.
    sites: Vec<(SiteKey, TokenStream)>,
    /// For each site that encloses the current pattern, the alphabetically first name that it
    /// binds.
    around: Vec<String>,
}

/// Identifies the sites that stand for the same node in different cases of an or-pattern. In
/// `(Cons(x, xs), _) | (_, Cons(x, xs))`, both sites must open the same variable, or `xs` would
/// have two types.
///
/// Every case binds the same names, so the key starts with the alphabetically first name that the
/// site binds. A site may share that name with the sites that enclose it, so the key also counts
/// how many of those do.
type SiteKey = (String, usize);

/// A generated name that has replaced a part of a pattern, and the part that it replaced.
type Hole = (Ident, Pat);

/// Returns `let pat = node else { loop {} };`, which binds the names in `pat` even if the pattern
/// is refutable.
pub(super) fn rematch(pat: &Pat, node: impl ToTokens) -> TokenStream {
    match pat {
        Pat::Or(_) => quote!(let (#pat) = #node else { loop {} };),
        _ => quote!(let #pat = #node else { loop {} };),
    }
}

impl<'s> Opener<'s> {
    /// Starts on a pattern that is matched against a value with this `origin`.
    ///
    /// Only a value that comes from a site can have opened variables already, so the question looks
    /// for them only in such a value. If the type of another value were not yet inferred, asking
    /// would wrongly infer it to be the variant's index.
    pub(super) fn new(shadow: &'s mut Shadow, origin: ValueOrigin) -> Self {
        let may_be_known = origin == ValueOrigin::Site;
        Self {
            shadow,
            may_be_known,
            is_in_alternative: false,
            sites: Vec::new(),
            around: Vec::new(),
        }
    }

    /// Returns the statements that retype the bindings of `pat`. `node` is an expression with the
    /// type of the value that `pat` was matched against.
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

    /// Returns the statements that retype the pattern of each hole, whose name holds its node.
    fn retype_each(&mut self, holes: &[Hole]) -> TokenStream {
        holes.iter().map(|(name, pat)| self.retype(pat, name)).collect()
    }

    /// Replaces `pat` with a new name, and returns both.
    fn hole(&mut self, pat: &mut Pat) -> Hole {
        let name = self.shadow.new_local();
        (name.clone(), mem::replace(pat, Pat::Verbatim(name.into_token_stream())))
    }

    /// Reduces `pat` to a pattern that only gives a name to the node of each outermost site, and
    /// adds those names to `holes`. For example, `(Pair(is, ..), 0, rest)` becomes `(node, _, _)`.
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

    /// Returns the statements that retype the bindings of an or-pattern.
    ///
    /// Each case is matched and retyped in a block of its own, which yields a tuple of the
    /// bindings. The blocks are the elements of one array, so the compiler requires their types to
    /// agree.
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

    /// Returns the statements that retype the bindings of the site `pat`, and of the sites inside
    /// it. `name` is the name of its variant or struct.
    fn site(&mut self, name: &Ident, pat: &Pat, node: &dyn ToTokens) -> TokenStream {
        let site = self.enter_site(name, pat);
        let mut outline = pat.clone();
        // The question retypes the `fields`, which it looks up by their `keys`. A field that has a
        // pattern of its own is bound to a new name, retyped, and then matched again (`whole`). If
        // that is not possible, the field keeps its type, and only the sites in it are opened
        // (`inner`).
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

        let (hash, keys, fields) = (name_hash(Rt, name), list(keys), list(fields));
        let rt = Rt::at(name.span());
        let variant = quote_spanned!(name.span()=> #rt::pattern::<#hash, _, _, _>(&#node, #fields).__variant(#site));
        let is_fresh = !may_be_known || self.is_in_alternative;
        let bindings = if is_fresh { quote!(__fresh_bindings) } else { quote!(__bindings) };
        quote! {
            #outline
            let #fields = *#variant.#bindings(#Rt::slot::<#keys>()) else { loop {} };
            #used #(#rematched)* #whole_sites #inner_sites
        }
    }

    /// Returns the expression that passes the site `pat` to a question. The site is new, unless an
    /// earlier case of an or-pattern has one with the same [`SiteKey`].
    ///
    /// This also pushes the site onto `around`, and the caller must pop it.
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
