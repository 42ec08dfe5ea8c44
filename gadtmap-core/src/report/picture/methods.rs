//! The public `to_svg` methods. Each chooses the title and the footer of its picture.

use alloc::format;
use alloc::string::{String, ToString};

use super::card::BlameNote;
use super::page::Page;
use crate::report::{Explanation, MapError, Reason, Refusal};
use crate::text::clip;

/// How many characters of a reason are shown.
const REASON_WIDTH: usize = 300;

impl Explanation {
    /// Draws the explanation as an SVG document. It shows the value as a tree, each constraint at
    /// the constructor that gave it, and the most general arrow that fits.
    ///
    /// ```
    /// use gadtmap::GadtMap;
    ///
    /// let svg = vec![Some(1), None].explain().to_svg();
    /// assert!(svg.starts_with("<svg") && svg.contains("solved form"));
    /// ```
    ///
    /// The constructors that decide which arrows fit are in solid boxes, and other data is in
    /// dashed ones. A large value is cut short, and the picture says by how much. The document
    /// refers to no other file, and is readable on both light and dark pages.
    #[must_use]
    pub fn to_svg(&self) -> String {
        let form = self.mappable().to_string();
        let page = Page {
            title: &format!("A value as a tree, with the solved form {form}"),
            sketch: &self.sketch,
            blame_note: self.fault().map(|fault| blame_note("× at fault", fault)),
            facts: &[("solved form", &form)],
            notation: "Under each name is its specification. g maps β and h maps γ.",
        };
        page.to_svg()
    }
}

impl Refusal {
    /// Draws the refusal as an SVG document. It shows the value as a tree, the constructor that
    /// refuses with its reason, and the form that would pass.
    ///
    /// ```
    /// use gadtmap::{GadtMap, Is};
    ///
    /// #[derive(Debug, GadtMap)]
    /// struct Zero<T>(Is<T, i64>);
    ///
    /// let (_, refusal) = Zero::zero().try_map(|n: i64| n + 1).unwrap_err().into_parts();
    /// assert!(refusal.to_svg().contains("refuses the arrow"));
    /// ```
    ///
    /// The picture looks like that of [`Explanation::to_svg`], but data shows as `_`, since a
    /// refusal keeps none of your data. However large the value is, the constructor that refuses is
    /// in the picture.
    #[must_use]
    pub fn to_svg(&self) -> String {
        let (constructor, reason) = (self.constructor(), self.reason());
        let page = Page {
            title: &format!("A value as a tree, in which {constructor} refuses: {reason}"),
            sketch: &self.sketch,
            blame_note: Some(blame_note("× refuses the arrow", reason)),
            facts: &[("given", &self.arrow), ("would pass", &self.mappable().to_string())],
            notation: "Under each name are the functions that reach it. h maps γ.",
        };
        page.to_svg()
    }
}

impl<T> MapError<T> {
    /// Draws the refusal as an SVG document. Short for [`refusal().to_svg()`](Refusal::to_svg).
    ///
    /// ```
    /// use gadtmap::{GadtMap, Is};
    ///
    /// #[derive(Debug, GadtMap)]
    /// struct Zero<T>(Is<T, i64>);
    ///
    /// let error = Zero::zero().try_map(|n: i64| n + 1).unwrap_err();
    /// assert!(error.to_svg().contains("would pass"));
    /// ```
    #[must_use]
    pub fn to_svg(&self) -> String {
        self.refusal().to_svg()
    }
}

fn blame_note(heading: &'static str, reason: &Reason) -> BlameNote {
    BlameNote { heading, reason: clip(format_args!("{reason}"), REASON_WIDTH) }
}
