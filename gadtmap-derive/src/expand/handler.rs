//! Turns the tree of a type into an expression that builds its handler.
//!
//! The handler is built like the type, and both passes follow it. For `Vec<(T, A)>` it is:
//!
//! ```text
//! Over((Over((param0, (variable0, ())), DIRECT), ()), DIRECT)
//! ```
//!
//! Each `Over` takes a list with a handler for each written argument. `param0` and `variable0` are
//! the locals that hold the handlers of `T` and `A`.
//!
//! Much of this file wraps such a handler in another, which adds one thing that only the field
//! knows, such as that a pointer must stay shared. Most wrappers are written as probes, which give
//! the handler back unchanged if they do not apply.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Type};

use super::spans::{located, span_of};
use super::{Context, Method, field_types, late};
use crate::model::{Around, Kind, Tree, Variant};
use crate::type_level::list;
use crate::{syntax, tokens};

/// Where a handler is used. This decides what its leaves are, and which wrappers it gets.
#[derive(Clone, Copy)]
pub(super) enum Use<'u> {
    /// For a field in `walk_fields`. This is the one body that gives an error if a handler does not
    /// fit its field.
    Proved,
    /// For a field in one of the other methods. A handler that does not fit gives no error here,
    /// since `walk_fields` reports it. Only `rebuild_fields` also runs conversions, so only its
    /// handlers need proofs of `'static`.
    Trusted(Method),
    /// For a field that may be impossible to map by reference. This handler only lends the items,
    /// so it needs no `Clone`.
    Lending,
    /// For an index, where the variables are still being matched. The handler of a variable is a
    /// reference to its `Slot`.
    Index,
    /// For a conversion between two Rust types that differ only where the field has variables.
    /// `from` and `to` write those types. Every part with no variable is left as it is.
    Convert { from: TypeWriter<'u>, to: TypeWriter<'u> },
}

/// A function that writes a field's type, or a part of it, as one side of a conversion.
pub(super) type TypeWriter<'s> = &'s dyn Fn(&Type) -> TokenStream;

/// Writes the handlers for the fields and indices of one variant.
#[derive(Clone, Copy)]
pub(super) struct HandlerWriter<'h> {
    pub(super) cx: &'h Context<'h>,
    pub(super) variant: &'h Variant,
    pub(super) using: Use<'h>,
}

impl HandlerWriter<'_> {
    /// The handler of `tree`, wrapped so that a mistake in the field's type gives only one error.
    ///
    /// In `walk_fields` it is `(no_fault, handler).1`, which is just `handler`. `no_fault` is the
    /// result of an earlier test of the fields' types, in `field_types.rs`. If that test has failed
    /// to compile, rustc reports nothing more about an expression that uses its result. In the
    /// other methods it is `FieldHandler::<X, Y, _>(handler, PhantomData).trusted()`, which falls
    /// back to a handler that fits anything.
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

    /// Writes the value that maps a borrowed field of the type `tree`:
    /// `FieldHandler::<X, Y, _>(handler, PhantomData).borrowing::<R>()`.
    ///
    /// If a part of the field may not be `Clone`, this also gives a second handler that can only
    /// lend.
    pub(super) fn borrowing(self, tree: &Tree) -> TokenStream {
        let (field, rebuild_kind) =
            (self.field(tree, &self.of(tree)), self.cx.type_name("RebuildKind"));
        let lending = self.cx.may_only_lend(tree).then(|| {
            let lending = Self { using: Use::Lending, ..self }.of(tree);
            quote!(.or_lending(#lending))
        });
        quote_spanned!(span_of(&tree.ty)=> #field #lending.borrowing::<#rebuild_kind>())
    }

    /// Writes `FieldHandler::<X, Y, _>(handler, PhantomData)`, whose methods ask whether `handler`
    /// fits the field.
    fn field(self, tree: &Tree, handler: &TokenStream) -> TokenStream {
        let (span, [source, target]) = (span_of(&tree.ty), self.types(&tree.ty));
        let rt = self.cx.rt_at(span);
        quote_spanned!(span=> #rt::FieldHandler::<#source, #target, _>(#handler, #rt::PhantomData))
    }

    /// The Rust types that a handler of `ty` maps from and to.
    fn types(self, ty: &Type) -> [TokenStream; 2] {
        match self.using {
            Use::Convert { to, .. } => [self.source(ty), to(ty)],
            _ => [self.source(ty), self.cx.retarget(ty)],
        }
    }

    /// The Rust type that a handler of `ty` maps from.
    fn source(self, ty: &Type) -> TokenStream {
        match self.using {
            Use::Convert { from, .. } => from(ty),
            _ => ty.to_token_stream(),
        }
    }

    /// The handler of a whole field or index, whose type is `tree`.
    pub(super) fn of(self, tree: &Tree) -> TokenStream {
        self.or_unvisited(tree, self.of_part(tree, Around::default()))
    }

    /// The handler of `tree`, which may be a part of a field's type. `around` says what the types
    /// around that part may do with it.
    fn of_part(self, tree: &Tree, around: Around) -> TokenStream {
        let Self { cx, using, .. } = self;
        let rt = &cx.rt;
        match (&tree.kind, using) {
            (_, Use::Convert { from, .. }) if !tree.has_variable() => {
                return cx.keep(from(&tree.ty));
            }
            (Kind::Closed, _) => return cx.closed(&tree.ty),
            _ if cx.is_listed_differently(tree) => return cx.looked_up(&tree.ty),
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

    /// The handler of `part`, which is an argument of `tree`.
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

    /// In lending, wraps `handler` in `Unvisited` if `tree` holds no item, so that it is skipped.
    fn or_unvisited(self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let rt = &self.cx.rt;
        match self.using {
            Use::Lending if self.cx.is_unvisited(tree) => quote!(#rt::Unvisited(#handler)),
            _ => handler,
        }
    }

    /// In a map by reference, wraps `handler` so that it maps a clone, if `tree` turns out to have
    /// no map by reference of its own.
    ///
    /// `Func` is such a type. A type that derives `Functor` may still hold a `Func`, as long as the
    /// `Func` mentions no mapped parameter.
    fn or_cloned(self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let item = self.cx.item;
        let is_by_ref = matches!(self.using, Use::Trusted(Method::RebuildRef));
        if !is_by_ref || !item.is_unknown(tree) || tree.has_mapped_param(&item.generics) {
            return handler;
        }
        let field = self.field(tree, &handler);
        quote!(#field.or_cloned())
    }

    /// Whether the handler of `tree` may offer a typed map. The type must be one that could be
    /// `Data`, and the handler must be for a field, and do more than lend.
    fn may_offer(self, tree: &Tree) -> bool {
        (self.cx.item.generics.is_bounded() || tree.has_variable())
            && !tokens::has_lifetime(&tree.ty)
            && !matches!(self.using, Use::Index | Use::Lending)
    }

    /// The handler of the type constructor `tree`, given the list `parts` of its arguments'
    /// handlers. It is `Over(parts, DIRECT)`, inside whichever wrappers the type may need.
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

    /// Writes the probes that pick how to change the items of the foreign container `tree` in
    /// place.
    ///
    /// The best choice is to iterate over `&mut` to the items, which only `elements` can do.
    /// Otherwise the container is rebuilt. The items come from `mem::take` if it is `Default`, or
    /// else from a clone. The last resort, which is only for a type at a variable, is to swap the
    /// container with an empty one.
    fn mutation(self, tree: &Tree) -> TokenStream {
        let (rt, container) = (&self.cx.rt, self.source(&tree.ty));
        let probe = quote!(#rt::probe::Probe::<#container>::NEW);
        let refill = quote!(#probe.taking(#probe.cloning(#rt::Emptying)));
        if tree.kind == Kind::Elements { quote!(#probe.iterating_mut(#refill)) } else { refill }
    }

    /// Wraps `handler` so that it offers the check a typed map for `tree`, if that turns out to be
    /// a sealed type: `Offer::<X, Y, _>(ByShape, PhantomData).offered(handler)`.
    fn offered(self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let rt = &self.cx.rt;
        let by_items = |strategy: TokenStream| {
            let mutation = self.mutation(tree);
            quote!(#strategy(#mutation))
        };
        let strategy = match tree.kind {
            Kind::Elements => by_items(quote!(ByElements)),
            Kind::Entries => by_items(quote!(ByEntries)),
            // A sealed type cannot mention a variable, so a type that does needs no offer.
            _ if self.cx.item.is_unknown(tree) && !tree.has_variable() => quote!(ByShape),
            _ if self.cx.item.is_own(tree) && self.cx.item.may_be_sealed() => quote!(ByShape),
            _ => return handler,
        };
        let [source, target] = self.types(&tree.ty);
        quote!(#rt::Offer::<#source, #target, _>(#rt::#strategy, #rt::PhantomData).offered(#handler))
    }

    /// The handler of the variant's variable at `position`.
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
    /// Whether `tree` is a parameter or a variable whose handler is in a local, and needs no
    /// look-up in the table. Such a handler can always map by reference.
    pub(super) fn is_own_leaf(&self, tree: &Tree) -> bool {
        tree.is_leaf() && !self.is_listed_differently(tree)
    }

    /// The only argument of `tree`, if that is a parameter or a variable and `tree` could be an
    /// alias of it. `Same<T>` is one, given `type Same<T> = T`.
    fn aliased<'t>(&self, tree: &'t Tree) -> Option<&'t Tree> {
        match &tree.parts[..] {
            [Some(only)] if only.is_leaf() && self.item.is_unknown(tree) => Some(only),
            _ => None,
        }
    }

    /// The local that holds the handler of the variable at `position`, such as `variable0`.
    pub(super) fn variable_local(&self, position: usize) -> Ident {
        self.local(&format!("variable{position}"))
    }

    /// The handler of the variable `name`: `<A as Variable>::VAR`. It compiles only if `name`
    /// really is a variable.
    pub(super) fn variable(&self, name: &Ident) -> TokenStream {
        let rt = self.rt_at(name.span());
        quote_spanned!(name.span()=> <#name as #rt::Variable>::VAR)
    }
}
