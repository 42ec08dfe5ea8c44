//! What `#[checked]` does to the compiler's output: its errors, and its machine code.
//!
//! One test also puts the attribute on a copy of the core's own source, which must still compile.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::package::{Package, in_tests};

/// `source` with the attribute on each function, `impl` block and inline module at its top level.
fn all_checked(source: &str) -> String {
    let is_target = |line: &str| {
        let item = line
            .strip_prefix("pub")
            .and_then(|it| it.split_once(' '))
            .map_or(line, |it| it.1);
        let starts = ["fn ", "const fn ", "impl ", "impl<", "mod "];
        starts.iter().any(|start| item.starts_with(start)) && !line.ends_with(';')
    };
    let lines = source.lines().map(|line| match is_target(line) {
        true => format!("#[::gadtmap::checked] {line}\n"),
        false => format!("{line}\n"),
    });
    lines.collect()
}

/// The line and the message of each error in `file`.
fn errors_in(file: &str, package: &Package) -> Vec<(usize, String)> {
    let output = package
        .cargo("check")
        .arg("--message-format=short")
        .output()
        .unwrap();
    let text = String::from_utf8(output.stderr).unwrap();
    let errors = text
        .lines()
        .filter(|line| line.contains(": error"))
        .map(|line| {
            let (_, place) = line
                .split_once(&format!("{file}:"))
                .unwrap_or_else(|| panic!("{line}"));
            let [number, _column, message] = Vec::from_iter(place.splitn(3, ':'))[..] else {
                panic!("{line}")
            };
            (number.parse().unwrap(), message.to_owned())
        });
    errors.collect()
}

#[test]
fn each_mix_up_is_refused_at_its_line() {
    let case = "callers/cases/mix_ups.rs";
    let package = Package::with_modules(
        "mix_ups",
        2024,
        &[("types", "checked/types.rs"), ("cases", case)],
    );
    let refused = BTreeSet::from_iter(errors_in(case, &package).into_iter().map(|(line, _)| line));
    let source = fs::read_to_string(in_tests(case)).unwrap();
    let marks = (1..)
        .zip(source.lines())
        .filter(|(_, line)| line.ends_with("// here"));
    // rustfmt moves a comment that follows a brace to the next line.
    let marked = marks.map(|(number, line)| number - usize::from(line.trim() == "// here"));
    assert_eq!(refused, marked.collect());
}

#[rustversion::attr(
    not(stable(1.95)),
    ignore = "which errors are equal depends on their wording"
)]
#[test]
fn an_ordinary_mistake_gets_the_errors_that_it_gets_without() {
    let source = fs::read_to_string(in_tests("callers/cases/ordinary_mistakes.rs")).unwrap();
    let [without, with] = [source.clone(), all_checked(&source)].map(|source| {
        let mut errors = errors_in("lib.rs", &Package::new("mistakes", 2024, &source));
        errors.sort();
        errors
    });
    assert!(without.len() > 30, "{without:?}");
    assert_eq!(with, without);
}

/// Copies a folder of sources, and counts the attributes that it adds.
fn copy_checked(from: &Path, to: &Path) -> usize {
    if from.is_file() {
        let source = all_checked(&fs::read_to_string(from).unwrap());
        fs::write(to, &source).unwrap();
        return source.matches("::checked]").count();
    }
    fs::create_dir_all(to).unwrap();
    let names = fs::read_dir(from)
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    names
        .map(|name| copy_checked(&from.join(&name), &to.join(&name)))
        .sum()
}

#[test]
fn the_source_of_the_core_passes_with_no_warning() {
    let package = Package::new("checked_core", 2024, "");
    package.extend_manifest(
        "psm = '0.1'\nserde_core = '1'\nsmallvec = '1'\nstacker = '0.1'\ntypeid = '1'\n\
         [features]\ndefault = ['serde', 'std', 'typewit']\nserde = []\nstd = []\ntypewit = []\n\
         [lints.rust]\nunexpected_cfgs = 'allow'\n",
    );
    assert!(copy_checked(&in_tests("../gadtmap-core/src"), package.folder()) > 500);
    let output = package.cargo("check").output().unwrap();
    assert_eq!(String::from_utf8(output.stderr).unwrap(), "");
    assert!(output.status.success());
}

#[test]
fn the_machine_code_is_the_same() {
    let types = fs::read_to_string(in_tests("checked/types.rs")).unwrap();
    let function = "pub fn first(all: &[Shown], query: Query<u8>) -> Option<String> {
        let Query::Map(f, inner) = query else { return None };
        let Query::Rows(rows) = *inner else { return None };
        let Shown { value, show } = all.get(usize::from(f.call(rows.into_iter().next()?)))?;
        Some(show.call(value.clone()) + &all[0].show.call(all[0].value.clone()))
    }";
    let [without, with] = [function.to_owned(), all_checked(function)].map(|function| {
        let package = Package::new("machine_code", 2024, &format!("{types}{function}"));
        let file = package.folder().join("lib.s");
        let mut cargo = package.cargo("rustc");
        cargo.args([
            "--",
            "-Ccodegen-units=1",
            &format!("--emit=asm={}", file.display()),
        ]);
        assert!(cargo.status().unwrap().success());
        let assembly = fs::read_to_string(&file).unwrap();
        fs::remove_file(file).unwrap();
        instructions(&assembly)
    });
    assert!(without.len() > 100);
    assert!(with == without, "the instructions differ");
}

/// The lines of assembly that hold an instruction, less the names of symbols, which have hashes.
fn instructions(assembly: &str) -> Vec<String> {
    let lines = assembly.lines().filter_map(|line| line.strip_prefix('\t'));
    let is_in_symbol =
        |word: &&str| word.contains("_ZN") || word.contains("_R") || word.contains("anon");
    let instructions = lines.filter(|line| !line.starts_with('.'));
    instructions
        .map(|line| {
            line.split_whitespace()
                .filter(|word| !is_in_symbol(word))
                .collect()
        })
        .collect()
}

#[test]
fn a_renamed_crate_is_told_how_to_name_it() {
    let source = "#[renamed::checked] pub fn sum(a: (u8,), b: (u8,)) -> u8 { a.0 + b.0 }";
    let package = Package::new("renamed", 2024, source);
    let manifest = package.folder().join("Cargo.toml");
    let renamed = "renamed.package = 'gadtmap'\nrenamed.path";
    fs::write(
        &manifest,
        fs::read_to_string(&manifest)
            .unwrap()
            .replace("gadtmap.path", renamed),
    )
    .unwrap();
    assert!(
        package
            .errors()
            .contains("write `#[checked(crate = path::to::gadtmap)]`")
    );
}

#[test]
fn a_wide_enum_stays_within_the_recursion_limit() {
    let plain = String::from_iter((0..150).map(|n| format!("V{n}(u8),")));
    let source = format!(
        "use gadtmap::vars::A;
        #[derive(gadtmap::GadtMap)]
        pub enum Wide {{ #[gadt(exists(A))] Any(A), {plain} }}
        #[gadtmap::checked]
        pub fn last(wide: Wide) -> u8 {{ if let Wide::V149(n) = wide {{ n }} else {{ 0 }} }}"
    );
    assert_eq!(
        errors_in("lib.rs", &Package::new("wide", 2024, &source)),
        []
    );
}
