//! Writes the impls of `PicksHandlers`, which turn handlers for written arguments into handlers for
//! engine parameters.
//!
//! A type with a field `Entry<String, T>` cannot see which arguments `Entry` maps. So it passes a
//! handler for each written argument, and `Entry` picks those that it needs. If the `K` of
//! `Entry<K, V>` is `fixed`, its impl is in outline:
//!
//! ```text
//! impl<K, V, U, H0, H1> PicksHandlers<(H0, (H1, ())), Entry<K, U>> for Entry<K, V>
//! where H0: Unmapped<K>, H1: Handler<V, U> {
//!     fn pick((handler0, (handler1, ())): (H0, (H1, ()))) -> (H1, ()) { (handler1, ()) }
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericParam, Ident, Type};

use super::Context;
use crate::syntax;
use crate::type_level::list;

/// The code for a handler, a list of handlers or a table, both as a type and as a value.
#[derive(Clone)]
struct TypeAndValue {
    ty: TokenStream,
    value: TokenStream,
}

/// Writes one impl for each number of arguments that a field may write this type with. Defaults and
/// aliases let a field write fewer arguments than there are parameters.
///
/// A type that takes an associated table gets each impl twice, with a table and without one, since
/// the type that contains it may have none.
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

/// The state of one impl while it is being written.
struct PickImpl<'n> {
    cx: &'n Context<'n>,
    /// Whether this impl is given the associated table of the containing type.
    has_table: bool,
    /// The handler of each type or const parameter that has been dealt with so far.
    arguments: Vec<TypeAndValue>,
    /// One generic parameter for each look-up in the table. rustc infers it to be the position of
    /// the entry.
    positions: Vec<Ident>,
    /// The `where` predicates that the impl needs so far.
    predicates: Vec<TokenStream>,
}

impl<'n> PickImpl<'n> {
    fn new(cx: &'n Context<'n>, has_table: bool) -> Self {
        Self { cx, has_table, arguments: Vec::new(), positions: Vec::new(), predicates: Vec::new() }
    }

    /// Writes the impl for a field that gives arguments for the first `count` of `params`. It
    /// returns `None` if the other parameters cannot be left out.
    fn with_written(mut self, params: &[&GenericParam], count: usize) -> Option<TokenStream> {
        let cx = self.cx;
        let (rt, generics) = (&cx.rt, &cx.item.generics);
        let written = Vec::from_iter((0..count).map(|position| TypeAndValue {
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
            let (TypeAndValue { ty, value }, at) = (given, list(&self.positions));
            let TypeAndValue { ty: table_ty, value: table } = self.table();
            given = TypeAndValue {
                ty: quote!(#rt::WithTable<#ty, #table_ty, (#at,)>),
                value: quote!(#rt::WithTable(#value, #table, _)),
            };
            more.push(quote!(#table_ty: #rt::Copy));
            more.extend(self.positions.iter().map(ToTokens::to_token_stream));
        }

        let TypeAndValue { ty: given_types, value: given_values } = given;
        let (target, targets) = (cx.retarget(&cx.source), cx.retarget(cx.param_list()));
        let header = cx.mapping_header(
            &quote!(#(#more),*),
            &quote!(#rt::PicksHandlers<#given_types, #target>),
        );
        // With nothing to pick, the body and the result type are left out. Clippy would call a `()`
        // there needless.
        let (picked_types, returned, picked_values) = match picked {
            Some(TypeAndValue { ty, value }) => (ty.clone(), quote!(-> #ty), value),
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

    /// The handler for `param`. That is the `written` one if the field gives this argument, and is
    /// otherwise built here. It is `None` if the argument cannot be left out.
    fn argument(
        &mut self,
        param: &GenericParam,
        written: Option<&TypeAndValue>,
    ) -> Option<TypeAndValue> {
        let (rt, generics) = (&self.cx.rt, &self.cx.item.generics);
        let GenericParam::Type(param) = param else {
            let unmapped = |TypeAndValue { ty, .. }: &TypeAndValue| quote!(#ty: #rt::Unmapped<#rt::ConstArgument>);
            self.predicates.extend(written.map(unmapped));
            return Some(written.cloned().unwrap_or_else(|| self.type_or_const()));
        };
        let name = &param.ident;
        match (written, generics.position(name), &param.default) {
            (Some(written), Some(_), _) => Some(written.clone()),
            (Some(written @ TypeAndValue { ty, .. }), None, _) => {
                self.predicates.push(quote!(#ty: #rt::Unmapped<#name>));
                Some(written.clone())
            }
            (None, Some(_), Some((_, default))) => self.of_default(default),
            (None, Some(_), None) if generics.takes_arrow(name) => None,
            // A `fixed` parameter can be left out even with no default, since an alias may fill it
            // in: `type Named<V> = Entry<V, String>`.
            (None, ..) => Some(self.keep(name)),
        }
    }

    /// The handler of the engine parameter at `position`. The bound that it needs is added to the
    /// impl.
    fn pick(&mut self, position: usize) -> TypeAndValue {
        let (rt, param) = (&self.cx.rt, &self.cx.item.generics.engine[position]);
        if let Some(ty) = param.associated() {
            return self.look_up(ty, position);
        }
        let picked = self.of_param(&param.name).clone();
        let (handler, target) = (&picked.ty, self.cx.retarget(param));
        self.predicates.push(quote!(#handler: #rt::Handler<#param, #target>));
        picked
    }

    /// The handler of the argument for the parameter `name`.
    fn of_param(&self, name: &Ident) -> &TypeAndValue {
        &self.arguments[self.cx.item.generics.written_at(name)]
    }

    /// The handler of the associated type `ty`, which is the engine parameter at `position`. It
    /// comes from the table: `<Table as HasEntry<..>>::find(table)`.
    fn look_up(&mut self, ty: &Type, position: usize) -> TypeAndValue {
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
        let TypeAndValue { ty: table_ty, value: table } = self.table();
        let lists = quote!(#rt::HasEntry<#ty, #target, #name, #arguments, #at, #position>);
        self.predicates.push(quote!(#table_ty: #lists));
        let found = quote!(<#table_ty as #lists>);
        TypeAndValue { ty: quote!(#found::Found), value: quote!(#found::find(#table)) }
    }

    /// The handler of an argument that is left to its `default`, built from the handlers of the
    /// earlier arguments. `V = Vec<T>` gives `Over((handler0, ()), DIRECT)`.
    ///
    /// It is `None` if the default has no size, or is a type that the derive cannot take apart.
    fn of_default(&mut self, default: &Type) -> Option<TypeAndValue> {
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
        let TypeAndValue { ty, value } = all(&parts);
        if !self.has_table {
            let (ty, value) =
                (quote!(#rt::Over<#ty, #rt::Direct>), quote!(#rt::Over(#value, #rt::DIRECT)));
            return Some(TypeAndValue { ty, value });
        }
        let (at, TypeAndValue { ty: table_ty, value: table }) = (self.new_position(), self.table());
        let value = quote!(#rt::WithTable(#value, #table, #rt::PhantomData));
        Some(TypeAndValue {
            ty: quote!(#rt::InDefault<#ty, #table_ty, #at>),
            value: quote!(#rt::InDefault(#rt::Over(#value, #rt::DIRECT))),
        })
    }

    /// The associated table that this impl is given, or else an empty one.
    fn table(&self) -> TypeAndValue {
        let (cx, rt) = (self.cx, &self.cx.rt);
        if self.has_table {
            let (ty, value) = (cx.type_name("Table"), cx.local("table"));
            return TypeAndValue { ty: quote!(#ty), value: quote!(#value) };
        }
        TypeAndValue {
            ty: quote!(#rt::AssociatedTable<(), ()>),
            value: quote!(#rt::AssociatedTable((), #rt::PhantomData)),
        }
    }

    /// Declares a generic parameter for one more look-up in the table, such as `At0`.
    fn new_position(&mut self) -> Ident {
        let position = self.cx.type_name(&format!("At{}", self.positions.len()));
        self.positions.push(position.clone());
        position
    }

    /// The handler that leaves a `ty` as it is.
    fn keep(&self, ty: impl ToTokens) -> TypeAndValue {
        let (rt, evidence) = (&self.cx.rt, self.cx.evidence(&ty));
        TypeAndValue { ty: quote!(#rt::Keep<#ty, #evidence>), value: quote!(#rt::Keep::NEW) }
    }

    /// The handler of an argument that may be a const. It leaves any type as it is.
    fn type_or_const(&self) -> TypeAndValue {
        let rt = &self.cx.rt;
        TypeAndValue { ty: quote!(#rt::TypeOrConst), value: quote!(#rt::TypeOrConst) }
    }
}

/// Joins `arguments` into one list: the type `(H0, (H1, ()))` and the value `(h0, (h1, ()))`.
fn all(arguments: &[TypeAndValue]) -> TypeAndValue {
    let (types, values) = (arguments.iter().map(|it| &it.ty), arguments.iter().map(|it| &it.value));
    TypeAndValue { ty: list(types), value: list(values) }
}
