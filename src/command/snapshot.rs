//! Snapshot tests: the reports of a directory of problems, compared with stored ones.
//!
//! A snapshot is a file in the format of the `insta` crate: a header between two lines `---`, then the text that
//! `involute run` prints. So the project's own tests and this command read and write the same files.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::exit::{complain, exit_code, was_interrupted};
use super::flags::Flags;
use super::output::{print, write_file};
use super::script::{commands, transcript};
use crate::text::catalogue::with_algebra;
use crate::text::decode::decode;
use crate::text::keys::Keys;
use crate::{Error, Result};

/// The `description` in the header of a snapshot, which gives the version of the format.
pub const SNAPSHOT_DESCRIPTION: &str = "involute report version 1";

/// Run every problem in a directory, and compare the reports with the stored ones
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  involute snapshot examples\n  involute snapshot examples --update")]
pub(super) struct Arguments {
    /// A directory of problem files, or one file
    #[arg(default_value = ".")]
    directory: PathBuf,
    /// Accept the changes
    #[arg(long)]
    update: bool,
    /// Where snapshots are stored [default: snapshots/ beside a directory examples/, otherwise inside DIRECTORY]
    #[arg(long, value_name = "DIR")]
    snapshots: Option<PathBuf>,
}

/// A problem that has something to compute.
pub struct Snapshot {
    /// The name of the snapshot file, without `.snap`: the path of the problem, with `__` between its parts.
    pub name: String,
    keys: Result<Keys>,
}

impl Snapshot {
    /// The text that `involute run` prints for the problem.
    pub fn report(&self) -> Result<String> {
        self.report_with(&Flags::default())
    }

    fn report_with(&self, flags: &Flags) -> Result<String> {
        let transcript = transcript(self.keys.clone()?, flags)?;
        transcript.error.map_or(Ok(String::from_utf8_lossy(&transcript.text).into_owned()), Err)
    }
}

fn failed(path: &Path) -> impl Fn(std::io::Error) -> Error {
    move |error| Error::invalid(format!("cannot use {}: {error}", path.display()))
}

/// The files with this extension at or under `path`, sorted. Hidden entries and links to directories are passed over.
fn files(path: &Path, extension: &str, found: &mut Vec<PathBuf>) -> Result<()> {
    if path.is_file() {
        found.extend(path.extension().is_some_and(|own| own == extension).then(|| path.to_owned()));
        return Ok(());
    }
    let entries = fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(failed(path))?;
    entries.sort();
    entries.retain(|entry| entry.is_file() || (entry.is_dir() && !entry.is_symlink()));
    entries.retain(|entry| !entry.file_name().unwrap_or_default().to_string_lossy().starts_with('.'));
    entries.iter().try_for_each(|entry| files(entry, extension, found))
}

/// The problems at or under `path`, named by their place under `root`. Algebra files are left out.
pub fn snapshots(root: &Path, path: &Path) -> Result<Vec<Snapshot>> {
    let mut paths = Vec::new();
    files(path, "toml", &mut paths)?;
    let snapshot = |path: &PathBuf| {
        let place = path.strip_prefix(root).unwrap_or(path).with_extension("");
        let name = place.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("__");
        let keys = Keys::from_file(path).and_then(|keys| with_algebra(keys, path.parent().unwrap_or(root)));
        let is_algebra = keys.as_ref().is_ok_and(|keys| commands(keys).is_ok_and(|list| list.is_empty()));
        (!is_algebra).then_some(Snapshot { name, keys })
    };
    let found: Vec<Snapshot> = paths.iter().filter_map(snapshot).collect();
    let mut names = BTreeSet::new();
    match found.iter().find(|snapshot| !names.insert(&snapshot.name)) {
        Some(Snapshot { name, .. }) => Err(Error::invalid(format!(
            "two problems would share the snapshot {name}.snap; rename the one with `__` in its path"
        ))),
        None => Ok(found),
    }
}

/// The directory that names are relative to, and the one that holds the snapshots.
fn directories(path: &Path, given: Option<&Path>) -> (PathBuf, PathBuf) {
    let beside = |directory: &Path| directory.with_file_name("snapshots");
    let examples = path.ancestors().find(|directory| directory.ends_with("examples") && beside(directory).is_dir());
    let own = if path.is_file() { path.parent().unwrap_or(path) } else { path };
    // A part of a tree that has snapshots already uses those.
    let tree = own
        .ancestors()
        .take_while(|directory| directory.parent().is_some())
        .find(|directory| holds_snapshots(directory));
    match (given, examples) {
        (Some(store), _) => (own.to_owned(), store.to_owned()),
        (None, Some(examples)) => (examples.to_owned(), beside(examples)),
        (None, None) => (tree.unwrap_or(own).to_owned(), tree.unwrap_or(own).join("snapshots")),
    }
}

fn holds_snapshots(directory: &Path) -> bool {
    let entries = fs::read_dir(directory.join("snapshots")).into_iter().flatten().flatten();
    !directory.join("examples").is_dir() && entries.take(8).any(|entry| matches!(stored(&entry.path()), Ok(Some(_))))
}

/// The report in the snapshot file at `path`, if there is such a file.
fn stored(path: &Path) -> Result<Option<String>> {
    if !path.exists() {
        return Ok(None);
    }
    let name = path.display().to_string();
    let text = decode(&fs::read(path).map_err(failed(path))?, &name)?;
    let (header, report) = text.strip_prefix("---\n").and_then(|rest| rest.split_once("\n---\n")).unwrap_or_default();
    match header.lines().find_map(|line| line.strip_prefix("description: ")).map(|text| text.trim_matches('"')) {
        Some(SNAPSHOT_DESCRIPTION) => Ok(Some(report.to_owned())),
        Some(other) if other.starts_with("involute report version") => Err(Error::invalid(format!(
            "{name} is an {other}, and this Involute reads an {SNAPSHOT_DESCRIPTION}; update Involute"
        ))),
        _ => Err(Error::invalid(format!("{name} is no snapshot of Involute; remove it to make a new one"))),
    }
}

/// Compares one problem with its snapshot, prints the outcome, and tells whether they differ.
fn compare(snapshot: &Snapshot, store: &Path, update: bool, flags: &Flags) -> Result<bool> {
    let (name, path) = (&snapshot.name, store.join(format!("{}.snap", snapshot.name)));
    let (old, new) = (stored(&path)?, snapshot.report_with(flags)?);
    let (before, after) = (format!("{}\n", old.as_deref().unwrap_or("").trim_end()), format!("{}\n", new.trim_end()));
    if old.is_some() && before == after {
        return print(&format!("same     {name}\n")).map(|()| false);
    }
    let difference = similar::TextDiff::from_lines(if old.is_some() { before.as_str() } else { "" }, after.as_str());
    let state = if old.is_some() { "changed" } else { "new" };
    print(&format!("{state:9}{name}\n{}", difference.unified_diff().header("stored", "computed")))?;
    if update {
        fs::create_dir_all(store).map_err(failed(store))?;
        write_file(&path, &format!("---\ndescription: {SNAPSHOT_DESCRIPTION}\n---\n{after}"))?;
    }
    Ok(true)
}

/// The `snapshot` command.
pub(super) fn run(arguments: &Arguments, flags: &Flags) -> Result<u8> {
    if flags.format() != Default::default() || flags.output.is_some() || flags.certificate.is_some() || flags.stats {
        return Err(Error::invalid(
            "snapshots hold what `run` prints; put flags that change the output in the `compute` list",
        ));
    }
    let path = arguments.directory.canonicalize().map_err(failed(&arguments.directory))?;
    let (root, store) = directories(&path, arguments.snapshots.as_deref());
    let problems = snapshots(&root, &path)?;
    if problems.is_empty() {
        return Err(Error::invalid(format!(
            "{} holds no problem with something to compute",
            arguments.directory.display()
        )));
    }
    let (mut differing, mut failures, mut code) = (0, 0, 0);
    for snapshot in &problems {
        match compare(snapshot, &store, arguments.update, flags) {
            Ok(differs) => differing += usize::from(differs),
            Err(error) if was_interrupted() => {
                return Err(error);
            }
            Err(error) => {
                print(&format!("failed   {}\n", snapshot.name))?;
                complain(&error);
                (failures, code) = (failures + 1, code.max(exit_code(&error)));
            }
        }
    }
    let mut orphans = Vec::new();
    if path == root && store.is_dir() {
        files(&store, "snap", &mut orphans)?;
        orphans
            .retain(|file| !problems.iter().any(|problem| file.file_stem().is_some_and(|stem| *stem == *problem.name)));
        orphans.retain(|file| stored(file).is_ok());
    }
    for orphan in &orphans {
        print(&format!("orphan   {} (its problem is gone)\n", orphan.file_name().unwrap_or_default().display()))?;
        if arguments.update {
            fs::remove_file(orphan).map_err(failed(orphan))?;
        }
    }
    let changes = differing + orphans.len();
    let advice = match (changes, arguments.update) {
        (0, _) => "",
        (_, true) => "; the snapshots are updated",
        (_, false) => "; --update accepts them",
    };
    let same = problems.len() - differing - failures;
    print(&format!("same: {same}, failed: {failures}, changes: {changes}{advice}\n"))?;
    Ok(code.max(u8::from(changes > 0 && !arguments.update)))
}
