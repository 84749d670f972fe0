//! A lifting that is shared by processes, killed, interrupted, or resumed from damaged and from old files.

use super::{FIXTURES, program, run};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Child;

/// The arguments for a basis whose coefficients need about one batch of primes for each 40 in the `exponent`.
fn arguments(exponent: u32, flags: &str) -> Vec<String> {
    let generators = format!("x^2 - 7^{exponent}*y + 1, x*y - 3*x + 2");
    let fixed = ["groebner", "--threads", "1", "--variables", "x, y", "-g", &generators];
    fixed.into_iter().chain(flags.split_whitespace()).map(String::from).collect()
}

fn start(directory: &Path, exponent: u32, flags: &str) -> Child {
    program(directory, &[]).args(arguments(exponent, flags)).spawn().unwrap()
}

fn answer(child: Child) -> String {
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn exact(exponent: u32) -> String {
    answer(start(Path::new("."), exponent, "--engine generic"))
}

/// The finished files of the checkpoint `saved`, sorted.
fn files(directory: &Path) -> Vec<PathBuf> {
    let entries = |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries(directory.join("saved")).flat_map(entries).filter(|f| f.extension().is_none()).collect();
    files.sort();
    files
}

fn stamps(files: &[PathBuf]) -> Vec<std::time::SystemTime> {
    files.iter().map(|file| fs::metadata(file).unwrap().modified().unwrap()).collect()
}

/// A process that has stored some batches and has many more to do.
fn under_way(directory: &Path, flags: &str) -> Child {
    let mut child = start(directory, 20_000, flags);
    while files(directory).len() < 4 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    child
}

#[test]
fn shards_fill_one_directory_though_a_worker_is_killed() {
    let directory = tempfile::tempdir().unwrap();
    let mut victim = under_way(directory.path(), "--checkpoint saved --shard 1/3");
    victim.kill().unwrap();
    victim.wait().unwrap();
    let before = files(directory.path());
    let (times, expected) = (stamps(&before), exact(20_000));
    let workers = [2, 3].map(|i| start(directory.path(), 20_000, &format!("--checkpoint saved --shard {i}/3")));
    workers.into_iter().for_each(|worker| assert!(answer(worker) == expected));
    assert_eq!(stamps(&before), times, "the work of the killed one is used");
}

#[cfg(unix)]
#[test]
fn ctrl_c_says_how_far_it_came_and_keeps_the_checkpoint() {
    let directory = tempfile::tempdir().unwrap();
    let child = under_way(directory.path(), "--checkpoint saved --output basis.txt");
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!(ended.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("primes"));
    assert!(files(directory.path()).len() >= 4 && !directory.path().join("basis.txt").exists());
}

#[test]
fn a_damaged_file_is_computed_again() {
    let directory = tempfile::tempdir().unwrap();
    let (resume, expected) = (|| answer(start(directory.path(), 100, "--checkpoint saved")), exact(100));
    assert_eq!(resume(), expected);
    for file in files(directory.path()) {
        let whole = fs::read(&file).unwrap();
        let mut flipped = whole.clone();
        flipped[whole.len() - 7] ^= 1;
        for damaged in [&whole[..whole.len() / 2], &[], &flipped] {
            fs::write(&file, damaged).unwrap();
            assert_eq!(resume(), expected);
            assert_eq!(fs::read(&file).unwrap(), whole);
        }
    }
    assert_eq!(
        answer(start(directory.path(), 101, "--checkpoint saved")),
        exact(101),
        "another problem, one directory"
    );
}

#[test]
fn a_stored_checkpoint_of_version_1_is_read() {
    let directory = tempfile::tempdir().unwrap();
    for file in files(&Path::new(FIXTURES).join("checkpoint-1")) {
        let copy = directory.path().join(file.strip_prefix(Path::new(FIXTURES).join("checkpoint-1")).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(&file, copy).unwrap();
    }
    let stored = files(directory.path());
    let times = stamps(&stored);
    assert_eq!(answer(start(directory.path(), 100, "--checkpoint saved")), exact(100));
    assert_eq!((files(directory.path()), stamps(&stored)), (stored, times), "nothing is computed again");
}

#[test]
fn a_checkpoint_that_cannot_be_made_is_refused() {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("saved"), "a file").unwrap();
    assert_eq!(run(&directory, &["groebner", "--variables", "x", "-g", "x", "--checkpoint", "saved"]).0, 2);
}
