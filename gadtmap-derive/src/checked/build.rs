//! Lets values with opened variables go where the user's code asks for a plain `A`.
//!
//! There are two such places. One is a variant that is built without its typed constructor, as in
//! `Query::Map(f, rows)`, whose fields are declared with `A`. The other is a `let` with a type, as
//! in `let rows: Query<A> = ..`. In the shadow, both accept any type in the place of `A`.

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
use crate::type_level::{list, name_hash, position};

impl Shadow {
    /// If `expr` may build a variant or a struct, rewrites it to accept opened variables. The
    /// caller has already visited the expressions inside it.
    pub(super) fn build(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Call(call) if call.args.len() <= MAX_TUPLE => {
                self.constructor(&mut call.func, call.args.len());
            }
            Expr::Call(_) | Expr::Struct(_) => self.literal(expr),
            _ => {}
        }
    }

    /// If `function` is a path that may name a tuple variant with `count` fields, replaces it with
    /// a question. The answer is a function that accepts any one choice of the variant's variables.
    pub(super) fn constructor(&mut self, function: &mut Expr, count: usize) {
        let Expr::Path(path) = &*function else { return };
        let Some(name) = variant_name(&path.path).filter(|_| count > 0) else { return };
        let (name, keys) = (name_hash(Rt, name), list((0..count).map(|at| position(Rt, at))));
        let ((first, last), choice) = (ends(path), self.new_choice());
        let rt = Rt::at(first);
        *function = Expr::Verbatim(quote_spanned! {last=>
            #rt::constructor::<#name, #keys, _, _, _>(#path, #choice).__function()
        });
    }

    /// Rewrites a struct literal, or a call with too many arguments for
    /// [`constructor`](Self::constructor), by asking a question at each field.
    ///
    /// The questions need the type of the node before the literal is complete. They get it from a
    /// blank copy of `expr`, such as `Shown { value: any(), show: any() }`.
    fn literal(&mut self, expr: &mut Expr) {
        let mut blank = expr.clone();
        let Some(LiteralFields { name, values }) = LiteralFields::of(&mut blank) else { return };
        if values.iter().all(|(member, _)| member.is_none()) {
            return;
        }
        let name = name_hash(Rt, name);
        for (_, value) in values {
            *value = Expr::Verbatim(quote!(#Rt::any()));
        }
        let (node, choice, (first, last)) = (self.new_slot(), self.new_choice(), ends(&expr));
        // The first question infers the node's type from the blank copy. The others read it from
        // the slot.
        let mut found = Some(quote!(.of(#blank)));
        let values = LiteralFields::of(expr).into_iter().flat_map(|fields| fields.values);
        for (member, value) in values.filter_map(|(member, value)| Some((member?, value))) {
            let (key, found) = (key(&member), found.take());
            put(value, &quote!(literal::<#name, #key, _, _, _>(#node #found, #choice).__put()));
        }
        // Write `if true { literal } else { node.get() }`. Both branches must have one type, so the
        // blank copy gets the same type arguments as the literal.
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

    /// Rewrites a struct update such as `Shown { value, ..other }`. The new `value` must fit the
    /// fields that are kept, so it must have the type of `other.value`.
    ///
    /// The fields are retyped only if `other` is a [place](Self::place_of).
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

    /// Declares a slot for the types that a new node has in the place of its variables. If no code
    /// has chosen those types by the end of the frame, they default to the declared variables.
    fn new_choice(&mut self) -> Ident {
        let (choice, conditions) = (self.new_slot(), self.conditions());
        self.frame().after.extend(quote!(#conditions #Rt::undecided(#choice).__decide();));
        choice
    }

    /// Writes `_` for each variable inside the type of a `let`, so that `let name: Is<M, A>`
    /// becomes `let name: Is<M, _>`.
    ///
    /// Returns a statement that makes each `_` the declared variable after all, unless another type
    /// was inferred for it. Returns `None` if the pattern is not a typed name, or if its type is
    /// unchanged.
    pub(super) fn annotation(&self, pat: &mut Pat) -> Option<TokenStream> {
        let Pat::Type(typed) = pat else { return None };
        let (name, declared) = (lone_binding(&typed.pat)?, typed.ty.clone());
        InferVariables { generics: &self.generics }.visit_type_mut(&mut typed.ty);
        (typed.ty != declared)
            .then(|| quote!(#Rt::annotated::<#declared, _, _>(&#name).__decide();))
    }
}

/// Rewrites `value` to `question(Put { value })`, where `question` evaluates to a function that
/// retypes the field.
fn put(value: &mut Expr, question: &TokenStream) {
    let (first, last) = ends(&value);
    let (rt, given) = (Rt::at(first), take_quietly(value));
    *value = Expr::Verbatim(quote_spanned!(last=> #rt::#question(#rt::Put { value: #given })));
}

/// Whether a question is asked at this field of a struct literal. A field with an attribute is
/// skipped, since `cfg` may remove it.
fn is_retyped(field: &FieldValue) -> bool {
    field.attrs.is_empty() && may_hold_variable(&field.expr)
}

/// Whether `value` may be given to a field whose type has a variable.
///
/// The value of such a field is never a reference, a literal or a closure. A closure must also stay
/// directly in its field, since the compiler infers its signature from the field's type.
fn may_hold_variable(value: &Expr) -> bool {
    match value {
        Expr::Paren(it) => may_hold_variable(&it.expr),
        Expr::Reference(_) | Expr::Lit(_) | Expr::Closure(_) => false,
        _ => true,
    }
}

/// The fields of a call or a struct literal that may build a variant.
struct LiteralFields<'e> {
    /// The name of the variant or the struct.
    name: &'e Ident,
    /// The value of each field. The field's name or position is given only if it is to be retyped.
    values: Vec<(Option<Member>, &'e mut Expr)>,
}

impl<'e> LiteralFields<'e> {
    /// Returns the fields of `expr`. Returns `None` if `expr` cannot be a variant, if it has an
    /// attribute, or if it leaves fields out with `..`.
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

/// A visitor that writes `_` for each variable that is a generic argument or a part of a tuple.
struct InferVariables<'g> {
    /// The generic parameters in scope. One that is called `A` is not a variable, and is kept.
    generics: &'g [Ident],
}

impl InferVariables<'_> {
    /// Replaces `ty` with `_` if it names a variable, and otherwise looks inside it.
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

    /// Leaves a type such as `dyn Fn(Expr<A>)` as it is, since a closure may get its signature from
    /// that type.
    fn visit_type_trait_object_mut(&mut self, _: &mut syn::TypeTraitObject) {}

    fn visit_type_tuple_mut(&mut self, tuple: &mut syn::TypeTuple) {
        tuple.elems.iter_mut().for_each(|ty| self.visit_part(ty));
    }
}
