//! The `equidist` command: a REPL, and a runner of scripts.

mod progress;
mod repl;
mod runner;

use clap::{Parser, ValueEnum};
use equidist::Notation;
use equidist_lang::{Format, Source};
use runner::{Ending, Runner};
use std::io::{self, IsTerminal, Read};
use std::num::NonZeroU16;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// The interpreter recurses, within its own limits, deeper than a main thread's stack may allow.
const STACK_BYTES: usize = 256 << 20;
const MAX_SCRIPT_BYTES: u64 = 256 << 20;
const WRONG_CALL: u8 = 2;

/// Exact bisectors and computer algebra for geometry.
///
/// Without a script it starts a REPL, or runs standard input if that is not a terminal.
#[derive(Parser)]
#[command(name = "equidist", version)]
struct Options {
    /// A script to run
    file: Option<PathBuf>,

    /// Statements to run
    #[arg(
        short = 'e',
        long = "eval",
        value_name = "STATEMENTS",
        conflicts_with = "file",
        allow_hyphen_values = true
    )]
    statements: Option<String>,

    /// How results are written
    #[arg(long, value_enum, default_value_t = FormatName::Text)]
    format: FormatName,

    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroU16>,

    /// Stop a script, or one input of the REPL, after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Text,
    Latex,
    Json,
    Sympy,
    Maple,
    Singular,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Text => Self::Text,
            FormatName::Json => Self::Json,
            FormatName::Latex => Self::Foreign(Notation::Latex),
            FormatName::Sympy => Self::Foreign(Notation::SymPy),
            FormatName::Maple => Self::Foreign(Notation::Maple),
            FormatName::Singular => Self::Foreign(Notation::Singular),
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}

/// Bytes that are not UTF-8 are harmless in a comment, and a syntax error anywhere else.
fn read_script(name: String, input: io::Result<impl Read>) -> Result<Source, String> {
    let mut bytes = Vec::new();
    match input.and_then(|input| input.take(MAX_SCRIPT_BYTES + 1).read_to_end(&mut bytes)) {
        Err(error) => Err(format!("cannot read {name}: {}", error.kind())),
        Ok(length) if length as u64 > MAX_SCRIPT_BYTES => {
            Err(format!("{name} is over {} MiB", MAX_SCRIPT_BYTES >> 20))
        }
        Ok(_) => Ok(Source {
            name,
            text: String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').into(),
        }),
    }
}

fn run(options: Options) -> Result<Ending, String> {
    if let Some(threads) = options.threads {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads.get().into()).use_current_thread();
        pool.build_global().map_err(|error| format!("cannot start {threads} threads: {error}"))?;
    }
    let mut runner = Runner::new(options.format.into(), options.timeout);
    let source = match (options.statements, options.file) {
        (Some(text), _) => Source { name: "-e".into(), text },
        (_, Some(path)) => read_script(path.display().to_string(), std::fs::File::open(path))?,
        _ if io::stdin().is_terminal() => return repl::run(runner),
        _ => read_script("stdin".into(), Ok(io::stdin()))?,
    };
    Ok(runner.run(source))
}

fn main() -> ExitCode {
    let options = Options::parse();
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| run(options));
    match worker.map_err(|error| format!("cannot start: {error}")).map(|worker| worker.join()) {
        Ok(Ok(Ok(Ending::Finished | Ending::OutputClosed))) => ExitCode::SUCCESS,
        Ok(Ok(Ok(Ending::Failed)) | Err(_)) => ExitCode::FAILURE,
        Ok(Ok(Err(message))) | Err(message) => {
            runner::complain(&format!("error: {message}"));
            ExitCode::from(WRONG_CALL)
        }
    }
}
