//! The record of a check, from which `report` writes explanations and refusals.
//!
//! An ordinary check keeps no trace. If it finds a conflict, it is repeated with one, so a check
//! that succeeds never pays for a message.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use crate::reflect::TypeHead;
use crate::solve::{Term, narrow};
use crate::text::clip;

/// A trace for an explanation keeps the `Debug` text of at most this many pieces of incidental
/// data, which is the data that the check does not look into.
const DATA_SHOWN: usize = 400;

/// How many characters a trace keeps of the text of each piece of data.
const DATA_WIDTH: usize = 60;

/// An enum variant, a struct, a tuple or a collection, with what is needed to print it.
#[derive(Clone, Copy)]
pub(crate) struct Constructor {
    /// The name without any `r#`, or else [`LIST`](Self::LIST) or [`TUPLE`](Self::TUPLE).
    pub(crate) name: &'static str,
    /// The names or positions of the fields that are shown, separated by spaces. If it is empty,
    /// the fields are numbered from 0.
    pub(super) labels: &'static str,
}

/// How a constructor's fields are written.
#[derive(Clone, Copy)]
pub(crate) enum Style {
    /// `Name(a, b)`
    Positional,
    /// `Name { x: a, y: b }`
    Named,
    /// Between the two given brackets and with no name, as in `[a, b]` or `(a, b)`.
    Bare(&'static str, &'static str),
}

/// The position or name of a field in its constructor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Label {
    /// A position in a tuple, a tuple variant or a collection.
    At(usize),
    /// The name of a field.
    Named(&'static str),
}

impl Constructor {
    /// The name that stands for any collection.
    pub(crate) const LIST: &str = "[..]";
    /// The name that stands for any tuple.
    pub(crate) const TUPLE: &str = "(..)";

    /// How the fields of this constructor are written. A tuple of one field gets a trailing comma.
    pub(crate) fn style(self) -> Style {
        match (self.name, self.label(0)) {
            (Self::LIST, _) => Style::Bare("[", "]"),
            (Self::TUPLE, _) => Style::Bare("(", if self.labels == "0 " { ",)" } else { ")" }),
            (_, Label::At(_)) => Style::Positional,
            (_, Label::Named(_)) => Style::Named,
        }
    }

    /// The label of the field that has the number `field` among those shown.
    fn label(self, field: usize) -> Label {
        let label = self.labels.split_terminator(' ').nth(field);
        label.map_or(Label::At(field), |it| it.parse().map_or(Label::Named(it), Label::At))
    }
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::At(position) => write!(f, "{position}"),
            Self::Named(name) => f.write_str(name),
        }
    }
}

/// One token in the outline of the value, which shows the constructors that the paper's algorithm
/// visits.
///
/// For example, `Lit(1)` is a `Start`, a `Field`, a `Data` and an `End`. The outline is a flat
/// list, so that printing it and dropping it do not recurse.
#[derive(Clone)]
pub(crate) enum Piece {
    /// The start of a constructor.
    Start(Constructor),
    /// The start of a field, whose content follows.
    Field(Label),
    /// Data that the check did not look into, with its `Debug` text if that was kept.
    Data(Option<String>),
    /// The end of a constructor.
    End(Constructor),
}

/// A place in the value: one field of a visited node, or the root.
#[derive(Clone, Copy)]
pub(crate) struct TraceSite {
    /// The position in [`Trace::nodes`] of the node that has the field. It is `None` for the root.
    pub(crate) node: Option<usize>,
    pub(crate) label: Label,
}

/// The record of one visit to a node.
pub(crate) struct VisitedNode {
    /// Where the node is in its parent.
    pub(crate) site: TraceSite,
    pub(crate) head: &'static TypeHead,
    pub(crate) constructor: Constructor,
    /// The term that the node was visited with.
    pub(crate) specification: Term,
    /// Whether the paper's algorithm would make this visit too. It does not visit closed types or
    /// incidental data, which the check sometimes has to.
    pub(crate) is_call: bool,
    /// How many of the node's fields have been recorded so far.
    fields_seen: usize,
}

/// The constraint that `left` equals `right`, and the node at which it arose.
pub(crate) struct Equation {
    pub(crate) node: Option<usize>,
    pub(crate) left: Term,
    pub(crate) right: Term,
}

/// The record of the nodes that a check has visited, and of the constraints that they gave.
///
/// For each field of a node, the handlers call either [`enter`](Self::enter) or
/// [`data`](Self::data) exactly once. So the trace can count the fields itself, and the handlers
/// need not say which field they are at.
pub(crate) struct Trace {
    pub(crate) nodes: Vec<VisitedNode>,
    /// The outline of the value.
    pub(crate) pieces: Vec<Piece>,
    pub(crate) equations: Vec<Equation>,
    /// The node at which the first conflict arose.
    pub(crate) blamed: Option<usize>,
    is_for_explanation: bool,
    /// The place in the value that the check is at.
    site: TraceSite,
    /// The places that the check may come back to after the walk.
    saved_sites: Vec<TraceSite>,
    /// Whether the walk is over, and the check has come back to a saved site. Nothing more is added
    /// to the outline then.
    is_revisiting: bool,
    /// Whether the next field gets the same label as the previous one.
    keeps_label: bool,
    /// How many more pieces of data may have their text kept.
    data_to_show: usize,
}

impl Trace {
    /// A trace for an error. It keeps none of the user's data, since errors end up in logs.
    pub(crate) fn for_error() -> Self {
        Self {
            nodes: Vec::new(),
            pieces: Vec::new(),
            equations: Vec::new(),
            blamed: None,
            is_for_explanation: false,
            site: TraceSite { node: None, label: Label::At(0) },
            saved_sites: Vec::new(),
            is_revisiting: false,
            keeps_label: false,
            data_to_show: 0,
        }
    }

    /// A trace for an explanation. It keeps the text of the data, and has every visit that the
    /// paper's algorithm makes, including repeated visits to shared parts.
    pub(crate) fn for_explanation() -> Self {
        Self { is_for_explanation: true, data_to_show: DATA_SHOWN, ..Self::for_error() }
    }

    pub(super) fn is_for_explanation(&self) -> bool {
        self.is_for_explanation
    }

    /// A new, empty trace of the same sort, for a check that starts again.
    pub(super) fn emptied(&self) -> Self {
        if self.is_for_explanation { Self::for_explanation() } else { Self::for_error() }
    }

    /// Whether the check is at a place that the paper's algorithm visits too. Only those places go
    /// in the outline.
    fn is_in_call(&self) -> bool {
        !self.is_revisiting && self.site.node.is_none_or(|node| self.nodes[node].is_call)
    }

    /// Records that the check goes into a node that has this `head`, with the term `specification`.
    /// A call of [`leave`](Self::leave) must follow.
    pub(crate) fn enter(&mut self, head: &'static TypeHead, specification: Term) {
        let is_closed = specification == Term::Id && self.site.node.is_some();
        if is_closed {
            self.data(None);
        } else {
            self.next_field();
        }
        self.nodes.push(VisitedNode {
            site: self.site,
            head,
            constructor: Constructor { name: "", labels: "" },
            specification,
            is_call: self.is_in_call() && !is_closed,
            fields_seen: 0,
        });
        self.site.node = Some(self.nodes.len() - 1);
    }

    /// Records which constructor the node that was just entered has.
    #[cold]
    pub(super) fn constructor(&mut self, constructor: Constructor) {
        if let Some(node) = self.site.node {
            self.nodes[node].constructor = constructor;
        }
        self.push(Piece::Start(constructor));
    }

    /// Gives the next field the same label as the previous one. The key and the value of an entry
    /// in a map share a label in this manner.
    pub(crate) fn keep_label(&mut self) {
        self.keeps_label = true;
    }

    /// Counts a field that is not shown, such as a `TypeEq` witness.
    #[cfg(feature = "typewit")]
    pub(crate) fn skip_field(&mut self) {
        if let Some(node) = self.site.node {
            self.nodes[node].fields_seen += 1;
        }
    }

    /// Moves the current site to the next field of the current node.
    fn next_field(&mut self) {
        let is_kept = core::mem::take(&mut self.keeps_label);
        let Some(node) = self.site.node.map(|node| &mut self.nodes[node]) else { return };
        if !is_kept {
            self.site.label = node.constructor.label(node.fields_seen);
            node.fields_seen += 1;
        }
        self.push(Piece::Field(self.site.label));
    }

    /// Records that the next field is data which the check does not look into. `value` is that
    /// data, if it can be printed.
    #[cold]
    pub(super) fn data(&mut self, value: Option<&dyn Debug>) {
        self.next_field();
        if self.is_in_call() {
            let shown = value.filter(|_| self.data_to_show > 0);
            self.data_to_show = self.data_to_show.saturating_sub(1);
            let text = shown.map(|value| clip(format_args!("{value:?}"), DATA_WIDTH));
            self.pieces.push(Piece::Data(text));
        }
    }

    /// Records that the check has finished the current node, and goes back to its parent.
    pub(crate) fn leave(&mut self) {
        if let Some(node) = self.site.node {
            self.push(Piece::End(self.nodes[node].constructor));
            self.site = self.nodes[node].site;
        }
    }

    fn push(&mut self, piece: Piece) {
        if self.is_in_call() {
            self.pieces.push(piece);
        }
    }

    pub(super) fn constraint(&mut self, left: Term, right: Term) {
        let node = self.site.node;
        self.equations.push(Equation { node, left, right });
    }

    /// Records that the conflict arose at the current node.
    pub(super) fn note_conflict(&mut self) {
        self.blamed = self.site.node;
    }

    /// Saves the current site, and returns the number to give to [`return_to`](Self::return_to).
    pub(super) fn save_site(&mut self) -> u32 {
        self.saved_sites.push(self.site);
        narrow(self.saved_sites.len() - 1)
    }

    /// Moves back to a saved site, so that the constraints and the conflict that follow are
    /// recorded there.
    pub(super) fn return_to(&mut self, saved_site: u32) {
        self.site = self.saved_sites[saved_site as usize];
        (self.is_revisiting, self.keeps_label) = (true, true);
    }
}
