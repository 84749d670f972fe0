//! Damaged checkpoints. The checksum must catch the damage; where it is forged too, the proof must.
#![no_main]

use involute::{AnySide, Control, ErrorKind, Ideal, Options, Polynomial, Problem};
use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::Duration;
use tempfile::TempDir;

struct Stored {
    directory: TempDir,
    ideal: Ideal<AnySide>,
    basis: Vec<Polynomial>,
    files: Vec<(PathBuf, Vec<u8>)>,
}

fn options(directory: &TempDir, certify: bool) -> Options {
    let mut options = Options::default();
    (options.checkpoint, options.certify) = (Some(directory.path().into()), certify);
    options
}

static STORED: LazyLock<[Stored; 3]> = LazyLock::new(|| {
    let problems = [
        "variables = 'x, y'\ngenerators = 'x^2 - 7^90*y + 1, x*y - 3*x + 2'",
        "algebra = 'sl2'\nside = 'two-sided'\ngenerators = 'e^2, h^2 - 1 + 5^120*f^2'",
        "algebra = 'weyl(x)'\ngenerators = [['x', 'Dx + 3^200'], ['Dx', '1']]",
    ];
    problems.map(|file| {
        let (directory, ideal) = (tempfile::tempdir().unwrap(), Problem::from_toml(file).unwrap().ideal());
        let basis = ideal.groebner(&options(&directory, false)).unwrap().elements().to_vec();
        let entries = |folder: PathBuf| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let paths = entries(directory.path().into()).flat_map(entries);
        let mut files: Vec<_> = paths.map(|path| (path.clone(), fs::read(path).unwrap())).collect();
        files.sort_by(|a, b| b.cmp(a));
        Stored { directory, ideal, basis, files }
    })
});

/// The file with a first line that fits its body.
fn sealed(path: &std::path::Path, body: &[u8]) -> Vec<u8> {
    let name = |path: &std::path::Path| path.file_name().unwrap().to_str().unwrap().to_owned();
    let system = u64::from_str_radix(&name(path.parent().unwrap()), 16).unwrap();
    let (words, rest) = body.as_chunks::<8>();
    let bytes = name(path).into_bytes().into_iter().chain(rest.iter().copied()).map(u64::from);
    let all = [system].into_iter().chain(bytes).chain(words.iter().map(|word| u64::from_le_bytes(*word)));
    let sum = all.fold(0u64, |hash, word| {
        let z = (hash ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    });
    [format!("involute checkpoint 1 {sum:016x}\n").as_bytes(), body].concat()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [problem, file, edits @ ..] = bytes else { return };
    let (stored, is_forged) = (&STORED[usize::from(problem % 3)], *problem < 224);
    // The first file is the trace, which gets half of the edits.
    let (path, whole) = &stored.files[usize::from(file.saturating_sub(128)) % stored.files.len()];
    let body = &whole[whole.iter().position(|&byte| byte == b'\n').unwrap() + 1..];
    assert!(sealed(path, body) == *whole);
    fs::remove_dir_all(path.parent().unwrap()).unwrap();
    fs::create_dir(path.parent().unwrap()).unwrap();
    stored.files.iter().for_each(|(path, whole)| fs::write(path, whole).unwrap());
    let damage = |bytes| involute_fuzz::edited(bytes, edits);
    fs::write(path, if is_forged { sealed(path, &damage(body)) } else { damage(whole) }).unwrap();
    let control = Control::default().with_timeout(Duration::from_millis(500));
    match stored.ideal.groebner(&options(&stored.directory, is_forged).with_control(control)) {
        Ok(basis) => assert_eq!(basis.elements(), stored.basis),
        Err(error) => assert!(error.kind() == ErrorKind::Limit || error.to_string().contains("version"), "{error}"),
    }
});
