//! The `equidist` command: a REPL, a runner of scripts and a Jupyter kernel.
//!
//! It is a library so that the Python package can offer the same command. This crate has no stable
//! interface.

mod kernel;
mod options;
mod progress;
mod repl;
mod runner;

use clap::{CommandFactory, Parser};
use equidist_lang::{Overrun, STACK_BYTES, Session, Source, Unreadable};
use options::{Command, KernelCommand, Limits, Options};
use runner::{Ending, Runner, complain};
use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;

pub use kernel::notebook_content;

const FAILURE: u8 = 1;
const WRONG_CALL: u8 = 2;

fn start_threads(limits: &Limits) -> Result<(), String> {
    let Some(threads) = limits.threads else { return Ok(()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get().into());
    // One thread is never handed work, so none needs to be started.
    let pool = if threads.get() == 1 { pool.use_current_thread() } else { pool };
    pool.build_global().map_err(|error| format!("cannot start {threads} threads: {error}"))
}

fn interpret(options: Options) -> Result<Ending, String> {
    start_threads(&options.limits)?;
    let mut runner = Runner::new(options.format.into(), options.limits.timeout);
    let source = match (options.statements, options.file) {
        (Some(text), _) => Ok(Source { name: "-e".into(), text }),
        (_, Some(path)) => Source::open(&path),
        _ if io::stdin().is_terminal() => {
            runner.session = Session::with_overrun(Overrun::KeepSession);
            return repl::run(runner);
        }
        _ => Source::read("stdin", io::stdin()),
    };
    match source {
        Ok(source) => Ok(runner.run(source)),
        Err(Unreadable::Access(why)) => Err(why),
        Err(Unreadable::Content(why)) => {
            complain(&format!("error: {why}"));
            Ok(Ending::Failed)
        }
    }
}

fn kernel(command: KernelCommand, launcher: Option<&[String]>) -> Result<(), String> {
    match command {
        KernelCommand::Install { location, limits } => {
            let folder = crate::kernel::install(&location.into(), launcher, &limits.to_flags())?;
            complain(&format!("Registered the kernel equidist in {}", folder.display()));
        }
        KernelCommand::Uninstall(location) => {
            let folder = crate::kernel::uninstall(&location.into())?;
            complain(&format!("Removed the kernel equidist from {}", folder.display()));
        }
        KernelCommand::Start { connection_file, limits, ignored: _ } => {
            start_threads(&limits)?;
            let interrupt = Arc::default();
            runner::raise_on_ctrl_c(&interrupt)?;
            crate::kernel::serve(&connection_file, interrupt, limits.timeout)?;
        }
    }
    Ok(())
}

fn completions(shell: clap_complete::Shell) -> Ending {
    // The generator panics where it cannot write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Options::command(), "equidist", &mut script);
    Ending::of_failed_write(io::stdout().write_all(&script)).unwrap_or(Ending::Finished)
}

fn dispatch(mut options: Options, launcher: Option<&[String]>) -> Result<Ending, String> {
    match options.command.take() {
        None => interpret(options),
        Some(Command::Kernel(command)) => kernel(command, launcher).map(|()| Ending::Finished),
        Some(Command::Completions { shell }) => Ok(completions(shell)),
    }
}

/// Runs the command line `arguments`, whose first is the program's name, and gives the exit code.
/// `launcher` is the command by which Jupyter can start this program, unless its path does that.
pub fn run(arguments: impl IntoIterator<Item = OsString>, launcher: Option<&[String]>) -> u8 {
    let options = Options::parse_from(arguments);
    // A new stack costs less than a thread that has one.
    match stacker::grow(STACK_BYTES, || dispatch(options, launcher)) {
        Ok(Ending::Finished | Ending::OutputClosed) => 0,
        Ok(Ending::Failed) => FAILURE,
        Err(message) => {
            complain(&format!("error: {message}"));
            WRONG_CALL
        }
    }
}
