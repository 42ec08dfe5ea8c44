//! A value's essential structure.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use crate::engine::{Constructor, Label, Piece, Style};

/// The part of a value that decides which arrows it takes. It prints with `_` for the rest.
///
/// Witnesses, `PhantomData` and pointers do not show.
#[derive(Clone)]
pub struct Outline(pub(super) Vec<Piece>);

/// A run of text in an outline.
pub(super) enum Span<'o> {
    Essential(&'o str),
    /// Incidental data, with its text if that was kept.
    Incidental(Option<&'o str>),
}

impl Outline {
    /// Passes the text to `write`, from the left.
    pub(super) fn spans(&self, mut write: impl FnMut(Span<'_>) -> fmt::Result) -> fmt::Result {
        // The constructor that has been opened and has shown no field yet.
        let mut just_opened: Option<Constructor> = None;
        for piece in &self.0 {
            let opened = just_opened.take();
            let texts = match *piece {
                Piece::Data(ref text) => {
                    write(Span::Incidental(text.as_deref()))?;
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
            texts.into_iter().try_for_each(|text| write(Span::Essential(text)))?;
        }
        Ok(())
    }
}

impl Display for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spans(|span| match span {
            Span::Essential(text) => f.write_str(text),
            Span::Incidental(_) => f.write_str("_"),
        })
    }
}

impl Debug for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
