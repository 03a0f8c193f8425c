//! Every built-in with arguments of wrong types, in wrong numbers, and with degenerate shapes.

use equidist::Budget;
use equidist_lang::{Builtin, Fault, Format, Printer, Session, Source, all_builtins};
use std::time::Duration;

/// Calls for each form of a built-in, unless `WRONG_CALLS` says more.
const CALLS: usize = 60;
/// A call that happens to be valid may be long, and is cut short.
const PATIENCE: Duration = Duration::from_millis(300);

/// The values of the names `v0`, `v1`, ...
#[rustfmt::skip]
const VALUES: &[&str] = &[
    "0", "1", "-1/2", "10^30", "sqrt(2)", "pi", "x", "t", "r", "1/x + sqrt(y)", "x^2 + y^2 - 1",
    "x*y - z", "true", "\"\"", "\"a.svg\"", "\"b.obj\"", "\"c.csv\"", "\"d.step\"", "1..2",
    "0..r", "2..1", "[]", "[[]]", "[0, 0]", "[1, 2]", "[r, 1]", "[0, 0, 0]", "[1, 2, 3]",
    "[0, 0, r]", "[t, t, t^2]", "[1, 0, 0, 0, 1]", "[x, y]", "[[1, x], [0, 0]]", "[[1, 2], [1, 2]]",
    "[[0, 0, 0], [0, 0, 0], [1, 2, 3]]", "[0..1, 0..1]", "[0..1, 0..1, 0..1]", "[0..0, 1..0, 0..r]",
    "line([0, 0], [1, 0])", "segment([0, 0, 0], [1, 0, 0])", "circle([0, 0], r)",
    "circle([0, 0, 0], 1, [0, 0, 1])", "curve([t^2, 0], t)", "curve([t, sqrt(t)], t)",
    "curve(x*y == 0)", "curve([t, t^2, r*t^3], t)", "plane(z == 0)", "sphere([0, 0, 0], 1)",
    "sphere([0, 0, 1], r)", "cone([0, 0, 0], [0, 0, 1], 1)", "torus(1, 1)", "surface(x*y == 0)",
    "surface([u, v, u*v], u, v)", "bisector([0, 0], [1, 0])", "bisector([0, 0, 0], plane(z == 0))",
    "trim(bisector([0, 0], segment([0, 0], [1, 0])))", "cyclide(5, 3, 3)", "cyclide(a, c, mu)",
    "canal([0, 0, t], 1, t)", "patch(torus(5, 3), 0..pi/2, 0..pi)", "cga", "qcga", "cga.einf",
    "qcga.e1 ∧ qcga.eo1", "translator(cga, [1, 0, 0])", "shape(embed(cga, [1, 2, 3]))",
    "halfline([0, 0, 0])", "halfline([0, r, 0], [0, 0, 1])",
    "voronoi([[0, 0, 0]], box=[0..1, 0..1, 0..1])",
    "\"e.dxf\"", "\"M0 0 H2 Q2 2 0 1 Z\"", "region(\"M0 0 H2 Q2 2 0 1 Z\")", "region([])",
    "region(circle([0, 0], 1)).boundary", "offset(region(\"M0 0 Q1 2 2 0 Z\"), 1).boundary[2]",
    "medial_axis(region(circle([0, 0], 1)))", "medial_axis(region([]))",
    "voronoi([[0, 0], segment([1, 0], [1, 1])], box=[-2..2, -2..2])",
];

fn faults(session: &mut Session, text: &str, budget: &Budget) -> Vec<Fault> {
    let source = Source { name: "test".into(), text: text.into() }.into();
    session.run(&source, Printer::new(Format::Text), budget).filter_map(Result::err).collect()
}

/// A call in the given form, or with one argument more or less.
fn random_call(builtin: &Builtin, form: &str, rng: &mut fastrand::Rng) -> String {
    let list = form.split_once('(').unwrap().1.trim_end_matches(')');
    let (keywords, plain): (Vec<_>, Vec<_>) = list.split(", ").partition(|name| name.contains('='));
    let count = (plain.len() + [0, 2, 1, 1, 1, 1, 1, 1][rng.usize(..8)]).saturating_sub(1);
    let mut arguments =
        Vec::from_iter((0..count).map(|_| format!("v{}", rng.usize(..VALUES.len()))));
    for keyword in keywords {
        let name = keyword.split('=').next().unwrap().replace("...", "r");
        if rng.usize(..3) == 0 {
            arguments.push(format!("{name}=v{}", rng.usize(..VALUES.len())));
        }
    }
    format!("{}({})", builtin.name(), arguments.join(", "))
}

#[test]
fn no_builtin_panics() {
    // This is the only test of its process, and some calls write files.
    let folder = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&folder).unwrap();
    let mut session = Session::new();
    for (index, value) in VALUES.iter().enumerate() {
        let faults = faults(&mut session, &format!("v{index} = {value}"), &Budget::new());
        assert!(faults.is_empty(), "{value}: {faults:?}");
    }
    let calls = std::env::var("WRONG_CALLS").map_or(CALLS, |count| count.parse().unwrap());
    let (mut rng, mut panics) = (fastrand::Rng::with_seed(12), Vec::new());
    // `plot` takes what `export` does, but would leave files behind.
    for builtin in all_builtins().filter(|builtin| builtin.name() != "plot") {
        for form in builtin.forms.iter().cycle().take(calls * builtin.forms.len()) {
            let call = random_call(builtin, form, &mut rng);
            let faults = faults(&mut session.clone(), &call, &Budget::new().timeout(PATIENCE));
            if faults.iter().any(|fault| fault.message().contains("internal error")) {
                panics.push(call);
            }
        }
    }
    assert!(panics.is_empty(), "{panics:#?}");
}
