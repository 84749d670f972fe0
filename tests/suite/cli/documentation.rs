//! Runs the `console` blocks of the README and the manual, and compares what they print.
//!
//! Each page gets a scratch directory with copies of the examples. A line `$ COMMAND` is run by `sh`, with the lines
//! that a backslash continues; what follows is its standard output and error, in which a line `...` stands for any
//! lines. A `toml` block that starts with `# NAME.toml` is written to that file.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use super::{BINARY, ROOT, output};

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected.split_first() {
        None => found.is_empty(),
        Some((line, rest)) if line.trim() == "..." => (0..=found.len()).any(|skip| matches(rest, &found[skip..])),
        Some((line, rest)) => {
            found.first().is_some_and(|first| first.trim_end() == line.trim_end()) && matches(rest, &found[1..])
        }
    }
}

/// The note on certainty depends on the engine that was chosen, so a page may leave it out.
fn compared_lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().filter(|line| !(line.starts_with("note: ") && line.contains("is probable"))).collect()
}

fn shell(command: &str, directory: &Path) -> String {
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let script = format!("exec 2>&1\n{}", command.replace("cargo run --release --", "involute"));
    let ended =
        Command::new("sh").args(["-c", &script]).env("PATH", path).current_dir(directory).stdin(Stdio::null()).output();
    String::from_utf8(ended.unwrap().stdout).unwrap()
}

/// The number of commands on the page, and a description of each that printed something else.
fn check(page: &Path) -> (usize, Vec<String>) {
    let scratch = tempfile::tempdir().unwrap();
    shell(&format!("cp -R '{ROOT}/examples' '{ROOT}/snapshots' '{ROOT}/algebras' ."), scratch.path());
    let (text, mut commands, mut faults) = (fs::read_to_string(page).unwrap(), 0, Vec::new());
    for block in text.split("\n```").skip(1).step_by(2) {
        if let Some(file) =
            block.strip_prefix("toml\n# ").and_then(|rest| rest.lines().next()).filter(|n| n.ends_with(".toml"))
        {
            fs::write(scratch.path().join(file), &block["toml\n".len()..]).unwrap();
        }
        for step in block.strip_prefix("console").into_iter().flat_map(|steps| steps.split("\n$ ").skip(1)) {
            let lines = compared_lines(step);
            let (command, expected) = lines.split_at(1 + lines.iter().take_while(|line| line.ends_with('\\')).count());
            let found = shell(&command.join("\n"), scratch.path());
            if !matches(expected, &compared_lines(&found)) {
                faults.push(format!("{}: $ {}\n{found}", page.display(), command.join("\n")));
            }
            commands += 1;
        }
    }
    (commands, faults)
}

#[test]
fn commands_print_what_the_pages_say() {
    let manual = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = manual
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain([Path::new(ROOT).join("README.md")]);
    let (commands, faults): (Vec<_>, Vec<_>) = pages.map(|page| check(&page)).unzip();
    assert!(commands.iter().sum::<usize>() > 0);
    assert!(faults.concat().is_empty(), "these print something else:\n\n{}", faults.concat().join("\n"));
}

#[test]
fn the_reference_names_every_command_and_flag() {
    fn visit(command: &[&str], reference: &str, missing: &mut Vec<String>) {
        let help = output(&[command, &["-h"]].concat());
        let first_word =
            |line: &str| line.strip_prefix("  ")?.split(' ').next().filter(|word| !word.is_empty()).map(String::from);
        let listed = help.split("\n\n").find_map(|section| section.strip_prefix("Commands:\n"));
        let inner: Vec<String> = listed.unwrap_or_default().lines().filter_map(first_word).collect();
        let lines = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let flags = lines.filter_map(|line| line.split(' ').find(|word| word.starts_with("--")).map(String::from));
        let names = flags.chain(inner.is_empty().then(|| format!("`{}", command.join(" "))));
        missing.extend(names.filter(|name| !reference.contains(name)));
        inner
            .iter()
            .filter(|name| *name != "help")
            .for_each(|name| visit(&[command, &[name]].concat(), reference, missing));
    }
    let mut missing = Vec::new();
    visit(&[], &fs::read_to_string(Path::new(ROOT).join("docs/commands.md")).unwrap(), &mut missing);
    assert!(missing.is_empty(), "docs/commands.md lacks {missing:?}");
}
