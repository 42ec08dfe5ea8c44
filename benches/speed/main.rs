//! Times each method against a hand-written one, and `DeepBox` against `Box`, as ratios.
//!
//! A map's time depends on the state of the heap, so divan runs each in a process of its own. They
//! take turns, round after round, so that a slow spell of the machine falls on all of them.
//! `cargo bench --bench speed -- syntax_tree` runs only the workloads with that in their name. With
//! any flag, this is plain divan.

#[path = "../common/mod.rs"]
mod common;
mod deep_box;
mod funcs;
mod methods;
mod narrow_tree;
mod syntax_tree;
mod terms;
mod workloads;

use std::env;
use std::process::Command;

const ROUNDS: usize = 21;
const BASELINES: [&str; 2] = ["by_hand", "with_box"];

/// Stops glibc from giving freed memory back to the system after each sample. Half the time of a
/// map that allocates would go to faulting it in again, which hides what the map itself costs.
const KEEP_THE_HEAP: [(&str, &str); 2] =
    [("MALLOC_TRIM_THRESHOLD_", "2000000000"), ("MALLOC_MMAP_THRESHOLD_", "30000000")];

fn main() {
    let (flags, filters): (Vec<_>, Vec<_>) =
        env::args().skip(1).partition(|argument| argument.starts_with('-'));
    if flags != ["--bench"] {
        return divan::main();
    }
    // This process times nothing, so what the checks leave in the heap reaches no figure.
    funcs::assert_sides_agree();
    narrow_tree::assert_sides_agree();
    syntax_tree::assert_sides_agree();

    let listing = divan(&["--list", "--format=terse"]);
    let mut paths =
        Vec::from_iter(listing.lines().filter_map(|line| line.strip_suffix(": benchmark")));
    paths.retain(|path| filters.is_empty() || filters.iter().any(|it| workload(path).contains(it)));
    paths.sort_unstable();
    let round = |_| Vec::from_iter(paths.iter().map(|path| median_micros(path)));
    let rounds = Vec::from_iter((0..ROUNDS).map(round));

    println!("{:<44}{:>8}{:>12}{:>14}", "", "best µs", "best ratio", "median ratio");
    for (position, path) in paths.iter().enumerate() {
        let baselines = BASELINES.map(|name| format!("{}::{name}", workload(path)));
        let baseline = paths.iter().position(|path| baselines.iter().any(|it| it == path));
        let baseline = baseline.expect("each workload has a baseline");
        let best = |position: usize| sorted(rounds.iter().map(|times| times[position]))[0];
        let ratios = sorted(rounds.iter().map(|times| times[position] / times[baseline]));
        println!(
            "{:<44}{:>8.0}{:>12.2}{:>14.2}",
            path.trim_start_matches("speed::").trim_start_matches("workloads::"),
            best(position),
            best(position) / best(baseline),
            ratios[ROUNDS / 2],
        );
    }
}

/// The function of the workloads that can fail. None does.
fn try_to_float(n: &i64) -> Result<f64, i64> {
    if *n < 0 { Err(*n) } else { Ok(common::to_float(*n)) }
}

fn workload(path: &str) -> &str {
    path.rsplit_once("::").expect("each benchmark is in a module").0
}

fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values
}

fn divan(arguments: &[&str]) -> String {
    let mut command = Command::new(env::current_exe().expect("the benchmark has a path"));
    // divan lists full paths only for nextest.
    command.args(arguments).env("NEXTEST", "1");
    let output = command.envs(KEEP_THE_HEAP).output();
    String::from_utf8(output.expect("the benchmark starts").stdout).expect("divan prints UTF-8")
}

/// Reads the third column of the last row of divan's table.
fn median_micros(path: &str) -> f64 {
    let table = divan(&["--bench", "--sample-count=40", "--sample-size=1", "--exact", path]);
    let median = table.trim_end().rsplit('│').nth(3).and_then(|it| it.trim().split_once(' '));
    let (number, unit) = median.unwrap_or_else(|| panic!("no median in:\n{table}"));
    let power = ["ns", "µs", "ms", "s"].iter().zip(-1..).find(|(it, _)| **it == unit);
    let (_, power) = power.expect("it is a unit of time");
    number.parse::<f64>().expect("it is a number") * 1000f64.powi(power)
}
