//! Fits text to a number of columns, with no font to measure it by.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// How many columns of a monospaced font `text` may take.
pub(super) fn columns(text: &str) -> usize {
    text.chars().map(character_columns).sum()
}

/// Only the scripts that monospaced fonts cover are narrow: a box that is too wide does no harm.
fn character_columns(character: char) -> usize {
    if matches!(character, '\0'..='\u{52f}' | '‹' | '›' | '…') { 1 } else { 2 }
}

/// `text` on one line of at most `width` columns, ending in `…` if it was cut.
pub(super) fn fit(text: &str, width: usize) -> String {
    let text = visible(text);
    if columns(&text) <= width { text } else { format!("{}…", prefix(&text, width - 1)) }
}

/// `text` on lines of at most `width` columns, broken at spaces where it has any.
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

/// `1 item` or `12,345 items`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    let mut digits = format!("{count}");
    for position in (1..=digits.len().saturating_sub(3)).rev().step_by(3) {
        digits.insert(position, ',');
    }
    format!("{digits} {noun}{}", if count == 1 { "" } else { "s" })
}

fn prefix(text: &str, width: usize) -> &str {
    let mut used = 0;
    let is_past_the_end = |character| {
        used += character_columns(character);
        used > width
    };
    &text[..text.find(is_past_the_end).unwrap_or(text.len())]
}

/// Writes as Rust escapes what XML forbids, and what would break or reorder a line.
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
