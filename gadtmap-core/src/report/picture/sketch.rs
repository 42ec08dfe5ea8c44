//! What a report keeps of its trace, so that it can be drawn later.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::{self, Debug, Formatter};
use core::mem;

use super::selection::{Entry, Rows, Way, select};
use super::tree::{Content, ROOT, Tree};
use crate::engine::{Label, Style, Trace};
use crate::report::notation::{Notation, write_unsolved};
use crate::solve::Terms;

/// How many constraints a node shows.
const CONSTRAINTS_SHOWN: usize = 4;

/// The part of a run that is drawn. Its size and depth are bounded, whatever the value's are.
#[derive(Clone, PartialEq, Eq)]
pub(in crate::report) struct Sketch {
    pub(super) root: Box<Part>,
    pub(super) parts_left_out: usize,
    pub(super) constraints_left_out: usize,
}

/// One box, and those under it.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Part {
    pub(super) kind: Kind,
    /// Its field, unless its place in the row says as much.
    pub(super) label: Option<Label>,
    pub(super) is_on_way: bool,
    pub(super) children: Vec<Part>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Kind {
    Visit(Visit),
    Data(Option<String>),
    LeftOut { count: usize, noun: &'static str },
}

/// A constructor that the check has looked at.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Visit {
    pub(super) name: &'static str,
    pub(super) specification: String,
    pub(super) constraints: Constraints,
    pub(super) is_essential: bool,
    pub(super) is_blamed: bool,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Constraints {
    pub(super) shown: Vec<String>,
    pub(super) left_out: usize,
}

impl Sketch {
    /// Reads a finished run.
    pub(in crate::report) fn new(trace: &Trace, terms: &mut Terms, has_conflict: bool) -> Self {
        // A cycle is found after the walk, and belongs to the whole value.
        let blamed = has_conflict.then(|| trace.blamed.unwrap_or(ROOT));
        let tree = Tree::new(trace, blamed);
        let way = Way::new(trace, blamed);
        let rows = select(&tree, &way, trace.nodes.len());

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

        let mut sketcher = Sketcher { trace, terms, blamed, way, rows, constraints };
        let root = Box::new(sketcher.part(Content::Node(ROOT), None));
        Self { parts_left_out: tree.size() - root.size(), constraints_left_out, root }
    }
}

// An explanation derives `Debug`, and the sketch would only repeat its other fields.
impl Debug for Sketch {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sketch").finish_non_exhaustive()
    }
}

impl Part {
    fn left_out(count: usize, noun: &'static str) -> Self {
        let kind = Kind::LeftOut { count, noun };
        Self { kind, label: None, is_on_way: false, children: Vec::new() }
    }

    /// How many constructors and pieces of data it shows.
    fn size(&self) -> usize {
        let own = usize::from(!matches!(self.kind, Kind::LeftOut { .. }));
        own + self.children.iter().map(Self::size).sum::<usize>()
    }
}

/// Turns the selected nodes into parts, and uses up each one's row and constraints.
struct Sketcher<'t> {
    trace: &'t Trace,
    terms: &'t mut Terms,
    blamed: Option<usize>,
    way: Way,
    rows: Rows<'t>,
    constraints: Vec<Constraints>,
}

impl Sketcher<'_> {
    fn part(&mut self, content: Content<'_>, label: Option<Label>) -> Part {
        let (kind, children) = match (content, self.way.gap) {
            (Content::Data(text), _) => (Kind::Data(text.map(String::from)), Vec::new()),
            (Content::Node(node), Some(gap)) if node == gap.start => {
                let below = self.part(Content::Node(gap.end), None);
                (Kind::LeftOut { count: gap.levels, noun: "level" }, vec![below])
            }
            (Content::Node(node), _) => (Kind::Visit(self.visit(node)), self.children(node)),
        };
        Part { kind, label, is_on_way: self.way.passes(content), children }
    }

    fn visit(&mut self, node: usize) -> Visit {
        let visited = &self.trace.nodes[node];
        Visit {
            name: visited.constructor.name,
            specification: write_unsolved(visited.specification, Notation::Type, self.terms),
            constraints: mem::take(&mut self.constraints[node]),
            is_essential: visited.is_call,
            is_blamed: self.blamed == Some(node),
        }
    }

    fn children(&mut self, node: usize) -> Vec<Part> {
        let parent = &self.trace.nodes[node];
        let noun = if let Style::Bare(..) = parent.constructor.style() { "item" } else { "field" };
        let row = self.rows[node].take().unwrap_or_default();
        let is_whole = parent.is_call && row.iter().all(|entry| matches!(entry, Entry::Field(_)));
        let part = |entry| match entry {
            Entry::Field(field) => {
                let is_obvious = is_whole && matches!(field.label, Label::At(_));
                self.part(field.content, (!is_obvious).then_some(field.label))
            }
            Entry::LeftOut(count) => Part::left_out(count, noun),
        };
        row.into_iter().map(part).collect()
    }
}
