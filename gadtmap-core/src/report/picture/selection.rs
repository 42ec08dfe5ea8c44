//! Chooses which nodes of a value are drawn. The limits here bound the size of a picture.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::{repeat_with, successors};

use super::tree::{FieldContent, ROOT, TraceTree, TreeField};
use crate::engine::Trace;

/// How many times the tree may branch. A row of three entries uses two branches. The blame path is
/// drawn even when no branches are left.
const BRANCHES: usize = 15;
/// The depth from which a node's fields are left out, except for a field on the blame path.
const MAX_DEPTH: usize = 12;
/// A node with at most this many fields shows all of them.
const ALL_FIELDS: usize = 8;
/// How many of its first fields a node shows if it has more than [`ALL_FIELDS`]. It shows its last
/// field too.
const FIRST_FIELDS: usize = 3;
/// How many nodes are shown at each end of a long blame path.
const PATH_END: usize = 3;

/// One entry in the row of boxes under a node.
pub(super) enum RowEntry<'t> {
    Field(TreeField<'t>),
    /// Stands for this many consecutive fields that are not drawn.
    LeftOut(usize),
}

/// The middle of a long blame path, which is drawn as a single box that counts its nodes.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    /// The first node that is not drawn, going down from the root.
    pub(super) start: usize,
    /// How many nodes are not drawn.
    pub(super) length: usize,
    /// The first node under the gap, which is drawn again.
    pub(super) end: usize,
}

/// The path from the root to the blamed node. It is always drawn, though a long one has a [`Gap`].
pub(super) struct BlamePath {
    /// The nodes of the path, from the blamed node up to the root, without those in the gap.
    nodes: Vec<usize>,
    pub(super) gap: Option<Gap>,
}

impl BlamePath {
    /// Finds the path to `blamed`. The path is empty if no node is blamed.
    pub(super) fn new(trace: &Trace, blamed: Option<usize>) -> Self {
        let mut nodes = Vec::from_iter(successors(blamed, |&node| trace.nodes[node].site.node));
        let length = nodes.len().saturating_sub(2 * PATH_END);
        // A gap of one node would take as much room as the node itself.
        let gap = (length > 1).then(|| {
            let hidden = PATH_END..PATH_END + length;
            let gap = Gap { start: nodes[hidden.end - 1], length, end: nodes[hidden.start - 1] };
            nodes.drain(hidden);
            gap
        });
        Self { nodes, gap }
    }

    /// Whether `content` is a node that is drawn on the path, or the node at which the gap starts.
    pub(super) fn passes(&self, content: FieldContent<'_>) -> bool {
        let FieldContent::Node(node) = content else { return false };
        self.nodes.contains(&node) || self.gap.is_some_and(|gap| gap.start == node)
    }
}

/// For each node of the trace, the row of boxes under it, or `None` if the node is not drawn.
pub(super) type Rows<'t> = Vec<Option<Vec<RowEntry<'t>>>>;

/// Chooses the nodes to draw, and the row under each. `nodes` is the number of nodes in the trace.
///
/// The search is breadth-first. The nodes of the blame path get their rows first, and then the
/// other nodes do, in order of their distance from the path. So one large subtree cannot use up the
/// [`BRANCHES`] before its siblings are drawn.
pub(super) fn select<'t>(tree: &TraceTree<'t>, path: &BlamePath, nodes: usize) -> Rows<'t> {
    let on_path = path.nodes.iter().rev().enumerate().rev();
    let mut waiting: VecDeque<_> = on_path.map(|(depth, &node)| (node, depth)).collect();
    if waiting.is_empty() {
        waiting.push_back((ROOT, 0));
    }

    let mut rows = Rows::from_iter(repeat_with(|| None).take(nodes));
    let mut branches = BRANCHES;
    while let Some((node, depth)) = waiting.pop_front() {
        let fields = tree.fields(node);
        let needed = fields.iter().position(|field| path.passes(field.content));
        let mut entries = row(fields, &|at| is_in_sample(at, fields.len()) || needed == Some(at));
        match branches.checked_sub(entries.len().saturating_sub(1)) {
            Some(rest) if depth < MAX_DEPTH => branches = rest,
            _ => entries = row(fields, &|at| needed == Some(at)),
        }
        for entry in &entries {
            if let RowEntry::Field(TreeField {
                content: content @ FieldContent::Node(child), ..
            }) = *entry
                && !path.passes(content)
            {
                waiting.push_back((child, depth + 1));
            }
        }
        rows[node] = Some(entries);
    }
    rows
}

/// Whether a node with `count` fields shows the field at `position`, provided that there is room.
fn is_in_sample(position: usize, count: usize) -> bool {
    count <= ALL_FIELDS || position < FIRST_FIELDS || position + 1 == count
}

/// Makes the row for `fields`. It has an entry for each field whose position `is_drawn` accepts,
/// and one count for each stretch of other fields.
fn row<'t>(fields: &[TreeField<'t>], is_drawn: &dyn Fn(usize) -> bool) -> Vec<RowEntry<'t>> {
    let mut entries = Vec::new();
    for (position, &field) in fields.iter().enumerate() {
        match entries.last_mut() {
            _ if is_drawn(position) => entries.push(RowEntry::Field(field)),
            Some(RowEntry::LeftOut(count)) => *count += 1,
            _ => entries.push(RowEntry::LeftOut(1)),
        }
    }
    entries
}
