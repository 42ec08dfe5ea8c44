//! Finds and prints the path to the node at which a conflict arose, as in `root > If.1 > Pair.2`.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};
use core::iter::successors;

use crate::engine::{Constructor, Label, Trace, TraceSite};
use crate::reflect::FUNC;
use crate::text::clip;

/// How many steps are shown at each end of a long path.
const STEPS_SHOWN: usize = 5;
/// How many characters are shown of each step, and of the constructor's name.
const NAME_WIDTH: usize = 60;

/// The node at which a conflict arose: its type, its constructor, and the path to it from the root
/// of the value. It prints as that path.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) type_name: &'static str,
    /// Whether the node is gadtmap's `Func`, for which a refusal gives different advice.
    pub(super) is_func: bool,
    pub(super) constructor: &'static str,
    pub(super) path: Vec<PathStep>,
}

/// One step of a path through a value, from a constructor into one of its fields.
///
/// It prints as `Pair.1` for a field with a position, and as `If.then` for a field with a name.
/// [`Refusal::path`](crate::Refusal::path) and [`TypingError::path`](crate::TypingError::path)
/// return such paths.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PathStep {
    constructor: &'static str,
    label: Label,
}

impl Place {
    /// The place of the first conflict in `trace`.
    pub(super) fn blamed(trace: &Trace) -> Self {
        // The occurs check comes after the walk, so it blames no node. Its conflict is reported at
        // the root.
        let blamed = &trace.nodes[trace.blamed.unwrap_or(0)];
        let parent = |site: &TraceSite| site.node.map(|node| &trace.nodes[node]);
        let steps = successors(Some(blamed), |node| parent(&node.site)).filter_map(|node| {
            let constructor = parent(&node.site)?.constructor.name;
            Some(PathStep { constructor, label: node.site.label })
        });
        let mut path = Vec::from_iter(steps);
        path.reverse();
        let (type_name, is_func) = (blamed.head.name, *blamed.head == FUNC);
        Self { type_name, is_func, constructor: blamed.constructor.name, path }
    }

    /// The name of the constructor in a message, such as `Expr::Add`. A struct, a tuple or a
    /// collection is named by its type alone.
    pub(super) fn name(&self) -> String {
        let Self { type_name, constructor, .. } = self;
        if constructor == type_name || [Constructor::LIST, Constructor::TUPLE].contains(constructor)
        {
            clip(format_args!("{type_name}"), NAME_WIDTH)
        } else {
            clip(format_args!("{type_name}::{constructor}"), NAME_WIDTH)
        }
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let left_out = self.path.len().saturating_sub(2 * STEPS_SHOWN);
        let (start, rest) = self.path.split_at(self.path.len().min(STEPS_SHOWN));
        let write_steps = |f: &mut Formatter<'_>, steps: &[PathStep]| {
            let mut steps = steps.iter().map(|step| clip(format_args!("{step}"), NAME_WIDTH));
            steps.try_for_each(|step| write!(f, " > {step}"))
        };
        f.write_str("root")?;
        write_steps(f, start)?;
        if left_out > 0 {
            write!(f, " > … {left_out} more …")?;
        }
        write_steps(f, &rest[left_out..])
    }
}

impl PathStep {
    /// The name of the constructor that has the field. It is `(..)` for a tuple, and `[..]` for a
    /// collection.
    pub fn constructor(&self) -> &str {
        self.constructor
    }

    /// The name of the field, if it has one.
    pub fn field(&self) -> Option<&str> {
        match self.label {
            Label::Named(name) => Some(name),
            Label::At(_) => None,
        }
    }

    /// The position of the field or of the collection's element, counted from 0. It is `None` if
    /// the field has a name.
    pub fn position(&self) -> Option<usize> {
        match self.label {
            Label::Named(_) => None,
            Label::At(position) => Some(position),
        }
    }
}

impl Display for PathStep {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.constructor, self.label)
    }
}

impl Debug for PathStep {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
