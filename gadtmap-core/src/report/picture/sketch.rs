//! `Sketch`, the part of a trace that a report keeps so that it can be drawn later.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::{self, Debug, Formatter};
use core::mem;

use super::selection::{BlamePath, RowEntry, Rows, select};
use super::tree::{FieldContent, ROOT, TraceTree};
use crate::engine::{Label, Style, Trace};
use crate::report::notation::{Notation, write_unsolved};
use crate::solve::Terms;

/// How many constraints a node shows.
const CONSTRAINTS_SHOWN: usize = 4;

/// The tree of boxes that a picture shows. Its size and depth are bounded, however large the value
/// is.
#[derive(Clone, PartialEq, Eq)]
pub(in crate::report) struct Sketch {
    pub(super) root: Box<SketchBox>,
    /// How many nodes and pieces of data are not drawn.
    pub(super) parts_left_out: usize,
    pub(super) constraints_left_out: usize,
}

/// One box of a [`Sketch`], with the boxes under it.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct SketchBox {
    pub(super) kind: BoxKind,
    /// The name or position of the field that this box is in. It is `None` if there is no such
    /// field, or if the box's place in its row already shows the position.
    pub(super) label: Option<Label>,
    /// Whether the box is on the path from the root to the blamed node.
    pub(super) is_on_path: bool,
    pub(super) children: Vec<SketchBox>,
}

/// What a [`SketchBox`] shows.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum BoxKind {
    Node(SketchNode),
    /// A piece of incidental data, with its `Debug` text if the trace kept that.
    Data(Option<String>),
    /// A count of what is not drawn here, such as "… 12 items".
    LeftOut {
        count: usize,
        noun: &'static str,
    },
}

/// What is drawn for a node that the check has visited.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct SketchNode {
    pub(super) name: &'static str,
    pub(super) specification: String,
    pub(super) constraints: Constraints,
    /// Whether the node is essential structure, that is, whether the paper's algorithm makes a call
    /// on it.
    pub(super) is_essential: bool,
    pub(super) is_blamed: bool,
}

/// The constraints of one node: the text of the first few, and the number of the others.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Constraints {
    pub(super) shown: Vec<String>,
    pub(super) left_out: usize,
}

impl Sketch {
    /// Makes the sketch from the trace of a finished check.
    pub(in crate::report) fn new(trace: &Trace, terms: &mut Terms, has_conflict: bool) -> Self {
        // The occurs check comes after the walk, so it blames no node. Its conflict is drawn at the
        // root.
        let blamed = has_conflict.then(|| trace.blamed.unwrap_or(ROOT));
        let tree = TraceTree::new(trace, blamed);
        let path = BlamePath::new(trace, blamed);
        let rows = select(&tree, &path, trace.nodes.len());

        let mut constraints = vec![Constraints::default(); rows.len()];
        let mut constraints_left_out = trace.equations.len();
        for equation in &trace.equations {
            let Some(node) = equation.node.filter(|&node| rows[node].is_some()) else { continue };
            let own = &mut constraints[node];
            if own.shown.len() < CONSTRAINTS_SHOWN {
                let [left, right] = [equation.left, equation.right]
                    .map(|side| write_unsolved(side, Notation::Arrow, terms));
                own.shown.push(format!("{left} = {right}"));
                constraints_left_out -= 1;
            } else {
                own.left_out += 1;
            }
        }

        let mut sketcher = Sketcher { trace, terms, blamed, path, rows, constraints };
        let root = Box::new(sketcher.sketch_box(FieldContent::Node(ROOT), None));
        Self { parts_left_out: tree.size() - root.size(), constraints_left_out, root }
    }
}

// `Explanation` derives `Debug`, and printing the sketch would only repeat its other fields.
impl Debug for Sketch {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sketch").finish_non_exhaustive()
    }
}

impl SketchBox {
    fn left_out(count: usize, noun: &'static str) -> Self {
        let kind = BoxKind::LeftOut { count, noun };
        Self { kind, label: None, is_on_path: false, children: Vec::new() }
    }

    /// How many nodes and pieces of data are shown by this box and the boxes under it.
    fn size(&self) -> usize {
        let own = usize::from(!matches!(self.kind, BoxKind::LeftOut { .. }));
        own + self.children.iter().map(Self::size).sum::<usize>()
    }
}

/// Turns the selected nodes into boxes. It moves each node's row and constraints into the box, so
/// it must reach each node only once.
struct Sketcher<'t> {
    trace: &'t Trace,
    terms: &'t mut Terms,
    blamed: Option<usize>,
    path: BlamePath,
    rows: Rows<'t>,
    constraints: Vec<Constraints>,
}

impl Sketcher<'_> {
    /// Makes the box for `content`, with the boxes under it.
    fn sketch_box(&mut self, content: FieldContent<'_>, label: Option<Label>) -> SketchBox {
        let (kind, children) = match (content, self.path.gap) {
            (FieldContent::Data(text), _) => (BoxKind::Data(text.map(String::from)), Vec::new()),
            (FieldContent::Node(node), Some(gap)) if node == gap.start => {
                let below = self.sketch_box(FieldContent::Node(gap.end), None);
                (BoxKind::LeftOut { count: gap.length, noun: "level" }, vec![below])
            }
            (FieldContent::Node(node), _) => {
                (BoxKind::Node(self.sketch_node(node)), self.children(node))
            }
        };
        SketchBox { kind, label, is_on_path: self.path.passes(content), children }
    }

    fn sketch_node(&mut self, node: usize) -> SketchNode {
        let visited = &self.trace.nodes[node];
        SketchNode {
            name: visited.constructor.name,
            specification: write_unsolved(visited.specification, Notation::Type, self.terms),
            constraints: mem::take(&mut self.constraints[node]),
            is_essential: visited.is_call,
            is_blamed: self.blamed == Some(node),
        }
    }

    /// Makes the row of boxes under `node`.
    fn children(&mut self, node: usize) -> Vec<SketchBox> {
        let parent = &self.trace.nodes[node];
        let noun = if let Style::Bare(..) = parent.constructor.style() { "item" } else { "field" };
        let row = self.rows[node].take().unwrap_or_default();
        let is_whole =
            parent.is_call && row.iter().all(|entry| matches!(entry, RowEntry::Field(_)));
        let sketch_box = |entry| match entry {
            RowEntry::Field(field) => {
                let is_obvious = is_whole && matches!(field.label, Label::At(_));
                self.sketch_box(field.content, (!is_obvious).then_some(field.label))
            }
            RowEntry::LeftOut(count) => SketchBox::left_out(count, noun),
        };
        row.into_iter().map(sketch_box).collect()
    }
}
