//! Proves that a type in a field is `'static`, where its handler cannot.
//!
//! A conversion keeps shared pointers shared by storing them as `dyn Any`, so their content must be
//! `'static`. The handler of `BTreeMap<String, T>` cannot prove that, since it knows nothing of the
//! key. The derive sees the whole type, so it writes an impl of `ProvesStatic` that says:
//! "`BTreeMap<String, T>` is `'static` if `T` is".
//!
//! Only a shared pointer needs this of its content. So only a type that may be inside an `Rc` or an
//! `Arc` gets a proof.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Type};

use super::Context;
use super::lints::regenerate;
use crate::model::{Around, Field, Health, Item, Kind, Tree};
use crate::type_level::list;
use crate::{syntax, tokens};

/// Writes an impl of `ProvesStatic` for each of the [`proved_types`]. rustc checks the claim,
/// because the method compiles only if `then.then()` does.
pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let (rt, then, target) = (&cx.rt, cx.local("then"), cx.retarget(&cx.source));
    let impls = cx.proved_types.iter().enumerate().map(|(number, ty)| {
        let params = cx.types_of(&cx.item.generics.mentioned_in(ty));
        let (leaves, both) =
            (cx.before_and_after(&params), cx.before_and_after(&regenerate(quote!(#ty))));
        let proves_static = quote!(#rt::ProvesStatic<#target, #number, (#leaves), (#both)>);
        let header = cx.mapping_header(&TokenStream::new(), &proves_static);
        quote! {
            #header {
                fn if_static(#then: &mut dyn #rt::IfStatic<(#both)>) where (#leaves): 'static {
                    #then.then();
                }
            }
        }
    });
    impls.collect()
}

impl Context<'_> {
    /// Wraps the `handler` of `tree` in `WithStaticProof`, if the type needs a proof that it is
    /// `'static` and can have one. The proof is an impl of `ProvesStatic`, or else the declared
    /// bounds.
    pub(super) fn with_static_proof(
        &self,
        tree: &Tree,
        around: Around,
        handler: TokenStream,
    ) -> TokenStream {
        let (rt, source) = (&self.rt, &self.source);
        let Some(number) = self.proved_types.iter().position(|&ty| *ty == tree.ty) else {
            return self.with_static_proof_by_bounds(tree, around, &quote!(), handler);
        };
        let params = self.item.generics.mentioned_in(&tree.ty);
        let handlers = list(params.iter().map(|&position| self.param_handler(position)));
        let types = [source, &self.types_of(&params)].map(|it| self.before_and_after(it));
        quote!(#rt::WithStaticProof::<(#(#types),*), #number, _, _>(#handler, #handlers, #rt::PhantomData))
    }

    /// Wraps the `handler` of `tree` in `WithStaticProof`, if the type may need a proof that it is
    /// `'static` and the declared bounds are enough to show it.
    ///
    /// In a conversion, `also` is the Rust type that is converted from, which must be `'static`
    /// too.
    pub(super) fn with_static_proof_by_bounds(
        &self,
        tree: &Tree,
        around: Around,
        also: &TokenStream,
        handler: TokenStream,
    ) -> TokenStream {
        let (rt, ty) = (&self.rt, &tree.ty);
        // This proof costs no impl. So a type that has only std's types around it, as in
        // `Arc<Inner<T>>`, also gets it in case a parameter's default hides something. Any other
        // type would then be compiled once with the proof and once without, for little gain.
        let may_need =
            needs_static_proof(tree, self.item) || !around.may_hold && self.may_hide_defaults(tree);
        if !may_need || self.evidence(quote!(#ty #also)).is_none() || tokens::has_macro(ty) {
            return handler;
        }
        quote!(#rt::WithStaticProof::<(#rt::KnownStatic, (), (), ()), 0, _, _>(#handler, (), #rt::PhantomData))
    }

    /// The engine parameters at the positions `params`, as a type-level list.
    fn types_of(&self, params: &[usize]) -> TokenStream {
        list(params.iter().map(|&position| &self.item.generics.engine[position]))
    }

    /// Writes `source` as it is before a map and after it: `Vec<T>, Vec<U>`.
    fn before_and_after(&self, source: &TokenStream) -> TokenStream {
        let target = self.retarget(source);
        quote!(#source, #target)
    }
}

/// The types inside the fields that each get an impl of `ProvesStatic`. Each may be inside a shared
/// pointer, needs a proof, and is `'static` exactly if the engine parameters in it are.
pub(super) fn proved_types(item: &Item) -> Vec<&Type> {
    let (generics, mut types) = (&item.generics, Vec::new());
    let may_borrow = |name: &Ident| generics.declares_type(name) && !generics.is_static(name);
    let fields = item.fields().filter_map(Field::tree).filter(|_| item.health == Health::Sound);
    let mut pending = Vec::from_iter(fields.map(|tree| (tree, Around::default())));
    while let Some((tree @ Tree { ty, .. }, around)) = pending.pop() {
        let inside = around.and(tree, item);
        pending.extend(tree.parts.iter().flatten().map(|part| (part, inside)));
        // A macro may hide a lifetime.
        let may_hold_lifetime = || tokens::has_lifetime(ty) || tokens::has_macro(ty);
        if !around.may_share || !needs_static_proof(tree, item) || may_hold_lifetime() {
            continue;
        }
        let borrowing = Vec::from_iter(tokens::names(ty).into_iter().filter(may_borrow));
        let are_mapped = borrowing.iter().all(|name| generics.position(name).is_some());
        if !borrowing.is_empty() && are_mapped && !types.contains(&ty) {
            types.push(ty);
        }
    }
    types
}

/// Whether the handler of `tree` may be unable to prove by itself that the type is `'static`. That
/// is so under `elements`, `entries` or `via`, and where the handler may know nothing of some
/// argument, such as the key of a map.
fn needs_static_proof(tree: &Tree, item: &Item) -> bool {
    match tree.kind {
        Kind::Elements | Kind::Entries | Kind::Via => true,
        Kind::Applied => {
            // The handlers of these types ask the handler of each argument. That of a closed
            // argument can answer if the argument is a bare type name, as in `(String, T)`.
            let asks_parts = || {
                syntax::path(&tree.ty).is_none()
                    || syntax::is_named(&tree.ty, syntax::WRAPPERS)
                    || item.is_own(tree) && item.generics.borrows_nothing_else()
            };
            let is_bare = |ty| syntax::parts(ty).is_empty() && !syntax::may_be_const(ty);
            let mut closed = tree.parts.iter().flatten().filter(|it| it.kind == Kind::Closed);
            closed.any(|part| !asks_parts() || !is_bare(&part.ty))
        }
        _ => false,
    }
}
