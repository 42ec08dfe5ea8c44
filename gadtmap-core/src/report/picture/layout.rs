//! Places the boxes as a tidy tree, and joins them.
//!
//! Each level is a row. A subtree is pushed against its left siblings until they would touch on
//! some level, and a parent is centred over its children.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::card::{Card, Verdict};
use super::sketch::Part;
use super::style::Font;
use super::svg::{Point, Svg};
use super::typeset::fit;

/// The least room between two boxes of a row.
const SIBLING_GAP: i32 = 16;
/// How far below a row its edges turn sideways.
const STEM: i32 = 12;
/// How far they then drop to the next row. A field's label stands beside this part.
const DROP: i32 = 20;
/// The room between an edge and its label.
const LABEL_GAP: i32 = 6;
/// The most columns that a label takes.
const LABEL_WIDTH: usize = 20;

pub(super) struct Layout {
    root: Placed,
    levels: Vec<Tier>,
}

/// The room that a subtree takes on one level, measured from the centre of its root.
#[derive(Clone, Copy)]
struct Tier {
    left: i32,
    right: i32,
    height: i32,
}

struct Placed {
    card: Card,
    label: Option<String>,
    is_on_way: bool,
    /// How far its centre is to the right of its parent's.
    offset: i32,
    children: Vec<Placed>,
}

impl Layout {
    pub(super) fn new(part: &Part, verdict: Option<&Verdict>) -> Self {
        let mut children = Vec::new();
        let mut levels = Vec::new();
        for child in &part.children {
            let Self { root, levels: own } = Self::new(child, verdict);
            children.push(Placed { offset: append(&mut levels, &own), ..root });
        }
        let centre = children.last().map_or(0, |last| last.offset / 2);
        children.iter_mut().for_each(|child| child.offset -= centre);
        levels.iter_mut().for_each(|level| *level = level.shifted(-centre));

        let card = Card::new(&part.kind, verdict);
        let label = part.label.map(|label| fit(&label.to_string(), LABEL_WIDTH));
        let label_end = label.as_ref().map_or(0, |label| LABEL_GAP + Font::Small.width(label));
        let half = card.half_width();
        levels.insert(0, Tier { left: -half, right: half.max(label_end), height: card.height() });
        Self {
            root: Placed { card, label, is_on_way: part.is_on_way, offset: 0, children },
            levels,
        }
    }

    pub(super) fn width(&self) -> i32 {
        self.levels.iter().map(|level| level.right).max().unwrap_or(0) - self.left()
    }

    pub(super) fn height(&self) -> i32 {
        self.levels.iter().map(|level| level.height + STEM + DROP).sum::<i32>() - STEM - DROP
    }

    /// Draws the tree with its top left corner at `corner`.
    pub(super) fn draw(&self, corner: Point, svg: &mut Svg) {
        self.root.draw(Point { x: corner.x - self.left(), ..corner }, &self.levels, svg);
    }

    fn left(&self) -> i32 {
        self.levels.iter().map(|level| level.left).min().unwrap_or(0)
    }
}

/// Puts `subtree` to the right of `siblings`, as close as it fits, and says where that is.
fn append(siblings: &mut Vec<Tier>, subtree: &[Tier]) -> i32 {
    let clearances = siblings.iter().zip(subtree).map(|(old, new)| old.right - new.left);
    let offset = clearances.max().map_or(0, |clearance| clearance + SIBLING_GAP);
    for (depth, level) in subtree.iter().enumerate() {
        let new = level.shifted(offset);
        match siblings.get_mut(depth) {
            Some(old) => *old = Tier { left: old.left, height: old.height.max(new.height), ..new },
            None => siblings.push(new),
        }
    }
    offset
}

impl Tier {
    fn shifted(self, by: i32) -> Self {
        Self { left: self.left + by, right: self.right + by, ..self }
    }
}

impl Placed {
    /// `levels` starts at its own.
    fn draw(&self, top: Point, levels: &[Tier], svg: &mut Svg) {
        let bottom = Point { y: top.y + self.card.height(), ..top };
        let turn = top.y + levels[0].height + STEM;

        // Siblings' edges share a stretch. It shows as the heaviest of them, which is drawn last.
        for weight in [(false, false), (false, true), (true, false), (true, true)] {
            for child in &self.children {
                if weight == (child.is_on_way, child.card.class == "essential") {
                    child.draw_edge(bottom, turn, svg);
                }
            }
        }

        self.card.draw(top, svg);
        for child in &self.children {
            child.draw(Point { x: top.x + child.offset, y: turn + DROP }, &levels[1..], svg);
        }
    }

    /// A dashed edge is solid where it runs sideways, since dashes over a sibling's would blur.
    fn draw_edge(&self, parent: Point, turn: i32, svg: &mut Svg) {
        let (Point { x, y }, offset) = (parent, self.offset);
        let class = if self.is_on_way { "way" } else { self.card.class };
        if self.is_on_way || class == "essential" || offset == 0 {
            svg.path(&format!("edge {class}"), format_args!("M{x} {y}V{turn}h{offset}v{DROP}"));
        } else {
            svg.path("edge", format_args!("M{x} {y}V{turn}h{offset}"));
            svg.path(&format!("edge {class}"), format_args!("M{} {turn}v{DROP}", x + offset));
        }
        if let Some(label) = &self.label {
            let y = turn + DROP - Font::Small.line_height() - 1;
            svg.text("muted", Font::Small, Point { x: x + offset + LABEL_GAP, y }, label);
        }
    }
}
