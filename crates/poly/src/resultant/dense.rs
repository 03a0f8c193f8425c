//! The resultant by evaluation and interpolation modulo primes.
//!
//! The first attempt guesses the true degrees from random images and stops when a checksum of
//! the coefficients is well below the modulus; a test at unpredictable primes and points then accepts
//! it. If that fails, a second attempt uses the proven degrees and as many primes as the proven bound
//! needs.

use super::bounds;
use super::kernel::Image;
use crate::interpolation::{DegreeBounds, Grid, Operand};
use crate::{Builder, Poly, modular};
use equidist_arith::crt::Lift;
use equidist_arith::vector::{self, LANES, Lanes};
use equidist_arith::{Integer, PrimeField, budget, integer, primes};

/// Below this many points, guessing tighter degrees costs more than it saves.
const MIN_POINTS_TO_PROBE: f64 = 400.0;
/// Below this many products in all, threads cost more than they save.
const MIN_WORK_FOR_THREADS: f64 = 3e6;
/// Threads take primes in batches that add one part in this many to those so far.
const BATCH_GROWTH: usize = 16;
/// A checksum this much shorter than the modulus is probably final.
const SPARE_BITS: u64 = 14;
/// At a huge degree, a result that so many primes do not settle is taken to be about as long as its
/// bound. At a lower one, long coefficients may well cancel.
const TRIAL_PRIMES: usize = 16;
const HUGE_DEGREE: u32 = 100_000;
/// So many steps take an hour or more.
const MAX_STEPS: f64 = 1e11;

/// Two operands with the eliminated variable first, the variable of highest degree last, no unused
/// variable, and `x^k` renamed to `x` where only powers of it occur.
pub(super) struct Problem {
    f: Poly,
    g: Poly,
    proven: DegreeBounds,
    /// The way back to the caller's variables.
    nvars: usize,
    sources: Vec<usize>,
    strides: Vec<u32>,
}

impl Problem {
    /// Requires `deg f >= deg g >= 1` in `var`.
    pub fn new(f: &Poly, g: &Poly, var: usize) -> Self {
        let mut strides = Poly::strides(&[f, g]);
        strides[var] = 1;
        let (f_degrees, g_degrees) = (f.degrees(), g.degrees());
        let mut sources: Vec<usize> =
            (0..f.nvars).filter(|&v| v != var && strides[v] > 0).collect();
        sources.sort_by_key(|&v| (f_degrees[v] + g_degrees[v]) / strides[v]);
        // The grid needs an axis, so integer operands get a variable that does not occur.
        let axes = sources.len().max(1);
        let weights: Vec<u64> =
            (0..axes).map(|i| sources.get(i).map_or(1, |&v| strides[v].into())).collect();
        let arrange = |p: &Poly| {
            p.map_exponents(axes + 1, |old, new| {
                new[0] = old[var];
                sources.iter().zip(&mut new[1..]).for_each(|(&v, e)| *e = old[v] / strides[v]);
            })
        };
        let (nvars, f, g) = (f.nvars, arrange(f), arrange(g));
        let degrees = (0..axes).map(|axis| bounds::degree(&f, &g, &unit(axis, axes))).collect();
        let proven = DegreeBounds { degrees, total: bounds::degree(&f, &g, &weights), weights };
        Self { f, g, proven, nvars, sources, strides }
    }

    /// An upper estimate of the number of points.
    pub fn points(&self) -> f64 {
        self.proven.count()
    }

    /// The total degree of the result, if that would be over the size limit.
    pub fn degree_if_too_large(&self) -> Option<u64> {
        // Each coefficient is held twice: as residues and in the result.
        let bytes = 2.0 * bounds::coefficient_bits(&self.f, &self.g) / 8.0;
        if budget::allows(self.points() * bytes) {
            return None;
        }
        let degrees = self.probed_degrees();
        (!budget::allows(degrees.count() * bytes)).then_some(degrees.total)
    }

    pub fn solve(&self) -> Poly {
        let guessed = if self.points() < MIN_POINTS_TO_PROBE || self.sources.len() == 1 {
            self.proven.clone()
        } else {
            self.probed_degrees()
        };
        let mut result = self.lift(&guessed, true);
        if !self.passes_random_test(&result) {
            result = self.lift(&self.proven, false);
        }
        result.into_embedded(self.nvars, &self.sources).inflate(&self.strides)
    }

    /// The true degrees, or rarely less.
    fn probed_degrees(&self) -> DegreeBounds {
        let DegreeBounds { degrees, weights, total } = &self.proven;
        let mut probed = DegreeBounds { total: self.probe_degree(weights), ..self.proven.clone() };
        // Where only the total degree bounds a variable, it mostly does so in truth too.
        for axis in
            (0..degrees.len()).filter(|&axis| degrees[axis].saturating_mul(weights[axis]) < *total)
        {
            probed.degrees[axis] = self.probe_degree(&unit(axis, degrees.len()));
        }
        probed
    }

    /// The degree in `s` modulo one prime after `x_i = a_i s^weights[i]` for random `a_i`.
    /// It is the weighted degree, unless a rare accident makes it less.
    fn probe_degree(&self, weights: &[u64]) -> u64 {
        let field = primes::narrow().next().expect("there are primes");
        let mut rng = fastrand::Rng::with_seed(0x9e0be);
        let mut point: Vec<u64> = (0..self.f.nvars).map(|_| field.random(&mut rng)).collect();
        point[0] = 1;
        let restrict = |p: &Poly| {
            let mut line = Builder::new(2);
            for ((exponents, _), value) in p.terms().zip(p.term_values(field, &point)) {
                let degree = bounds::weigh(&exponents[1..], weights) as u32;
                // The added prime keeps every term, and so the formal degree.
                line.push([exponents[0], degree], Integer::from(value + field.modulus()));
            }
            Operand::new(&line.finish())
        };
        let total = bounds::degree(&self.f, &self.g, weights);
        budget::reserve(64.0 * total as f64, "a resultant");
        limit_work(total as f64, &self.f, 1.0);
        let grid = Grid::new(&DegreeBounds { degrees: vec![total], weights: vec![1], total });
        let operands = [restrict(&self.f), restrict(&self.g)];
        let image = vector::run(field, Image { operands: &operands, grid: &grid });
        image.as_flattened().iter().rposition(|&c| c != 0).unwrap_or(0) as u64
    }

    fn lift(&self, degrees: &DegreeBounds, stop_early: bool) -> Poly {
        let points = degrees.count();
        // A first guess of two words for each coefficient; the loop revises it.
        Poly::reserve(self.f.nvars, points, 128.0);
        limit_work(points, &self.f, 1.0);
        let grid = Grid::new(degrees);
        let operands = [Operand::new(&self.f), Operand::new(&self.g)];
        let image =
            |&field: &PrimeField| vector::run(field, Image { operands: &operands, grid: &grid });
        // One bit more for the sign, and one against rounding.
        let enough_bits = bounds::coefficient_bits(&self.f, &self.g) + 2.0;
        let work = points * f64::from(self.f.degree(0)) * f64::from(self.g.degree(0));
        let is_large = work * enough_bits / 30.0 >= MIN_WORK_FOR_THREADS;
        let threads = if is_large { budget::threads() } else { 1 };

        let mut supply = primes::narrow();
        let (mut fields, mut images) = (Vec::new(), Vec::new());
        let mut checksum = Lift::new(1);
        'primes: loop {
            let batch = (fields.len() / BATCH_GROWTH).max(1).next_multiple_of(threads);
            let next: Vec<PrimeField> =
                supply.by_ref().take(if threads == 1 { 1 } else { batch }).collect();
            for (image, field) in budget::par_map(&next, image).into_iter().zip(next) {
                checksum.absorb(field, &[weighted_sum(field, &image)]);
                fields.push(field);
                images.push(image);
                let has_settled = integer::bits(&checksum.values()[0]) + SPARE_BITS
                    < integer::bits(checksum.modulus());
                if stop_early && has_settled || integer::log2(checksum.modulus()) > enough_bits {
                    break 'primes;
                }
                if fields.len() == TRIAL_PRIMES && self.f.degree(0) >= HUGE_DEGREE {
                    limit_work(points, &self.f, enough_bits / 30.0);
                }
            }
            // A prime has 29 to 30 bits, which are held twice: as a residue and in the result.
            Poly::reserve(self.f.nvars, points, 60.0 * fields.len() as f64);
            budget::report("resultant: primes", fields.len(), Some(enough_bits as usize / 29 + 1));
        }
        grid.lift(&fields, &images)
    }

    fn passes_random_test(&self, candidate: &Poly) -> bool {
        let bits = bounds::coefficient_bits(&self.f, &self.g).max(candidate.height_bits() as f64);
        let mut rng = primes::unpredictable_rng();
        (0..primes::rounds_for_certainty(self.proven.total as f64, bits + 1.0)).all(|_| {
            let field = primes::random(&mut rng);
            let point: Vec<u64> = (0..self.f.nvars).map(|_| field.random(&mut rng)).collect();
            let [f, g] = [&self.f, &self.g].map(|p| p.univariate_image(field, &point, 0));
            modular::resultant(field, f, g) == candidate.value_mod(field, &point[1..])
        })
    }
}

/// Refuses hopeless work. Each vector of points and each prime take a step for every
/// power of the eliminated variable, and mostly far more.
fn limit_work(points: f64, f: &Poly, primes: f64) {
    if (points / LANES as f64).ceil() * f64::from(f.degree(0)) * primes > MAX_STEPS {
        budget::too_large("a resultant");
    }
}

/// The weights that measure the degree on one of so many axes.
fn unit(axis: usize, axes: usize) -> Vec<u64> {
    (0..axes).map(|i| u64::from(i == axis)).collect()
}

/// One integer combination of all coefficients, which settles when the longest has.
fn weighted_sum(field: PrimeField, image: &[Lanes]) -> u64 {
    // The top bits of a multiplicative hash look random enough, and take one product.
    let weight =
        |index: u32| u64::from(index.wrapping_mul(index).wrapping_mul(0x9e37_79b9) >> 28) + 1;
    let terms =
        image.as_flattened().iter().zip(0..).map(|(&c, i)| u128::from(u64::from(c) * weight(i)));
    field.reduce_wide(terms.sum())
}
