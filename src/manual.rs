//! The manual. Start with the [`tutorial`].
//!
//! For a GADT, go on to these pages:
//!
//! 1. [Writing a GADT](gadts)
//! 2. [Whole programs](programs)
//! 3. [Traits and variables](traits)
//! 4. [Saving and loading](saving)
//!
//! For an ordinary tree, read [Mapping an ordinary tree](trees) and [Generic code](generic).
//!
//! To look something up, use the [`reference`](mod@reference), the [`glossary`], and the pages on
//! [`errors`], [`limits`] and [`performance`].
//!
//! This module exists only in the documentation, so you cannot import it.

/// Declares a module for each page of `docs/`.
///
/// Doctests read the file as it is, so that a failure names its line in that file.
macro_rules! pages {
    ($($name:ident: $path:tt,)*) => {$(
        #[cfg_attr(doctest, doc = include_str!(concat!("../", $path)))]
        #[cfg_attr(not(doctest), doc = gadtmap_derive::manual_page!($path))]
        pub mod $name {}
    )*};
}

pages! {
    gadts: "docs/gadts.md",
    programs: "docs/programs.md",
    traits: "docs/traits.md",
    saving: "docs/saving.md",
    trees: "docs/trees.md",
    generic: "docs/generic.md",
    reference: "docs/reference.md",
    errors: "docs/errors.md",
    limits: "docs/limits.md",
    glossary: "docs/glossary.md",
    algorithm: "docs/algorithm.md",
    performance: "docs/performance.md",
    architecture: "docs/architecture.md",
    design: "docs/design.md",
    expansion: "docs/expansion.md",
}

// Its code blocks are parts of one program, so they are no doctests. `tests/callers` runs them.
#[cfg(not(doctest))]
pages! {
    tutorial: "docs/tutorial.md",
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

/// The source of each example. Run one with `cargo run --example <name>`.
#[cfg(not(doctest))]
pub mod examples {
    macro_rules! examples {
        ($($name:ident)*) => {$(
            #[doc = concat!(
                "The file `examples/", stringify!($name), ".rs`.\n\n````rust\n",
                include_str!(concat!("../examples/", stringify!($name), ".rs")),
                "````",
            )]
            pub mod $name {}
        )*};
    }

    examples! {
        avl_tree de_bruijn finger_tree lambda_calculus paper parser_combinators save_and_load
        sql_passes type_checker typed_expr
    }
}
