//! Proofs, certificates, limits, and the hunt for wrong answers.

mod agreement;
mod cases;
mod certificates;
mod checkpoints;
mod hunt;
mod limits;
mod peers;
mod sets;

use std::path::Path;
use std::process::{Command, Stdio};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");

fn program(directory: impl AsRef<Path>, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_involute"));
    command.current_dir(directory).args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit code and the standard output.
fn run(directory: impl AsRef<Path>, arguments: &[&str]) -> (i32, String) {
    let output = program(directory, arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}
