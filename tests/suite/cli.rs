//! Reading, printing and the command line.

mod catalogue;
mod documentation;
mod exports;
mod expressions;
mod limits;
mod problems;
mod prompt;
mod round_trip;
mod snapshots;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_involute");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// What a run of the program gave.
#[derive(Debug)]
struct Outcome {
    code: Option<i32>,
    out: String,
    err: String,
}

fn run_in(directory: impl AsRef<Path>, arguments: &[&str], input: &str) -> Outcome {
    let mut command = Command::new(BINARY);
    command.current_dir(directory).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn run(arguments: &[&str]) -> Outcome {
    run_in(ROOT, arguments, "")
}

/// The standard output of a run that must succeed.
fn output(arguments: &[&str]) -> String {
    let outcome = run(arguments);
    assert_eq!(outcome.code, Some(0), "{arguments:?}: {}", outcome.err);
    outcome.out
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "expected `{part}` in:\n{text}");
}

/// The arguments for a Gröbner basis that takes hours: that of the cyclic 11-roots.
fn endless() -> Vec<String> {
    let product =
        |start, length| (start..start + length).map(|i| format!("x{}", i % 11 + 1)).collect::<Vec<_>>().join("*");
    let sums = (1..11).map(|length| (0..11).map(|start| product(start, length)).collect::<Vec<_>>().join("+"));
    let generators = sums.chain([product(0, 11) + "-1"]).collect::<Vec<_>>().join(",");
    ["groebner", "--threads", "1", "--algebra", "commutative(11)", "-g", &generators].map(String::from).into()
}
