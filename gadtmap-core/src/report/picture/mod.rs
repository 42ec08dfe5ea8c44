//! Draws an explanation or a refusal as an SVG picture of the value's tree.
//!
//! The work has two stages. The first happens when the report is made, while the trace still
//! exists. `tree.rs` finds the fields of each node in the trace, `selection.rs` chooses a bounded
//! number of nodes to draw, and `sketch.rs` copies those into a `Sketch`, which the report keeps.
//!
//! The second stage happens when the user calls one of the `to_svg` methods in `methods.rs`. It
//! reads only the sketch, whose depth is bounded, so it is free to recurse. `card.rs` sizes each
//! box, `layout.rs` places the boxes, and `page.rs` adds the footer, with the key from `key.rs`.
//! `typeset.rs`, `style.rs` and `svg.rs` deal with text, colours and markup.
//!
//! The *blamed node* is the node at which the check found its conflict, and the *blame path* leads
//! to it from the root. Both are drawn in red. Lengths are in pixels (`i32`), except that text is
//! measured in columns (`usize`).

mod card;
mod key;
mod layout;
mod methods;
mod page;
mod selection;
mod sketch;
mod style;
mod svg;
mod tree;
mod typeset;

pub(super) use sketch::Sketch;
