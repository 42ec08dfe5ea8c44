//! `#[checked]`: gives each function a *shadow*, in which every node has variables of its own.
//!
//! The shadow is a copy of the body, in dead code at its start. The compiler checks the types in
//! dead code, but neither borrow-checks nor compiles it. So the shadow may use a value twice, or
//! one that does not exist, and the body itself stays as it is. This arm:
//!
//! ```text
//! Query::Map(f, inner) => run(inner)
//! ```
//!
//! has about this shadow, in which `f` is a `Func<Opened<A, Map_47_16>, T>`:
//!
//! ```text
//! Query::Map(f, inner) => {
//!     let (f, (inner, ())) =
//!         *pattern::<Map>(&node, (f, (inner, ()))).__variant(Map_47_16 {}).__bindings(keys);
//!     run(inner)
//! }
//! ```
//!
//! Such a call is a *question*: the core's `shadow` module lets the compiler answer it. A *site* is
//! a pattern, a place or a call that may open variables, and has a type of its own, like
//! `Map_47_16`.
//!
//! Two rules shape all of it. Ordinary code must check as it did, so each of the user's expressions
//! stands exactly once, where the compiler expects the same type of it. And an ordinary mistake
//! must be one error, so the user's tokens keep their spans: the compiler prints equal errors once.
//!
//! | Module | Job |
//! |---|---|
//! | `patterns`, `exprs`, `fragments` | Read and tidy syntax |
//! | `scope` | Knows the local variables, and where they are mentioned |
//! | `shadow` | The state while one shadow is written |
//! | `open`, `access`, `build` | Retype patterns; fields and `into_*`; variants that are built by hand |
//! | `branches`, `bodies`, `macros` | Walk `let`, `match` and `if`; closures and loops; macro calls |
//! | `flow` | Passes each piece of syntax to one of those |
//! | `result`, `function` | Put the shadow into its function |

mod access;
mod bodies;
mod branches;
mod build;
mod exprs;
mod flow;
mod fragments;
mod function;
mod macros;
mod open;
mod patterns;
mod result;
mod scope;
mod shadow;

use std::mem;

use darling::FromMeta;
use darling::ast::NestedMeta;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Ident, Item, Path, Signature};

use crate::errors::refuse;
use fragments::Fragments;
use shadow::Rt;

#[derive(FromMeta)]
struct Options {
    #[darling(rename = "crate")]
    crate_path: Option<Path>,
}

pub(crate) fn expand(arguments: TokenStream, tokens: TokenStream) -> TokenStream {
    // rustc reports a syntax error, and an editor keeps working on the rest.
    let Ok(mut item) = syn::parse2::<Item>(tokens.clone()) else { return tokens };
    match read_options(arguments).and_then(|options| check_target(&item).map(|()| options)) {
        Ok(Options { crate_path }) => {
            let mut functions =
                Functions { import: import(crate_path), generics: Vec::new(), has_changed: false };
            Fragments.visit_item_mut(&mut item);
            functions.visit_item_mut(&mut item);
            if functions.has_changed { item.into_token_stream() } else { tokens }
        }
        Err(error) => TokenStream::from_iter([error.into_compile_error(), tokens]),
    }
}

fn read_options(arguments: TokenStream) -> syn::Result<Options> {
    Ok(Options::from_list(&NestedMeta::parse_meta_list(arguments)?)?)
}

fn check_target(item: &Item) -> syn::Result<()> {
    let mend = match item {
        Item::Fn(_) | Item::Impl(_) => return Ok(()),
        Item::Mod(module) if module.content.is_some() => return Ok(()),
        Item::Mod(_) => "it cannot see into another file: put it on the items there",
        Item::Trait(_) => "put it on each method that has a body",
        _ => "put it on the functions that match the values",
    };
    let why = "`#[checked]` goes on a function with a body, an `impl` block or an inline module";
    Err(refuse(Ident::new("checked", Span::call_site()), why, mend))
}

/// Imports what a shadow names. An attribute from gadtmap erases the error, so that stands only if
/// the crate cannot be found.
fn import(crate_path: Option<Path>) -> TokenStream {
    let Some(path) = crate_path else {
        return quote! {
            use ::gadtmap::__private::shadow as #Rt;
            #[#Rt::remove_item]
            const _: () = ::core::compile_error!(
                "`#[checked]` cannot find `gadtmap`: write `#[checked(crate = path::to::gadtmap)]`"
            );
        };
    };
    quote!(use #path::__private::shadow as #Rt;)
}

/// Adds a shadow to each function, at any depth.
struct Functions {
    import: TokenStream,
    /// Those of the `impl` block or the trait around the code.
    generics: Vec<Ident>,
    has_changed: bool,
}

impl Functions {
    /// The shadow is made first, so that it does not copy those of inner functions.
    fn visit_function(&mut self, signature: &Signature, body: &mut Block) {
        if function::has_shadow(body) {
            return;
        }
        let shadow = function::shadow(&self.import, &self.generics, signature, body);
        self.visit_block_mut(body);
        if let Some(shadow) = shadow {
            function::insert(shadow, body);
            self.has_changed = true;
        }
    }

    fn with_generics(&mut self, names: Vec<Ident>, visit: impl FnOnce(&mut Self)) {
        let outer = mem::replace(&mut self.generics, names);
        visit(self);
        self.generics = outer;
    }
}

impl VisitMut for Functions {
    fn visit_item_impl_mut(&mut self, item: &mut syn::ItemImpl) {
        self.with_generics(function::names(&item.generics), |it| {
            visit_mut::visit_item_impl_mut(it, item)
        });
    }

    fn visit_item_trait_mut(&mut self, item: &mut syn::ItemTrait) {
        self.with_generics(function::names(&item.generics), |it| {
            visit_mut::visit_item_trait_mut(it, item)
        });
    }

    fn visit_item_fn_mut(&mut self, function: &mut syn::ItemFn) {
        self.visit_function(&function.sig, &mut function.block);
    }

    fn visit_impl_item_fn_mut(&mut self, method: &mut syn::ImplItemFn) {
        self.visit_function(&method.sig, &mut method.block);
    }

    fn visit_trait_item_fn_mut(&mut self, method: &mut syn::TraitItemFn) {
        if let Some(body) = &mut method.default {
            self.visit_function(&method.sig, body);
        }
    }
}
