//! A line on standard error that shows long work going on.

use equidist::{Budget, Progress};
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// Work that ends sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);

struct State {
    since: Instant,
    latest: Option<Progress>,
    bar: Option<ProgressBar>,
}

#[derive(Clone)]
struct Shared(Arc<Mutex<State>>);

/// Redraws the line from a thread of its own until it is dropped.
pub struct Spinner {
    shared: Shared,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn redraw(&mut self) {
        if self.since.elapsed() < PATIENCE {
            return;
        }
        let task = match self.latest {
            Some(Progress { task, done, at_most: Some(bound), .. }) => {
                format!("{task} {done} of at most {bound}")
            }
            Some(Progress { task, done, .. }) => format!("{task} {done}"),
            None => "working".into(),
        };
        let style =
            || ProgressStyle::with_template("{spinner} {msg}").expect("the template is valid");
        let bar = self.bar.get_or_insert_with(|| ProgressBar::new_spinner().with_style(style()));
        bar.set_message(format!("{task}, {} s (Ctrl-C stops)", self.since.elapsed().as_secs()));
        bar.tick();
    }

    fn clear(&mut self) {
        self.bar.take().iter().for_each(ProgressBar::finish_and_clear);
        (self.since, self.latest) = (Instant::now(), None);
    }
}

impl Spinner {
    pub fn new(visible: bool) -> Self {
        let shared =
            Shared(Arc::new(Mutex::new(State { since: Instant::now(), latest: None, bar: None })));
        let ticker = visible.then(|| {
            let ((alive, dropped), shared) = (mpsc::channel(), shared.clone());
            let tick = move || {
                while dropped.recv_timeout(REDRAW) == Err(RecvTimeoutError::Timeout) {
                    shared.lock().redraw();
                }
            };
            (alive, std::thread::spawn(tick))
        });
        Self { shared, ticker }
    }

    /// The budget with its progress going to this line.
    pub fn watch(&self, budget: Budget) -> Budget {
        let shared = self.shared.clone();
        budget.on_progress(move |progress| shared.lock().latest = Some(progress))
    }

    /// Clears the line, and keeps it clear while `output` runs.
    pub fn step_aside<T>(&self, output: impl FnOnce() -> T) -> T {
        let mut state = self.shared.lock();
        state.clear();
        output()
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        if let Some((alive, thread)) = self.ticker.take() {
            drop(alive);
            let _ = thread.join();
        }
        self.shared.lock().clear();
    }
}
