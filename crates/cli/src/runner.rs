//! Running statements, with results on standard output and errors on standard error.

use crate::progress::Spinner;
use equidist::Budget;
use equidist_lang::{Format, Overrun, Printer, Session, Source};
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// How a run of statements ended.
#[derive(PartialEq)]
pub enum Ending {
    Finished,
    Failed,
    /// Nobody reads the results any more.
    OutputClosed,
}

impl Ending {
    /// How a run ends if it could not write its result.
    pub fn of_failed_write(written: io::Result<()>) -> Option<Self> {
        match written.err()?.kind() {
            io::ErrorKind::BrokenPipe => Some(Self::OutputClosed),
            kind => {
                complain(&format!("error: cannot write the result: {kind}"));
                Some(Self::Failed)
            }
        }
    }
}

pub struct Runner {
    pub session: Session,
    /// Raised to stop the running statement.
    pub interrupt: Arc<AtomicBool>,
    printer: Printer,
    timeout: Option<Duration>,
}

/// Writes a line to standard error. There is nowhere to report a failure to do so.
pub fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Makes Ctrl-C raise `flag` and no longer end the process.
pub fn raise_on_ctrl_c(flag: &Arc<AtomicBool>) -> Result<(), String> {
    let flag = flag.clone();
    ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed))
        .map_err(|error| format!("cannot catch Ctrl-C: {error}"))
}

impl Runner {
    pub fn new(format: Format, timeout: Option<Duration>) -> Self {
        let printer = Printer::new(format).summarising(io::stdout().is_terminal());
        let overrun = if timeout.is_some() { Overrun::DropSession } else { Overrun::Wait };
        Self {
            session: Session::with_overrun(overrun),
            interrupt: Arc::default(),
            printer,
            timeout,
        }
    }

    /// Runs the statements up to the first error.
    pub fn run(&mut self, source: Source) -> Ending {
        let at_terminal = io::stderr().is_terminal();
        let spinner = Spinner::new(at_terminal);
        let mut budget = spinner.watch(Budget::new().interrupt(self.interrupt.clone()));
        if let Some(limit) = self.timeout {
            budget = budget.timeout(limit);
        }
        let source = Arc::new(source);
        let mut run = self.session.run(&source, self.printer, &budget);
        while let Some(outcome) = run.next() {
            if let Some(warning) = run.take_warning() {
                spinner.step_aside(|| complain(&warning));
            }
            let written = match outcome {
                Ok(None) => continue,
                Ok(Some(text)) => spinner.step_aside(|| writeln!(io::stdout(), "{text}")),
                Err(fault) => {
                    let colour = at_terminal && std::env::var_os("NO_COLOR").is_none();
                    spinner.step_aside(|| complain(&fault.render(colour)));
                    return Ending::Failed;
                }
            };
            if let Some(ending) = Ending::of_failed_write(written) {
                return ending;
            }
        }
        Ending::Finished
    }
}
