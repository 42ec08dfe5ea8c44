//! Follows the tutorial as its reader does, and compares what it shows with what really happens.
//!
//! Each Rust block adds items to one program, or replaces those of the same name. A `text` block
//! after it is what that program prints. After a `compile_fail` block, it is the compiler's error.

use std::fs;

use crate::package::Package;

const TUTORIAL: &str = include_str!("../../docs/tutorial.md");

/// The language and the content of each fenced block.
fn blocks() -> Vec<(&'static str, &'static str)> {
    let fenced = TUTORIAL.split("```").skip(1).step_by(2);
    fenced
        .map(|block| block.split_once('\n').unwrap())
        .collect()
}

/// The items of a block. A blank line parts two of them, unless the next line is indented.
fn items(block: &str) -> Vec<String> {
    let mut items = Vec::<String>::new();
    for paragraph in block.trim_end().split("\n\n") {
        match items.last_mut() {
            Some(item) if paragraph.starts_with(' ') => *item += &format!("\n\n{paragraph}"),
            _ => items.push(paragraph.to_owned()),
        }
    }
    items
}

/// The start of an item, up to the end of its name. An import is known by all of its text.
fn name(item: &str) -> &str {
    let is_header = |line: &&str| line.starts_with("fn ") || line.starts_with("enum ");
    let header = item.lines().find(is_header);
    header.map_or(item, |line| line.split(['<', '(', '{']).next().unwrap())
}

fn with_block(mut program: Vec<String>, block: &str) -> Vec<String> {
    for item in items(block) {
        program.retain(|earlier| name(earlier) != name(&item));
        program.push(item);
    }
    program
}

/// Runs `program`. Gives what it prints, and what the compiler or a panic prints.
fn run(program: &[String]) -> [String; 2] {
    let package = Package::new("tutorial", 2024, "");
    fs::create_dir_all(package.folder().join("src")).unwrap();
    fs::write(package.folder().join("src/main.rs"), program.join("\n\n")).unwrap();
    let output = package.cargo_on_default_target("run").output().unwrap();
    [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap())
}

#[rustversion::attr(
    not(stable(1.95)),
    ignore = "the tutorial has the wording of Rust 1.95"
)]
#[test]
fn the_tutorial_shows_real_output_and_real_errors() {
    let (blocks, mut program) = (blocks(), Vec::new());
    let mut compared = 0;
    for pair in blocks.windows(2) {
        let [(language, code), (next_language, shown)] = [pair[0], pair[1]];
        let attempt = match language {
            "rust" => {
                program = with_block(program, code);
                program.clone()
            }
            "rust,compile_fail" => with_block(program.clone(), code),
            _ => continue,
        };
        if next_language == "text" {
            let [output, errors] = run(&attempt);
            let has_failed_so = output.is_empty() && errors.contains(shown);
            assert!(
                output == shown || has_failed_so,
                "the tutorial shows\n{shown}\nbut the program gives\n{output}{errors}"
            );
            compared += 1;
        }
    }
    assert_eq!(compared, TUTORIAL.matches("```text").count());
}
