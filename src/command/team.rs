//! Runs a job with all threads of the pool at hand.
//!
//! A completion alternates between serial and parallel steps every few milliseconds. A thread that sleeps through each
//! serial step comes back too late to help, above all on a virtual machine, so the threads stay awake between steps.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// How long a thread stays awake after it last found work.
const AWAKE: Duration = Duration::from_millis(100);
/// After that, how often it looks for more.
const POLL: Duration = Duration::from_millis(1);

/// Tells the other threads to leave when it is dropped, also in a panic.
struct Dismissal<'a>(&'a AtomicBool);

impl Drop for Dismissal<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

pub(super) fn with_team<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    let (job, is_over) = (Mutex::new(Some(job)), AtomicBool::new(false));
    let results = rayon::broadcast(|_| {
        let taken = job.lock().unwrap_or_else(PoisonError::into_inner).take();
        let Some(job) = taken else {
            stand_by(&is_over);
            return None;
        };
        let _dismissal = Dismissal(&is_over);
        Some(job())
    });
    results.into_iter().flatten().next().expect("a pool has a thread, and the first one took the job")
}

fn stand_by(is_over: &AtomicBool) {
    let mut last_work: Option<Instant> = None;
    while !is_over.load(Ordering::Relaxed) {
        if rayon::yield_now() == Some(rayon::Yield::Executed) {
            last_work = Some(Instant::now());
        } else if last_work.is_some_and(|last| last.elapsed() < AWAKE) {
            std::thread::yield_now();
        } else {
            std::thread::sleep(POLL);
        }
    }
}
