//! The state while one shadow is written, and the names that it declares.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Attribute, Expr, Ident, Member, Type};

use super::exprs::{ends, take_quietly};
use super::scope::{Checkpoint, LocalId, Origin, Scope};
use crate::type_level::{position, word};

/// The name by which a shadow imports `gadtmap::__private::shadow`.
#[derive(Clone, Copy)]
pub(super) struct Rt;

impl Rt {
    /// The name for code that starts where an expression of the user's did.
    pub(super) fn at(span: Span) -> Ident {
        Ident::new("__gadt", span)
    }
}

impl ToTokens for Rt {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Self::at(Span::call_site()).to_tokens(tokens);
    }
}

/// The type by which the core looks up the field `member`.
pub(super) fn key(member: &Member) -> TokenStream {
    match member {
        Member::Named(name) => word(Rt, name),
        Member::Unnamed(at) => position(Rt, at.index as usize),
    }
}

/// A statement that uses each of these locals, so that no lint finds one unused.
pub(super) fn use_of<'n>(names: impl IntoIterator<Item = &'n Ident>) -> Option<TokenStream> {
    let names = Vec::from_iter(names);
    (!names.is_empty()).then(|| quote!(let _ = (#(&#names,)*);))
}

/// A body of code, which can declare what its parts need, and can go on after them.
pub(super) struct Frame {
    pub(super) kind: FrameKind,
    pub(super) start: Checkpoint,
    pub(super) before: TokenStream,
    pub(super) after: TokenStream,
    /// The slot that its sites share, once one of them needs it.
    pub(super) round: Option<Ident>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum FrameKind {
    Function,
    Loop,
    Closure,
    /// It captures as a closure does, but runs once, as an `async` block does.
    Once,
}

impl FrameKind {
    pub(super) fn captures(self) -> bool {
        matches!(self, Self::Closure | Self::Once)
    }
}

/// A local, and the steps from there, as in `both.rest[at]`.
#[derive(PartialEq)]
pub(super) struct Place(pub(super) Vec<Step>);

#[derive(PartialEq)]
pub(super) enum Step {
    /// The start, or an index.
    Local(LocalId),
    /// A field, or an index that is a literal.
    Fixed(String),
}

#[derive(Default)]
pub(super) struct Shadow {
    pub(super) scope: Scope,
    /// The frames around the code, from the function's own.
    pub(super) frames: Vec<Frame>,
    /// The `cfg` attributes around the code.
    pub(super) conditions: Vec<Attribute>,
    /// The name of each site's type.
    pub(super) sites: Vec<Ident>,
    /// How many times the code so far has used a site.
    pub(super) site_uses: usize,
    /// The site of each place whose fields are read.
    pub(super) places: Vec<(Place, Ident)>,
    /// The generics in scope, which may be named like variables.
    pub(super) generics: Vec<Ident>,
    /// The types and traits that are declared inside the copied code.
    pub(super) copied_items: Vec<Ident>,
    pub(super) local_count: usize,
}

impl Shadow {
    /// A new name for a local, which the user's code cannot see.
    pub(super) fn new_local(&mut self) -> Ident {
        self.local_count += 1;
        format_ident!("__gadt{}", self.local_count, span = Span::mixed_site())
    }

    pub(super) fn frame(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the function is a frame")
    }

    /// The attributes for a statement that must exist only if the present code does.
    pub(super) fn conditions(&self) -> TokenStream {
        self.conditions.iter().map(ToTokens::to_token_stream).collect()
    }

    /// Declares a local that carries a type which is yet to be inferred.
    pub(super) fn new_slot(&mut self) -> Ident {
        let (slot, conditions) = (self.new_local(), self.conditions());
        self.frame().before.extend(quote!(#conditions let #slot = #Rt::slot();));
        slot
    }

    /// Declares a slot, and wraps `expr` so that its type goes there. That type is `ty`, if the
    /// user has written one. `is_place` says that it may have no size.
    pub(super) fn note_type(
        &mut self,
        expr: &mut Expr,
        ty: Option<&Type>,
        is_place: bool,
    ) -> Ident {
        let (slot, (first, last)) = (self.new_slot(), ends(&expr));
        let (rt, value) = (Rt::at(first), take_quietly(expr));
        *expr = Expr::Verbatim(match ty {
            Some(ty) => quote_spanned!(last=> #rt::value::<#ty>(#slot, #value).place),
            None if is_place => quote_spanned!(last=> #rt::place(#slot, &#value).place),
            None => quote_spanned!(last=> #rt::value(#slot, #value).place),
        });
        slot
    }

    /// Declares the type of a site, which errors show: `Map_47_16` for `Map` at line 47, column 16.
    pub(super) fn new_site_type(&mut self, name: &Ident) -> Ident {
        let at = name.span().unwrap();
        let stem = format!("{}_{}_{}", name.unraw(), at.line(), at.column());
        // A macro can write many patterns from one token.
        let mut text = stem.clone();
        for count in 2.. {
            if !self.sites.iter().any(|site| *site == text) {
                break;
            }
            text = format!("{stem}_{count}");
        }
        let site = Ident::new(&text, Span::call_site());
        self.sites.push(site.clone());
        site
    }

    /// The value of a new site, which is new in each round if the code can run again.
    pub(super) fn new_site(&mut self, name: &Ident) -> TokenStream {
        self.site_uses += 1;
        let (site, round) = (self.new_site_type(name), self.round());
        quote!((#site {}, #round))
    }

    /// The round of the innermost frame.
    pub(super) fn round(&mut self) -> TokenStream {
        let can_repeat = matches!(self.frame().kind, FrameKind::Loop | FrameKind::Closure);
        if can_repeat && self.frame().round.is_none() {
            let round = self.new_local();
            self.frame().before.extend(quote!(let #round = #Rt::slot();));
            self.frame().round = Some(round);
        }
        self.frame().round.as_ref().map_or_else(|| quote!(#Rt::ONCE), Ident::to_token_stream)
    }

    pub(super) fn declare<'n>(
        &mut self,
        names: impl IntoIterator<Item = &'n Ident>,
        origin: Origin,
    ) {
        for name in names {
            self.scope.declare(name, origin, self.conditions());
        }
    }

    /// The local that carries the type of the user's local `id`.
    pub(super) fn type_carrier(&mut self, id: LocalId) -> Ident {
        let new = self.new_local();
        self.scope.local(id).type_carrier.get_or_insert(new).clone()
    }

    /// Ends the scope of the locals since `start`, and gives the statements that must follow their
    /// declaration.
    pub(super) fn end_scope(&mut self, start: Checkpoint) -> TokenStream {
        let carriers = self.scope.end(start).into_iter().filter_map(|local| {
            let (carrier, name, conditions) =
                (local.type_carrier.as_ref()?, &local.name, &local.conditions);
            Some(quote!(#conditions let #carrier = #Rt::type_of(&#name);))
        });
        carriers.collect()
    }
}
