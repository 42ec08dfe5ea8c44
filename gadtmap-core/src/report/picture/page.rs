//! Puts a picture together: the tree at the top, and under it a footer with facts, the key and
//! notes.

use alloc::format;
use alloc::string::String;

use super::card::BlameNote;
use super::key;
use super::layout::TreeLayout;
use super::sketch::Sketch;
use super::style::Font;
use super::svg::{Point, Svg};
use super::typeset::{counted, fit, wrap};

const MARGIN: i32 = 20;
const PARAGRAPH_GAP: i32 = 12;
/// The width of the footer's left column, which has the name of each fact.
const NAME_WIDTH: i32 = 13 * Font::Normal.column();
/// The most columns that a fact takes, over all its lines.
const FACT_WIDTH: usize = 300;

/// Everything that goes into one picture.
pub(super) struct Page<'p> {
    /// The title of the document, which is what a screen reader says.
    pub(super) title: &'p str,
    pub(super) sketch: &'p Sketch,
    /// The text for the blamed node, if the check found a conflict.
    pub(super) blame_note: Option<BlameNote>,
    /// The first lines of the footer. Each is a name and a text, such as
    /// `("would pass", "(f1, Id)")`.
    pub(super) facts: &'p [(&'static str, &'p str)],
    /// A note that says what the letters in the boxes mean.
    pub(super) notation: &'static str,
}

impl Page<'_> {
    pub(super) fn to_svg(&self) -> String {
        let tree = TreeLayout::new(&self.sketch.root, self.blame_note.as_ref());
        let width = tree.width().max(key::width());
        let mut svg = Svg::default();
        tree.draw(Point { x: MARGIN + (width - tree.width()) / 2, y: MARGIN }, &mut svg);

        let mut footer = Footer { svg, width, y: tree.height() + 2 * MARGIN };
        footer.rule();
        for (name, fact) in self.facts {
            footer.fact(name, fact);
        }
        footer.key();
        footer.note(self.notation);
        if let Some(note) = cut_note(self.sketch) {
            footer.note(&note);
        }
        let Footer { svg, y, .. } = footer;
        svg.finish(&fit(self.title, FACT_WIDTH), width + 2 * MARGIN, y + PARAGRAPH_GAP)
    }
}

/// The note that says how much of the value is not drawn, or `None` if all of it is drawn.
fn cut_note(sketch: &Sketch) -> Option<String> {
    let parts = counted(sketch.parts_left_out, "part");
    let constraints = counted(sketch.constraints_left_out, "constraint");
    let left_out = match (sketch.parts_left_out, sketch.constraints_left_out) {
        (0, 0) => return None,
        (_, 0) => parts,
        (0, _) => constraints,
        _ => format!("{parts} and {constraints}"),
    };
    Some(format!("Cut short: {left_out} left out."))
}

/// Writes the footer from the top down. `y` is where the next line goes.
struct Footer {
    svg: Svg,
    width: i32,
    y: i32,
}

impl Footer {
    /// Draws the horizontal line between the tree and the footer.
    fn rule(&mut self) {
        self.svg.path("rule", format_args!("M{MARGIN} {}.5h{}", self.y, self.width));
        self.y += PARAGRAPH_GAP;
    }

    fn fact(&mut self, name: &str, fact: &str) {
        self.svg.text("muted", Font::Normal, Point { x: MARGIN, y: self.y }, name);
        self.paragraph("strong", Font::Normal, NAME_WIDTH, &fit(fact, FACT_WIDTH));
    }

    fn key(&mut self) {
        self.y += PARAGRAPH_GAP;
        key::draw(Point { x: MARGIN, y: self.y }, &mut self.svg);
        self.y += Font::Small.line_height() + PARAGRAPH_GAP / 2;
    }

    fn note(&mut self, note: &str) {
        self.paragraph("muted", Font::Small, 0, note);
    }

    fn paragraph(&mut self, class: &str, font: Font, indent: i32, text: &str) {
        for line in wrap(text, ((self.width - indent) / font.column()) as usize) {
            self.svg.text(class, font, Point { x: MARGIN + indent, y: self.y }, &line);
            self.y += font.line_height();
        }
    }
}
