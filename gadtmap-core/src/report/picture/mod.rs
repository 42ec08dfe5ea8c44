//! Draws a run as SVG.
//!
//! While the trace is at hand, `tree` indexes it, `selection` chooses a bounded part of it, and
//! `sketch` keeps that part. Everything later reads only the sketch, so it is free to recurse:
//! `card` sizes each box, `layout` places the boxes, and `page` adds the facts and the key.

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
