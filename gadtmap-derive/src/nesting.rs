//! Refuses a type that is nested so deeply that parsing it would overflow rustc's stack.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::errors::refuse;

// Each limit is just above what syn can parse when it is built without optimisation, as cargo
// builds it for a macro. A level of `<..>` takes more stack than one of another kind.
const MAX_ARGUMENT_LEVELS: usize = 180;
const MAX_OTHER_LEVELS: usize = 300;

/// How deep a token is.
#[derive(Clone, Copy, Default)]
struct Depth {
    /// Levels of `<..>`.
    arguments: usize,
    /// Levels of brackets, references, pointers and function results.
    others: usize,
}

impl Depth {
    fn is_excessive(self) -> bool {
        let share = self.arguments * MAX_OTHER_LEVELS + self.others * MAX_ARGUMENT_LEVELS;
        share > MAX_ARGUMENT_LEVELS * MAX_OTHER_LEVELS
    }

    fn in_other(self) -> Self {
        Self { others: self.others + 1, ..self }
    }
}

/// Looks at each token of a declaration, with no recursion.
pub(crate) fn check(declaration: &TokenStream) -> syn::Result<()> {
    let mut groups = vec![(declaration.clone(), Delimiter::None, Depth::default())];
    while let Some((tokens, delimiter, start)) = groups.pop() {
        // Where each `<` that is still open left the depth.
        let (mut open, mut depth) = (Vec::new(), start);
        let (mut previous, mut is_discriminant) = (' ', false);
        for token in tokens {
            let mut character = ' ';
            match &token {
                TokenTree::Group(group) => {
                    groups.push((group.stream(), group.delimiter(), depth.in_other()));
                }
                TokenTree::Punct(punct) => {
                    match punct.as_char() {
                        ',' => (depth, is_discriminant) = (*open.last().unwrap_or(&start), false),
                        // In `Flag = 1 << 4`, nothing is opened.
                        '=' if delimiter == Delimiter::Brace => is_discriminant = open.is_empty(),
                        _ if is_discriminant => {}
                        '<' => {
                            depth.arguments += 1;
                            open.push(depth);
                        }
                        '>' if previous == '-' => depth = depth.in_other(),
                        '>' => {
                            open.pop();
                            depth = *open.last().unwrap_or(&start);
                        }
                        '&' | '*' => depth = depth.in_other(),
                        _ => {}
                    }
                    if punct.spacing() == Spacing::Joint {
                        character = punct.as_char();
                    }
                }
                TokenTree::Ident(_) | TokenTree::Literal(_) => {}
            }
            if depth.is_excessive() {
                return Err(refuse(
                    token,
                    format!(
                        "this type is nested too deeply: the derive reads {MAX_ARGUMENT_LEVELS} \
                         levels of `<..>`, or {MAX_OTHER_LEVELS} of brackets and references"
                    ),
                    "move the inner levels to a type of their own, with its own derive",
                ));
            }
            previous = character;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::check;

    fn is_accepted(declaration: &str) -> bool {
        check(&declaration.parse().unwrap()).is_ok()
    }

    fn nested(open: &str, close: &str, levels: usize) -> String {
        format!("struct S<T>(T, {}T{});", open.repeat(levels), close.repeat(levels))
    }

    #[test]
    fn each_kind_of_level_counts() {
        assert!(is_accepted(&nested("Vec<", ">", 179)));
        assert!(!is_accepted(&nested("Result<u8, ", ">", 181)));
        for (open, close) in
            [("(", ",)"), ("[", "; 1]"), ("&", ""), ("*const ", ""), ("fn() -> ", "")]
        {
            assert!(is_accepted(&nested(open, close, 298)), "{open}");
            assert!(!is_accepted(&nested(open, close, 301)), "{open}");
        }
        assert!(!is_accepted(&nested("Vec<(", ",)>", 120)));
    }

    #[test]
    fn siblings_and_shifts_do_not_count() {
        assert!(is_accepted(&format!("struct S({});", "&Vec<fn() -> u8>, ".repeat(1_000))));
        assert!(is_accepted(&format!("enum E {{ {} }}", "Flag = ONE << 1, ".repeat(1_000))));
    }
}
