//! Elimination by interpolation, for a system with finitely many solutions at general parameters.
//!
//! A Gröbner basis in the unknowns and the parameters together is mostly out of reach. With numbers
//! for the parameters and modulo a prime, it takes microseconds:
//!
//! 1. At one random point, F4 and a search for the first relation among the element's powers give
//!    its monic minimal polynomial (`point`). The steps are recorded as a straight-line program,
//!    which then serves all points and primes, eight points at a time.
//! 2. The coefficients are rational functions of the parameters. Interpolating them on random
//!    lines shows their degrees, and so the size of the result, before the real work starts.
//! 3. Modulo each prime, their common denominator is interpolated, and then their numerators on
//!    the simplex of their degree (`image`). Chinese remaindering lifts these to the integers.
//! 4. The result must agree with full runs at further random points and primes.
//!
//! For `n` solutions, a point costs about `2 n^3` products beside the useful rows of F4.
//!
//! Source of the replay: Traverso, "Gröbner trace algorithms", ISSAC 1988.

mod image;
mod point;

use crate::interpolation::Grid;
use crate::{Builder, Poly, modular};
use equidist_arith::reconstruct::reconstruct;
use equidist_arith::vector::Lanes;
use equidist_arith::{Integer, PrimeField, Random, budget, primes};
use image::{Degrees, Evaluator};
use point::Sample;

/// A result must agree with so many full runs.
const TESTS: usize = 5;
/// Each attempt fails only by a rare accident.
const ATTEMPTS: usize = 8;
/// For each unit of its degree, the coefficients of a result are about this many bits longer than
/// those of the equations.
const BITS_PER_DEGREE: u64 = 3;

/// A system, and a rational function on its solutions.
///
/// All polynomials are nonzero, and have the unknowns and then at least one parameter for their
/// variables.
pub struct Problem<'a> {
    /// The number of unknowns.
    pub unknowns: usize,
    /// They are zero at the solutions.
    pub equations: &'a [Poly],
    /// The numerator of the function.
    pub numerator: &'a Poly,
    /// Its denominator, in the parameters alone.
    pub denominator: &'a Poly,
}

/// Why a minimal polynomial was not interpolated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// At general parameters the solutions are none, or infinitely many.
    Unsuited,
    /// There are this many solutions, which is too many.
    ManySolutions(usize),
    /// The result would be too large. It has this total degree in the parameters.
    HighDegree(u64),
}

/// A monomial of the result: the place of its power, from the highest, and its index on the grid.
type Place = (usize, usize);

impl Problem<'_> {
    fn parameters(&self) -> usize {
        self.numerator.nvars() - self.unknowns
    }

    /// The primitive minimal polynomial of the function over the rational functions in the
    /// parameters. Variable 0 stands for the function, and the parameters follow.
    ///
    /// A wrong result needs five independent runs to be unlucky, each in its prime or its point.
    /// A result is refused if it needs over `max_points` points, or is over the size limit.
    pub fn minimal_polynomial(&self, max_points: f64) -> Result<Poly, Refusal> {
        let mut rng = primes::unpredictable_rng();
        for _ in 0..ATTEMPTS {
            let Sample { field, program, .. } = Sample::draw(self, &mut rng)?;
            let Some(degrees) = Evaluator::new(&program, field, self.parameters()).degrees() else {
                continue;
            };
            let points = degrees.whole.count();
            if points > max_points || !budget::allows(self.bytes(&degrees, program.outputs())) {
                return Err(Refusal::HighDegree(degrees.whole.total));
            }
            let grid = Grid::new(&degrees.whole);
            let image =
                |field| Evaluator::new(&program, field, self.parameters()).image(&degrees, &grid);
            if let Some(candidate) = self.lift(&grid, image, &mut rng)?
                && self.passes_tests(&candidate, &mut rng)?
            {
                return Ok(candidate);
            }
        }
        Err(Refusal::Unsuited)
    }

    /// An estimate of the memory that the images take.
    fn bytes(&self, degrees: &Degrees, powers: usize) -> f64 {
        // The degrees of the coefficients mostly rise evenly, so the terms fill a simplex.
        let used = degrees.whole.degrees.iter().filter(|&&degree| degree > 0).count();
        let terms = degrees.whole.count() * powers as f64 / (used + 1) as f64;
        let height = self.equations.iter().map(Poly::height_bits).max().unwrap_or(0);
        let primes = (degrees.whole.total * (height + BITS_PER_DEGREE)).div_ceil(30);
        16.0 * terms * primes as f64
    }

    /// The polynomial with these images. `None` if a random choice was unlucky.
    fn lift(
        &self,
        grid: &Grid,
        image: impl Fn(PrimeField) -> Option<Vec<Vec<Lanes>>> + Sync,
        rng: &mut impl Random,
    ) -> Result<Option<Poly>, Refusal> {
        let witness = Sample::draw(self, rng)?;
        let Some(first) = image(witness.field) else { return Ok(None) };
        let monomials: Vec<(usize, Vec<u32>)> = grid.points().collect();
        let mut support: Vec<(Place, &[u32])> = Vec::new();
        for (power, values) in first.iter().enumerate() {
            let present = monomials.iter().rev().filter(|m| values.as_flattened()[m.0] != 0);
            support.extend(present.map(|(index, exponents)| ((power, *index), &exponents[..])));
        }
        let assemble = |coefficients: Vec<Integer>| {
            let mut sum = Builder::new(self.parameters() + 1);
            for (&((power, _), exponents), c) in support.iter().zip(coefficients) {
                sum.push([(first.len() - 1 - power) as u32].iter().chain(exponents).copied(), c);
            }
            sum.finish()
        };
        let monic = |field, image: &[Vec<Lanes>]| monic_on(field, image, &support);
        let Some(reference) = monic(witness.field, &first) else { return Ok(None) };
        // Images with wrong degrees would never settle, so the first is tested before the others.
        if !agrees(&assemble(reference.iter().map(|&c| c.into()).collect()), &witness) {
            return Ok(None);
        }
        let lifted = reconstruct((witness.field, &vec![reference]), primes::narrow(), |field| {
            Some(vec![monic(field, &image(field)?)?])
        });
        Ok(lifted.map(|mut vectors| assemble(vectors.remove(0)).primitive()))
    }

    fn passes_tests(&self, candidate: &Poly, rng: &mut impl Random) -> Result<bool, Refusal> {
        for _ in 0..TESTS {
            if !agrees(candidate, &Sample::draw(self, rng)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The coefficients at `support` over the first of them, unless that is zero or there are others.
fn monic_on(
    field: PrimeField,
    image: &[Vec<Lanes>],
    support: &[(Place, &[u32])],
) -> Option<Vec<u64>> {
    let at = |&((power, index), _): &(Place, _)| u64::from(image[power].as_flattened()[index]);
    let mut coefficients: Vec<u64> = support.iter().map(at).collect();
    let present = image.iter().flatten().flatten().filter(|&&c| c != 0).count();
    let lead = *coefficients.first().filter(|&&lead| lead != 0)?;
    modular::scale(field, &mut coefficients, field.inv(lead));
    (coefficients.iter().filter(|&&c| c != 0).count() == present).then_some(coefficients)
}

fn agrees(candidate: &Poly, sample: &Sample) -> bool {
    let image = candidate.univariate_image(sample.field, &[&[1], &sample.point[..]].concat(), 0);
    modular::monic(sample.field, image)
        .is_some_and(|monic| monic.iter().rev().eq(&sample.coefficients))
}
