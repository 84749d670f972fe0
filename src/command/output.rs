//! Writing to standard output and to files. A file is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::{Error, Result};

const BUFFER_BYTES: usize = 1 << 16;

/// The temporary file that is being written, for a sudden exit to remove.
static UNFINISHED: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Ends the process at once, and leaves no half-written file.
pub(super) fn exit(code: u8) -> ! {
    // The lock is held to the end, so that no other thread starts a file.
    let unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(path) = &*unfinished {
        fs::remove_file(path).ok();
    }
    std::process::exit(code.into())
}

/// Prints a line on standard error. If that is closed, nobody is left to tell.
pub(super) fn remark(text: &str) {
    writeln!(io::stderr(), "{text}").ok();
}

/// Lets `write` fill the file at `path`, or else standard output. A reader that stops listening is no failure.
pub(super) fn write_to(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<io::Result<()>>,
) -> Result<()> {
    let buffered = |sink: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, sink);
        Ok(write(&mut out)?.and_then(|()| out.flush()))
    };
    let (name, outcome) = match path.filter(|path| *path != Path::new("-")) {
        Some(path) => (path.display().to_string(), replace(path, buffered)?),
        None => ("the output".into(), buffered(&mut io::stdout().lock())?),
    };
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::invalid(format!("cannot write {name}: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes `contents` to the file at `path`, whole or not at all.
pub(super) fn write_file(path: &Path, contents: &str) -> Result<()> {
    write_to(Some(path), |out| Ok(out.write_all(contents.as_bytes())))
}

/// Prints `text` on standard output.
pub(super) fn print(text: &str) -> Result<()> {
    write_file(Path::new("-"), text)
}

/// Fails if `path` cannot become a file, so that a long computation is not done in vain.
pub(super) fn check_place(path: &Path) -> Result<()> {
    match path.parent().filter(|parent| !parent.as_os_str().is_empty() && !parent.is_dir()) {
        Some(parent) => {
            Err(Error::invalid(format!("cannot write {}: {} is no directory", path.display(), parent.display())))
        }
        None if path.is_dir() => Err(Error::invalid(format!("cannot write {}: it is a directory", path.display()))),
        None => Ok(()),
    }
}

/// Fills a temporary file beside `path`, and renames it once it is on the disk.
fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<io::Result<()>>) -> Result<io::Result<()>> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe cannot be replaced.
        return File::options().write(true).open(path).map_or_else(|error| Ok(Err(error)), |mut sink| write(&mut sink));
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let temporary = path.with_file_name(format!(".{name}.{}.tmp", std::process::id()));
    let created = {
        let mut unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
        *unfinished = Some(temporary.clone());
        File::create(&temporary)
    };
    let outcome = created.map_or_else(
        |error| Ok(Err(error)),
        |mut file| {
            let keep_permissions = |file: &File| existing.map_or(Ok(()), |old| file.set_permissions(old.permissions()));
            let written = write(&mut file)?.and_then(|()| keep_permissions(&file)).and_then(|()| file.sync_all());
            Ok(written.and_then(|()| fs::rename(&temporary, &path)))
        },
    );
    fs::remove_file(&temporary).ok();
    outcome
}
