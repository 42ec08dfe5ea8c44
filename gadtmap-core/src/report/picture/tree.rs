//! Turns the flat lists of a trace into a tree, in which the fields of any node can be looked up.

use alloc::vec;
use alloc::vec::Vec;

use crate::engine::{Label, Piece, Trace, TraceSite};

/// The position of the value's root in the trace. The check visits it first.
pub(super) const ROOT: usize = 0;

/// What a field holds.
#[derive(Clone, Copy)]
pub(super) enum FieldContent<'t> {
    /// The node at this position in the trace.
    Node(usize),
    /// A piece of incidental data, with its `Debug` text if the trace kept that.
    Data(Option<&'t str>),
}

/// A field of a node: its name or position, and what it holds.
#[derive(Clone, Copy)]
pub(super) struct TreeField<'t> {
    pub(super) label: Label,
    pub(super) content: FieldContent<'t>,
}

/// The nodes that a picture could show, each with its fields.
///
/// These are all the nodes of the essential structure. A node inside incidental data is included
/// only if it, or a node under it, has a constraint or is blamed.
pub(super) struct TraceTree<'t> {
    /// The fields of each node, by the node's position in the trace.
    fields: Vec<Vec<TreeField<'t>>>,
}

impl<'t> TraceTree<'t> {
    pub(super) fn new(trace: &'t Trace, blamed: Option<usize>) -> Self {
        let mut tree = Self { fields: vec![Vec::new(); trace.nodes.len()] };
        tree.add_essential_structure(trace);
        for (node, matters) in nodes_that_matter(trace, blamed).into_iter().enumerate() {
            if matters && !trace.nodes[node].is_call {
                tree.add_incidental_node(node, trace);
            }
        }
        tree
    }

    pub(super) fn fields(&self, node: usize) -> &[TreeField<'t>] {
        &self.fields[node]
    }

    /// How many nodes and pieces of data the tree has.
    pub(super) fn size(&self) -> usize {
        1 + self.fields.iter().map(Vec::len).sum::<usize>()
    }

    /// Adds the fields of each essential node, by reading the trace's flat list of pieces.
    fn add_essential_structure(&mut self, trace: &'t Trace) {
        // The trace has one `Piece::Start` for each node that is a call of the algorithm. Both
        // lists are in the order of the walk, so they can be paired up.
        let mut calls = (0..trace.nodes.len()).filter(|&node| trace.nodes[node].is_call);
        let mut open = None;
        for piece in &trace.pieces {
            match (piece, open) {
                (Piece::Start(_), _) => {
                    let call = calls.next().expect("only a call opens a constructor");
                    self.fill_latest_field(open, FieldContent::Node(call));
                    open = Some(call);
                }
                (Piece::Data(text), _) => {
                    self.fill_latest_field(open, FieldContent::Data(text.as_deref()));
                }
                // Start with data that has no text. That stays if the check skipped the field,
                // because then no piece follows to say what the field holds.
                (&Piece::Field(label), Some(node)) => {
                    self.fields[node].push(TreeField { label, content: FieldContent::Data(None) });
                }
                (Piece::End(_), Some(node)) => open = trace.nodes[node].site.node,
                (Piece::Field(_) | Piece::End(_), None) => {}
            }
        }
    }

    /// Sets the content of the field that was last added to `parent`. The root has no parent, and
    /// then this does nothing.
    fn fill_latest_field(&mut self, parent: Option<usize>, content: FieldContent<'t>) {
        if let Some(field) = parent.and_then(|parent| self.fields[parent].last_mut()) {
            field.content = content;
        }
    }

    /// Adds a node that is not essential structure. If its parent already has a piece of data for
    /// that field, the node replaces the data.
    fn add_incidental_node(&mut self, node: usize, trace: &Trace) {
        let TraceSite { node: Some(parent), label } = trace.nodes[node].site else { return };
        let content = FieldContent::Node(node);
        let fields = &mut self.fields[parent];
        match trace.nodes[parent].is_call.then(|| find_data(fields, label)).flatten() {
            Some(position) => fields[position].content = content,
            None => fields.push(TreeField { label, content }),
        }
    }
}

/// For each node, whether it or a node under it has a constraint or is blamed.
fn nodes_that_matter(trace: &Trace, blamed: Option<usize>) -> Vec<bool> {
    let mut matters = vec![false; trace.nodes.len()];
    for start in trace.equations.iter().map(|equation| equation.node).chain([blamed]) {
        let mut next = start;
        while let Some(node) = next.filter(|&node| !matters[node]) {
            matters[node] = true;
            next = trace.nodes[node].site.node;
        }
    }
    matters
}

/// The position of the last field that has `label` and holds data. It must be the last, because in
/// a map such as `BTreeMap` a key has the same label as the value that follows it.
fn find_data(fields: &[TreeField<'_>], label: Label) -> Option<usize> {
    // Positions are in ascending order. A binary search keeps a long collection from taking
    // quadratic time.
    let end = fields.partition_point(|field| match (field.label, label) {
        (Label::At(position), Label::At(wanted)) => position <= wanted,
        _ => true,
    });
    let is_wanted =
        |it: &TreeField<'_>| it.label == label && matches!(it.content, FieldContent::Data(_));
    fields[..end].iter().rposition(is_wanted)
}
