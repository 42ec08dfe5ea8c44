//! The optional record of a run, from which explanations and refusals are written.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use crate::reflect::TypeHead;
use crate::solve::{Term, index};
use crate::text::clip;

/// How many pieces of incidental data a trace keeps the text of.
const DATA_SHOWN: usize = 400;

/// How much of each it keeps, in characters.
const DATA_WIDTH: usize = 60;

/// A data constructor, as it prints.
#[derive(Clone, Copy)]
pub(crate) struct Constructor {
    /// Its name, without `r#`.
    pub(crate) name: &'static str,
    /// The names or positions of the fields that show. With none, they are counted.
    pub(super) labels: &'static str,
}

/// How a constructor's fields are written.
#[derive(Clone, Copy)]
pub(crate) enum Style {
    /// `Name(a, b)`
    Positional,
    /// `Name { x: a, y: b }`
    Named,
    /// Between these brackets, with no name.
    Bare(&'static str, &'static str),
}

/// Where a field is in its constructor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Label {
    /// At this position in a tuple, a tuple variant or a collection.
    At(usize),
    /// Under this name.
    Named(&'static str),
}

impl Constructor {
    pub(crate) const LIST: &str = "[..]";
    pub(crate) const TUPLE: &str = "(..)";

    pub(crate) fn style(self) -> Style {
        match (self.name, self.label(0)) {
            (Self::LIST, _) => Style::Bare("[", "]"),
            (Self::TUPLE, _) => Style::Bare("(", if self.labels == "0 " { ",)" } else { ")" }),
            (_, Label::At(_)) => Style::Positional,
            (_, Label::Named(_)) => Style::Named,
        }
    }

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

/// The essential structure as a flat list, so that printing and dropping it do not recurse.
#[derive(Clone)]
pub(crate) enum Piece {
    Start(Constructor),
    Field(Label),
    Data(Option<String>),
    End(Constructor),
}

/// A field of a visited node, or the place of the root.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub(crate) node: Option<usize>,
    pub(crate) label: Label,
}

/// A visit to one constructor.
pub(crate) struct VisitedNode {
    pub(crate) site: Site,
    pub(crate) head: &'static TypeHead,
    pub(crate) constructor: Constructor,
    pub(crate) specification: Term,
    /// Whether the paper makes this call. It makes none on closed types or on incidental data.
    pub(crate) is_call: bool,
    fields_seen: usize,
}

/// A constraint, and the node that gave it.
pub(crate) struct Equation {
    pub(crate) node: Option<usize>,
    pub(crate) left: Term,
    pub(crate) right: Term,
}

/// Each field of a node is either one [`enter`](Self::enter) node or one piece of
/// [`data`](Self::data), so the trace counts the fields itself.
pub(crate) struct Trace {
    pub(crate) nodes: Vec<VisitedNode>,
    pub(crate) pieces: Vec<Piece>,
    pub(crate) equations: Vec<Equation>,
    /// The node at which the first conflict arose.
    pub(crate) blamed: Option<usize>,
    is_for_explanation: bool,
    site: Site,
    saved_sites: Vec<Site>,
    is_revisiting: bool,
    /// Whether the next field has the label of the last.
    keeps_label: bool,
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
            site: Site { node: None, label: Label::At(0) },
            saved_sites: Vec::new(),
            is_revisiting: false,
            keeps_label: false,
            data_to_show: 0,
        }
    }

    /// A trace that has every call that the paper makes, also on shared parts.
    pub(crate) fn for_explanation() -> Self {
        Self { is_for_explanation: true, data_to_show: DATA_SHOWN, ..Self::for_error() }
    }

    pub(super) fn is_for_explanation(&self) -> bool {
        self.is_for_explanation
    }

    pub(super) fn emptied(&self) -> Self {
        if self.is_for_explanation { Self::for_explanation() } else { Self::for_error() }
    }

    fn is_in_call(&self) -> bool {
        !self.is_revisiting && self.site.node.is_none_or(|node| self.nodes[node].is_call)
    }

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

    #[cold]
    pub(super) fn constructor(&mut self, constructor: Constructor) {
        if let Some(node) = self.site.node {
            self.nodes[node].constructor = constructor;
        }
        self.push(Piece::Start(constructor));
    }

    /// Gives the next field the label of the last, as a value has that of its key.
    pub(crate) fn keep_label(&mut self) {
        self.keeps_label = true;
    }

    /// Passes over a field that does not show, as a witness does not.
    #[cfg(feature = "typewit")]
    pub(crate) fn skip_field(&mut self) {
        if let Some(node) = self.site.node {
            self.nodes[node].fields_seen += 1;
        }
    }

    fn next_field(&mut self) {
        let is_kept = core::mem::take(&mut self.keeps_label);
        let Some(node) = self.site.node.map(|node| &mut self.nodes[node]) else { return };
        if !is_kept {
            self.site.label = node.constructor.label(node.fields_seen);
            node.fields_seen += 1;
        }
        self.push(Piece::Field(self.site.label));
    }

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

    pub(super) fn blame(&mut self) {
        self.blamed = self.site.node;
    }

    pub(super) fn save_site(&mut self) -> u32 {
        self.saved_sites.push(self.site);
        index(self.saved_sites.len() - 1)
    }

    pub(super) fn return_to(&mut self, saved_site: u32) {
        self.site = self.saved_sites[saved_site as usize];
        (self.is_revisiting, self.keeps_label) = (true, true);
    }
}
