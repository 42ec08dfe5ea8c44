//! The fonts and colours of a picture, and its CSS style sheet.

use alloc::format;
use alloc::string::String;

use super::typeset::columns;

/// A size of the monospaced font.
#[derive(Clone, Copy)]
pub(super) enum Font {
    Normal,
    Small,
}

impl Font {
    /// The width of a column: a little over the 0.6 em that common monospaced fonts take.
    pub(super) const fn column(self) -> i32 {
        match self {
            Self::Normal => 8,
            Self::Small => 7,
        }
    }

    pub(super) const fn line_height(self) -> i32 {
        match self {
            Self::Normal => 18,
            Self::Small => 16,
        }
    }

    /// How far the baseline is below the top of the line.
    pub(super) const fn baseline(self) -> i32 {
        self.line_height() - 5
    }

    pub(super) fn width(self, text: &str) -> i32 {
        self.column() * columns(text) as i32
    }
}

/// The CSS rules for everything but colour. Each selector starts with `.gadtmap`, the class of the
/// root element, so a picture that is pasted into HTML restyles nothing else.
const SHAPES: &str = "\
.gadtmap text{font:13px ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace;white-space:pre}
.gadtmap .small{font-size:11.5px}
.gadtmap .strong{font-weight:700}
.gadtmap .data{font-style:italic}
.gadtmap .centred{text-anchor:middle}
.gadtmap .frame,.gadtmap .edge{fill:none;stroke-width:1.2}
.gadtmap .frame.essential,.gadtmap .edge.essential{stroke-width:2}
.gadtmap .frame.incidental,.gadtmap .edge.incidental{stroke-dasharray:4 3}
.gadtmap .edge.left-out{stroke-dasharray:1 3}
.gadtmap .frame.blamed,.gadtmap .edge.way{stroke-width:3}
";

/// The CSS rules for colour. Each has its selectors, a property, and the colours for the light and
/// the dark scheme.
const COLOURS: [(&[&str], &str, [&str; 2]); 15] = [
    (&[".page"], "fill", ["#ffffff", "#0d1117"]),
    (&[".page", ".rule"], "stroke", ["#d1d9e0", "#3d444d"]),
    (&["text"], "fill", ["#1f2328", "#e6edf3"]),
    (&[".muted"], "fill", ["#59636e", "#a2abb5"]),
    (&[".ground"], "fill", ["none", "none"]),
    (&[".frame.incidental", ".edge"], "stroke", ["#768390", "#848d97"]),
    (&[".ground.essential"], "fill", ["#ddecff", "#14294a"]),
    (&[".frame.essential", ".edge.essential"], "stroke", ["#0b5cc4", "#58a6ff"]),
    (&[".band.constraints"], "fill", ["#fff3c4", "#3d3010"]),
    (&[".frame.constraints"], "stroke", ["#d4a72c", "#9e7a1c"]),
    (&[".constraint"], "fill", ["#5c3d00", "#f5d67b"]),
    (&[".ground.blamed"], "fill", ["#ffebe9", "#3c1618"]),
    (&[".frame.blamed", ".edge.way"], "stroke", ["#c21f2c", "#ff7b72"]),
    (&[".band.verdict"], "fill", ["#c21f2c", "#ff7b72"]),
    (&[".reason"], "fill", ["#ffffff", "#0d1117"]),
];

/// The style sheet of a picture. It follows the viewer's preference for a light or a dark scheme.
///
/// A picture paints its own background, so it stays readable even if the page around it uses the
/// other scheme.
pub(super) fn sheet() -> String {
    let [light, dark] = [0, 1].map(|scheme| {
        let rule = |(selectors, property, colours): &(&[&str], &str, [&str; 2])| {
            format!(".gadtmap {}{{{property}:{}}}\n", selectors.join(",.gadtmap "), colours[scheme])
        };
        COLOURS.iter().map(rule).collect::<String>()
    });
    format!("{SHAPES}{light}@media (prefers-color-scheme:dark){{\n{dark}}}\n")
}
