//! Runs a job under its limits, and shows its progress on a terminal.
//!
//! Computations check their [`Control`] often. In case one long step does not, the job runs on a thread of its own, and
//! the calling thread gives it up shortly after a limit is passed.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::flags::Flags;
use super::team::with_team;
use crate::{Cancellation, Control, Error, Progress, Result};

const POLL: Duration = Duration::from_millis(20);
/// How long a job has to stop by itself, and so to say best how far it came.
const GRACE: Duration = Duration::from_millis(150);
/// Shorter runs show no progress.
const QUIET_START: Duration = Duration::from_millis(500);
pub(super) const STACK_BYTES: usize = 16 << 20;

/// The control of the job that is running, for Ctrl-C to cancel it.
static RUNNING: Mutex<Option<(Cancellation, Control)>> = Mutex::new(None);

/// Cancels the running job, and returns the error that says how far it came.
pub(super) fn interrupt() -> Option<Error> {
    let running = RUNNING.lock().unwrap_or_else(PoisonError::into_inner);
    let (token, control) = running.as_ref()?;
    token.cancel();
    control.check().err()
}

/// Runs `job` under the limits of `flags`. If `interactive`, Ctrl-C must return here and not end the process.
pub(super) fn supervise<T: Send + 'static>(
    flags: &Flags,
    interactive: bool,
    job: impl FnOnce(Control) -> Result<T> + Send + 'static,
) -> Result<T> {
    let token = Cancellation::default();
    let mut control = flags.limit(Control::default().with_cancellation(token.clone()));
    let latest = Arc::new(Mutex::new(Progress::default()));
    let shows_progress = std::io::stderr().is_terminal();
    if shows_progress {
        let latest = latest.clone();
        control =
            control.with_progress(move |now| latest.lock().unwrap_or_else(PoisonError::into_inner).clone_from(now));
    }
    *RUNNING.lock().unwrap_or_else(PoisonError::into_inner) = Some((token, control.clone()));
    // The prompt stays outside the pool, so that a job which it gives up holds none of its threads.
    let job = move |control| if interactive { job(control) } else { with_team(|| job(control)) };
    if !(interactive || shows_progress || flags.timeout.is_some() || flags.memory.is_some()) {
        return job(control);
    }

    let (sender, receiver) = mpsc::channel();
    let own_control = control.clone();
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || sender.send(job(own_control)).ok())
        .map_err(|error| Error::limit(format!("the system's limit on threads or memory was reached: {error}")))?;
    let (start, mut line) = (Instant::now(), None);
    let outcome = loop {
        match receiver.recv_timeout(POLL) {
            Ok(outcome) => break outcome,
            Err(mpsc::RecvTimeoutError::Disconnected) => {
                break Err(Error::invalid("the command failed by a fault in Involute"));
            }
            Err(mpsc::RecvTimeoutError::Timeout) => {}
        }
        if let Err(error) = control.check() {
            break receiver.recv_timeout(GRACE).unwrap_or(Err(error));
        }
        if shows_progress && start.elapsed() > QUIET_START {
            let progress = latest.lock().unwrap_or_else(PoisonError::into_inner).clone();
            let state = if progress.stage.is_empty() { "working".into() } else { progress.to_string() };
            line.get_or_insert_with(progress_line).set_message(format!("{} s  {state}", start.elapsed().as_secs()));
        }
    };
    if let Some(line) = line {
        line.finish_and_clear();
    }
    outcome
}

fn progress_line() -> ProgressBar {
    let style = ProgressStyle::with_template("{msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
    ProgressBar::new_spinner().with_style(style)
}
