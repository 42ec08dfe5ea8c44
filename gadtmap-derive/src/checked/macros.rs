//! Visits the arguments of macro calls.
//!
//! The attribute cannot expand a macro. It knows the syntax of `matches!` and of some other macros
//! of std, and rewrites their arguments like any other code. In a call of any other macro, it only
//! looks for the names of locals.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::visit_mut::VisitMut;
use syn::{Expr, Lit, LitStr, Macro, Pat, Token};

use super::bodies::CAPTURED_SELF;
use super::shadow::Shadow;

/// The macros of std whose arguments are expressions.
const WITH_EXPRESSIONS: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "panic",
    "print",
    "println",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

/// Whether the last name in the macro's path is one of `names`.
fn is_named(call: &Macro, names: &[&str]) -> bool {
    call.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

/// Whether `call` names one of the macros in [`WITH_EXPRESSIONS`]. None of those declares an item
/// or a local.
pub(super) fn is_known(call: &Macro) -> bool {
    is_named(call, WITH_EXPRESSIONS)
}

/// If `call` is a call of `matches!`, returns the `match` that it expands to.
pub(super) fn as_match(call: &Macro) -> Option<Expr> {
    let parse = |input: ParseStream<'_>| {
        let (value, _) = (input.parse::<Expr>()?, input.parse::<Token![,]>()?);
        let pat = Pat::parse_multi_with_leading_vert(input)?;
        let keyword = input.parse::<Option<Token![if]>>()?;
        let guard = keyword.map(|_| input.parse::<Expr>()).transpose()?;
        input.parse::<Option<Token![,]>>()?;
        let mut expanded: syn::ExprMatch =
            syn::parse2(quote!(match () { #pat #keyword #guard => true, _ => false }))?;
        *expanded.expr = value;
        Ok(Expr::Match(expanded))
    };
    is_named(call, &["matches"]).then(|| call.parse_body_with(parse).ok())?
}

/// Parses the arguments of a macro as expressions. Each is returned with the `,` or `;` after it.
fn arguments(input: ParseStream<'_>) -> syn::Result<Vec<(Expr, TokenStream)>> {
    let mut arguments = Vec::new();
    while !input.is_empty() {
        let argument = input.parse()?;
        let separator = match input.parse::<Option<Token![;]>>()? {
            Some(semicolon) => semicolon.into_token_stream(),
            None if input.is_empty() => TokenStream::new(),
            None => input.parse::<Token![,]>()?.into_token_stream(),
        };
        arguments.push((argument, separator));
    }
    Ok(arguments)
}

impl Shadow {
    /// Rewrites the arguments of a [known](is_known) macro. For any other macro, this records which
    /// locals its tokens mention.
    pub(super) fn macro_call(&mut self, call: &mut Macro) {
        let known = is_known(call).then(|| call.parse_body_with(arguments));
        let Some(Ok(arguments)) = known else {
            return call.tokens = self.unknown_tokens(call.tokens.clone());
        };
        let visited = arguments.into_iter().map(|(mut argument, separator)| {
            match &mut argument {
                Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) => self.format_string(text),
                // In a formatting macro, `name = value` is a named argument, and not an assignment.
                Expr::Assign(named) => self.visit_expr_mut(&mut named.right),
                argument => self.visit_expr_mut(argument),
            }
            quote!(#argument #separator)
        });
        call.tokens = visited.collect();
    }

    /// Visits the tokens of a macro call whose syntax is unknown. Each name counts as a use of the
    /// local with that name, unless it follows a `.` or precedes a `::`.
    ///
    /// Returns the same tokens, except that `self` becomes [`CAPTURED_SELF`] inside a closure.
    fn unknown_tokens(&mut self, tokens: TokenStream) -> TokenStream {
        let mut tokens = Vec::from_iter(tokens);
        for at in 0..tokens.len() {
            let is_punct = |at: Option<usize>, character| {
                let token = at.and_then(|at| tokens.get(at));
                matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == character)
            };
            let is_field = is_punct(at.checked_sub(1), '.') && !is_punct(at.checked_sub(2), '.');
            let is_module = is_punct(Some(at + 1), ':') && is_punct(Some(at + 2), ':');
            match &mut tokens[at] {
                TokenTree::Ident(name) if !is_field && !is_module => *name = self.mention(name),
                TokenTree::Literal(literal) => {
                    if let Lit::Str(mut text) = Lit::new(literal.clone()) {
                        self.format_string(&mut text);
                        *literal = text.token();
                    }
                }
                TokenTree::Group(group) if self.closure_frame().is_some() => {
                    let span = group.span();
                    *group = Group::new(group.delimiter(), self.unknown_tokens(group.stream()));
                    group.set_span(span);
                }
                TokenTree::Group(group) => _ = self.unknown_tokens(group.stream()),
                _ => {}
            }
        }
        tokens.into_iter().collect()
    }

    /// Records the locals that a format string captures, such as `name` and `width` in
    /// `"{name:width$}"`. Inside a closure, this also renames `self` in the string to
    /// [`CAPTURED_SELF`].
    fn format_string(&mut self, literal: &mut LitStr) {
        let text = literal.value().replace("{{", "");
        let placeholders = text.split('{').skip(1).filter_map(|it| Some(it.split_once('}')?.0));
        let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
        for placeholder in placeholders {
            let (value, format) = placeholder.split_once(':').unwrap_or((placeholder, ""));
            let counts = format.split_inclusive('$').filter_map(|it| it.strip_suffix('$'));
            let counts = counts.filter_map(|it| it.rsplit(|letter| !is_in_name(letter)).next());
            for name in counts.map(|it| it.trim_start_matches('0')).chain([value.trim()]) {
                self.scope.mention(name, literal.span());
            }
        }
        if text.contains("{self") && self.closure_frame().is_some() {
            let rename = |text: String, end| {
                text.replace(&format!("{{self{end}"), &format!("{{{CAPTURED_SELF}{end}"))
            };
            *literal =
                LitStr::new(&['}', ':'].into_iter().fold(literal.value(), rename), literal.span());
        }
    }
}
