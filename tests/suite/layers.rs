//! Each folder of `src` uses only those above it in the table of `docs/design.md`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The source files under a folder, but for those that hold only tests.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let entries = entries.filter(|path| path.file_stem().is_some_and(|stem| stem != "tests"));
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// The names that follow `crate::` in the code of a file, alone or in braces.
fn used_names(file: &str) -> Vec<String> {
    let code = file.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    let code = Vec::from_iter(code.filter(|line| !line.trim_start().starts_with("//"))).join("\n");
    let names = |rest: &str| match rest.strip_prefix('{') {
        Some(list) => Vec::from_iter(words(list.split('}').next().unwrap()).map(String::from)),
        None => Vec::from_iter(words(rest).take(1).map(String::from)),
    };
    code.split("crate::").skip(1).flat_map(names).collect()
}

#[test]
fn folders_depend_in_one_direction() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let [design, lib] = ["docs/design.md", "src/lib.rs"].map(|name| fs::read_to_string(root.join(name)).unwrap());
    let folders: Vec<&str> = design.lines().filter_map(|line| words(line.strip_prefix("| `")?).next()).collect();
    let mut levels: BTreeMap<&str, usize> = folders.iter().copied().zip(0..).collect();
    for export in lib.split("pub use ").skip(1) {
        let names: Vec<&str> = words(export.split(';').next().unwrap()).collect();
        if let Some(&level) = levels.get(names[0]) {
            levels.extend(names.into_iter().map(|name| (name, level)));
        }
    }
    let on_disk = fs::read_dir(root.join("src")).unwrap().filter(|entry| entry.as_ref().unwrap().path().is_dir());
    assert_eq!(on_disk.count(), folders.len(), "the table lists every folder");
    for (level, folder) in folders.iter().enumerate() {
        for path in sources(&root.join("src").join(folder)) {
            let mut upward = used_names(&fs::read_to_string(&path).unwrap());
            upward.retain(|name| levels.get(name.as_str()).is_some_and(|&other| other > level));
            assert!(upward.is_empty(), "{} uses {upward:?}", path.display());
        }
    }
}
