//! Any bytes, as a problem file.
#![no_main]

use involute::Problem;
use std::sync::LazyLock;
use tempfile::TempDir;

static DIRECTORY: LazyLock<TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // An `algebra` key can name a file, which is to stay inside the directory.
    let letters: String = bytes.iter().filter(|byte| byte.is_ascii_alphabetic()).map(|&b| char::from(b)).collect();
    if letters.to_lowercase().contains("algebra") && bytes.iter().any(|byte| b"/\\".contains(byte)) {
        return;
    }
    let path = DIRECTORY.path().join("problem.toml");
    std::fs::write(&path, bytes).unwrap();
    if let Ok(problem) = Problem::from_file(&path) {
        problem.generators.iter().for_each(|generator| drop(problem.algebra.format(generator)));
    }
});
