//! A trace, indexed so that the fields of any node can be looked up.

use alloc::vec;
use alloc::vec::Vec;

use crate::engine::{Label, Piece, Site, Trace};

/// The node that the walk visits first.
pub(super) const ROOT: usize = 0;

/// What a field holds.
#[derive(Clone, Copy)]
pub(super) enum Content<'t> {
    /// The node at this position in the trace.
    Node(usize),
    /// Incidental data, with its text if that was kept.
    Data(Option<&'t str>),
}

#[derive(Clone, Copy)]
pub(super) struct Field<'t> {
    pub(super) label: Label,
    pub(super) content: Content<'t>,
}

/// The essential structure, and the ways into incidental data that end in a constraint or a
/// conflict.
pub(super) struct Tree<'t> {
    fields: Vec<Vec<Field<'t>>>,
}

impl<'t> Tree<'t> {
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

    pub(super) fn fields(&self, node: usize) -> &[Field<'t>] {
        &self.fields[node]
    }

    /// How many constructors and pieces of data there are.
    pub(super) fn size(&self) -> usize {
        1 + self.fields.iter().map(Vec::len).sum::<usize>()
    }

    fn add_essential_structure(&mut self, trace: &'t Trace) {
        // Each call opens one constructor, and both are recorded in the order of the walk.
        let mut calls = (0..trace.nodes.len()).filter(|&node| trace.nodes[node].is_call);
        let mut open = None;
        for piece in &trace.pieces {
            match (piece, open) {
                (Piece::Start(_), _) => {
                    let call = calls.next().expect("only a call opens a constructor");
                    self.fill_latest_field(open, Content::Node(call));
                    open = Some(call);
                }
                (Piece::Data(text), _) => {
                    self.fill_latest_field(open, Content::Data(text.as_deref()));
                }
                // A field that the check skips is followed by no piece of its own.
                (&Piece::Field(label), Some(node)) => {
                    self.fields[node].push(Field { label, content: Content::Data(None) });
                }
                (Piece::End(_), Some(node)) => open = trace.nodes[node].site.node,
                (Piece::Field(_) | Piece::End(_), None) => {}
            }
        }
    }

    fn fill_latest_field(&mut self, parent: Option<usize>, content: Content<'t>) {
        if let Some(field) = parent.and_then(|parent| self.fields[parent].last_mut()) {
            field.content = content;
        }
    }

    /// Puts `node` in the place of the data that it was found in.
    fn add_incidental_node(&mut self, node: usize, trace: &Trace) {
        let Site { node: Some(parent), label } = trace.nodes[node].site else { return };
        let content = Content::Node(node);
        let fields = &mut self.fields[parent];
        match trace.nodes[parent].is_call.then(|| find_data(fields, label)).flatten() {
            Some(position) => fields[position].content = content,
            None => fields.push(Field { label, content }),
        }
    }
}

/// For each node, whether it or one below it has a constraint or is blamed.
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

/// The last data with this label: a map's key shares its label with the value that follows it.
fn find_data(fields: &[Field<'_>], label: Label) -> Option<usize> {
    // Positions ascend, and bisecting keeps a long collection from taking quadratic time.
    let end = fields.partition_point(|field| match (field.label, label) {
        (Label::At(position), Label::At(wanted)) => position <= wanted,
        _ => true,
    });
    let is_wanted = |it: &Field<'_>| it.label == label && matches!(it.content, Content::Data(_));
    fields[..end].iter().rposition(is_wanted)
}
