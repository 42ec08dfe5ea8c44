//! The fix that an error suggests works when it is followed.
//!
//! Each case in `ui/` whose error shows a rewrite has a test of its name here, in the file of its
//! topic. That test is the case with the rewrite applied.

mod attributes;
mod fields;
mod functor;
mod indices;
mod recursion;
mod types;
mod variables;

use std::fs;
use std::path::{Path, PathBuf};

/// Code with one of these is a pattern to fill in.
const PLACEHOLDERS: [&str; 3] = ["..", "<X, Y>", "(Name)"];

fn snapshots(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let files = paths.flat_map(|path| match path.is_dir() {
        true => snapshots(&path),
        false => vec![path],
    });
    files
        .filter(|path| path.extension().is_some_and(|it| it == "stderr"))
        .collect()
}

/// What the derive advises in this line of an error. rustc's own help is not indented.
fn advice(line: &str) -> Option<&str> {
    let step = || line.strip_prefix("       - ")?.split(" for `").next();
    let in_const = || {
        line.split_once("evaluation panicked: ")?
            .1
            .rsplit(": ")
            .next()
    };
    line.strip_prefix("       help: ")
        .or_else(step)
        .or_else(in_const)
}

/// The code that a snapshot tells the user to write. A bare name is no rewrite.
fn rewrites(snapshot: &str) -> Vec<&str> {
    let advice = snapshot.lines().filter_map(advice);
    let code = advice.flat_map(|text| text.split('`').skip(1).step_by(2));
    code.filter(|it| it.contains(['<', '(', ':', ',']))
        .filter(|it| !PLACEHOLDERS.iter().any(|word| it.contains(word)))
        .collect()
}

#[test]
fn every_rewrite_that_an_error_shows_is_followed_here() {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
    let squeeze = |code: &str| code.replace(char::is_whitespace, "");
    let mut followed = 0;
    for topic in fs::read_dir(tests.join("ui")).unwrap().map(Result::unwrap) {
        let file = tests
            .join("mends")
            .join(topic.file_name())
            .with_extension("rs");
        let mends = fs::read_to_string(&file).unwrap_or_default();
        for path in snapshots(&topic.path()) {
            let start = format!("fn {}()", path.file_stem().unwrap().display());
            let mend = mends
                .split("#[test]")
                .find(|test| test.replace("r#", "").contains(&start));
            for rewrite in rewrites(&fs::read_to_string(&path).unwrap()) {
                let is_followed = mend.is_some_and(|it| squeeze(it).contains(&squeeze(rewrite)));
                assert!(
                    is_followed,
                    "`{start}` in {} lacks `{rewrite}`",
                    file.display()
                );
                followed += 1;
            }
        }
    }
    assert!(followed > 50, "only {followed} rewrites were found");
}
