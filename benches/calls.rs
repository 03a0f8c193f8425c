//! Short calls of the library. `python_package.py` times the same ones from Python.

use equidist::prelude::*;
use std::hint::black_box;
use std::time::Instant;

/// Runs are short, so that on a busy machine some go undisturbed.
const CALLS: u32 = 100;
const RUNS: usize = 250;

fn report<T>(name: &str, call: impl Fn() -> T) {
    let one_run = |_| {
        let start = Instant::now();
        (0..CALLS).for_each(|_| drop(black_box(call())));
        start.elapsed() / CALLS
    };
    println!("{name:40} {:8.1?}", (0..RUNS).map(one_run).min().unwrap_or_default());
}

fn main() -> equidist::Result<()> {
    let x = Symbol::new("x");
    let (f, g): (Scalar, Scalar) = ("x^2 + y".parse()?, "x^2 - y^2".parse()?);
    let circle = Curve::circle(Point::xy(0, 0), 1)?;
    report("f + g", || &f + &g);
    report("degree(f)", || f.degree());
    report("diff(f, x)", || f.diff(&x));
    report("circle([0, 0], 1)", || Curve::circle(Point::xy(0, 0), 1));
    report("circle.center", || circle.center());
    Ok(())
}
