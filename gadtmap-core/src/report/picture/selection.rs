//! Chooses the part of a value that is drawn. The limits here bound the size of a picture.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::{repeat_with, successors};

use super::tree::{Content, Field, ROOT, Tree};
use crate::engine::Trace;

/// How many times the tree may branch, apart from the way to the blamed node.
const BRANCHES: usize = 15;
/// How many levels show their fields.
const LEVELS: usize = 12;
/// The most fields that a node shows in full.
const ALL_FIELDS: usize = 8;
/// How many of its first fields a wider node shows. It shows the last one too.
const FIRST_FIELDS: usize = 3;
/// How many nodes are shown at each end of a long way.
const WAY_END: usize = 3;

/// One place in the row under a node.
pub(super) enum Entry<'t> {
    Field(Field<'t>),
    /// This many fields in a row that are not drawn.
    LeftOut(usize),
}

/// The middle of a long way.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    /// The first node that is not drawn.
    pub(super) start: usize,
    pub(super) levels: usize,
    /// The first node that is drawn again.
    pub(super) end: usize,
}

/// The way from the root to the blamed node. It is always drawn.
pub(super) struct Way {
    /// From the blamed node up, without those in the gap.
    nodes: Vec<usize>,
    pub(super) gap: Option<Gap>,
}

impl Way {
    pub(super) fn new(trace: &Trace, blamed: Option<usize>) -> Self {
        let mut nodes = Vec::from_iter(successors(blamed, |&node| trace.nodes[node].site.node));
        let levels = nodes.len().saturating_sub(2 * WAY_END);
        // A gap of one level would take as much room as the level itself.
        let gap = (levels > 1).then(|| {
            let hidden = WAY_END..WAY_END + levels;
            let gap = Gap { start: nodes[hidden.end - 1], levels, end: nodes[hidden.start - 1] };
            nodes.drain(hidden);
            gap
        });
        Self { nodes, gap }
    }

    pub(super) fn passes(&self, content: Content<'_>) -> bool {
        let Content::Node(node) = content else { return false };
        self.nodes.contains(&node) || self.gap.is_some_and(|gap| gap.start == node)
    }
}

/// For each of the trace's nodes, the row under it if it is drawn.
pub(super) type Rows<'t> = Vec<Option<Vec<Entry<'t>>>>;

/// Chooses the rows.
///
/// The way is served first, and then the other nodes by their distance from it, so one large
/// branch does not crowd out its siblings.
pub(super) fn select<'t>(tree: &Tree<'t>, way: &Way, nodes: usize) -> Rows<'t> {
    let on_way = way.nodes.iter().rev().enumerate().rev();
    let mut waiting: VecDeque<_> = on_way.map(|(level, &node)| (node, level)).collect();
    if waiting.is_empty() {
        waiting.push_back((ROOT, 0));
    }

    let mut rows = Rows::from_iter(repeat_with(|| None).take(nodes));
    let mut branches = BRANCHES;
    while let Some((node, level)) = waiting.pop_front() {
        let fields = tree.fields(node);
        let needed = fields.iter().position(|field| way.passes(field.content));
        let mut entries = row(fields, &|at| is_in_sample(at, fields.len()) || needed == Some(at));
        match branches.checked_sub(entries.len().saturating_sub(1)) {
            Some(rest) if level < LEVELS => branches = rest,
            _ => entries = row(fields, &|at| needed == Some(at)),
        }
        for entry in &entries {
            if let Entry::Field(Field { content: content @ Content::Node(child), .. }) = *entry
                && !way.passes(content)
            {
                waiting.push_back((child, level + 1));
            }
        }
        rows[node] = Some(entries);
    }
    rows
}

/// Whether the field at `position` is one of those that stand for all `count`.
fn is_in_sample(position: usize, count: usize) -> bool {
    count <= ALL_FIELDS || position < FIRST_FIELDS || position + 1 == count
}

/// The fields that are drawn, and a count for each stretch of the others.
fn row<'t>(fields: &[Field<'t>], is_drawn: &dyn Fn(usize) -> bool) -> Vec<Entry<'t>> {
    let mut entries = Vec::new();
    for (position, &field) in fields.iter().enumerate() {
        match entries.last_mut() {
            _ if is_drawn(position) => entries.push(Entry::Field(field)),
            Some(Entry::LeftOut(count)) => *count += 1,
            _ => entries.push(Entry::LeftOut(1)),
        }
    }
    entries
}
