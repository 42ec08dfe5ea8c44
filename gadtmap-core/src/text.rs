//! Shortens type names and other text for messages.
//!
//! [`clip`] cuts formatted text to a given width, so that a huge value cannot flood a message.
//!
//! [`Paths`] removes the module paths from type names, and keeps only as much of each path as tells
//! it apart from the others. [`short_names`] does that for the two types of a mismatch:
//!
//! ```text
//! short_names("alloc::vec::Vec<u8>", "app::Name")  gives  ["Vec<u8>", "Name"]
//! short_names("app::ast::Name", "app::hir::Name")  gives  ["ast::Name", "hir::Name"]
//! ```

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Arguments, Write};
use core::ops::Range;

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

/// A writer that accepts `room` more characters, and then fails, which stops the formatting.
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

/// All the paths in the type names of one message. With them, each path can be shortened as far as
/// it stays unique.
///
/// For example, `alloc::vec::Vec<app::ast::Name>` becomes `Vec<Name>`. It becomes `Vec<ast::Name>`
/// if the message names an `app::hir::Name` too.
pub(crate) struct Paths<'p>(Vec<&'p str>);

impl<'p> Paths<'p> {
    /// Collects the paths in `type_names`, which are written as [`core::any::type_name`] writes
    /// them.
    pub(crate) fn of(type_names: impl IntoIterator<Item = &'p str>) -> Self {
        let mut all = Self(Vec::new());
        type_names.into_iter().for_each(|name| all.add(name));
        all
    }

    /// Adds the paths in `type_name` that are new. Even a long type has few different paths, so a
    /// linear search is fast enough.
    fn add(&mut self, type_name: &'p str) {
        for path in paths(type_name) {
            if !self.0.contains(&path) {
                self.0.push(path);
            }
        }
    }

    /// Shortens each path in `type_name`, and clips the result to [`NAME_WIDTH`]. The name should
    /// be one of those that the paths were collected from.
    pub(crate) fn shorten(&self, type_name: &str) -> String {
        let (mut short, mut copied) = (String::new(), 0);
        for place in places_of_paths(type_name) {
            short.push_str(&type_name[copied..place.start]);
            copied = place.end;
            short.push_str(self.shortest(&type_name[place]));
        }
        short.push_str(&type_name[copied..]);
        clip(format_args!("{short}"), NAME_WIDTH)
    }

    /// The fewest last segments of `path` that no other path ends with, or else the whole path.
    fn shortest<'t>(&self, path: &'t str) -> &'t str {
        let others = || self.0.iter().filter(|&&other| other != path);
        let is_unique = |end: &&str| {
            let is_whole_segments = |start: &str| start.is_empty() || start.ends_with("::");
            !others().any(|other| other.strip_suffix(end).is_some_and(is_whole_segments))
        };
        path.rmatch_indices("::").map(|(at, _)| &path[at + 2..]).find(is_unique).unwrap_or(path)
    }
}

/// The paths in the name of a type. Those in `alloc::vec::Vec<u8>` are `alloc::vec::Vec` and `u8`.
pub(crate) fn paths(type_name: &str) -> impl Iterator<Item = &str> {
    places_of_paths(type_name).into_iter().map(|place| &type_name[place])
}

/// The byte range of each path in the name of a type.
///
/// If a type is declared inside a method, its path goes through the header of the impl, as in
/// `<Parser as Default>::default::Node`. All of that counts as one path.
fn places_of_paths(type_name: &str) -> Vec<Range<usize>> {
    // For each `<` that is not closed yet, `open` has the start of the path that stands before it.
    let (mut places, mut open, mut start) = (Vec::<Range<usize>>::new(), Vec::new(), 0);
    for (at, between) in type_name.match_indices(is_between_paths).chain([(type_name.len(), "")]) {
        places.extend((start < at).then_some(start..at));
        if between == "<" {
            open.push(start);
        }
        start = at + 1;
        let closed = (between == ">" && !type_name[..at].ends_with('-')).then(|| open.pop());
        if let Some(header) = closed.flatten().filter(|_| type_name[start..].starts_with("::")) {
            places.retain(|place| place.start < header);
            start = header;
        }
    }
    places
}

/// Whether `character` separates two paths. Braces do not, because a segment may be `{{closure}}`.
fn is_between_paths(character: char) -> bool {
    character.is_ascii() && !character.is_ascii_alphanumeric() && !"_:{}".contains(character)
}

/// Short names for two different types, given their full ones.
pub(crate) fn short_names(expected: &str, found: &str) -> [String; 2] {
    let paths = Paths::of([expected, found]);
    told_apart([expected, found].map(|name| paths.shorten(name)), expected == found)
}

/// Puts "another" before the second name if the two types have the same full name. That can happen
/// when they are declared in two blocks of one function, or in two versions of a crate.
pub(crate) fn told_apart([expected, found]: [String; 2], have_same_name: bool) -> [String; 2] {
    [expected, if have_same_name { format!("another {found}") } else { found }]
}

#[cfg(test)]
mod tests {
    use super::{Paths, clip, short_names};

    #[test]
    fn a_cut_counts_characters_and_is_marked() {
        assert_eq!(clip(format_args!("βββ"), 3), "βββ");
        assert_eq!(clip(format_args!("ββββ"), 3), "ββ…");
    }

    #[test]
    fn a_short_name_drops_every_path() {
        let name = "(alloc::vec::Vec<my_crate::main::{{closure}}::B>, &str)";
        assert_eq!(Paths::of([name]).shorten(name), "(Vec<B>, &str)");
    }

    #[test]
    fn a_path_may_go_through_an_impl() {
        let name = "(<a::P as b::Default>::default::N<u8>, a::Pass<fn() -> a::X>::run::M)";
        assert_eq!(Paths::of([name]).shorten(name), "(N<u8>, M)");
    }

    #[test]
    fn types_of_one_name_keep_the_segments_that_tell_them_apart() {
        assert_eq!(short_names("a::ast::N", "a::past::N"), ["ast::N", "past::N"]);
        assert_eq!(short_names("a::v1::ast::N", "a::v2::ast::N"), ["v1::ast::N", "v2::ast::N"]);
        assert_eq!(short_names("a::N", "b::a::N"), ["a::N", "b::a::N"]);
        assert_eq!(short_names("u8", "a::u8"), ["u8", "a::u8"]);
        assert_eq!(short_names("a::N", "a::N"), ["N", "another N"]);
    }
}
