//! `PicksHandlers`: picks the handlers of the type's parameters from those of its written arguments.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericParam, Ident, Type};

use super::Context;
use crate::syntax;
use crate::type_level::list;

/// The handler of one argument, as a type and as a value.
#[derive(Clone)]
struct Argument {
    ty: TokenStream,
    value: TokenStream,
}

/// There is an impl for each number of arguments that a field's type may be written with. A type
/// that takes a table has each twice, since the type around it may have none.
pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let params =
        cx.item.generics.params.iter().filter(|it| !matches!(it, GenericParam::Lifetime(_)));
    let params = Vec::from_iter(params);
    let tables = if cx.takes_table() { &[false, true][..] } else { &[false] };
    let impls = tables.iter().flat_map(|&has_table| {
        let params = &params;
        (params.len().min(1)..=params.len())
            .filter_map(move |written| PickImpl::new(cx, has_table).with_written(params, written))
    });
    impls.collect()
}

/// One impl, while it is written.
struct PickImpl<'n> {
    cx: &'n Context<'n>,
    has_table: bool,
    /// The handler of each type or const parameter so far.
    arguments: Vec<Argument>,
    /// A generic for each look-up in the table.
    positions: Vec<Ident>,
    predicates: Vec<TokenStream>,
}

impl<'n> PickImpl<'n> {
    fn new(cx: &'n Context<'n>, has_table: bool) -> Self {
        Self { cx, has_table, arguments: Vec::new(), positions: Vec::new(), predicates: Vec::new() }
    }

    fn with_written(mut self, params: &[&GenericParam], count: usize) -> Option<TokenStream> {
        let cx = self.cx;
        let (rt, generics) = (&cx.rt, &cx.item.generics);
        let written = Vec::from_iter((0..count).map(|position| Argument {
            ty: cx.type_name(&format!("Handler{position}")).into_token_stream(),
            value: cx.local(&format!("handler{position}")).into_token_stream(),
        }));
        for (position, param) in params.iter().enumerate() {
            let argument = self.argument(param, written.get(position))?;
            self.arguments.push(argument);
        }
        let picked = Vec::from_iter((0..generics.engine.len()).map(|position| self.pick(position)));

        let (mut given, picked) = (all(&written), (!picked.is_empty()).then(|| all(&picked)));
        let mut more = Vec::from_iter(written.into_iter().map(|it| it.ty));
        if self.has_table {
            let (Argument { ty, value }, at) = (given, list(&self.positions));
            let Argument { ty: table_ty, value: table } = self.table();
            given = Argument {
                ty: quote!(#rt::WithTable<#ty, #table_ty, (#at,)>),
                value: quote!(#rt::WithTable(#value, #table, _)),
            };
            more.push(quote!(#table_ty: #rt::Copy));
            more.extend(self.positions.iter().map(ToTokens::to_token_stream));
        }

        let Argument { ty: given_types, value: given_values } = given;
        let (target, targets) = (cx.retarget(&cx.source), cx.retarget(cx.param_list()));
        let header = cx.mapping_header(
            &quote!(#(#more),*),
            &quote!(#rt::PicksHandlers<#given_types, #target>),
        );
        // Clippy would call a body of `()` needless.
        let (picked_types, returned, picked_values) = match picked {
            Some(Argument { ty, value }) => (ty.clone(), quote!(-> #ty), value),
            None => (quote!(()), quote!(), quote!()),
        };
        let predicates = &self.predicates;
        Some(quote! {
            #header #(#predicates,)* {
                type Targets = #targets;
                type Picked = #picked_types;

                #[inline(always)]
                fn pick(#given_values: #given_types) #returned {
                    #picked_values
                }
            }
        })
    }

    /// The handler of `param`, if it is `written` or may be left out.
    fn argument(&mut self, param: &GenericParam, written: Option<&Argument>) -> Option<Argument> {
        let (rt, generics) = (&self.cx.rt, &self.cx.item.generics);
        let GenericParam::Type(param) = param else {
            let unmapped =
                |Argument { ty, .. }: &Argument| quote!(#ty: #rt::Unmapped<#rt::ConstArgument>);
            self.predicates.extend(written.map(unmapped));
            return Some(written.cloned().unwrap_or_else(|| self.type_or_const()));
        };
        let name = &param.ident;
        match (written, generics.position(name), &param.default) {
            (Some(written), Some(_), _) => Some(written.clone()),
            (Some(written @ Argument { ty, .. }), None, _) => {
                self.predicates.push(quote!(#ty: #rt::Unmapped<#name>));
                Some(written.clone())
            }
            (None, Some(_), Some((_, default))) => self.of_default(default),
            (None, Some(_), None) if generics.takes_arrow(name) => None,
            // An alias may fill in a fixed parameter.
            (None, ..) => Some(self.keep(name)),
        }
    }

    /// The handler of the engine's parameter at `position`.
    fn pick(&mut self, position: usize) -> Argument {
        let (rt, param) = (&self.cx.rt, &self.cx.item.generics.engine[position]);
        if let Some(ty) = param.associated() {
            return self.look_up(ty, position);
        }
        let picked = self.of_param(&param.name).clone();
        let (handler, target) = (&picked.ty, self.cx.retarget(param));
        self.predicates.push(quote!(#handler: #rt::Handler<#param, #target>));
        picked
    }

    fn of_param(&self, name: &Ident) -> &Argument {
        &self.arguments[self.cx.item.generics.written_at(name)]
    }

    /// The handler of the associated type `ty`.
    fn look_up(&mut self, ty: &Type, position: usize) -> Argument {
        let (cx, rt, generics) = (self.cx, &self.cx.rt, &self.cx.item.generics);
        let owners = generics.belongs_to(ty);
        let arguments =
            list(owners.into_iter().map(|at| &self.of_param(&generics.engine[at].name).ty));
        let at = if self.has_table {
            self.new_position().into_token_stream()
        } else {
            quote!(#rt::Unlisted)
        };
        let (target, name) = (cx.retarget(ty), cx.name_in_table(ty));
        let Argument { ty: table_ty, value: table } = self.table();
        let lists = quote!(#rt::HasEntry<#ty, #target, #name, #arguments, #at, #position>);
        self.predicates.push(quote!(#table_ty: #lists));
        let found = quote!(<#table_ty as #lists>);
        Argument { ty: quote!(#found::Found), value: quote!(#found::find(#table)) }
    }

    /// The handler of a default, which may mention the arguments before it.
    fn of_default(&mut self, default: &Type) -> Option<Argument> {
        let (rt, generics) = (&self.cx.rt, &self.cx.item.generics);
        if !generics.mentions_changing(default) {
            return (!syntax::is_unsized(default)).then(|| self.keep(default));
        }
        if let Some(param) = syntax::ident(default) {
            return self.arguments.get(generics.written_at(param)).cloned();
        }
        let parts = syntax::items(default).into_iter().map(|part| match part {
            Some(part) if !self.cx.may_be_const(part) => self.of_default(part),
            _ => Some(self.type_or_const()),
        });
        let parts = parts.collect::<Option<Vec<_>>>().filter(|parts| !parts.is_empty())?;
        let Argument { ty, value } = all(&parts);
        if !self.has_table {
            let (ty, value) =
                (quote!(#rt::Over<#ty, #rt::Direct>), quote!(#rt::Over(#value, #rt::DIRECT)));
            return Some(Argument { ty, value });
        }
        let (at, Argument { ty: table_ty, value: table }) = (self.new_position(), self.table());
        let value = quote!(#rt::WithTable(#value, #table, #rt::PhantomData));
        Some(Argument {
            ty: quote!(#rt::InDefault<#ty, #table_ty, #at>),
            value: quote!(#rt::InDefault(#rt::Over(#value, #rt::DIRECT))),
        })
    }

    /// The table that it is given, or else an empty one.
    fn table(&self) -> Argument {
        let (cx, rt) = (self.cx, &self.cx.rt);
        if self.has_table {
            let (ty, value) = (cx.type_name("Table"), cx.local("table"));
            return Argument { ty: quote!(#ty), value: quote!(#value) };
        }
        Argument {
            ty: quote!(#rt::AssociatedTable<(), ()>),
            value: quote!(#rt::AssociatedTable((), #rt::PhantomData)),
        }
    }

    fn new_position(&mut self) -> Ident {
        let position = self.cx.type_name(&format!("At{}", self.positions.len()));
        self.positions.push(position.clone());
        position
    }

    fn keep(&self, ty: impl ToTokens) -> Argument {
        let (rt, evidence) = (&self.cx.rt, self.cx.evidence(&ty));
        Argument { ty: quote!(#rt::Keep<#ty, #evidence>), value: quote!(#rt::Keep::NEW) }
    }

    fn type_or_const(&self) -> Argument {
        let rt = &self.cx.rt;
        Argument { ty: quote!(#rt::TypeOrConst), value: quote!(#rt::TypeOrConst) }
    }
}

/// The handlers as one list.
fn all(arguments: &[Argument]) -> Argument {
    let (types, values) = (arguments.iter().map(|it| &it.ty), arguments.iter().map(|it| &it.value));
    Argument { ty: list(types), value: list(values) }
}
