//! Limits, cancellation and progress for long computations.

use crate::{Error, Result};
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// Milliseconds between two readings of the resident memory, which cost a system call each.
const MEMORY_POLL: u64 = 10;

/// A token that stops a computation from another thread. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// Stops the computations that hold this token.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// How far a computation has come.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as `completing` or `lifting`.
    pub stage: &'static str,
    /// The degree being treated.
    pub degree: u64,
    /// Basis elements so far.
    pub elements: usize,
    /// Prolongations or pairs that wait.
    pub pending: usize,
    /// Rows and columns of the latest matrix.
    pub matrix: Option<(usize, usize)>,
    /// Primes finished.
    pub primes: usize,
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: degree {}, {} elements, {} pending", self.stage, self.degree, self.elements, self.pending)?;
        if let Some((rows, columns)) = self.matrix {
            write!(f, ", matrix {rows} x {columns}")?;
        }
        if self.primes > 0 {
            write!(f, ", {} primes", self.primes)?;
        }
        Ok(())
    }
}

type Observer = Arc<dyn Fn(&Progress) + Send + Sync>;

/// The limits of a computation, and who watches it. The default has no limits.
#[derive(Clone)]
pub struct Control {
    start: Instant,
    time: Option<Duration>,
    memory: Option<u64>,
    degree: Option<u64>,
    cancellations: Vec<Cancellation>,
    observer: Option<Observer>,
    latest: Arc<Mutex<Progress>>,
    next_memory_poll: Arc<AtomicU64>,
}

impl Default for Control {
    fn default() -> Self {
        Self {
            start: Instant::now(),
            time: None,
            memory: None,
            degree: None,
            cancellations: Vec::new(),
            observer: None,
            latest: Arc::default(),
            next_memory_poll: Arc::default(),
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Control");
        fields.field("time", &self.time).field("memory", &self.memory).field("degree", &self.degree);
        fields.finish_non_exhaustive()
    }
}

impl Control {
    /// Stops once `time` has passed, counted from this call.
    pub fn with_timeout(self, time: Duration) -> Self {
        Self { start: Instant::now(), time: Some(time), next_memory_poll: Arc::default(), ..self }
    }

    /// Stops once the process holds more than `bytes` in memory. Only Linux tells this figure; elsewhere
    /// the computation is refused.
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Stops when a completion has to treat a leading monomial of a total degree above `degree`.
    pub fn with_degree_limit(self, degree: u64) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// Stops when `token`, or a token given earlier, is cancelled.
    pub fn with_cancellation(mut self, token: Cancellation) -> Self {
        self.cancellations.push(token);
        self
    }

    /// Calls `observer` at each step, from any thread.
    pub fn with_progress(self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// For work that is small, or bounded in another way.
    pub(crate) fn unlimited() -> &'static Self {
        static UNLIMITED: LazyLock<Control> = LazyLock::new(Control::default);
        &UNLIMITED
    }

    /// Fails if the run was cancelled or is out of time or memory. Cheap enough for every reduction step.
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancellations.iter().any(Cancellation::is_cancelled) {
            return Err(self.stopped("the run was cancelled"));
        }
        if self.time.is_none() && self.memory.is_none() {
            return Ok(());
        }
        let elapsed = self.start.elapsed();
        if let Some(time) = self.time.filter(|&time| elapsed >= time) {
            return Err(self.stopped(&format!("the time limit of {} s was reached", time.as_secs_f64())));
        }
        let now = elapsed.as_millis() as u64;
        if let Some(limit) = self.memory.filter(|_| now >= self.next_memory_poll.load(Relaxed)) {
            let used = resident_bytes().ok_or_else(|| Error::invalid("a memory limit needs Linux's /proc"))?;
            if used > limit {
                return Err(self.stopped(&format!("the memory limit of {} MB was reached", limit >> 20)));
            }
            self.next_memory_poll.store(now + MEMORY_POLL, Relaxed);
        }
        Ok(())
    }

    /// Fails if `degree` is past the degree limit.
    pub(crate) fn check_degree(&self, degree: u64) -> Result<()> {
        match self.degree {
            Some(limit) if degree > limit => {
                Err(self.stopped(&format!("the degree limit of {limit} was reached: degree {degree} is needed")))
            }
            _ => Ok(()),
        }
    }

    /// Updates the progress, tells the observer, and checks the limits.
    pub(crate) fn report(&self, update: impl FnOnce(&mut Progress)) -> Result<()> {
        let progress = {
            let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
            update(&mut latest);
            latest.clone()
        };
        if let Some(observer) = &self.observer {
            observer(&progress);
        }
        self.check()
    }

    /// The error for a run stopped by `cause`, which says how far the run came.
    pub(crate) fn stopped(&self, cause: &str) -> Error {
        let latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        match latest.stage {
            "" => Error::limit(format!("{cause} before the first step of a completion")),
            _ => Error::limit(format!("{cause} (while {latest})")),
        }
    }
}

fn resident_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}
