//! The attribute `#[checked]`, which has the compiler keep the variables of different nodes apart.
//!
//! Two nodes may hold different types under the variable `A`, but Rust sees the one type `A` in
//! both. So the attribute gives each function a *shadow*: a copy of its body, placed in dead code
//! at its start. In the shadow, each node has variables of its own, and mixing them up is a type
//! error. The real body stays as it is.
//!
//! The compiler checks the types in dead code, but it neither borrow-checks that code nor generates
//! machine code for it. So the shadow may use a value after moving it, or use a value that does not
//! exist.
//!
//! # An example
//!
//! ```text
//! Query::Map(f, inner) => run(inner)
//! ```
//!
//! The shadow of this arm is roughly:
//!
//! ```text
//! Query::Map(f, inner) => {
//!     let (f, (inner, ())) =
//!         *pattern::<Map>(&node, (f, (inner, ()))).__variant(Map_47_16 {}).__bindings(keys);
//!     run(inner)
//! }
//! ```
//!
//! The `let` *retypes* the bindings: it declares them again, with other types. `f` was a
//! `Func<A, T>`, and is now a `Func<Opened<A, Map_47_16>, T>`. The pattern has *opened* the
//! variable `A`.
//!
//! # Terms
//!
//! - A *site* is a pattern, a field access or an `into_*` call that may open variables. The shadow
//!   declares a type for each site, such as `Map_47_16`.
//! - A *question* is a call such as `pattern(..).__variant(..)`. The attribute sees only tokens, so
//!   it cannot know whether `Map` has variables. The module `shadow` of the core lets the compiler
//!   answer that by autoref specialisation. For an ordinary type, the answer changes nothing.
//! - A *local* is a name that a `let`, a pattern or a parameter binds. "Variable" always means a
//!   type such as `A`.
//! - A *slot* is a generated local that carries a type which the compiler has yet to infer. The
//!   shadow uses it to pass a type from one expression to another.
//! - A *frame* is the body of the function, or of a loop, a closure or an `async` block inside it.
//! - A *round* is one iteration of a loop, or one call of a closure. A variable that is opened in a
//!   round must not outlive it.
//!
//! # Two rules
//!
//! Ordinary code must type-check as it does without the attribute. So each of the user's
//! expressions appears exactly once in the shadow, in a position where the compiler expects the
//! same type as in the real body.
//!
//! An ordinary mistake must give one error, although the compiler finds it in both copies. So the
//! user's tokens keep their spans in the shadow. The two errors are then equal, and the compiler
//! prints equal errors once.
//!
//! # Files
//!
//! | File | Job |
//! |---|---|
//! | `function.rs` | Makes the shadow of one function, and inserts it into the body |
//! | `result.rs` | Finds a result type for the shadow, if the function returns `impl Trait` |
//! | `flow.rs` | Visits the copy of the body, and passes each piece of syntax to the right file |
//! | `branches.rs` | Rewrites `let`, `match`, `if let` and `while let` |
//! | `bodies.rs` | Rewrites the bodies of loops, closures and `async` blocks |
//! | `macros.rs` | Visits the arguments of macro calls |
//! | `open.rs` | Opens variables at a pattern |
//! | `access.rs` | Opens variables at a field access or an `into_*` call |
//! | `build.rs` | Lets a variant be built from values with opened variables |
//! | `shadow.rs` | Holds the state while one shadow is written |
//! | `scope.rs` | Tracks the user's locals, and where the code mentions them |
//! | `patterns.rs`, `exprs.rs` | Inspect and edit the syntax of patterns and expressions |
//! | `fragments.rs` | Keeps the meaning of fragments that come from `macro_rules!` |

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

/// The arguments of the attribute, as in `#[checked(crate = path::to::gadtmap)]`.
#[derive(FromMeta)]
struct Options {
    #[darling(rename = "crate")]
    crate_path: Option<Path>,
}

/// Returns the item in `tokens`, with a shadow in each function that needs one.
pub(crate) fn expand(arguments: TokenStream, tokens: TokenStream) -> TokenStream {
    // If the item does not parse, return it unchanged. rustc then reports the syntax error, and an
    // editor can still work with the rest of the item.
    let Ok(mut item) = syn::parse2::<Item>(tokens.clone()) else { return tokens };
    match read_options(arguments).and_then(|options| check_target(&item).map(|()| options)) {
        Ok(Options { crate_path }) => {
            let mut functions =
                AddShadows { import: import(crate_path), generics: Vec::new(), has_changed: false };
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

/// Refuses an item that the attribute cannot go on, and says where to put it instead.
fn check_target(item: &Item) -> syn::Result<()> {
    let fix = match item {
        Item::Fn(_) | Item::Impl(_) => return Ok(()),
        Item::Mod(module) if module.content.is_some() => return Ok(()),
        Item::Mod(_) => "it cannot see into another file: put it on the items there",
        Item::Trait(_) => "put it on each method that has a body",
        _ => "put it on the functions that match the values",
    };
    let why = "`#[checked]` goes on a function with a body, an `impl` block or an inline module";
    Err(refuse(Ident::new("checked", Span::call_site()), why, fix))
}

/// Returns the statements that import the core's `shadow` module under the name [`Rt`].
///
/// If the user gave no path to the crate, they include a `compile_error!` that says how to give
/// one. The attribute `remove_item` from gadtmap deletes that error, so it is reported only if
/// gadtmap cannot be found.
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

/// A visitor that adds a shadow to each function in an item, however deeply it is nested.
struct AddShadows {
    /// The statements that start each shadow, from [`import`].
    import: TokenStream,
    /// The names of the type and const parameters of the enclosing `impl` block or trait.
    generics: Vec<Ident>,
    /// Whether any function has been given a shadow.
    has_changed: bool,
}

impl AddShadows {
    /// Adds a shadow to this function, and to each function that is declared inside it.
    ///
    /// The outer shadow is made first, so that it does not copy the shadows of the inner functions.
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

    /// Calls `visit` with `names` as the generic parameters of the enclosing `impl` block or trait.
    fn with_generics(&mut self, names: Vec<Ident>, visit: impl FnOnce(&mut Self)) {
        let outer = mem::replace(&mut self.generics, names);
        visit(self);
        self.generics = outer;
    }
}

impl VisitMut for AddShadows {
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
