//! Keeps text short.

use alloc::string::String;
use core::fmt::{self, Arguments, Write};

/// How much of a type's name a message shows, in characters.
const NAME_WIDTH: usize = 120;

/// At most `width` characters of `text`, ending in `…` if it was cut.
///
/// Formatting stops at the cut, so a huge or deep value costs no more than a small one.
pub(crate) fn clip(text: Arguments<'_>, width: usize) -> String {
    let mut clipped = Clipped { text: String::new(), room: width };
    if clipped.write_fmt(text).is_err() {
        clipped.text.pop();
        clipped.text.push('…');
    }
    clipped.text
}

struct Clipped {
    text: String,
    room: usize,
}

impl Write for Clipped {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}

/// A type's name without module paths: `Vec<String>`.
pub(crate) fn short_name(type_name: &str) -> String {
    let mut short = String::new();
    for segment in type_name.split_inclusive("::") {
        short.push_str(match segment.strip_suffix("::") {
            Some(module) => module.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_'),
            None => segment,
        });
    }
    clip(format_args!("{short}"), NAME_WIDTH)
}

#[cfg(test)]
mod tests {
    use super::{clip, short_name};

    #[test]
    fn a_cut_counts_characters_and_is_marked() {
        assert_eq!(clip(format_args!("βββ"), 3), "βββ");
        assert_eq!(clip(format_args!("ββββ"), 3), "ββ…");
    }

    #[test]
    fn a_short_name_drops_every_path() {
        let name = "(alloc::vec::Vec<my_crate::a::B>, &str)";
        assert_eq!(short_name(name), "(Vec<B>, &str)");
    }
}
