//! The examples against their snapshots, and the commands that do the same for users.

use std::fs;
use std::path::Path;

use involute::command::{SNAPSHOT_DESCRIPTION, snapshots};

use super::{ROOT, assert_has, run_in};

#[test]
fn examples_match_their_snapshots() {
    let examples = Path::new(ROOT).join("examples");
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(Path::new(ROOT).join("snapshots"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.set_description(SNAPSHOT_DESCRIPTION);
    let problems = snapshots(&examples, &examples).unwrap();
    assert!(!problems.is_empty());
    for problem in problems {
        let report = problem.report().unwrap_or_else(|error| panic!("{}: {error}", problem.name));
        settings.bind(|| insta::assert_snapshot!(problem.name.as_str(), report));
    }
}

#[test]
fn from_a_blank_directory_to_a_checked_example() {
    let directory = tempfile::tempdir().unwrap();
    let step = |arguments: &[&str], code: i32, expected: &str| {
        let outcome = run_in(&directory, arguments, "");
        assert_eq!(outcome.code, Some(code), "{arguments:?}: {outcome:?}");
        assert_has(&(outcome.out + &outcome.err), expected);
    };
    let edit = |name: &str, from: &str, to: &str| {
        let path = directory.path().join(name);
        fs::write(&path, fs::read_to_string(&path).unwrap().replace(from, to)).unwrap();
    };
    step(&["new"], 0, "problem.toml");
    step(&["new"], 2, "exists");
    step(&["run", "problem.toml"], 0, "> invariants\n");
    step(&["snapshot"], 1, "new      problem\n");
    step(&["snapshot", "--update"], 0, "updated");
    edit("snapshots/problem.snap", "\n", "\r\n");
    step(&["snapshot", "problem.toml", "--engine", "generic"], 0, "same     problem\n");
    edit("problem.toml", "Dy + 1\"", "Dy + 2\"");
    step(&["snapshot"], 1, "\n+  x*Dx + 2*y*Dy + 2");
    edit("snapshots/problem.snap", "version 1", "version 2");
    step(&["snapshot", "--update"], 2, "update Involute");
    edit("snapshots/problem.snap", "version 2", "version 1");
    fs::rename(directory.path().join("problem.toml"), directory.path().join("other.toml")).unwrap();
    step(&["snapshot", "--update"], 0, "orphan   problem.snap");
    step(&["snapshot"], 0, "same: 1, failed: 0, changes: 0\n");
    edit("other.toml", "\"invariants\"", "\"invariant\"");
    step(&["snapshot", "--update"], 2, "invariants");
    fs::create_dir(directory.path().join("a")).unwrap();
    ["a/b.toml", "a__b.toml"].into_iter().for_each(|name| step(&["new", name], 0, name));
    step(&["snapshot", "--update"], 2, "share the snapshot a__b.snap");
}

#[test]
fn a_missing_answer_is_part_of_a_report() {
    let problem = "variables = 'x y'\ngenerators = 'x*y'\ncompute = ['basis --division pommaret', 'eval y + x']";
    let outcome = run_in(ROOT, &["run", "-", "--json"], problem);
    let json: serde_json::Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!(outcome.code, Some(3));
    assert_has(json["results"][0]["no_answer"].as_str().unwrap(), "Pommaret");
    assert_eq!(json["results"][1]["result"]["values"][0], "x + y");
}
