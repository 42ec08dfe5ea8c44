//! The optional record of a run, from which explanations and refusals are written.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use super::Term;
use super::terms::index;
use crate::report::clip;
use crate::shape::Head;

/// How many pieces of incidental data a trace keeps the text of.
const DATA_SHOWN: usize = 400;

/// How much of each it keeps, in characters.
const DATA_WIDTH: usize = 60;

/// A data constructor, as it prints.
pub struct Constructor {
    /// Its name, without `r#`.
    pub name: &'static str,
    /// How its fields are written.
    pub style: Style,
}

/// How a constructor's fields are written.
#[derive(Clone, Copy)]
pub enum Style {
    /// `Name(a, b)`
    Positional,
    /// `Name { x: a, y: b }`
    Named,
    /// Between these brackets, with no name.
    Bare(&'static str, &'static str),
}

/// Where a field is in its constructor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label {
    /// At this position in a tuple, a tuple variant or a collection.
    At(usize),
    /// Under this name.
    Named(&'static str),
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
    Open(&'static Constructor),
    Field(Label),
    Data(Option<String>),
    Close(&'static Constructor),
}

/// A field of a visited node, or the place of the root.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub(crate) node: Option<usize>,
    pub(crate) label: Label,
}

/// A visit to one constructor.
pub(crate) struct Node {
    pub(crate) site: Site,
    pub(crate) head: &'static Head,
    pub(crate) constructor: &'static Constructor,
    pub(crate) specification: Term,
    /// Whether the paper makes this call. It makes none on closed types or on incidental data.
    pub(crate) is_call: bool,
}

/// A constraint, and the node that gave it.
pub(crate) struct Equation {
    pub(crate) node: Option<usize>,
    pub(crate) left: Term,
    pub(crate) right: Term,
}

pub(crate) struct Trace {
    pub(crate) nodes: Vec<Node>,
    pub(crate) pieces: Vec<Piece>,
    pub(crate) equations: Vec<Equation>,
    /// The node at which the first conflict arose.
    pub(crate) blamed: Option<usize>,
    site: Site,
    saved_sites: Vec<Site>,
    is_revisiting: bool,
    data_to_show: usize,
}

impl Trace {
    /// A trace for a refusal, which shows no data.
    pub(crate) fn new() -> Self {
        Self {
            nodes: Vec::new(),
            pieces: Vec::new(),
            equations: Vec::new(),
            blamed: None,
            site: Site { node: None, label: Label::At(0) },
            saved_sites: Vec::new(),
            is_revisiting: false,
            data_to_show: 0,
        }
    }

    /// A trace for an explanation.
    pub(crate) fn with_data() -> Self {
        Self { data_to_show: DATA_SHOWN, ..Self::new() }
    }

    fn is_in_call(&self) -> bool {
        !self.is_revisiting && self.site.node.is_none_or(|node| self.nodes[node].is_call)
    }

    pub(super) fn open(&mut self, head: &'static Head, specification: Term) {
        let is_closed = specification == Term::Id && self.site.node.is_some();
        if is_closed {
            self.data(None);
        }
        self.nodes.push(Node {
            site: self.site,
            head,
            constructor: &Constructor { name: "", style: Style::Positional },
            specification,
            is_call: self.is_in_call() && !is_closed,
        });
        self.site.node = Some(self.nodes.len() - 1);
    }

    #[cold]
    pub(super) fn constructor(&mut self, constructor: &'static Constructor) {
        if let Some(node) = self.site.node {
            self.nodes[node].constructor = constructor;
        }
        self.push(Piece::Open(constructor));
    }

    #[cold]
    pub(super) fn field(&mut self, label: Label) {
        self.site.label = label;
        self.push(Piece::Field(label));
    }

    #[cold]
    pub(super) fn data(&mut self, value: Option<&dyn Debug>) {
        if self.is_in_call() {
            let shown = value.filter(|_| self.data_to_show > 0);
            self.data_to_show = self.data_to_show.saturating_sub(1);
            let text = shown.map(|value| clip(format_args!("{value:?}"), DATA_WIDTH));
            self.pieces.push(Piece::Data(text));
        }
    }

    pub(super) fn close(&mut self) {
        if let Some(node) = self.site.node {
            self.push(Piece::Close(self.nodes[node].constructor));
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
        self.is_revisiting = true;
    }
}
