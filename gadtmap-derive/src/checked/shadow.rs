//! [`Shadow`], the state that is kept while one shadow is written, and the methods that declare
//! generated locals and site types.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Attribute, Expr, Ident, Member, Type};

use super::exprs::{ends, take_quietly};
use super::scope::{LocalId, LocalScope, ScopePosition, ValueOrigin};
use crate::type_level::{name_hash, position};

/// The name under which a shadow imports `gadtmap::__private::shadow`. `#Rt` writes it in `quote!`.
#[derive(Clone, Copy)]
pub(super) struct Rt;

impl Rt {
    /// Returns the name with the given span. Generated code that replaces one of the user's
    /// expressions starts with it, so that errors point to where that expression starts.
    pub(super) fn at(span: Span) -> Ident {
        Ident::new("__gadt", span)
    }
}

impl ToTokens for Rt {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Self::at(Span::call_site()).to_tokens(tokens);
    }
}

/// Returns the *key* of a field: its name or its position, written as a type. The core looks the
/// field up by that type.
pub(super) fn key(member: &Member) -> TokenStream {
    match member {
        Member::Named(name) => name_hash(Rt, name),
        Member::Unnamed(at) => position(Rt, at.index as usize),
    }
}

/// Returns a statement that borrows each of these locals, so that no lint reports one as unused.
/// Returns `None` if there are no names.
pub(super) fn use_of<'n>(names: impl IntoIterator<Item = &'n Ident>) -> Option<TokenStream> {
    let names = Vec::from_iter(names);
    (!names.is_empty()).then(|| quote!(let _ = (#(&#names,)*);))
}

/// The body of the function, or of a loop, a closure or an `async` block, while it is being
/// visited. The frame collects the generated statements that go before and after that body.
pub(super) struct Frame {
    pub(super) kind: FrameKind,
    /// Where the frame starts. The locals from before this position belong to outer frames.
    pub(super) start: ScopePosition,
    /// The statements that go before the body. They declare its slots.
    pub(super) before: TokenStream,
    /// The statements that go after the body, because they depend on the types that it infers.
    pub(super) after: TokenStream,
    /// The slot for the `Round` that all the sites of a loop or a closure share. It is `None` until
    /// a site needs it.
    pub(super) round: Option<Ident>,
}

/// The kind of code that a [`Frame`] is the body of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FrameKind {
    Function,
    Loop,
    Closure,
    /// A body that captures locals as a closure does, but runs only once. It is an `async` block,
    /// or the closure that wraps the shadow of a function that returns `impl Trait`.
    Once,
}

impl FrameKind {
    /// Whether a body of this kind captures the outer locals that it mentions.
    pub(super) fn captures(self) -> bool {
        matches!(self, Self::Closure | Self::Once)
    }
}

/// A place expression such as `both.rest[at]`, as a list of steps that starts with a local. Two
/// field accesses on equal paths are taken to read the same node.
#[derive(PartialEq)]
pub(super) struct PlacePath(pub(super) Vec<PlaceStep>);

/// One step of a [`PlacePath`].
#[derive(PartialEq)]
pub(super) enum PlaceStep {
    /// The local that the path starts at, or a local that is used as a subscript, as in `[at]`.
    Local(LocalId),
    /// A field such as `.rest`, or a literal subscript such as `[0]`, as text.
    Fixed(String),
}

/// The state that is kept while one shadow is written. It is also the visitor that rewrites the
/// copy of the body, and the other files of `checked` each add methods to it.
#[derive(Default)]
pub(super) struct Shadow {
    /// The user's locals, and where the code so far has mentioned them.
    pub(super) scope: LocalScope,
    /// The frames around the code that is being visited. The first is the function's own.
    pub(super) frames: Vec<Frame>,
    /// The `cfg` attributes that apply to the code that is being visited.
    pub(super) conditions: Vec<Attribute>,
    /// The name of each site's type, such as `Map_47_16`.
    pub(super) sites: Vec<Ident>,
    /// How many times the code so far has used a site. If this grows while an expression is
    /// visited, that expression may have opened a variable.
    pub(super) site_uses: usize,
    /// Each place whose fields have been accessed, with the site that those accesses share.
    pub(super) places: Vec<(PlacePath, Ident)>,
    /// The generic parameters in scope. A parameter that is called `A` must not be mistaken for the
    /// variable `A`.
    pub(super) generics: Vec<Ident>,
    /// The types and traits that are declared in inner blocks of the body. The shadow has a copy of
    /// each.
    pub(super) copied_items: Vec<Ident>,
    /// How many names [`new_local`](Self::new_local) has made.
    pub(super) local_count: usize,
}

impl Shadow {
    /// Returns a new name for a generated local. Hygiene hides it from the user's code.
    pub(super) fn new_local(&mut self) -> Ident {
        self.local_count += 1;
        format_ident!("__gadt{}", self.local_count, span = Span::mixed_site())
    }

    /// Returns the innermost frame.
    pub(super) fn frame(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the function is a frame")
    }

    /// Returns the `cfg` attributes of the code that is being visited. A generated statement that
    /// is placed elsewhere needs them, so that it exists only if that code does.
    pub(super) fn conditions(&self) -> TokenStream {
        self.conditions.iter().map(ToTokens::to_token_stream).collect()
    }

    /// Declares a slot at the start of the innermost frame, and returns its name. A slot is a local
    /// that carries a type which the compiler has yet to infer.
    pub(super) fn new_slot(&mut self) -> Ident {
        let (slot, conditions) = (self.new_local(), self.conditions());
        self.frame().before.extend(quote!(#conditions let #slot = #Rt::slot();));
        slot
    }

    /// Declares a slot, wraps `expr` in a call that records its type there, and returns the slot.
    /// For example, `next()` becomes `value(slot, next()).place`.
    ///
    /// `ty` is the type that the user wrote for the expression, if any. `is_place` says that `expr`
    /// may be an unsized place, which must be passed by reference.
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

    /// Declares the type of a new site, and returns its name. Users read that name in errors, so it
    /// says where the site is: `Map_47_16` is the `Map` at line 47, column 16.
    pub(super) fn new_site_type(&mut self, name: &Ident) -> Ident {
        let at = name.span().unwrap();
        let stem = format!("{}_{}_{}", name.unraw(), at.line(), at.column());
        // A macro can write many patterns from one token. Add a number if the name is taken.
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

    /// Declares a new site, and returns the expression that passes it to a question. That is a pair
    /// of the site's own type and its [round](Self::round).
    pub(super) fn new_site(&mut self, name: &Ident) -> TokenStream {
        self.site_uses += 1;
        let (site, round) = (self.new_site_type(name), self.round());
        quote!((#site {}, #round))
    }

    /// Returns the expression for the round of the innermost frame. For a loop or a closure that is
    /// a slot, which is declared on first use. For a frame that runs once it is `ONCE`.
    pub(super) fn round(&mut self) -> TokenStream {
        let can_repeat = matches!(self.frame().kind, FrameKind::Loop | FrameKind::Closure);
        if can_repeat && self.frame().round.is_none() {
            let round = self.new_local();
            self.frame().before.extend(quote!(let #round = #Rt::slot();));
            self.frame().round = Some(round);
        }
        self.frame().round.as_ref().map_or_else(|| quote!(#Rt::ONCE), Ident::to_token_stream)
    }

    /// Brings these locals of the user's into scope, under the current `cfg` attributes.
    pub(super) fn declare<'n>(
        &mut self,
        names: impl IntoIterator<Item = &'n Ident>,
        origin: ValueOrigin,
    ) {
        for name in names {
            self.scope.declare(name, origin, self.conditions());
        }
    }

    /// Returns the name of the *type carrier* of the user's local `id`. That is a generated local
    /// which has a token for the type of `id`, so that code can use the type without using the
    /// value.
    ///
    /// [`end_scope`](Self::end_scope) writes the declaration of each carrier that was asked for.
    pub(super) fn type_carrier(&mut self, id: LocalId) -> Ident {
        let new = self.new_local();
        self.scope.local(id).type_carrier.get_or_insert(new).clone()
    }

    /// Ends the scope of the locals that were declared since `start`, and returns the statements
    /// that declare their type carriers. The caller must put those right after the declarations of
    /// the locals.
    pub(super) fn end_scope(&mut self, start: ScopePosition) -> TokenStream {
        let carriers = self.scope.end(start).into_iter().filter_map(|local| {
            let (carrier, name, conditions) =
                (local.type_carrier.as_ref()?, &local.name, &local.conditions);
            Some(quote!(#conditions let #carrier = #Rt::type_of(&#name);))
        });
        carriers.collect()
    }
}
