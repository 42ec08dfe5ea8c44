//! Cuts and wraps text to a number of columns. No font is at hand to measure, so widths are
//! estimates.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// An estimate of how many columns `text` takes in a monospaced font. It errs on the wide side.
pub(super) fn columns(text: &str) -> usize {
    text.chars().map(character_columns).sum()
}

/// One column for the scripts that monospaced fonts usually cover (Latin, Greek and Cyrillic), and
/// for the picture's own punctuation. Any other character counts as two, since a box that is too
/// wide does no harm.
fn character_columns(character: char) -> usize {
    if matches!(character, '\0'..='\u{52f}' | '‹' | '›' | '…') { 1 } else { 2 }
}

/// Puts `text` on one line of at most `width` columns. The line ends in `…` if the text was cut.
pub(super) fn fit(text: &str, width: usize) -> String {
    let text = visible(text);
    if columns(&text) <= width { text } else { format!("{}…", prefix(&text, width - 1)) }
}

/// Breaks `text` into lines of at most `width` columns, at spaces where possible.
pub(super) fn wrap(text: &str, width: usize) -> Vec<String> {
    let text = visible(text);
    let mut rest = text.as_str();
    let mut lines = Vec::new();
    while columns(rest) > width {
        let line = match prefix(rest, width + 1).rsplit_once(' ') {
            Some((words, _)) => words,
            None => prefix(rest, width),
        };
        lines.push(line.into());
        rest = rest[line.len()..].trim_start_matches(' ');
    }
    lines.push(rest.into());
    lines
}

/// Writes a count with its noun, such as `1 item` or `12,345 items`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    let mut digits = format!("{count}");
    for position in (1..=digits.len().saturating_sub(3)).rev().step_by(3) {
        digits.insert(position, ',');
    }
    format!("{digits} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The longest start of `text` that fits in `width` columns.
fn prefix(text: &str, width: usize) -> &str {
    let mut used = 0;
    let is_past_the_end = |character| {
        used += character_columns(character);
        used > width
    };
    &text[..text.find(is_past_the_end).unwrap_or(text.len())]
}

/// Replaces some characters with Rust escapes such as `\n`: those that XML forbids, and those that
/// would break a line or change its direction.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        let is_unsafe = character.is_control()
            || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
            || matches!(character, '\u{fffe}' | '\u{ffff}');
        if is_unsafe { shown.extend(character.escape_default()) } else { shown.push(character) }
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::{counted, fit, wrap};

    #[test]
    fn a_cut_counts_wide_characters_twice() {
        assert_eq!(fit("βγ漢", 4), "βγ漢");
        assert_eq!(fit("漢字漢", 4), "漢…");
    }

    #[test]
    fn lines_break_at_spaces_or_else_anywhere() {
        assert_eq!(wrap("ab cd efghijk", 5), ["ab cd", "efghi", "jk"]);
    }

    #[test]
    fn thousands_are_grouped() {
        let counts = [1, 999, 1_000, 1_234_567].map(|count| counted(count, "item"));
        assert_eq!(counts, ["1 item", "999 items", "1,000 items", "1,234,567 items"]);
    }
}
