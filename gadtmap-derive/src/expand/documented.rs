//! Tests that `docs/expansion.md` shows what the derives really write.
//!
//! The page has two kinds of code block. A `rust` block declares a type. Each `rust,ignore` block
//! after it is the output of one derive: first that of `GadtMap`, and then that of `Functor`.

use std::fs;

use proc_macro2::{TokenStream, TokenTree};
use syn::{DeriveInput, File, Item};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/expansion.md");

/// How the page shortens the names in generated code.
const SHORTENED: [(&str, &str); 4] =
    [("'__gadt", "'a"), ("__gadt::", ""), ("__gadt_", ""), ("__Gadt", "_")];

/// The tokens that make no difference to the meaning, and that the page may leave out.
const OPTIONAL: [(&str, &str); 6] =
    [(",)", ")"), (",>", ">"), (",}", "}"), (",{", "{"), ("where{", "{"), ("<>", "")];

/// The text of `code` without its comments, its attributes and its white space.
fn bare_text(code: TokenStream) -> String {
    let (mut text, mut tokens) = (String::new(), code.into_iter());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Punct(punct) if punct.as_char() == '#' => drop(tokens.next()),
            TokenTree::Group(group) => {
                let empty = proc_macro2::Group::new(group.delimiter(), TokenStream::new());
                let brackets = empty.to_string().replace(' ', "");
                let (open, close) = brackets.split_at(brackets.len() / 2);
                text += &format!("{open}{}{close}", bare_text(group.stream()));
            }
            other => text += &other.to_string(),
        }
    }
    text
}

fn comparable(code: TokenStream) -> String {
    let replacements = SHORTENED.iter().chain(&OPTIONAL);
    replacements.fold(bare_text(code), |text, (from, to)| text.replace(from, to))
}

fn declaration(block: &str) -> DeriveInput {
    let file: File = syn::parse_str(block).unwrap();
    let Some(Item::Enum(declared)) = file.items.into_iter().last() else {
        panic!("a `rust` block must end with an enum");
    };
    declared.into()
}

#[track_caller]
fn assert_shows(block: &str, generated: TokenStream) {
    let [shown, generated] = [block.parse().unwrap(), generated].map(comparable);
    let equal = shown.bytes().zip(generated.bytes()).take_while(|(left, right)| left == right);
    let start = equal.count().saturating_sub(40);
    let [on_page, real] = [&shown, &generated].map(|text| &text[start..]);
    assert!(shown == generated, "the page has\n{on_page:.200}\nbut the derive writes\n{real:.200}");
}

#[test]
fn the_page_shows_the_real_expansion() {
    let page = fs::read_to_string(PAGE).unwrap();
    let mut compared = 0;
    for section in page.split("```rust\n").skip(1) {
        let input = declaration(section.split("```").next().unwrap());
        let blocks = section.split("```rust,ignore\n").skip(1);
        for (block, derive) in blocks.zip([super::gadt_map, super::functor]) {
            assert_shows(block.split("```").next().unwrap(), derive(&input));
            compared += 1;
        }
    }
    assert_eq!(compared, 3, "the page shows both derives on one type, and one on a GADT");
}
