//! Each crate's top-level modules import one way, in the order that the manual shows.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The first column of the table with this heading.
fn documented_order(heading: &str) -> Vec<String> {
    let manual = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let table = manual.lines().skip_while(|line| !line.contains(heading));
    let names = table.skip(2).map_while(|row| row.split('`').nth(1));
    names.map(str::to_owned).collect()
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|it| files(it.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The names that follow `crate::`, or the first in each part of `crate::{..}`.
fn imports(file: &Path) -> Vec<String> {
    let source = fs::read_to_string(file).unwrap();
    let code = source.lines().filter(|line| !line.trim().starts_with("//"));
    let code = String::from_iter(code);
    let paths = code.split("crate::").skip(1).flat_map(|rest| {
        match rest.strip_prefix('{').and_then(|it| it.split_once('}')) {
            Some((group, _)) => Vec::from_iter(group.split(',')),
            None => vec![rest],
        }
    });
    let is_in_name = |letter: &char| letter.is_alphanumeric() || *letter == '_';
    paths
        .map(|path| path.trim().chars().take_while(is_in_name).collect())
        .collect()
}

fn assert_one_way(package: &str, heading: &str) {
    let (order, source) = (
        documented_order(heading),
        Path::new(ROOT).join(package).join("src"),
    );
    for file in files(source.clone()) {
        let top = file.strip_prefix(&source).unwrap().iter().next().unwrap();
        let module = top.to_str().unwrap().trim_end_matches(".rs");
        if matches!(module, "lib" | "fuzz") {
            continue;
        }
        let own = order.iter().position(|name| name == module);
        let own = own.unwrap_or_else(|| panic!("the manual does not list `{module}`"));
        for import in imports(&file) {
            let is_later = order[own + 1..].contains(&import);
            assert!(!is_later, "{} imports `{import}`", file.display());
        }
    }
}

#[test]
fn the_core_is_in_layers() {
    assert_one_way("gadtmap-core", "| In the core |");
}

#[test]
fn the_derive_is_in_layers() {
    assert_one_way("gadtmap-derive", "| In the derive |");
}
