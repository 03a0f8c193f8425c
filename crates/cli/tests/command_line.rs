//! Flags, exit codes, limits and files.

mod common;

use common::{BINARY, run, run_in};
use std::process::{Command, Stdio};

#[test]
fn a_wrong_call_exits_with_2() {
    let calls: [&[&str]; 6] = [
        &["--format", "pdf"],
        &["--threads", "0"],
        &["--timeout", "0"],
        &["missing.eqd"],
        &["."],
        &["a.eqd", "-e", "1"],
    ];
    for arguments in calls {
        let result = run(arguments, "");
        assert_eq!((result.status, &result.stdout[..]), (Some(2), ""), "{arguments:?}");
        assert!(result.stderr.starts_with("error"), "{arguments:?}");
    }
}

#[test]
fn statements_may_start_with_a_minus() {
    assert_eq!(run(&["-e", "-5^2; 1/2x"], "").stdout, "-25\nx/2\n");
}

#[test]
fn the_time_limit_stops_long_work_after_earlier_results() {
    let result =
        run(&["--timeout", "1"], "1 + 1\nsum([sum([i*j for j in 1..10^5]) for i in 1..10^6])");
    assert_eq!((result.status, &result.stdout[..]), (Some(1), "2\n"));
    assert!(result.stderr.contains("time limit"));
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    let script =
        "implicit(bisector(curve([t^3 - t, t^2], t), curve([2t^3 + 7, t^3 - t^2 + t], t)))";
    let outputs = ["1", "2", "5"].map(|threads| run(&["--threads", threads], script).stdout);
    assert!(outputs[0].len() > 1000 && outputs[0] == outputs[1] && outputs[0] == outputs[2]);
}

#[test]
fn absurd_input_is_refused() {
    let deep = ["(", "[", "-", "not ", "2^"].map(|opener| (opener.repeat(100_000) + "1", "nested"));
    let huge = [
        "2^(10^12)",
        "(x + y + z + 1)^1000000",
        "1e999999999999",
        "[i for i in 1..10^12]",
        "(x^(2^30))^4",
    ];
    for (script, word) in deep.into_iter().chain(huge.map(|script| (script.into(), "too large"))) {
        let result = run(&[], &script);
        assert_eq!(result.status, Some(1), "{script:.20}");
        assert!(
            result.stderr.contains(word) && result.stderr.len() < 1000,
            "{script:.20}: {:.300}",
            result.stderr
        );
    }
    let binary = run(&[], (0..=255).rev().collect::<Vec<u8>>());
    assert!(binary.status == Some(1) && binary.stderr.contains("expected"));
}

#[test]
fn a_long_sum_does_not_recurse() {
    let terms: Vec<String> = (1..=30_000).map(|k| format!("{k}*x^{k}")).collect();
    assert_eq!(run(&[], format!("f = {}\nsubs(f, x=1)", terms.join(" + "))).stdout, "450015000\n");
}

#[test]
fn every_json_line_parses() {
    let script = "b = bisector([0, 1], curve([t, -1], t))\nb\ncheck(b)\nderive([0, 1], [2, 3])\n\"a\\\"b\"\nhelp(gcd)\n1e400";
    let stdout = run(&["--format", "json"], script).stdout;
    let lines: Vec<serde_json::Value> =
        stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(lines.len(), 6);
    assert_eq!(lines[0]["result"]["branches"][0][1]["text"], "t^2/4");
    assert_eq!((&lines[1]["result"]["ok"], &lines[3]["result"]), (&true.into(), &"a\"b".into()));
}

#[test]
fn a_failed_export_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run_in(folder.path(), &[], "export(\"b.svg\", circle([0, 0], 1))").status, Some(0));
    let picture = std::fs::read(folder.path().join("b.svg")).unwrap();
    assert_eq!(run_in(folder.path(), &[], "export(\"b.svg\", circle([0, 0], r))").status, Some(1));
    assert_eq!(std::fs::read(folder.path().join("b.svg")).unwrap(), picture);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut command = Command::new(BINARY);
    let mut child = command
        .args(["-e", "(x + y + 1)^150; 1/0"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}

/// Each built-in gets awkward arguments in every number that it takes.
#[test]
fn no_builtin_panics_on_wrong_arguments() {
    use equidist_lang::{Format, Printer, Session, Source};
    let values = [
        "0",
        "x",
        "1/x + sqrt(y)",
        "[]",
        "[1, 2]",
        "[t, t, t^2]",
        "[[1, x], [0, 0]]",
        "1..2",
        "true",
        "line([0, 0], [1, 0])",
        "curve([t, t^2, r*t^3], t)",
        "surface([u, v, u*v], u, v)",
        "bisector([0, 0], [1, 0])",
    ];
    let mut session = Session::new();
    let mut run = |text: String| {
        let source = Source { name: "test".into(), text }.into();
        let faults = session
            .run(&source, Printer::new(Format::Text), &equidist::Budget::new())
            .filter_map(Result::err)
            .map(|f| f.render(false))
            .collect::<String>();
        assert!(!faults.contains("internal error"), "{faults}");
    };
    // `plot` would write files, and `assume` change what the other calls mean.
    for name in equidist_lang::all_builtins()
        .map(|builtin| builtin.name())
        .filter(|name| !["plot", "assume"].contains(name))
    {
        for (i, a) in values.iter().enumerate() {
            run(format!("{name}({a})"));
            for (j, b) in values.iter().enumerate() {
                run(format!("{name}({a}, {b})"));
                run(format!("{name}({a}, {b}, x)"));
                run(format!("{name}({a}, {b}, {})", values[(i + 2 * j) % values.len()]));
            }
        }
    }
}
