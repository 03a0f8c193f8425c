//! Running work so that short calls are cheap, and long ones free the GIL and can be stopped.
//!
//! Python notices Ctrl-C only on its main thread, and one operation on huge numbers has no
//! checkpoint. So long work runs on a helper thread, while the caller watches for signals and the
//! deadline, and leaves the helper behind if it must. Waking a thread takes longer than a short
//! call, though. Work on small input is therefore first tried in place, under a tiny budget of time
//! and size, and starts again on the helper if it passes that. It must bear being run twice.
//!
//! A forked process has none of its parent's threads, so helpers and the pool note their process.

use equidist::{Budget, Scalar, Stopped};
use equidist_arith::budget::Workers;
use equidist_lang::host::{Datum, guarded};
use equidist_lang::{Fault, FaultKind, STACK_BYTES};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The budget of a try in place.
const TRIAL_TIME: Duration = Duration::from_micros(500);
const TRIAL_BYTES: u64 = 1 << 14;
/// A try in place needs this much of the caller's stack.
const TRIAL_STACK: usize = 1 << 20;
/// Input is small up to so many terms, items and words of its integers.
const SMALL_INPUT: usize = 500;
/// The caller looks for signals this often.
const POLL: Duration = Duration::from_millis(20);

/// What is known beforehand of the cost of some work, from the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Load {
    /// Its input is small.
    Light,
    /// Its input holds deferred numbers or objects, whose size is unknown. Another thread may have
    /// locked an object.
    Unknown,
    /// Its input is large, or it may touch files.
    Heavy,
}

impl Load {
    pub fn of(data: &[Datum]) -> Self {
        Self::within(data, &mut SMALL_INPUT.clone())
    }

    fn within(data: &[Datum], room: &mut usize) -> Self {
        // To ask for the size of a deferred number would start work that has to run under a budget.
        let bits = |x: &Scalar| if x.is_deferred() { 0 } else { x.height_bits() };
        let terms = |x: &Scalar| if x.is_deferred() { 1 } else { x.size().max(1) };
        let size = |x: &Scalar| terms(x) * (1 + bits(x) as usize / 64);
        let mut load = Self::Light;
        for datum in data {
            let needed = match datum {
                Datum::Scalar(x) => size(x),
                // It may stand for all the whole numbers between its ends.
                Datum::Range(lo, hi) => 1 << bits(lo).max(bits(hi)).min(20),
                Datum::Relation(left, _, right) => size(left) + size(right),
                _ => 1,
            };
            let Some(left) = room.checked_sub(needed) else { return Self::Heavy };
            *room = left;
            load = load.max(match datum {
                Datum::String(_) => Self::Heavy,
                Datum::Opaque(_) => Self::Unknown,
                Datum::Scalar(x) if x.is_deferred() => Self::Unknown,
                Datum::List(items) => Self::within(items, room),
                _ => Self::Light,
            });
        }
        load
    }
}

type Job = Box<dyn FnOnce() + Send>;

/// A thread that does the long work of one Python thread, and ends when this is dropped.
struct Helper {
    process: u32,
    jobs: Sender<Job>,
}

thread_local! {
    static HELPER: RefCell<Option<Helper>> = const { RefCell::new(None) };
    /// The kinds of work that took too long for a try the last time.
    static SLOW: RefCell<BTreeSet<String>> = const { RefCell::new(BTreeSet::new()) };
}

fn no_thread(error: impl std::fmt::Display) -> PyErr {
    let error = equidist::Error::Unsupported(format!("cannot start a thread: {error}"));
    exception(&error.into())
}

impl Helper {
    /// This thread's helper, or a new one.
    fn take() -> PyResult<Self> {
        let process = std::process::id();
        match HELPER.take() {
            Some(helper) if helper.process == process => return Ok(helper),
            // Its channel may have been locked at the fork.
            inherited => std::mem::forget(inherited),
        }
        let (jobs, queue) = channel::<Job>();
        let thread = std::thread::Builder::new().name("equidist".into()).stack_size(STACK_BYTES);
        thread.spawn(move || queue.into_iter().for_each(|job| job())).map_err(no_thread)?;
        Ok(Self { process, jobs })
    }
}

/// The threads for parallel work in this process. The GIL keeps a fork from finding the lock held.
fn pool(_: Python<'_>) -> PyResult<Arc<ThreadPool>> {
    static POOL: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);
    let mut slot = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if let Some((_, pool)) = slot.as_ref().filter(|(owner, _)| *owner == process) {
        return Ok(pool.clone());
    }
    let pool = Arc::new(ThreadPoolBuilder::new().build().map_err(no_thread)?);
    std::mem::forget(slot.replace((process, pool.clone())));
    Ok(pool)
}

/// Runs `work`, for at most `seconds`. Calls with one `label` are expected to cost about the same.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    label: &str,
    load: Load,
    seconds: Option<f64>,
    work: impl Fn() -> Result<T, Fault> + Send + Sync + 'static,
) -> PyResult<T> {
    if seconds.is_some_and(|seconds| seconds <= 0.0) {
        return Err(timed_out());
    }
    let is_worth_a_try = load < Load::Heavy
        && !SLOW.with_borrow(|slow| slow.contains(label))
        && stacker::remaining_stack().is_some_and(|bytes| bytes >= TRIAL_STACK);
    if is_worth_a_try {
        let budget = Budget::new().timeout(TRIAL_TIME).size_limit(TRIAL_BYTES);
        let attempt = || guarded(&budget.workers(Workers::Caller), &work);
        // Giving up the GIL for a moment can mean waiting milliseconds to get it back.
        match if load == Load::Light { attempt() } else { py.detach(attempt) } {
            Err(fault) if matches!(fault.kind(), FaultKind::TimedOut | FaultKind::TooLarge) => {
                SLOW.with_borrow_mut(|slow| slow.insert(label.into()));
            }
            outcome => return outcome.map_err(|fault| exception(&fault)),
        }
    }
    let limit = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let (outcome, took) = run_on_helper(py, limit, work)?;
    if took < TRIAL_TIME / 2 {
        SLOW.with_borrow_mut(|slow| slow.remove(label));
    }
    outcome.map_err(|fault| exception(&fault))
}

fn run_on_helper<T: Send + 'static>(
    py: Python<'_>,
    limit: Option<Duration>,
    work: impl FnOnce() -> Result<T, Fault> + Send + 'static,
) -> PyResult<(Result<T, Fault>, Duration)> {
    let left_behind = Arc::new(AtomicBool::new(false));
    let budget = Budget::new().interrupt(left_behind.clone()).workers(Workers::Pool(pool(py)?));
    let budget = limit.into_iter().fold(budget, Budget::timeout);
    let (sender, receiver) = channel();
    let own_budget = budget.clone();
    let job = move || {
        let start = Instant::now();
        let outcome = guarded(&own_budget, work);
        // Nobody listens if this work was left behind.
        let _ = sender.send((outcome, start.elapsed()));
    };
    let helper = Helper::take()?;
    helper.jobs.send(Box::new(job)).map_err(|_| exception(&Fault::internal()))?;
    let finished = wait(py, receiver, &budget);
    match finished {
        Ok(_) => HELPER.set(Some(helper)),
        Err(_) => left_behind.store(true, Ordering::Relaxed),
    }
    finished
}

/// The result, unless a signal handler raises an exception or the deadline passes first.
fn wait<T: Send>(py: Python<'_>, mut receiver: Receiver<T>, budget: &Budget) -> PyResult<T> {
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(POLL)) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Disconnected) => return Err(exception(&Fault::internal())),
            Err(RecvTimeoutError::Timeout) if budget.spent().is_some() => return Err(timed_out()),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
        }
    }
}

fn timed_out() -> PyErr {
    exception(&equidist::Error::from(Stopped::TimedOut).into())
}

/// The exception of the package's class for this kind of fault.
pub fn exception(fault: &Fault) -> PyErr {
    let place = fault.is_in_text().then(|| fault.render(false));
    let kind = format!("{:?}", fault.kind());
    let details = (kind, fault.message(), fault.advice(), place, fault.argument());
    Python::attach(|py| {
        let made = py.import("equidist._errors").and_then(|m| m.call_method1("of_fault", details));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}
