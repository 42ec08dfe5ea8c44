//! Refuses a type that is nested so deeply that parsing it would overflow rustc's stack.
//!
//! syn parses recursively, and a macro runs on the compiler's stack. So a field such as
//! `Vec<Vec<..>>` with 200 levels would crash the compiler with no useful message. [`check`] runs
//! before syn does. It estimates the depth from the raw tokens, and gives an ordinary error
//! instead.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::errors::refuse;

// Each limit is just above the depth that syn can parse when it is built without optimisation, as
// cargo builds it for a macro. So only a type that would have overflowed is refused. There are two
// limits because a level of `<..>` takes more stack than a level of any other kind.
const MAX_ARGUMENT_LEVELS: usize = 180;
const MAX_OTHER_LEVELS: usize = 300;

/// How deeply a token is nested, counted separately for the two kinds of level.
#[derive(Clone, Copy, Default)]
struct Depth {
    /// The number of enclosing `<..>` lists.
    arguments: usize,
    /// The number of enclosing brackets, references, pointers and function results.
    others: usize,
}

impl Depth {
    /// Whether the two counts together are too deep. Each uses up a fraction of its own limit, and
    /// the sum of the two fractions must not exceed 1.
    fn is_excessive(self) -> bool {
        let share = self.arguments * MAX_OTHER_LEVELS + self.others * MAX_ARGUMENT_LEVELS;
        share > MAX_ARGUMENT_LEVELS * MAX_OTHER_LEVELS
    }

    /// The depth one level further in, for a level other than `<..>`.
    fn in_other(self) -> Self {
        Self { others: self.others + 1, ..self }
    }
}

/// Gives an error at a token of `declaration` that is nested too deeply, if there is one. It keeps
/// its own list of the groups to visit, since a recursion here could overflow too.
pub(crate) fn check(declaration: &TokenStream) -> syn::Result<()> {
    let mut groups = vec![(declaration.clone(), Delimiter::None, Depth::default())];
    while let Some((tokens, delimiter, start)) = groups.pop() {
        // `open` has the depth just inside each `<` that has not been closed yet. A `,` or a `>`
        // ends an argument, and goes back to the innermost of those that remain.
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
                        // An `=` here starts the discriminant of a variant. In `Flag = 1 << 4`, the
                        // `<` is an operator and starts no list.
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
