//! Short calls of the library. `python_package.py` times the same ones from Python.

use criterion::{Criterion, criterion_group, criterion_main};
use equidist::prelude::*;

fn calls(criterion: &mut Criterion) {
    let x = Symbol::new("x");
    let [f, g] = ["x^2 + y", "x^2 - y^2"].map(|text| text.parse::<Scalar>().unwrap());
    let circle = Curve::circle(Point::xy(0, 0), 1).unwrap();
    criterion.bench_function("f + g", |bencher| bencher.iter(|| &f + &g));
    criterion.bench_function("degree(f)", |bencher| bencher.iter(|| f.degree()));
    criterion.bench_function("diff(f, x)", |bencher| bencher.iter(|| f.diff(&x)));
    criterion.bench_function("circle([0, 0], 1)", |bencher| {
        bencher.iter(|| Curve::circle(Point::xy(0, 0), 1));
    });
    criterion.bench_function("circle.center", |bencher| bencher.iter(|| circle.center()));
}

criterion_group!(benches, calls);
criterion_main!(benches);
