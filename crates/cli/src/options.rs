//! The command line.

use crate::kernel::Place;
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use equidist::Notation;
use equidist_lang::Format;
use std::ffi::OsString;
use std::num::NonZeroU16;
use std::path::PathBuf;
use std::time::Duration;

/// Exact bisectors and computer algebra for geometry.
///
/// Without a script it starts a REPL, or runs standard input if that is not a terminal.
#[derive(Parser)]
#[command(name = "equidist", version, args_conflicts_with_subcommands = true)]
#[command(disable_help_subcommand = true)]
pub struct Options {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// A script to run
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,

    /// Statements to run
    #[arg(
        short = 'e',
        long = "eval",
        value_name = "STATEMENTS",
        conflicts_with = "file",
        allow_hyphen_values = true
    )]
    pub statements: Option<String>,

    /// How results are written
    #[arg(long, value_enum, default_value_t = FormatName::Text)]
    pub format: FormatName,

    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Limits {
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroU16>,

    /// Stop a script, one input of the REPL or one cell of a notebook after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Register or run the Jupyter kernel
    #[command(subcommand)]
    Kernel(KernelCommand),

    /// Print a script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum KernelCommand {
    /// Register the kernel with Jupyter
    Install {
        #[command(flatten)]
        location: Location,
        #[command(flatten)]
        limits: Limits,
    },

    /// Take the registration back
    Uninstall(Location),

    /// Run the kernel; Jupyter calls this
    Start {
        /// The file that names the ports and the key
        #[arg(value_hint = ValueHint::FilePath)]
        connection_file: PathBuf,
        #[command(flatten)]
        limits: Limits,
        /// Clients append their own arguments, which mean nothing here
        #[arg(hide = true, allow_hyphen_values = true)]
        ignored: Vec<OsString>,
    },
}

#[derive(Args)]
pub struct Location {
    /// For this user [default]
    #[arg(long, conflicts_with = "prefix")]
    user: bool,

    /// For the active Python environment
    #[arg(long, conflicts_with_all = ["user", "prefix"])]
    sys_prefix: bool,

    /// In FOLDER/share/jupyter, as for a virtual environment
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    prefix: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FormatName {
    Text,
    Latex,
    Json,
    Sympy,
    Maple,
    Singular,
}

impl Limits {
    /// The flags that set these limits.
    pub fn to_flags(&self) -> Vec<String> {
        let threads = self.threads.map(|count| format!("--threads={count}"));
        let timeout = self.timeout.map(|limit| format!("--timeout={}", limit.as_secs_f64()));
        threads.into_iter().chain(timeout).collect()
    }
}

impl From<Location> for Place {
    fn from(location: Location) -> Self {
        let otherwise = if location.sys_prefix { Self::Environment } else { Self::User };
        location.prefix.map_or(otherwise, Self::Prefix)
    }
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
