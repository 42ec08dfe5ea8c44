//! Draws the key under a picture, which says what each style of box means.

use super::style::Font;
use super::svg::{Point, Rect, Svg};

const SAMPLE_WIDTH: i32 = 22;
const SAMPLE_HEIGHT: i32 = 12;
const SAMPLE_GAP: i32 = 7;
const ENTRY_GAP: i32 = 20;

/// The entries of the key. Each has the CSS classes of a small sample box, the radius of the
/// sample's corners, and the text beside the sample.
const ENTRIES: [(&[&str], i32, &str); 3] = [
    (&["ground essential", "frame essential"], 3, "essential structure"),
    (&["frame incidental"], SAMPLE_HEIGHT / 2, "‹incidental data›"),
    (&["band constraints", "frame constraints"], 0, "constraint"),
];

pub(super) fn width() -> i32 {
    ENTRIES.iter().map(|(.., meaning)| entry_width(meaning)).sum::<i32>() - ENTRY_GAP
}

/// Draws the key on one line, with its top left corner at `corner`.
pub(super) fn draw(corner: Point, svg: &mut Svg) {
    let Point { mut x, y } = corner;
    for (classes, radius, meaning) in ENTRIES {
        let sample = Rect { x, y: y + 1, width: SAMPLE_WIDTH, height: SAMPLE_HEIGHT };
        classes.iter().for_each(|class| svg.rect(class, sample, radius));
        svg.text("muted", Font::Small, Point { x: x + SAMPLE_WIDTH + SAMPLE_GAP, y }, meaning);
        x += entry_width(meaning);
    }
}

fn entry_width(meaning: &str) -> i32 {
    SAMPLE_WIDTH + SAMPLE_GAP + Font::Small.width(meaning) + ENTRY_GAP
}
