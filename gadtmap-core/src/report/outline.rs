//! `Outline`, which prints the essential structure of a value and leaves out its incidental data.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use crate::engine::{Constructor, Label, Piece, Style};

/// The part of a value that decides which arrows fit it.
/// [`Explanation::shape`](crate::Explanation::shape) returns one.
///
/// It prints like the value, with `_` for the data that makes no difference. For example, the
/// outline of `Some((1, 2))` is `Some(_)`. [Witnesses](manual/glossary/index.html#witness),
/// `PhantomData` and pointers such as `Box` are not shown.
#[derive(Clone)]
pub struct Outline(pub(super) Vec<Piece>);

/// A portion of the text of an [`Outline`].
pub(super) enum OutlineText<'o> {
    /// A constructor's name, a field's name or punctuation.
    Essential(&'o str),
    /// A piece of incidental data, with its `Debug` text if the trace kept that.
    Incidental(Option<&'o str>),
}

impl Outline {
    /// Passes each portion of the text to `write`, from left to right. It stops at the first error.
    pub(super) fn for_each_text(
        &self,
        mut write: impl FnMut(OutlineText<'_>) -> fmt::Result,
    ) -> fmt::Result {
        // The constructor that the previous piece started, if it started one. Its first field needs
        // an opening bracket, and if it has no field it needs no closing bracket.
        let mut just_opened: Option<Constructor> = None;
        for piece in &self.0 {
            let opened = just_opened.take();
            let texts = match *piece {
                Piece::Data(ref text) => {
                    write(OutlineText::Incidental(text.as_deref()))?;
                    continue;
                }
                Piece::Start(constructor) => {
                    just_opened = Some(constructor);
                    match constructor.style() {
                        Style::Bare(open, _) => [open, "", ""],
                        Style::Positional | Style::Named => [constructor.name, "", ""],
                    }
                }
                Piece::Field(label) => {
                    let separator = match opened.map(|constructor| constructor.style()) {
                        None => ", ",
                        Some(Style::Positional) => "(",
                        Some(Style::Named) => " { ",
                        Some(Style::Bare(..)) => "",
                    };
                    match label {
                        Label::At(_) => [separator, "", ""],
                        Label::Named(name) => [separator, name, ": "],
                    }
                }
                Piece::End(constructor) => match constructor.style() {
                    Style::Bare(_, close) => [close, "", ""],
                    _ if opened.is_some() => continue,
                    Style::Positional => [")", "", ""],
                    Style::Named => [" }", "", ""],
                },
            };
            texts.into_iter().try_for_each(|text| write(OutlineText::Essential(text)))?;
        }
        Ok(())
    }
}

impl Display for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.for_each_text(|portion| match portion {
            OutlineText::Essential(text) => f.write_str(text),
            OutlineText::Incidental(_) => f.write_str("_"),
        })
    }
}

impl Debug for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
