//! Places the boxes of a sketch as a tidy tree, and draws the edges between them.
//!
//! The boxes at one depth form a row. Each subtree is pushed towards its left siblings until they
//! would touch in some row, and a parent is centred over its children. An edge goes down from the
//! parent, then sideways, and then down to the child.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::card::{BlameNote, Card};
use super::sketch::SketchBox;
use super::style::Font;
use super::svg::{Point, Svg};
use super::typeset::fit;

/// The least room between two boxes of a row.
const SIBLING_GAP: i32 = 16;
/// How far below a row its edges turn sideways.
const STEM: i32 = 12;
/// How far an edge drops to the next row after it has gone sideways. A field's label stands beside
/// this part of the edge.
const DROP: i32 = 20;
/// The room between an edge and its label.
const LABEL_GAP: i32 = 6;
/// The most columns that a label takes.
const LABEL_WIDTH: usize = 20;

/// A tree or a subtree whose boxes have been placed.
pub(super) struct TreeLayout {
    root: Placed,
    /// The room that each row takes, starting with the root's row.
    tiers: Vec<Tier>,
}

/// The room that a subtree takes in one row. `left` and `right` are measured from the centre of the
/// subtree's root.
#[derive(Clone, Copy)]
struct Tier {
    left: i32,
    right: i32,
    height: i32,
}

/// A box with its position, and the boxes under it.
struct Placed {
    card: Card,
    label: Option<String>,
    /// Whether the edge to this box is part of the blame path.
    is_on_path: bool,
    /// How far the centre of this box is to the right of its parent's centre.
    offset: i32,
    children: Vec<Placed>,
}

impl TreeLayout {
    /// Lays out `sketch_box` and everything under it.
    pub(super) fn new(sketch_box: &SketchBox, blame_note: Option<&BlameNote>) -> Self {
        let mut children = Vec::new();
        let mut tiers = Vec::new();
        for child in &sketch_box.children {
            let Self { root, tiers: own } = Self::new(child, blame_note);
            children.push(Placed { offset: append(&mut tiers, &own), ..root });
        }
        let centre = children.last().map_or(0, |last| last.offset / 2);
        children.iter_mut().for_each(|child| child.offset -= centre);
        tiers.iter_mut().for_each(|tier| *tier = tier.shifted(-centre));

        let card = Card::new(&sketch_box.kind, blame_note);
        let label = sketch_box.label.map(|label| fit(&label.to_string(), LABEL_WIDTH));
        let label_end = label.as_ref().map_or(0, |label| LABEL_GAP + Font::Small.width(label));
        let half = card.half_width();
        tiers.insert(0, Tier { left: -half, right: half.max(label_end), height: card.height() });
        Self {
            root: Placed { card, label, is_on_path: sketch_box.is_on_path, offset: 0, children },
            tiers,
        }
    }

    pub(super) fn width(&self) -> i32 {
        self.tiers.iter().map(|tier| tier.right).max().unwrap_or(0) - self.left()
    }

    pub(super) fn height(&self) -> i32 {
        self.tiers.iter().map(|tier| tier.height + STEM + DROP).sum::<i32>() - STEM - DROP
    }

    /// Draws the tree with its top left corner at `corner`.
    pub(super) fn draw(&self, corner: Point, svg: &mut Svg) {
        self.root.draw(Point { x: corner.x - self.left(), ..corner }, &self.tiers, svg);
    }

    fn left(&self) -> i32 {
        self.tiers.iter().map(|tier| tier.left).min().unwrap_or(0)
    }
}

/// Puts `subtree` to the right of `siblings`, as close as it fits, and widens `siblings` to include
/// it. Returns how far its root is to the right of the first sibling's root.
fn append(siblings: &mut Vec<Tier>, subtree: &[Tier]) -> i32 {
    let clearances = siblings.iter().zip(subtree).map(|(old, new)| old.right - new.left);
    let offset = clearances.max().map_or(0, |clearance| clearance + SIBLING_GAP);
    for (depth, tier) in subtree.iter().enumerate() {
        let new = tier.shifted(offset);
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
    /// Draws this box and everything under it. `top` is the middle of the box's top side, and
    /// `tiers` starts with the box's own row.
    fn draw(&self, top: Point, tiers: &[Tier], svg: &mut Svg) {
        let bottom = Point { y: top.y + self.card.height(), ..top };
        let turn = top.y + tiers[0].height + STEM;

        // The edges to siblings overlap where they leave the parent. Draw them from the lightest to
        // the heaviest, so that the heaviest shows there.
        for weight in [(false, false), (false, true), (true, false), (true, true)] {
            for child in &self.children {
                if weight == (child.is_on_path, child.card.class == "essential") {
                    child.draw_edge(bottom, turn, svg);
                }
            }
        }

        self.card.draw(top, svg);
        for child in &self.children {
            child.draw(Point { x: top.x + child.offset, y: turn + DROP }, &tiers[1..], svg);
        }
    }

    /// Draws the edge from `parent` to this box, with its label. `turn` is the height at which the
    /// edge goes sideways.
    ///
    /// A dashed edge is dashed only in its final drop, unless it is straight. The rest may overlap
    /// a sibling's edge, and two sets of dashes would blur.
    fn draw_edge(&self, parent: Point, turn: i32, svg: &mut Svg) {
        let (Point { x, y }, offset) = (parent, self.offset);
        let class = if self.is_on_path { "way" } else { self.card.class };
        if self.is_on_path || class == "essential" || offset == 0 {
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
