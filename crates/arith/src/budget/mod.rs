//! Deadlines, interrupts, size limits and progress for long computations.
//!
//! A budget is in force for the duration of [`Budget::run`]. Algorithms call [`checkpoint`] and
//! [`reserve`], which unwind to that call when the budget is spent. So even `a * b` can be
//! stopped, and formulas in the code need no error plumbing.

mod forecast;
mod parallel;

pub use forecast::Forecast;
pub use parallel::{
    join_if, once, par_map, par_map_if, par_map_pair_if, par_stream, par_update_if, threads,
};

use crate::memory;
use rayon::ThreadPool;
use std::cell::RefCell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const DEFAULT_SIZE_LIMIT: u64 = 1 << 30;

/// Why a computation was abandoned.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The interrupt flag was raised.
    #[error("interrupted")]
    Interrupted,
    /// The deadline passed.
    #[error("the time limit ran out")]
    TimedOut,
    /// The named object would exceed the size limit.
    #[error("{0} would be too large")]
    TooLarge(&'static str),
}

/// How far a long computation has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, such as `"resultant: primes"`.
    pub task: &'static str,
    /// Steps finished.
    pub done: usize,
    /// An upper bound on the steps, where one is known.
    pub at_most: Option<usize>,
}

type Observer = Arc<dyn Fn(Progress) + Send + Sync>;

/// Limits on a computation, and a place to hear of its progress.
///
/// Stopping unwinds the stack, so it needs the default `panic = "unwind"`. Outside
/// [`Budget::run`] only the default size limit of 1 GiB per object holds, and passing it panics.
///
/// # Examples
///
/// ```
/// use equidist::{Budget, Scalar, Stopped};
/// use std::time::Duration;
///
/// let budget = Budget::new().timeout(Duration::from_secs(60)).size_limit(1 << 20);
/// let sum = Scalar::symbol("x") + Scalar::symbol("y") + 1;
/// assert_eq!(budget.run(|| sum.pow(3))?.degree()?, 3);
/// assert!(matches!(budget.run(|| sum.pow(1_000_000)), Err(Stopped::TooLarge(_))));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    interrupt: Option<Arc<AtomicBool>>,
    size_limit: Option<u64>,
    observer: Option<Observer>,
    guards_memory: bool,
    workers: Option<Workers>,
}

/// Who does parallel work in place of rayon's global pool, whose threads a forked process lacks.
#[derive(Clone, Debug)]
pub enum Workers {
    /// The calling thread alone.
    Caller,
    /// The threads of this pool.
    Pool(Arc<ThreadPool>),
}

thread_local! {
    /// The budgets in force, outermost first.
    static ACTIVE: RefCell<Vec<Budget>> = const { RefCell::new(Vec::new()) };
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Budget")
            .field("deadline", &self.deadline)
            .field("size_limit", &self.size_limit)
            .finish_non_exhaustive()
    }
}

impl Budget {
    /// A budget with no deadline and the default size limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops work that is still running `limit` from now.
    #[must_use]
    pub fn timeout(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// Stops work once `flag` is true.
    ///
    /// # Examples
    ///
    /// ```
    /// use equidist::{Budget, Scalar, Stopped};
    /// use std::sync::Arc;
    /// use std::sync::atomic::{AtomicBool, Ordering};
    ///
    /// let flag = Arc::new(AtomicBool::new(false));
    /// let budget = Budget::new().interrupt(flag.clone());
    /// flag.store(true, Ordering::Relaxed); // as a handler of Ctrl-C would
    /// let sum = Scalar::symbol("x") + Scalar::symbol("y") + 1;
    /// assert_eq!(budget.run(|| sum.pow(50)), Err(Stopped::Interrupted));
    /// ```
    #[must_use]
    pub fn interrupt(self, flag: Arc<AtomicBool>) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// Refuses to build any one object of more than about `bytes`.
    #[must_use]
    pub fn size_limit(self, bytes: u64) -> Self {
        Self { size_limit: Some(bytes), ..self }
    }

    /// Stops work before the whole process runs out of memory: at about two thirds of what the
    /// machine, its control group and `ulimit -v` allow. It has an effect on Linux only.
    #[must_use]
    pub fn guard_memory(self) -> Self {
        Self { guards_memory: true, ..self }
    }

    /// Gives parallel work to `workers`.
    #[doc(hidden)]
    #[must_use]
    pub fn workers(self, workers: Workers) -> Self {
        Self { workers: Some(workers), ..self }
    }

    /// Calls `observer`, from any thread, as long algorithms advance.
    #[must_use]
    pub fn on_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Runs `work` under this budget and any that enclose it.
    ///
    /// # Errors
    ///
    /// [`Stopped`] says which limit ended the work. What `work` had computed by then is dropped.
    ///
    /// # Panics
    ///
    /// A panic of `work` itself passes through. With `panic = "abort"`, a stop ends the process.
    ///
    /// # Examples
    ///
    /// Work that can fail gives a result within a result, and `?` opens both.
    ///
    /// ```
    /// use equidist::prelude::*;
    ///
    /// let work = || bisector(Point::xy(0, 0), Point::xy(2, 0))?.implicit();
    /// let equation = Budget::new().run(work)??;
    /// assert_eq!(equation.to_string(), "x - 1");
    /// # Ok::<(), equidist::Error>(())
    /// ```
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stopped> {
        let mut budgets = ACTIVE.with_borrow(Vec::clone);
        budgets.push(self.clone());
        panic::catch_unwind(AssertUnwindSafe(|| with_active(budgets, work))).map_err(|payload| {
            match payload.downcast::<Stopped>() {
                Ok(stopped) => *stopped,
                Err(other) => panic::resume_unwind(other),
            }
        })
    }

    /// Why work under this budget should stop by now, if it should.
    #[doc(hidden)]
    pub fn spent(&self) -> Option<Stopped> {
        if self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Some(Stopped::Interrupted);
        }
        self.deadline.filter(|deadline| Instant::now() >= *deadline).map(|_| Stopped::TimedOut)
    }
}

fn with_active<T>(budgets: Vec<Budget>, work: impl FnOnce() -> T) -> T {
    struct Restore(Vec<Budget>);
    impl Drop for Restore {
        fn drop(&mut self) {
            ACTIVE.set(std::mem::take(&mut self.0));
        }
    }
    let _restore = Restore(ACTIVE.replace(budgets));
    work()
}

/// Whether the caller runs under some budget.
pub fn is_in_force() -> bool {
    ACTIVE.with_borrow(|budgets| !budgets.is_empty())
}

fn stop(reason: Stopped) -> ! {
    assert!(is_in_force(), "{reason}");
    panic::resume_unwind(Box::new(reason))
}

/// Abandons the computation if its budget is spent. Costs a few nanoseconds.
pub fn checkpoint() {
    if let Some(reason) = ACTIVE.with_borrow(|budgets| budgets.iter().find_map(Budget::spent)) {
        stop(reason);
    }
    if guards_memory() && memory::is_short(0) {
        too_large("the memory in use");
    }
}

fn guards_memory() -> bool {
    ACTIVE.with_borrow(|budgets| budgets.iter().any(|budget| budget.guards_memory))
}

/// Abandons the computation because `what` cannot be represented.
pub fn too_large(what: &'static str) -> ! {
    stop(Stopped::TooLarge(what))
}

/// Whether an object of about `bytes` is within the size limit.
pub fn allows(bytes: f64) -> bool {
    let limit = ACTIVE.with_borrow(|budgets| budgets.iter().filter_map(|b| b.size_limit).min());
    let is_over = bytes > limit.unwrap_or(DEFAULT_SIZE_LIMIT) as f64;
    !(is_over || guards_memory() && memory::is_short(bytes as u64))
}

/// Abandons the computation if `what`, of about `bytes`, would exceed the size limit.
pub fn reserve(bytes: f64, what: &'static str) {
    if !allows(bytes) {
        too_large(what);
    }
}

/// Tells the observers how far `task` has come. It is also a [`checkpoint`].
pub fn report(task: &'static str, done: usize, at_most: Option<usize>) {
    let observers: Vec<Observer> =
        ACTIVE.with_borrow(|budgets| budgets.iter().filter_map(|b| b.observer.clone()).collect());
    for observer in observers {
        observer(Progress { task, done, at_most });
    }
    checkpoint();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_outer_budget_binds_inner_work() {
        let inner = Budget::new().timeout(Duration::ZERO).run(|| Budget::new().run(checkpoint));
        assert_eq!(inner, Ok(Err(Stopped::TimedOut)));
    }

    #[test]
    fn the_size_limit_names_what_was_refused() {
        let budget = Budget::new().size_limit(100);
        assert_eq!(budget.run(|| reserve(100.0, "a table")), Ok(()));
        assert_eq!(budget.run(|| reserve(101.0, "a table")), Err(Stopped::TooLarge("a table")));
    }
}
