//! Lets code that names a variable's own type take an opened one: a variant that is built by hand,
//! and a `let` with a type.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::token::Brace;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Block, Expr, ExprCall, ExprField, ExprIf, ExprStruct, FieldValue, GenericArgument, Ident,
    Member, Pat, Token, Type,
};

use super::exprs::{block_of, ends, from_block, take, take_quietly, variant_name};
use super::patterns::lone_binding;
use super::shadow::{Rt, Shadow, key};
use crate::syntax::{self, MAX_TUPLE, VARIABLES};
use crate::type_level::{list, position, word};

impl Shadow {
    /// Retypes `expr`, if it may build a variant. Its parts have been visited.
    pub(super) fn build(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Call(call) if call.args.len() <= MAX_TUPLE => {
                self.constructor(&mut call.func, call.args.len());
            }
            Expr::Call(_) | Expr::Struct(_) => self.literal(expr),
            _ => {}
        }
    }

    /// Retypes `function`, if it may be a variant with `count` fields.
    pub(super) fn constructor(&mut self, function: &mut Expr, count: usize) {
        let Expr::Path(path) = &*function else { return };
        let Some(name) = variant_name(&path.path).filter(|_| count > 0) else { return };
        let (name, keys) = (word(Rt, name), list((0..count).map(|at| position(Rt, at))));
        let ((first, last), choice) = (ends(path), self.new_choice());
        let rt = Rt::at(first);
        *function = Expr::Verbatim(quote_spanned! {last=>
            #rt::constructor::<#name, #keys, _, _, _>(#path, #choice).__function()
        });
    }

    /// Retypes each field by itself. The variant's type comes from a copy of `expr` with no values.
    fn literal(&mut self, expr: &mut Expr) {
        let mut blank = expr.clone();
        let Some(Fields { name, values }) = Fields::of(&mut blank) else { return };
        if values.iter().all(|(member, _)| member.is_none()) {
            return;
        }
        let name = word(Rt, name);
        for (_, value) in values {
            *value = Expr::Verbatim(quote!(#Rt::any()));
        }
        let (node, choice, (first, last)) = (self.new_slot(), self.new_choice(), ends(&expr));
        // The first question finds the variant's type, and the others are told it.
        let mut found = Some(quote!(.of(#blank)));
        let values = Fields::of(expr).into_iter().flat_map(|fields| fields.values);
        for (member, value) in values.filter_map(|(member, value)| Some((member?, value))) {
            let (key, found) = (key(&member), found.take());
            put(value, &quote!(literal::<#name, #key, _, _, _>(#node #found, #choice).__put()));
        }
        // The two branches make the copy's type arguments those of the literal.
        let same_type =
            Block { brace_token: Brace(last), ..block_of(Expr::Verbatim(quote!(#node.get()))) };
        *expr = Expr::If(ExprIf {
            attrs: Vec::new(),
            if_token: Token![if](first),
            cond: Box::new(Expr::Verbatim(quote!(true))),
            then_branch: block_of(take(expr)),
            else_branch: Some((Token![else](last), Box::new(from_block(same_type)))),
        });
    }

    /// Visits `Shown { value, ..other }`, whose fields must fit those that `other` keeps.
    pub(super) fn update(&mut self, literal: &mut ExprStruct) {
        let base = literal.rest.clone().filter(|base| self.place_of(base).is_some());
        visit_mut::visit_expr_struct_mut(self, literal);
        let Some(base) = base else { return };
        for field in literal.fields.iter_mut().filter(|field| is_retyped(field)) {
            let (member, dot_token) = (field.member.clone(), Default::default());
            let mut replaced =
                Expr::Field(ExprField { attrs: Vec::new(), base: base.clone(), dot_token, member });
            self.visit_expr_mut(&mut replaced);
            field.colon_token.get_or_insert_default();
            put(&mut field.expr, &quote!(replacing(&#replaced)));
        }
    }

    /// A slot for the variables that a variant is built at. They are its own, if nothing has chosen
    /// others by the end of the frame.
    fn new_choice(&mut self) -> Ident {
        let (choice, conditions) = (self.new_slot(), self.conditions());
        self.frame().after.extend(quote!(#conditions #Rt::undecided(#choice).__decide();));
        choice
    }

    /// Writes `_` for each variable in the type of `let name: Is<M, A>`, and gives the statement
    /// that makes it the variable after all, if nothing else does.
    pub(super) fn annotation(&self, pat: &mut Pat) -> Option<TokenStream> {
        let Pat::Type(typed) = pat else { return None };
        let (name, declared) = (lone_binding(&typed.pat)?, typed.ty.clone());
        InferVariables { generics: &self.generics }.visit_type_mut(&mut typed.ty);
        (typed.ty != declared)
            .then(|| quote!(#Rt::annotated::<#declared, _, _>(&#name).__decide();))
    }
}

/// Passes `value` to the function that `question` gives.
fn put(value: &mut Expr, question: &TokenStream) {
    let (first, last) = ends(&value);
    let (rt, given) = (Rt::at(first), take_quietly(value));
    *value = Expr::Verbatim(quote_spanned!(last=> #rt::#question(#rt::Put { value: #given })));
}

/// A field under an attribute may not exist, so no question is asked there.
fn is_retyped(field: &FieldValue) -> bool {
    field.attrs.is_empty() && may_hold_variable(&field.expr)
}

/// A literal or a closure has no variable. A closure must also stay where its type is expected.
fn may_hold_variable(value: &Expr) -> bool {
    match value {
        Expr::Paren(it) => may_hold_variable(&it.expr),
        Expr::Reference(_) | Expr::Lit(_) | Expr::Closure(_) => false,
        _ => true,
    }
}

/// The fields of what may be a variant, if all are written out.
struct Fields<'e> {
    name: &'e Ident,
    /// Each value, with its field if it is to be retyped.
    values: Vec<(Option<Member>, &'e mut Expr)>,
}

impl<'e> Fields<'e> {
    fn of(expr: &'e mut Expr) -> Option<Self> {
        match expr {
            Expr::Call(ExprCall { attrs, func, args, .. }) if attrs.is_empty() => {
                let Expr::Path(function) = &**func else { return None };
                let values = args.iter_mut().enumerate();
                let values =
                    values.map(|(at, value)| (may_hold_variable(value).then(|| at.into()), value));
                Some(Self { name: variant_name(&function.path)?, values: values.collect() })
            }
            Expr::Struct(it) if it.attrs.is_empty() && it.dot2_token.is_none() => {
                let values = it.fields.iter_mut().map(|field| {
                    field.colon_token.get_or_insert_default();
                    (is_retyped(field).then(|| field.member.clone()), &mut field.expr)
                });
                Some(Self { name: &it.path.segments.last()?.ident, values: values.collect() })
            }
            _ => None,
        }
    }
}

/// Writes `_` for each name of a variable inside a type.
struct InferVariables<'g> {
    generics: &'g [Ident],
}

impl InferVariables<'_> {
    fn visit_part(&mut self, ty: &mut Type) {
        let name = syntax::ident(ty).filter(|name| !self.generics.contains(name));
        if name.is_some_and(|name| VARIABLES.iter().any(|variable| name == variable)) {
            *ty = Type::Verbatim(quote!(_));
        } else {
            self.visit_type_mut(ty);
        }
    }
}

impl VisitMut for InferVariables<'_> {
    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        match argument {
            GenericArgument::Type(ty) => self.visit_part(ty),
            _ => visit_mut::visit_generic_argument_mut(self, argument),
        }
    }

    /// A closure takes its signature from such a type, which must so stay whole.
    fn visit_type_trait_object_mut(&mut self, _: &mut syn::TypeTraitObject) {}

    fn visit_type_tuple_mut(&mut self, tuple: &mut syn::TypeTuple) {
        tuple.elems.iter_mut().for_each(|ty| self.visit_part(ty));
    }
}
