//! Scripts against their recorded outputs, and the manual against the program.
//!
//! `UPDATE_GOLDEN=1 cargo test --test golden` records the outputs again.

use crate::common::{files, repository, run};
use std::fs::read_to_string;
use std::path::Path;

/// A description of the first difference from the recorded file, if there is one.
fn difference(recorded: &Path, actual: &str) -> Option<String> {
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        std::fs::write(recorded, actual).unwrap();
    }
    let expected = read_to_string(recorded).unwrap_or_default();
    let line = expected.lines().zip(actual.lines()).take_while(|(a, b)| a == b).count();
    let (wanted, got) = (expected.lines().nth(line), actual.lines().nth(line));
    (wanted != got).then(|| {
        format!("{}:{}\n  recorded: {wanted:?}\n  actual:   {got:?}", recorded.display(), line + 1)
    })
}

/// A line `## title` starts a run of its own. Flags may follow the title after `|`.
fn transcript(script: &str) -> String {
    let mut output = String::new();
    for (index, section) in format!("\n{script}").split("\n## ").enumerate() {
        let (title, body) = section.split_once('\n').unwrap_or((section, ""));
        let flags: Vec<&str> =
            title.split_once('|').map_or(Vec::new(), |parts| parts.1.split_whitespace().collect());
        let result = run(&flags, body);
        if index > 0 {
            output += &format!("## {title}\n");
        }
        output += &(result.stdout + &result.stderr);
        if result.status != Some(0) {
            output += &format!("exit {}\n", result.status.unwrap_or(-1));
        }
    }
    output
}

#[test]
fn scripts_print_what_was_recorded() {
    let check = |script: std::path::PathBuf| {
        difference(&script.with_extension("out"), &transcript(&read_to_string(&script).unwrap()))
    };
    let differences: Vec<String> = files("tests", "eqd").into_iter().filter_map(check).collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn the_function_reference_is_current() {
    assert_eq!(
        difference(&repository().join("docs/functions.md"), &equidist_lang::reference_page()),
        None
    );
}

#[test]
fn the_python_stubs_are_current() {
    let stubs = repository().join("python/equidist/_functions.pyi");
    assert_eq!(difference(&stubs, &equidist_lang::host::python_stubs()), None);
}

/// Checks a transcript in which lines that start with `> ` are typed and the others printed.
fn replay(name: &str, transcript: &str) -> Option<String> {
    let typed: Vec<&str> = transcript.lines().filter_map(|line| line.strip_prefix("> ")).collect();
    let printed: Vec<&str> =
        transcript.lines().filter(|line| !line.starts_with("> ") && !line.is_empty()).collect();
    let result = run(&[], typed.join("\n"));
    let actual: Vec<&str> = result.stdout.lines().filter(|line| !line.is_empty()).collect();
    let line = printed.iter().zip(&actual).take_while(|(a, b)| a == b).count();
    let (wanted, got) = (printed.get(line), actual.get(line));
    (wanted != got || result.status != Some(0))
        .then(|| format!("{name}\n  shown:  {wanted:?}\n  actual: {got:?}\n{}", result.stderr))
}

#[test]
fn every_example_of_a_builtin_runs() {
    let check = |builtin: &equidist_lang::Builtin| {
        assert!(!builtin.examples.is_empty(), "{} has no example", builtin.name());
        replay(
            builtin.name(),
            &builtin
                .examples
                .iter()
                .map(|(input, output)| format!("> {input}\n{output}\n"))
                .collect::<String>(),
        )
    };
    let failures: Vec<String> = equidist_lang::all_builtins().filter_map(check).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_transcript_in_the_manual_is_true() {
    let pages = files("docs", "md").into_iter().chain([repository().join("README.md")]);
    let check = |page: std::path::PathBuf| {
        let text = read_to_string(&page).unwrap();
        let blocks = text.split("```text\n").skip(1).filter_map(|rest| rest.split("```").next());
        replay(
            &page.display().to_string(),
            &blocks.filter(|block| block.starts_with("> ")).collect::<String>(),
        )
    };
    let failures: Vec<String> =
        pages.filter(|page| !page.ends_with("functions.md")).filter_map(check).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_examples_run_and_pass_their_checks() {
    for example in files("examples", "eqd") {
        let result = run(&[example.to_str().unwrap()], "");
        assert_eq!((result.status, &result.stderr[..]), (Some(0), ""), "{}", example.display());
        assert!(
            !result.stdout.is_empty() && !result.stdout.contains("FAILED"),
            "{}",
            example.display()
        );
    }
}
