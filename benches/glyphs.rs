//! The letters and digits of DejaVu Sans, on one thread: read and resolved, and then their medial axes
//! and offsets. Each time is for all 62; the throughput is in glyphs.
#![allow(missing_docs)]

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use equidist::outlines::{Effort, Region};

/// About a fortieth of a capital's height, in font units.
const DISTANCE: i64 = 40;

/// Work on a glyph, which gives a count so that it is not optimised away.
type Task = fn(&Region) -> usize;

fn rows_of_axis(region: &Region) -> usize {
    let axis = region.medial_axis().expect("a glyph has an axis");
    let rows = |edge: &equidist::outlines::AxisEdge| edge.polyline(axis.default_tolerance());
    axis.edges().iter().map(|edge| rows(edge).expect("the tolerance is the default").len()).sum()
}

fn pieces_of_offset(region: &Region, distance: i64) -> usize {
    region.offset(distance).expect("a glyph has offsets").boundary().len()
}

fn glyphs(criterion: &mut Criterion) {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no pool is built yet");
    let font = tempfile::NamedTempFile::new().expect("there is a folder for temporary files");
    std::fs::write(&font, dejavu::sans::regular()).expect("the file is writable");
    let letters = Vec::from_iter(('a'..='z').chain('A'..='Z').chain('0'..='9').map(String::from));
    let read = |letter: &String| Region::from_text(letter, &font, None).expect("the font has it");

    // A region keeps its axis, so each round reads the glyphs anew.
    let tasks: [(&str, Task); 4] = [
        ("read", |region| region.boundary().len()),
        ("read and medial axis", rows_of_axis),
        ("read and inset", |region| pieces_of_offset(region, -DISTANCE)),
        ("read and outset", |region| pieces_of_offset(region, DISTANCE)),
    ];
    let mut group = criterion.benchmark_group("glyphs");
    group.sample_size(10).throughput(Throughput::Elements(letters.len() as u64));
    for (name, task) in tasks {
        let round = || letters.iter().map(|letter| task(&read(letter))).sum::<usize>();
        let before = Effort::so_far();
        round();
        let after = Effort::so_far();
        println!(
            "{name}: signs by rationals {}, intervals {}, square roots {}, algebraic numbers {}",
            after.rationals - before.rationals,
            after.intervals - before.intervals,
            after.radicals - before.radicals,
            after.algebraic - before.algebraic,
        );
        group.bench_function(name, |bencher| bencher.iter(round));
    }
    group.finish();
}

criterion_group!(benches, glyphs);
criterion_main!(benches);
