//! Checks of medial axes, offsets and Voronoi diagrams by distances alone.
//!
//! The outline becomes fine polylines in a tree (`chords`), and a result is compared with its
//! definition at many points, in doubles. Apart from points of pieces, no formula of the exact
//! algorithms is used. What is smaller than a few times the polylines' tolerance goes unseen, but for
//! the counts of an axis's components and cycles.

mod axis;
mod chords;
mod offset;
mod voronoi;

use equidist_scalar::check::Check;

type Spot = [f64; 2];

/// The polylines of a result and of its outline each stray by one tolerance in place, and a radius by
/// another. Residuals may be this many tolerances.
const ALLOWANCE: f64 = 4.0;
/// Long chords are sampled at about this many points for the size of the whole.
const SAMPLES_ACROSS: f64 = 200.0;
/// A grid of samples has this many steps along each side.
const GRID: usize = 48;

/// How finely a check looks.
#[derive(Clone, Copy)]
struct Scale {
    /// About the size of what is checked.
    size: f64,
    /// That of all polylines.
    tolerance: f64,
}

impl Scale {
    fn of(boxes: impl IntoIterator<Item = [Spot; 2]>) -> Self {
        let (mut size, mut reach) = (0.0_f64, 0.0_f64);
        for [lo, hi] in boxes {
            size = size.max(hi[0] - lo[0]).max(hi[1] - lo[1]);
            reach = lo.iter().chain(&hi).fold(reach, |most, x| x.abs().max(most));
        }
        let size = if size > 0.0 { size } else { 1.0 };
        Self { size, tolerance: (1e-5 * size).max(1e-13 * reach) }
    }

    fn limit(self) -> f64 {
        ALLOWANCE * self.tolerance
    }

    fn spacing(self) -> f64 {
        self.size / SAMPLES_ACROSS
    }

    /// Records the test that lengths are zero, as far as the polylines can tell.
    fn measure(self, report: &mut Check, statement: &str, lengths: &[f64]) {
        let shares: Vec<f64> = lengths.iter().map(|length| length / self.size).collect();
        report.measure_points(statement, &shares, self.limit() / self.size);
    }
}

fn between(a: Spot, b: Spot) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}

/// The points of a polyline, and more between them: at least one, and at most `spacing` apart.
fn refined<const N: usize>(points: &[[f64; N]], spacing: f64) -> Vec<[f64; N]> {
    let mut all = Vec::from_iter(points.first().copied());
    for pair in points.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        let count = (between([from[0], from[1]], [to[0], to[1]]) / spacing).ceil().max(2.0);
        for step in 1..=count as usize {
            let share = step as f64 / count;
            all.push(std::array::from_fn(|k| from[k] + share * (to[k] - from[k])));
        }
    }
    all
}

/// The middles of the cells of a grid over a box, row by row.
fn grid([lo, hi]: [Spot; 2]) -> Vec<Spot> {
    let at = |axis: usize, step: usize| {
        lo[axis] + (step as f64 + 0.5) / GRID as f64 * (hi[axis] - lo[axis])
    };
    (0..GRID * GRID).map(|index| [at(0, index % GRID), at(1, index / GRID)]).collect()
}
