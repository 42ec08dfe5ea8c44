//! One box of the tree: its lines of text, its size and its look.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::sketch::{Kind, Visit};
use super::style::Font;
use super::svg::{Point, Rect, Svg};
use super::typeset::{counted, fit, wrap};

/// The most columns that a name or a piece of data takes.
const SHORT_LINE: usize = 28;
/// The same for a specification, a constraint or a line of the reason.
const LONG_LINE: usize = 40;

const SIDE_PADDING: i32 = 10;
const BAND_PADDING: i32 = 4;
const RADIUS: i32 = 6;

/// What the blamed node says.
pub(super) struct Verdict {
    pub(super) heading: &'static str,
    pub(super) reason: String,
}

/// A box, as bands from the top down.
pub(super) struct Card {
    /// The class of the box and of the edge that leads to it.
    pub(super) class: &'static str,
    is_blamed: bool,
    radius: i32,
    bands: Vec<Band>,
}

struct Band {
    /// The class of its background, if it has its own.
    class: Option<&'static str>,
    lines: Vec<Line>,
}

struct Line {
    class: &'static str,
    font: Font,
    text: String,
}

impl Card {
    pub(super) fn new(kind: &Kind, verdict: Option<&Verdict>) -> Self {
        match kind {
            Kind::Visit(visit) => Self::of_visit(visit, verdict.filter(|_| visit.is_blamed)),
            Kind::Data(text) => {
                let text = format!("‹{}›", fit(text.as_deref().unwrap_or("_"), SHORT_LINE));
                Self::of_line("incidental", Line { class: "data", font: Font::Normal, text })
            }
            Kind::LeftOut { count, noun } => {
                let text = format!("… {}", counted(*count, noun));
                Self::of_line("left-out", Line { class: "muted", font: Font::Small, text })
            }
        }
    }

    fn of_line(class: &'static str, line: Line) -> Self {
        let band = Band { class: None, lines: vec![line] };
        Self { class, is_blamed: false, radius: band.height() / 2, bands: vec![band] }
    }

    fn of_visit(visit: &Visit, verdict: Option<&Verdict>) -> Self {
        let small =
            |class, text: &str| Line { class, font: Font::Small, text: fit(text, LONG_LINE) };
        let (class, name_class) =
            if visit.is_essential { ("essential", "strong") } else { ("incidental", "data") };

        let name = fit(visit.name, SHORT_LINE);
        let mut lines = vec![Line { class: name_class, font: Font::Normal, text: name }];
        lines.extend(visit.is_essential.then(|| small("muted", &visit.specification)));
        let mut bands = vec![Band { class: None, lines }];

        let (shown, left_out) = (&visit.constraints.shown, visit.constraints.left_out);
        if !shown.is_empty() {
            let more = (left_out > 0).then(|| format!("… {}", counted(left_out, "constraint")));
            let lines = shown.iter().chain(&more).map(|text| small("constraint", text));
            bands.push(Band { class: Some("constraints"), lines: lines.collect() });
        }
        if let Some(Verdict { heading, reason }) = verdict {
            let mut lines = vec![small("reason strong", heading)];
            lines.extend(wrap(reason, LONG_LINE).iter().map(|text| small("reason", text)));
            bands.push(Band { class: Some("verdict"), lines });
        }
        Self { class, is_blamed: verdict.is_some(), radius: RADIUS, bands }
    }

    /// Half of the width. Boxes are placed by their centres, and this keeps their sides on pixels.
    pub(super) fn half_width(&self) -> i32 {
        let lines = self.bands.iter().flat_map(|band| &band.lines);
        lines.map(|line| line.font.width(&line.text)).max().unwrap_or(0) / 2 + SIDE_PADDING
    }

    pub(super) fn height(&self) -> i32 {
        self.bands.iter().map(Band::height).sum()
    }

    /// Draws it with the middle of its top side at `top`.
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

    /// Fills all the `rest` of the box, down to its round corners. The next band paints over that.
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
