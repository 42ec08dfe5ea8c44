//! Gives one error for a type that cannot be mapped, however many fields have that type.
//!
//! Before `walk_fields` uses any handler, it asks rustc about each doubtful type in the fields. The
//! answer is a diagnosis, which goes through rules that each have their own message. For a field
//! `Foo<T>` the code is in outline:
//!
//! ```text
//! let no_fault = HidesNoStructure::proof(MappableInAField::proof(
//!     FieldTypeQuery::<Foo<T>, Foo<U>, ..>(PhantomData).find_fault()
//! )).0;
//! ```
//!
//! If a rule is broken, `no_fault` has no valid type. The handlers are written so that they depend
//! on `no_fault`, and rustc then reports nothing more about them. The core's side of this is in
//! `private/field_type.rs`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Ident, Type};

use super::Context;
use super::handler::TypeWriter;
use super::lints::generated;
use super::spans::{located, span_of};
use crate::model::{Field, Kind, Tree};
use crate::syntax;
use crate::tokens::show;
use crate::type_level::list;

/// Writes the statement that asks once about each type in the fields that might not be mappable. It
/// declares the local `no_fault`, which [`if_no_fault`] uses. The questions are in `if false`, so
/// they never run.
pub(super) fn prove(cx: &Context<'_>) -> TokenStream {
    let (rt, no_fault) = (&cx.rt, cx.local("no_fault"));
    let subtrees = cx.item.fields().filter_map(Field::tree).flat_map(Tree::subtrees);
    let mut asked: Vec<&Tree> = Vec::new();
    for subtree in
        subtrees.filter(|subtree| cx.item.is_unknown(subtree) || may_lack_a_bound(subtree))
    {
        if !asked.iter().any(|earlier| earlier.ty == subtree.ty && earlier.kind == subtree.kind) {
            asked.push(subtree);
        }
    }
    // A type that lacks the derive often lacks `Clone` too, which an `Rc` around it needs. The
    // missing derive is the better error, so pointers and containers are asked about last.
    asked.sort_by_key(|subtree| !cx.item.is_unknown(subtree));
    let mut proofs = Vec::from_iter(asked.iter().enumerate().map(|(position, subtree)| {
        let span = span_of(&subtree.ty);
        let rt = cx.rt_at(span);
        let mut question = match (&subtree.kind, &subtree.ty) {
            (Kind::Applied, _) => query(cx, subtree, None),
            (_, ty) => quote_spanned!(span=> #rt::probe::Probe::<#ty>::NEW),
        };
        // If this question might only repeat an earlier mistake, it is asked only if no fault has
        // been found so far.
        let may_repeat = |earlier: &&Tree| {
            !cx.item.is_unknown(subtree) || syntax::has_same_name(&earlier.ty, &subtree.ty)
        };
        if asked[..position].iter().any(may_repeat) {
            question = if_no_fault(cx, subtree, &question);
        }
        let diagnosis = quote_spanned!(span=> #question.find_fault());
        let diagnosis = rules(cx, subtree).into_iter().fold(diagnosis, |diagnosis, rule| {
            let rule = Ident::new(rule, span);
            quote_spanned!(span=> #rt::#rule::proof(#diagnosis))
        });
        let proof = quote_spanned!(span=> #diagnosis.0);
        if position == 0 { proof } else { if_no_fault(cx, subtree, &proof) }
    }));
    let Some(last) = proofs.pop() else { return quote!(let #no_fault = #rt::NoFault;) };
    quote!(let #no_fault = if false { #(let #no_fault = #proofs;)* #last } else { #rt::NoFault };)
}

/// Writes `(no_fault, value).1`, with the span of `tree`. This is just `value`, but rustc reports
/// no errors about its use if [`prove`] has found a mistake.
///
/// That works because rustc treats a tuple with an erroneous part as erroneous itself. A function
/// call would do too, but takes longer to check.
pub(super) fn if_no_fault(cx: &Context<'_>, tree: &Tree, value: &TokenStream) -> TokenStream {
    let span = span_of(&tree.ty);
    let no_fault = located(cx.local("no_fault"), span);
    quote_spanned!(span=> (#no_fault, #value).1)
}

/// Whether `subtree` is `Rc`, `Arc`, or a container under `elements` or `entries`. Mapping one of
/// those needs bounds that the user may have left out.
fn may_lack_a_bound(subtree: &Tree) -> bool {
    match subtree.kind {
        Kind::Applied => syntax::is_named(&subtree.ty, syntax::POINTERS),
        Kind::Elements | Kind::Entries => syntax::deep_box_content(&subtree.ty).is_none(),
        _ => false,
    }
}

/// The names of the rules that the diagnosis of `subtree` goes through, in the order that the core
/// expects.
///
/// If the type is faulty in a way that none of these rules covers, the field's handler gives the
/// error.
fn rules(cx: &Context<'_>, subtree: &Tree) -> Vec<&'static str> {
    if subtree.kind != Kind::Applied {
        return vec!["MappableItemByItem"];
    }
    let has_a_shape = match syntax::is_named(&subtree.ty, syntax::CELLS) {
        true if subtree.any(&|leaf| may_be_a_variable(cx, leaf)) => "NotACellAtAVariable",
        true => "NotACell",
        false => "MappableInAField",
    };
    let mut rules = vec![has_a_shape, "HidesNoStructure"];
    let is_map = syntax::is_named(&subtree.ty, syntax::MAPS);
    let needs_bounds = is_map || may_lack_a_bound(subtree);
    // Each rule takes time to check, so this one is left out where it is unlikely to be broken. The
    // only parameter of a type is seldom `fixed`.
    if subtree.parts.len() > 1 || subtree.has_variable() || needs_bounds {
        rules.push("ChangesOnlyWhereMapped");
    }
    if is_map && matches!(&subtree.parts[..], [Some(key), _, ..] if key.kind != Kind::Closed) {
        // No bound would help a map whose key changes. So this rule is used a second time, to take
        // the diagnosis that would otherwise go to `HasItsBounds`.
        rules.push("ChangesOnlyWhereMapped");
    } else if needs_bounds {
        rules.push("HasItsBounds");
    }
    rules
}

/// Writes the question whether the type constructor of `subtree` can be mapped with the arguments
/// that are written there. For `Foo<T>` it is
/// `FieldTypeQuery::<Foo<T>, Foo<U>, (FitsExactly<T, U>, ()), _>(PhantomData)`.
///
/// Each argument gets a stand-in for its handler, so only the outermost type is in question. If
/// `converting` is given, the question is about a conversion, in which only the variables change.
/// That function then writes the types.
fn query(cx: &Context<'_>, subtree: &Tree, converting: Option<TypeWriter<'_>>) -> TokenStream {
    let span = span_of(&subtree.ty);
    let rt = cx.rt_at(span);
    let types = |ty: &Type| match converting {
        Some(write_type) => [write_type(ty), write_type(ty)],
        None => [ty.to_token_stream(), cx.retarget(ty)],
    };
    let stand_ins = list(subtree.parts.iter().map(|part| {
        let Some(part) = part else { return quote!(#rt::ConstArgument) };
        let [source, target] = types(&part.ty);
        match part.kind {
            Kind::Closed if cx.may_be_const(&part.ty) => quote!(#rt::TypeOrConst),
            Kind::Closed => quote!(#rt::Keep<#source>),
            _ if converting.is_some() && !part.has_variable() => quote!(#rt::Keep<#source>),
            _ if part.is_leaf() => quote!(#rt::FitsExactly<#source, #target>),
            _ => quote!(#rt::FitsAnything),
        }
    }));
    let [source, target] = types(&subtree.ty);
    quote_spanned!(span=> #rt::FieldTypeQuery::<#source, #target, #stand_ins, _>(#rt::PhantomData))
}

/// Wraps the `handler` that converts `subtree`. If [`prove`] has an error for that type, the
/// handler is replaced by one that fits anything, so that a typed constructor gives no second
/// error.
pub(super) fn unless_refused(
    cx: &Context<'_>,
    subtree: &Tree,
    converting: TypeWriter<'_>,
    handler: TokenStream,
) -> TokenStream {
    if !cx.item.is_unknown(subtree) {
        return handler;
    }
    let question = query(cx, subtree, Some(converting));
    quote!(#question.find_fault().unless_refused(#handler))
}

/// Whether `leaf` is a variable, or a parameter that would still be an engine parameter if it were
/// `fixed`. That holds for a fixed index, and for the `T` of an `Expr<T>` that contains an
/// `Expr<A>`.
///
/// The error for a cell that holds such a leaf must not advise `fixed`.
fn may_be_a_variable(cx: &Context<'_>, leaf: &Tree) -> bool {
    let generics = &cx.item.generics;
    let Kind::Param(position) = leaf.kind else { return matches!(leaf.kind, Kind::Variable(_)) };
    let written = generics.written_at(&generics.engine[position].name);
    let has_variable_there =
        |own: &Tree| matches!(own.parts.get(written), Some(Some(it)) if it.has_variable());
    position >= generics.arity()
        || cx
            .item
            .applied_types()
            .any(|(_, subtree)| cx.item.is_own(subtree) && has_variable_there(subtree))
}

/// Provides the error message for another type that contains this one, and does not repeat its
/// `#[gadt(bound(..))]`. A type with no such attribute gets nothing.
///
/// Where the bound does not hold, this type has no `Shape`, so it is diagnosed as faulty. The rule
/// `MappableInAField` would then advise the user to add the derive. So this writes an impl of that
/// rule for this type. The impl requires a trait that never holds, such as `BoundOfTree`, and rustc
/// shows the message of that trait instead.
pub(super) fn bound_is_repeated(cx: &Context<'_>) -> Option<TokenStream> {
    let Context { item, rt, declarations, .. } = cx;
    let [declared, added] = item.generics.declared_and_added();
    added.first()?;
    // `shared` implies `T: 'static`. The error for a missing lifetime bound cannot be given a
    // message of its own, so this message advises that bound too.
    let static_params = item.generics.names().filter(|it| item.generics.declares_type(it));
    let static_params = static_params.filter(|_| item.shared.is_some());
    let (name, bound) =
        (item.name.unraw(), show(quote!(#(#added),* #(, #static_params: 'static)*)));
    let message =
        format!("`{name}` is mapped only with `{bound}`, which is not known to hold here");
    let note =
        format!("add `#[gadt(bound({bound}))]` to this type, with its own parameters' names");
    let [message, note] = [message, note].map(|it| it.replace('{', "{{").replace('}', "}}"));
    let rule = format_ident!("BoundOf{name}", span = Span::call_site());
    // If these tokens have the user's span, rustc does not advise writing the impl by hand. A
    // deprecated type's name is still marked as generated, since rustc would warn of its use.
    let own = if item.is_deprecated { generated(&item.name) } else { item.name.clone() };
    let (span, lifetime) = (item.name.span(), cx.lifetime());
    let (user_rt, source) = (cx.rt_at(span), item.generics.applied_to(&own));
    let implemented = quote_spanned!(span=> #user_rt::MappableInAField for #source);
    Some(quote! {
        const _: () = {
            #[diagnostic::on_unimplemented(
                message = #message,
                label = "a type that contains it must repeat its `bound(..)`",
                note = #note,
                note = "where an argument is no parameter, that type must meet the bound",
            )]
            pub trait #rule<FindsFault: ?#rt::Sized> { type Proof; }
            #[diagnostic::do_not_recommend]
            impl #rule<()> for ((),) { type Proof = (); }
            impl<#declarations> #implemented where #(#declared,)* for<#lifetime> (): #rule<Self> {
                type Proof = <() as #rule<Self>>::Proof;
            }
        };
    })
}
