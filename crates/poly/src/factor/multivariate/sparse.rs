//! Lifting one variable at a time modulo a prime, by sparse interpolation of bivariate lifts.
//!
//! As in Zippel's gcd, the monomials found so far are taken to be all there are. The variables
//! already lifted run through the powers of a random point, so a new variable costs as many
//! bivariate lifts as one power of variable 0 has terms in a factor.

use super::bivariate::{self, Series};
use crate::Poly;
use crate::modular::{self, Route, Walk, monic};
use equidist_arith::{PrimeField, budget};
use fastrand::Rng;

/// From about so many products on, the lifts for one variable are worth threads.
const MIN_WORK_FOR_THREADS: usize = 100_000;

/// A polynomial modulo a prime in the first few variables, with its monomials ascending.
#[derive(Default)]
pub(super) struct Terms {
    pub(super) monomials: Vec<Vec<u32>>,
    pub(super) values: Vec<u64>,
}

impl Terms {
    /// Appends `monomial` times a dense polynomial in the next variable.
    fn extend(&mut self, monomial: &[u32], coefficients: Vec<u64>) {
        for (power, c) in coefficients.into_iter().enumerate().filter(|term| term.1 != 0) {
            self.monomials.push([monomial, &[power as u32]].concat());
            self.values.push(c);
        }
    }

    /// The runs of terms with the same power of variable 0.
    fn groups(&self) -> impl Iterator<Item = &[Vec<u32>]> {
        self.monomials.chunk_by(|a, b| a[0] == b[0])
    }
}

/// The factors of `f` that are multiples of `images` at `anchor`, each scaled to the leading
/// coefficient of `f`. `None` if the prime or the anchor is found unlucky.
pub(super) fn lift(
    field: PrimeField,
    f: &Poly,
    anchor: &[u64],
    images: &[Poly],
    rng: &mut Rng,
) -> Option<Vec<Terms>> {
    let start = |image: &Poly| {
        let mut terms = Terms::default();
        terms.extend(&[], monic(field, image.univariate_image(field, &[1], 0))?);
        Some(terms)
    };
    let mut factors = images.iter().map(start).collect::<Option<_>>()?;
    if anchor[1..].contains(&0) {
        return None;
    }
    let route = Route::new(field, anchor, &f.degrees(), rng);
    let mut walk = Walk::new(&route, f);
    for (var, &value) in anchor.iter().enumerate().skip(1) {
        walk.open(var);
        factors = lift_variable(field, &route, &mut walk, value, factors)?;
    }
    Some(factors)
}

/// Brings the open variable into factors that are `known` with it at `anchor`.
fn lift_variable(
    field: PrimeField,
    route: &Route,
    walk: &mut Walk,
    anchor: u64,
    mut known: Vec<Terms>,
) -> Option<Vec<Terms>> {
    let nodes: Vec<Vec<u64>> =
        known.iter().map(|g| g.monomials.iter().map(|m| route.ratio(m)).collect()).collect();
    // One step more than there are unknowns shows whether the monomials are right.
    let is_first = known[0].monomials[0].len() == 1;
    let steps =
        known.iter().flat_map(Terms::groups).map(<[_]>::len).max()? + usize::from(!is_first);
    let (height, cells) = (walk.width(), walk.cells());
    budget::reserve(8.0 * (steps + known.len()) as f64 * cells as f64, "the images of the factors");
    let mut samples: Vec<Vec<Series>> = vec![Vec::new(); known.len()];
    while samples[0].len() < steps {
        let mut tasks = Vec::new();
        for image in walk.steps(walk.batch().min(steps - samples[0].len())) {
            let starts = known.iter_mut().zip(&nodes).map(|(g, nodes)| next_image(field, g, nodes));
            tasks.push((image, starts.collect::<Option<Vec<_>>>()?));
        }
        let lift = |(image, starts): &(Vec<u64>, Vec<Vec<u64>>)| {
            let column = |power| image.iter().skip(power).step_by(height).copied().collect();
            bivariate::lift(field, (0..height).map(column).collect(), anchor, starts)
        };
        let is_large =
            tasks.len().saturating_mul(cells.saturating_pow(2)) / 4 >= MIN_WORK_FOR_THREADS;
        for lifted in budget::par_map_if(is_large, &tasks, lift) {
            samples.iter_mut().zip(lifted?).for_each(|(list, g)| list.push(g));
        }
    }
    let factor = |&i: &usize| interpolate(field, &known[i], &nodes[i], &samples[i]);
    let is_large = nodes[0].len() * steps * height >= MIN_WORK_FOR_THREADS;
    budget::par_map_if(is_large, &Vec::from_iter(0..known.len()), factor).into_iter().collect()
}

/// Moves the values of `g` on to the next power of the point, and gives its monic image there.
fn next_image(field: PrimeField, g: &mut Terms, nodes: &[u64]) -> Option<Vec<u64>> {
    let mut image = vec![0; g.monomials.last()?[0] as usize + 1];
    for ((monomial, value), &node) in g.monomials.iter().zip(&mut g.values).zip(nodes) {
        *value = field.mul(*value, node);
        image[monomial[0] as usize] = field.add(image[monomial[0] as usize], *value);
    }
    monic(field, image)
}

/// The polynomial with one more variable than `known` that has these bivariate `samples`.
fn interpolate(
    field: PrimeField,
    known: &Terms,
    mut nodes: &[u64],
    samples: &[Series],
) -> Option<Terms> {
    let height = samples.iter().map(Vec::len).max()?;
    let mut groups = known.groups().peekable();
    let mut terms = Terms::default();
    for power in 0..=known.monomials.last()?[0] {
        let group = groups.next_if(|group| group[0][0] == power).unwrap_or(&[]);
        let column = |sample: &Series| {
            let entry = |j: usize| sample.get(j)?.get(power as usize).copied();
            (0..height).map(|j| entry(j).unwrap_or(0)).collect()
        };
        let sums: Vec<Vec<u64>> = samples.iter().take(group.len() + 1).map(column).collect();
        let solved = modular::solve_vandermonde(field, nodes.split_off(..group.len())?, &sums)?;
        group.iter().zip(solved).for_each(|(monomial, row)| terms.extend(monomial, row));
    }
    // The leading coefficient must survive, for the factor to keep its degree.
    (terms.monomials.last()?[0] == known.monomials.last()?[0]).then_some(terms)
}
