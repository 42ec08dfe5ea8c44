//! The reports that can be drawn, and what each one's picture says.

use alloc::format;
use alloc::string::{String, ToString};

use super::card::Verdict;
use super::page::Page;
use crate::report::{Explanation, MapError, Reason, Refusal};
use crate::text::clip;

/// How many characters of a reason are shown.
const REASON_WIDTH: usize = 300;

impl Explanation {
    /// Draws the run as an SVG document: the value as a tree, with each constraint at the
    /// constructor that raised it, and the solved form.
    ///
    /// Essential structure is in solid boxes, and incidental data in dashed ones. A large value is
    /// cut short, and the picture says by how much. It refers to no other file, and reads on a
    /// light page and on a dark one.
    ///
    /// ```
    /// use gadtmap::GadtMap;
    ///
    /// let svg = vec![Some(1), None].explain().to_svg();
    /// assert!(svg.starts_with("<svg") && svg.contains("solved form"));
    /// ```
    #[must_use]
    pub fn to_svg(&self) -> String {
        let form = self.mappable().to_string();
        let page = Page {
            title: &format!("A value as a tree, with the solved form {form}"),
            sketch: &self.sketch,
            verdict: self.fault().map(|fault| verdict("× at fault", fault)),
            facts: &[("solved form", &form)],
            notation: "Under each name is its specification. g maps β and h maps γ.",
        };
        page.to_svg()
    }
}

impl Refusal {
    /// Draws the refusal as an SVG document: the value as a tree, the constructor that refuses
    /// with its reason, and the form that would pass.
    ///
    /// It looks like [`Explanation::to_svg`], but data shows as `_`, since a refusal keeps none.
    /// However large the value is, the constructor that refuses is in the picture.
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
    #[must_use]
    pub fn to_svg(&self) -> String {
        let (constructor, reason) = (self.constructor(), self.reason());
        let page = Page {
            title: &format!("A value as a tree, in which {constructor} refuses: {reason}"),
            sketch: &self.sketch,
            verdict: Some(verdict("× refuses the arrow", reason)),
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

fn verdict(heading: &'static str, reason: &Reason) -> Verdict {
    Verdict { heading, reason: clip(format_args!("{reason}"), REASON_WIDTH) }
}
