//! Writes SVG elements. All the text of a picture passes through this file, which escapes it.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Arguments, Display, Formatter, Write};

use super::style::{self, Font};

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: i32,
    pub(super) y: i32,
}

#[derive(Clone, Copy)]
pub(super) struct Rect {
    pub(super) x: i32,
    pub(super) y: i32,
    pub(super) width: i32,
    pub(super) height: i32,
}

/// The elements of a picture so far. The size of a picture is known only once it is drawn, so
/// [`finish`](Self::finish) writes the root element last.
#[derive(Default)]
pub(super) struct Svg(String);

impl Svg {
    pub(super) fn rect(&mut self, class: &str, rect: Rect, radius: i32) {
        self.line(format_args!(r#"<rect class="{class}" {rect} rx="{radius}"/>"#));
    }

    pub(super) fn path(&mut self, class: &str, commands: Arguments<'_>) {
        self.line(format_args!(r#"<path class="{class}" d="{commands}"/>"#));
    }

    /// Writes one line of text, with its top at `top`. Any text from the user must have been
    /// through `typeset.rs`, which escapes the characters that XML forbids.
    pub(super) fn text(&mut self, class: &str, font: Font, top: Point, text: &str) {
        let size = match font {
            Font::Normal => "",
            Font::Small => " small",
        };
        let (x, y, text) = (top.x, top.y + font.baseline(), Escaped(text));
        self.line(format_args!(r#"<text class="{class}{size}" x="{x}" y="{y}">{text}</text>"#));
    }

    /// Calls `draw` with the origin at the top left corner of `rect`, and clips what it draws to
    /// `rect`. Clipping is needed because a glyph can be wider than any estimate.
    pub(super) fn within(&mut self, rect: Rect, draw: impl FnOnce(&mut Self)) {
        self.line(format_args!("<svg {rect}>"));
        draw(self);
        self.line(format_args!("</svg>"));
    }

    /// Returns the whole document: the root element, the title, the style sheet, the background and
    /// the elements that were drawn.
    pub(super) fn finish(self, title: &str, width: i32, height: i32) -> String {
        let (title, sheet, body) = (Escaped(title), style::sheet(), self.0);
        let (inner_width, inner_height) = (width - 1, height - 1);
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="gadtmap" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}" xml:space="preserve">
<title>{title}</title>
<style>
{sheet}</style>
<rect class="page" x="0.5" y="0.5" width="{inner_width}" height="{inner_height}" rx="8"/>
{body}</svg>
"#
        )
    }

    fn line(&mut self, markup: Arguments<'_>) {
        writeln!(self.0, "{markup}").expect("a `String` takes any text");
    }
}

/// Prints the rectangle as the SVG attributes `x`, `y`, `width` and `height`.
impl Display for Rect {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { x, y, width, height } = self;
        write!(f, r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
    }
}

/// Prints text with `&`, `<` and `>` escaped, for the content of an element. Quotes are not
/// escaped, since this text never goes into an attribute.
struct Escaped<'t>(&'t str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            _ => f.write_char(character),
        })
    }
}
