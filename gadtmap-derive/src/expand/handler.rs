//! Mirrors a type's tree in a tree of handlers, which the check and the rebuild both follow.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Type};

use super::spans::{located, span_of};
use super::{Context, Method, field_types, late};
use crate::model::{Around, Kind, Tree, Variant};
use crate::type_level::list;
use crate::{syntax, tokens};

/// Where a handler is used, which decides what its leaves are.
#[derive(Clone, Copy)]
pub(super) enum Use<'u> {
    /// In a field, in the one body that proves it to fit.
    Proved,
    /// In a field, in the body of another method. If it does not fit, that gives no error. Only the
    /// body that maps by value also runs conversions.
    Trusted(Method),
    /// In a field that cannot be mapped by reference. It only lends, and needs no `Clone`.
    Lending,
    /// In an index, where variables are still being matched.
    Index,
    /// Between two spellings of a type that differ only in their variables. The rest is kept.
    Convert { from: TypeWriter<'u>, to: TypeWriter<'u> },
}

pub(super) type TypeWriter<'s> = &'s dyn Fn(&Type) -> TokenStream;

/// Writes the handlers of one variant.
#[derive(Clone, Copy)]
pub(super) struct Handlers<'h> {
    pub(super) cx: &'h Context<'h>,
    pub(super) variant: &'h Variant,
    pub(super) using: Use<'h>,
}

impl Handlers<'_> {
    /// The handler of `tree`, for a call that needs it to fit. A slip has its error in one body.
    pub(super) fn fitted(self, tree: &Tree) -> TokenStream {
        if tree.is_leaf() || tree.kind == Kind::Closed {
            return self.of(tree);
        }
        if matches!(self.using, Use::Trusted(_)) {
            let field = self.field(tree, &self.of(tree));
            return quote!(#field.trusted());
        }
        field_types::if_no_fault(self.cx, tree, &self.of(tree))
    }

    /// The way to map a borrowed `tree`.
    pub(super) fn borrowing(self, tree: &Tree) -> TokenStream {
        let (field, rebuild_kind) =
            (self.field(tree, &self.of(tree)), self.cx.type_name("RebuildKind"));
        let lending = self.cx.may_only_lend(tree).then(|| {
            let lending = Self { using: Use::Lending, ..self }.of(tree);
            quote!(.or_lending(#lending))
        });
        quote_spanned!(span_of(&tree.ty)=> #field #lending.borrowing::<#rebuild_kind>())
    }

    fn field(self, tree: &Tree, handler: &TokenStream) -> TokenStream {
        let (span, [source, target]) = (span_of(&tree.ty), self.types(&tree.ty));
        let rt = self.cx.rt_at(span);
        quote_spanned!(span=> #rt::FieldHandler::<#source, #target, _>(#handler, #rt::PhantomData))
    }

    fn types(self, ty: &Type) -> [TokenStream; 2] {
        match self.using {
            Use::Convert { to, .. } => [self.source(ty), to(ty)],
            _ => [self.source(ty), self.cx.retarget(ty)],
        }
    }

    fn source(self, ty: &Type) -> TokenStream {
        match self.using {
            Use::Convert { from, .. } => from(ty),
            _ => ty.to_token_stream(),
        }
    }

    /// The handler of a whole field or index.
    pub(super) fn of(self, tree: &Tree) -> TokenStream {
        self.or_unvisited(tree, self.of_part(tree, Around::default()))
    }

    fn of_part(self, tree: &Tree, around: Around) -> TokenStream {
        let Self { cx, using, .. } = self;
        let rt = &cx.rt;
        match (&tree.kind, using) {
            (_, Use::Convert { from, .. }) if !tree.has_variable() => {
                return cx.keep(from(&tree.ty));
            }
            (Kind::Closed, _) => return cx.closed(&tree.ty),
            _ if cx.is_listed_differently(tree) => return cx.sought(&tree.ty),
            (&Kind::Param(position), _) => {
                return located(cx.param_handler(position), span_of(&tree.ty)).into_token_stream();
            }
            (&Kind::Variable(position), _) => return self.variable(position),
            _ => {}
        }
        let inside = around.and(tree, cx.item);
        let parts = Vec::from_iter(tree.parts.iter().map(|part| match part {
            Some(part) => self.of_argument(tree, part, inside),
            None => quote!(#rt::ConstArgument),
        }));
        let handler = match tree.kind {
            Kind::Elements if syntax::deep_box_content(&tree.ty).is_some() => {
                let (ty, mutation) = (self.source(&tree.ty), self.mutation(tree));
                quote!(#rt::probe::Probe::<#ty>::NEW.elements(#(#parts,)* #mutation))
            }
            Kind::Elements | Kind::Entries => {
                let name =
                    if tree.kind == Kind::Elements { quote!(Elements) } else { quote!(Entries) };
                let mutation = self.mutation(tree);
                quote!(#rt::#name(#(#parts,)* #mutation))
            }
            Kind::Via => {
                let [via, mapped] = self.types(&tree.parts[0].as_ref().unwrap_or(tree).ty);
                quote!(#rt::Via::<#via, #mapped, _>(#(#parts,)* #rt::PhantomData))
            }
            _ => self.over(tree, &list(parts)),
        };
        let handler = match using {
            Use::Trusted(Method::Rebuild) if around.may_share => {
                cx.with_static_proof(tree, around, handler)
            }
            Use::Convert { from, .. } if around.may_share => {
                cx.with_static_proof_by_bounds(tree, around, &from(&tree.ty), handler)
            }
            _ => handler,
        };
        let may_offer = around.may_hold && self.may_offer(tree);
        self.or_cloned(tree, if may_offer { self.offered(tree, handler) } else { handler })
    }

    /// The handler of the argument `part` of `tree`.
    fn of_argument(self, tree: &Tree, part: &Tree, around: Around) -> TokenStream {
        let (cx, rt) = (self.cx, &self.cx.rt);
        let may_be_const = part.kind == Kind::Closed && cx.may_be_const(&part.ty);
        let handler =
            if may_be_const { quote!(#rt::TypeOrConst) } else { self.of_part(part, around) };
        match self.using {
            Use::Trusted(method) => late::with_location(cx, method, [tree, part], handler),
            _ => self.or_unvisited(part, handler),
        }
    }

    /// `handler`, or in lending one that passes over `tree` if that holds no item.
    fn or_unvisited(self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let rt = &self.cx.rt;
        match self.using {
            Use::Lending if self.cx.is_unvisited(tree) => quote!(#rt::Unvisited(#handler)),
            _ => handler,
        }
    }

    /// `handler`, or one that maps a clone if the type has no map by reference.
    ///
    /// A `Func` has none. A `Functor` may still hold one, at types that no function reaches.
    fn or_cloned(self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let item = self.cx.item;
        let is_by_ref = matches!(self.using, Use::Trusted(Method::RebuildRef));
        if !is_by_ref || !item.is_unknown(tree) || tree.has_mapped_param(&item.generics) {
            return handler;
        }
        let field = self.field(tree, &handler);
        quote!(#field.or_cloned())
    }

    /// Whether `tree` may be `Data`, and is in a field.
    fn may_offer(self, tree: &Tree) -> bool {
        (self.cx.item.generics.is_bounded() || tree.has_variable())
            && !tokens::has_lifetime(&tree.ty)
            && !matches!(self.using, Use::Index | Use::Lending)
    }

    fn over(self, tree: &Tree, parts: &TokenStream) -> TokenStream {
        let Self { cx, using, .. } = self;
        let rt = &cx.rt;
        let handler = match cx.aliased(tree) {
            Some(only) => {
                let [ty, only] = [self.source(&tree.ty), self.source(&only.ty)];
                quote!(#rt::Over(#parts, #rt::probe::Probe::<#ty, #only>::KIND))
            }
            None => quote!(#rt::Over(#parts, #rt::DIRECT)),
        };
        let handler = match using {
            Use::Convert { from, .. } => field_types::unless_refused(cx, tree, from, handler),
            _ => cx.with_table(tree, handler, matches!(using, Use::Trusted(_) | Use::Lending)),
        };
        let handler = match using {
            Use::Lending => cx.lending_only_values(tree, handler),
            _ => handler,
        };
        let handler = if cx.may_hide_defaults(tree) && self.may_offer(tree) {
            let [source, target] = self.types(&tree.ty);
            quote!(#rt::Defaults::<#source, #target, _, _>(#handler, #rt::PhantomData).asking())
        } else {
            handler
        };
        let ty = &tree.ty;
        match using {
            Use::Proved | Use::Trusted(_) if syntax::is_named(ty, &["RangeInclusive"]) => {
                quote!(#rt::probe::Probe::<#ty>::NEW.cloned_ends(#handler))
            }
            Use::Proved | Use::Trusted(_) | Use::Lending
                if cx.item.shared.is_some() && !cx.item.is_own(tree) =>
            {
                quote!(#rt::probe::Probe::<#ty>::NEW.shared(#handler))
            }
            _ => handler,
        }
    }

    /// The best way to change the items of a foreign container where they lie.
    fn mutation(self, tree: &Tree) -> TokenStream {
        let (rt, container) = (&self.cx.rt, self.source(&tree.ty));
        let probe = quote!(#rt::probe::Probe::<#container>::NEW);
        let refill = quote!(#probe.taking(#probe.cloning(#rt::Emptying)));
        if tree.kind == Kind::Elements { quote!(#probe.iterating_mut(#refill)) } else { refill }
    }

    /// `handler`, which offers its map as one function if a variable would hold the type whole.
    fn offered(self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let rt = &self.cx.rt;
        let by_items = |way: TokenStream| {
            let mutation = self.mutation(tree);
            quote!(#way(#mutation))
        };
        let way = match tree.kind {
            Kind::Elements => by_items(quote!(ByElements)),
            Kind::Entries => by_items(quote!(ByEntries)),
            // One that is held whole cannot mention a variable.
            _ if self.cx.item.is_unknown(tree) && !tree.has_variable() => quote!(ByShape),
            _ if self.cx.item.is_own(tree) && self.cx.item.may_be_sealed() => quote!(ByShape),
            _ => return handler,
        };
        let [source, target] = self.types(&tree.ty);
        quote!(#rt::Offer::<#source, #target, _>(#rt::#way, #rt::PhantomData).offered(#handler))
    }

    fn variable(self, position: usize) -> TokenStream {
        let (cx, local) = (self.cx, self.cx.variable_local(position));
        match self.using {
            Use::Proved | Use::Trusted(_) | Use::Lending => quote!(#local),
            Use::Index => quote!(&#local),
            Use::Convert { .. } => {
                let mut alias = cx.found(&self.variant.variables[position]);
                alias.set_span(self.variant.variables[position].span());
                let variable = cx.variable(&alias);
                quote!(#variable.converter())
            }
        }
    }
}

impl Context<'_> {
    /// Whether the handler of `tree` is just that of a parameter or a variable, which can borrow.
    pub(super) fn is_own_leaf(&self, tree: &Tree) -> bool {
        tree.is_leaf() && !self.is_listed_differently(tree)
    }

    /// The only argument of `tree`, if the type could be an alias of that parameter or variable.
    fn aliased<'t>(&self, tree: &'t Tree) -> Option<&'t Tree> {
        match &tree.parts[..] {
            [Some(only)] if only.is_leaf() && self.item.is_unknown(tree) => Some(only),
            _ => None,
        }
    }

    /// The local that holds the handler of the variable at `position`.
    pub(super) fn variable_local(&self, position: usize) -> Ident {
        self.local(&format!("variable{position}"))
    }

    /// Proof that `name` is a variable, and its handler.
    pub(super) fn variable(&self, name: &Ident) -> TokenStream {
        let rt = self.rt_at(name.span());
        quote_spanned!(name.span()=> <#name as #rt::Variable>::VAR)
    }
}
