//! The interactive loop: line editing, history, completion and Ctrl-C.

use crate::runner::{Ending, Runner, complain, raise_on_ctrl_c};
use equidist_lang::Source;
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Behavior, CompletionType, Config, Context, Editor, Helper};
use std::env;
use std::path::PathBuf;
use std::sync::atomic::Ordering;

const PROMPT: &str = "> ";
const HISTORY_LENGTH: usize = 2000;

/// The editor holds the runner, since completion needs the session's names.
struct Assistant(Runner);

impl Completer for Assistant {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.0.session.completions(&line[..cursor]))
    }
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let complete = equidist_grammar::is_complete(context.input());
        Ok(if complete { ValidationResult::Valid(None) } else { ValidationResult::Incomplete })
    }
}

impl Hinter for Assistant {
    type Hint = String;
}
impl Highlighter for Assistant {}
impl Helper for Assistant {}

fn history_file() -> Option<PathBuf> {
    match env::var_os("EQUIDIST_HISTORY") {
        Some(path) => (!path.is_empty()).then(|| path.into()),
        None => Some(env::home_dir()?.join(".equidist_history")),
    }
}

fn editor(runner: Runner) -> rustyline::Result<Editor<Assistant, FileHistory>> {
    // The prompt goes to the terminal itself, so that redirected output holds only results.
    let config =
        Config::builder().behavior(Behavior::PreferTerm).completion_type(CompletionType::List);
    let mut editor = Editor::with_config(
        config.max_history_size(HISTORY_LENGTH)?.auto_add_history(true).build(),
    )?;
    editor.set_helper(Some(Assistant(runner)));
    Ok(editor)
}

pub fn run(runner: Runner) -> Result<Ending, String> {
    let interrupt = runner.interrupt.clone();
    raise_on_ctrl_c(&interrupt)?;
    let mut editor = editor(runner).map_err(|error| format!("cannot use the terminal: {error}"))?;
    // History is a convenience: the REPL works without a file for it.
    let history = history_file();
    let _ = history.as_ref().map(|path| editor.load_history(path));
    complain(concat!(
        "equidist ",
        env!("CARGO_PKG_VERSION"),
        ". Type help for help, Ctrl-D to leave."
    ));
    loop {
        let text = match editor.readline(PROMPT) {
            Ok(text) if matches!(text.trim(), "quit" | "exit" | "quit()" | "exit()") => break,
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                complain("error: the input is not UTF-8");
                continue;
            }
            Err(error) => return Err(format!("cannot read the terminal: {error}")),
        };
        let _ = history.as_ref().map(|path| editor.append_history(path));
        interrupt.store(false, Ordering::Relaxed);
        let Assistant(runner) = editor.helper_mut().expect("the helper was set");
        if runner.run(Source { name: "input".into(), text }) == Ending::OutputClosed {
            break;
        }
    }
    Ok(Ending::Finished)
}
