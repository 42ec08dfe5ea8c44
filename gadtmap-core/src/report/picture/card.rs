//! Sizes and draws one box of the tree.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::sketch::{BoxKind, SketchNode};
use super::style::Font;
use super::svg::{Point, Rect, Svg};
use super::typeset::{counted, fit, wrap};

/// The most columns that a name or a piece of data takes.
const SHORT_LINE: usize = 28;
/// The most columns that a specification, a constraint or a line of the reason takes.
const LONG_LINE: usize = 40;

const SIDE_PADDING: i32 = 10;
const BAND_PADDING: i32 = 4;
const RADIUS: i32 = 6;

/// The text at the bottom of the blamed node's box: a heading such as "× refuses the arrow", and
/// the reason.
pub(super) struct BlameNote {
    pub(super) heading: &'static str,
    pub(super) reason: String,
}

/// One box of the tree, ready to be measured and drawn.
///
/// It is a stack of bands. A node has a band for its name and specification. Under that, it may
/// have a band for its constraints, and one for a [`BlameNote`].
pub(super) struct Card {
    /// The CSS class of the box, and of the edge that leads to it.
    pub(super) class: &'static str,
    is_blamed: bool,
    /// The radius of the corners.
    radius: i32,
    bands: Vec<Band>,
}

/// A horizontal strip of a [`Card`], with some lines of text.
struct Band {
    /// The CSS class of the band's background, or `None` if the box's background shows through.
    class: Option<&'static str>,
    lines: Vec<Line>,
}

struct Line {
    class: &'static str,
    font: Font,
    text: String,
}

impl Card {
    /// Makes the card for one box of a sketch. `blame_note` is used only if the box is the blamed
    /// node.
    pub(super) fn new(kind: &BoxKind, blame_note: Option<&BlameNote>) -> Self {
        match kind {
            BoxKind::Node(node) => Self::of_node(node, blame_note.filter(|_| node.is_blamed)),
            BoxKind::Data(text) => {
                let text = format!("‹{}›", fit(text.as_deref().unwrap_or("_"), SHORT_LINE));
                Self::of_line("incidental", Line { class: "data", font: Font::Normal, text })
            }
            BoxKind::LeftOut { count, noun } => {
                let text = format!("… {}", counted(*count, noun));
                Self::of_line("left-out", Line { class: "muted", font: Font::Small, text })
            }
        }
    }

    /// A box with one line of text and fully rounded ends.
    fn of_line(class: &'static str, line: Line) -> Self {
        let band = Band { class: None, lines: vec![line] };
        Self { class, is_blamed: false, radius: band.height() / 2, bands: vec![band] }
    }

    fn of_node(node: &SketchNode, blame_note: Option<&BlameNote>) -> Self {
        let small =
            |class, text: &str| Line { class, font: Font::Small, text: fit(text, LONG_LINE) };
        let (class, name_class) =
            if node.is_essential { ("essential", "strong") } else { ("incidental", "data") };

        let name = fit(node.name, SHORT_LINE);
        let mut lines = vec![Line { class: name_class, font: Font::Normal, text: name }];
        lines.extend(node.is_essential.then(|| small("muted", &node.specification)));
        let mut bands = vec![Band { class: None, lines }];

        let (shown, left_out) = (&node.constraints.shown, node.constraints.left_out);
        if !shown.is_empty() {
            let more = (left_out > 0).then(|| format!("… {}", counted(left_out, "constraint")));
            let lines = shown.iter().chain(&more).map(|text| small("constraint", text));
            bands.push(Band { class: Some("constraints"), lines: lines.collect() });
        }
        if let Some(BlameNote { heading, reason }) = blame_note {
            let mut lines = vec![small("reason strong", heading)];
            lines.extend(wrap(reason, LONG_LINE).iter().map(|text| small("reason", text)));
            bands.push(Band { class: Some("verdict"), lines });
        }
        Self { class, is_blamed: blame_note.is_some(), radius: RADIUS, bands }
    }

    /// Half of the box's width. A box is placed by its centre, so working with halves keeps both of
    /// its sides on whole pixels.
    pub(super) fn half_width(&self) -> i32 {
        let lines = self.bands.iter().flat_map(|band| &band.lines);
        lines.map(|line| line.font.width(&line.text)).max().unwrap_or(0) / 2 + SIDE_PADDING
    }

    pub(super) fn height(&self) -> i32 {
        self.bands.iter().map(Band::height).sum()
    }

    /// Draws the box, with the middle of its top side at `top`.
    pub(super) fn draw(&self, top: Point, svg: &mut Svg) {
        let (half_width, height) = (self.half_width(), self.height());
        let rect = Rect { x: top.x - half_width, y: top.y, width: 2 * half_width, height };
        let class = format!("{}{}", self.class, if self.is_blamed { " blamed" } else { "" });

        svg.rect(&format!("ground {class}"), rect, self.radius);
        svg.within(rect, |svg| {
            let mut y = 0;
            for band in &self.bands {
                band.draw(Rect { x: 0, y, height: height - y, ..rect }, svg);
                y += band.height();
            }
        });
        svg.rect(&format!("frame {class}"), rect, self.radius);
    }
}

impl Band {
    fn height(&self) -> i32 {
        2 * BAND_PADDING + self.lines.iter().map(|line| line.font.line_height()).sum::<i32>()
    }

    /// Draws the band at the top of `rest`, which is the part of the box that the earlier bands
    /// have not used.
    ///
    /// The background fills all of `rest`, down to the rounded corners, and the next band paints
    /// over it. So a band need not know whether it is the last.
    fn draw(&self, rest: Rect, svg: &mut Svg) {
        if let Some(class) = self.class {
            let (top, width, side) = (rest.y, rest.width, rest.height - RADIUS);
            let corner = format!("a{RADIUS} {RADIUS} 0 0 1 -{RADIUS}");
            svg.path(
                &format!("band {class}"),
                format_args!(
                    "M0 {top}H{width}v{side}{corner} {RADIUS}H{RADIUS}{corner} -{RADIUS}z"
                ),
            );
        }
        let mut top = Point { x: rest.width / 2, y: rest.y + BAND_PADDING };
        for Line { class, font, text } in &self.lines {
            svg.text(&format!("centred {class}"), *font, top, text);
            top.y += font.line_height();
        }
    }
}
