//! Flags, exit codes, limits and files.

use crate::common::{BINARY, run, run_in};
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

/// This gcd takes many seconds, in one call that cannot be interrupted.
#[test]
fn the_time_limit_also_stops_one_long_operation() {
    let result = run(&["--timeout", "1"], "gcd(3^(5*10^7) + 1, 7^(3*10^7) + 2) == 1");
    assert!(result.status == Some(1) && result.stderr.contains("time limit"));
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    for script in [
        "implicit(bisector(curve([t^3 - t, t^2], t), curve([2t^3 + 7, t^3 - t^2 + t], t)))",
        "groebner([(x + 2y - z + k)^5 + (k*x - y + 3)^5 + (z - k*y)^5 + x^k for k in 1..3], [x, y, z])",
        "W = region(spline([[k*(500 - k)/250, k*(500 - k)*(250 - k)/50000 + (-1)^k/5] for k in 0..500]))
         [e.points for e in medial_axis(W).edges]; offset(W, 1/3).boundary",
    ] {
        let outputs = ["1", "2", "5"].map(|threads| run(&["--threads", threads], script).stdout);
        assert!(outputs[0].len() > 1000 && outputs[0] == outputs[1] && outputs[0] == outputs[2]);
    }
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
    let others = [("approx(pi, 10^12)", "from 1 to 1000000"), ("f(n) = f(n + 1); f(1)", "nested")];
    let short = huge.map(|script| (script, "too large")).into_iter().chain(others);
    for (script, word) in short.map(|(script, word)| (script.into(), word)).chain(deep) {
        let result = run(&[], &script);
        assert_eq!(result.status, Some(1), "{script:.20}");
        assert!(
            result.stderr.contains(word) && result.stderr.len() < 1000,
            "{script:.20}: {:.300}",
            result.stderr
        );
    }
    let binary = run(&[], (0..=255).collect::<Vec<u8>>());
    assert!(binary.status == Some(1) && binary.stderr.contains("not text"));
}

#[test]
fn a_long_sum_does_not_recurse() {
    let terms: Vec<String> = (1..=30_000).map(|k| format!("{k}*x^{k}")).collect();
    assert_eq!(run(&[], format!("f = {}\nsubs(f, x=1)", terms.join(" + "))).stdout, "450015000\n");
}

/// Brackets around each term keep it from the reader of long runs.
#[test]
fn long_runs_of_plain_terms_read_as_any_other_sum() {
    let terms = [
        "3*x^2*y",
        "x/7",
        "(-2/3)*y**4*x*x",
        "1.25*b_1^0",
        "12",
        "2*A*3/4*A",
        "(5)*pi",
        "y",
        "x^10",
    ];
    let sum = |wrap: fn(&str) -> String| {
        terms
            .iter()
            .cycle()
            .zip("+--".chars().cycle())
            .take(29)
            .map(|(term, sign)| format!(" {sign}\n{}", wrap(term)))
            .collect::<String>()
    };
    let (plain, bracketed) = (sum(str::to_string), sum(|term| format!("({term})")));
    for (setup, tail) in [("", ""), ("", "^2"), ("A = sqrt(2); y = x + 1", "*(x + 1)"), ("", "x")] {
        let outputs = [&plain, &bracketed]
            .map(|terms| run(&[], format!("{setup}\n1{terms} - 2{tail}")).stdout);
        assert!(!outputs[0].is_empty() && outputs[0] == outputs[1], "{outputs:?}");
    }
}

#[test]
fn scripts_as_people_save_and_paste_them_give_the_same_results() {
    let clean = run(&[], "-x^2 + 3*y*2*sqrt(5) - 2*pi/x^12\ncoeff(x^3, x, 3) <= 1\n").stdout;
    let typeset = "−𝑥²\u{a0}+ 3·y × 2√5 −\r\n\t2π⋅x⁻¹² # café\r\ncoeﬀ(x³, x, 3) ≤ 1\r\n";
    let utf16 = format!("\u{feff}{typeset}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let old_comment = [b"# caf\xe9\n", typeset.as_bytes()].concat();
    for script in [format!("\u{feff}{typeset}").into_bytes(), utf16, old_comment] {
        assert_eq!(run(&[], script).stdout, clean);
    }
    assert_eq!(clean.lines().count(), 2);
    assert!(run(&[], "πr²").stderr.contains("a product is written"));
}

#[test]
fn every_json_line_parses() {
    let script = "b = bisector([0, 1], curve([t, -1], t))\nb\ncheck(b)\n\
        derive([0, 1], [2, 3])\n\"a\\\"b\"\nhelp(gcd)\n1e400";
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

#[cfg(target_os = "linux")]
#[test]
fn work_that_would_use_up_the_memory_is_refused() {
    let script = "len([2^(10^7) + i for i in 1..10^6])";
    let mut command = Command::new("sh");
    command.args(["-c", "ulimit -v 1000000; exec \"$0\" --threads 1 -e \"$1\"", BINARY, script]);
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("would be too large"));
}

#[test]
fn a_text_is_set_in_a_font_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Sans.ttf"), dejavu::sans::regular()).unwrap();
    // The area is that of fontTools, and the font's em is 2048.
    let script = r#"g = text_outline("g", font="Sans.ttf"); g.area
        text_outline("g", font="Sans.ttf", size=1024).area/g.area
        [len(g.holes), check(medial_axis(g)).ok]
        text_outline("漢", font="Sans.ttf")"#;
    let result = run_in(folder.path(), &[], script);
    assert_eq!((&result.stdout[..], result.status), ("2928977/4\n1/4\n[1, true]\n", Some(1)));
    assert!(result.stderr.lines().next().unwrap().contains('漢'), "{}", result.stderr);
}
