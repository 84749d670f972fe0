//! How the program ends: exit codes, and Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::output::{exit, remark};
use super::supervise::interrupt;
use crate::{Error, ErrorKind};

/// The exit code of a process that Ctrl-C ended, as shells report it.
pub(super) const INTERRUPTED: u8 = 130;

/// How long the process has after Ctrl-C to stop by itself.
const LAST_MOMENT: Duration = Duration::from_millis(400);

static WAS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Answers Ctrl-C: cancels the computation, and ends the process if that does not.
pub(super) fn stop() {
    WAS_INTERRUPTED.store(true, Relaxed);
    let error = interrupt();
    std::thread::sleep(LAST_MOMENT);
    error.inspect(complain);
    exit(INTERRUPTED)
}

pub(super) fn was_interrupted() -> bool {
    WAS_INTERRUPTED.load(Relaxed)
}

pub(super) fn complain(error: &Error) {
    remark(&format!("error: {error}"));
}

pub(super) fn exit_code(error: &Error) -> u8 {
    match error.kind() {
        ErrorKind::Invalid => 2,
        ErrorKind::NoAnswer => 3,
        ErrorKind::Limit => 4,
    }
}
