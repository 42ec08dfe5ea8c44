//! Keeps text short.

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

/// The paths in the types that one text names. It shortens each as far as that leaves it unique.
///
/// So `alloc::vec::Vec<app::ast::Name>` becomes `Vec<Name>`, or `Vec<ast::Name>` if the text names
/// an `app::hir::Name` too.
pub(crate) struct Paths<'p>(Vec<&'p str>);

impl<'p> Paths<'p> {
    /// Those in `type_names`, which are written as [`core::any::type_name`] writes them.
    pub(crate) fn of(type_names: impl IntoIterator<Item = &'p str>) -> Self {
        let mut all = Self(Vec::new());
        type_names.into_iter().for_each(|name| all.add(name));
        all
    }

    /// However long a type is, it has few different paths, so a list serves.
    fn add(&mut self, type_name: &'p str) {
        for path in paths(type_name) {
            if !self.0.contains(&path) {
                self.0.push(path);
            }
        }
    }

    /// One of the type names, with its paths shortened.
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

    fn shortest<'t>(&self, path: &'t str) -> &'t str {
        let others = || self.0.iter().filter(|&&other| other != path);
        let is_unique = |end: &&str| {
            let is_whole_segments = |start: &str| start.is_empty() || start.ends_with("::");
            !others().any(|other| other.strip_suffix(end).is_some_and(is_whole_segments))
        };
        path.rmatch_indices("::").map(|(at, _)| &path[at + 2..]).find(is_unique).unwrap_or(path)
    }
}

/// The paths in the name of a type.
pub(crate) fn paths(type_name: &str) -> impl Iterator<Item = &str> {
    places_of_paths(type_name).into_iter().map(|place| &type_name[place])
}

/// Where those are. The path of a type that a method declares goes through the header of the impl,
/// as in `<Parser as Default>::default::Node`.
fn places_of_paths(type_name: &str) -> Vec<Range<usize>> {
    // `open` has the start of what stands before each `<` that is not closed yet.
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

/// A segment may be `{{closure}}`.
fn is_between_paths(character: char) -> bool {
    character.is_ascii() && !character.is_ascii_alphanumeric() && !"_:{}".contains(character)
}

/// Short names for two different types, given their full ones.
pub(crate) fn short_names(expected: &str, found: &str) -> [String; 2] {
    let paths = Paths::of([expected, found]);
    told_apart([expected, found].map(|name| paths.shorten(name)), expected == found)
}

/// Two blocks, or two versions of a crate, can give two types the same full name.
pub(crate) fn told_apart([expected, found]: [String; 2], are_namesakes: bool) -> [String; 2] {
    [expected, if are_namesakes { format!("another {found}") } else { found }]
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
    fn namesakes_keep_the_segments_that_tell_them_apart() {
        assert_eq!(short_names("a::ast::N", "a::past::N"), ["ast::N", "past::N"]);
        assert_eq!(short_names("a::v1::ast::N", "a::v2::ast::N"), ["v1::ast::N", "v2::ast::N"]);
        assert_eq!(short_names("a::N", "b::a::N"), ["a::N", "b::a::N"]);
        assert_eq!(short_names("u8", "a::u8"), ["u8", "a::u8"]);
        assert_eq!(short_names("a::N", "a::N"), ["N", "another N"]);
    }
}
