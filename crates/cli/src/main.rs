//! The `equidist` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    equidist_cli::run(std::env::args_os(), None).into()
}
