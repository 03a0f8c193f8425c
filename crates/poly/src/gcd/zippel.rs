//! The modular gcd by sparse interpolation (Zippel, "Probabilistic algorithms for sparse
//! polynomials", 1979).
//!
//! With `G` the gcd's primitive part in variable 0 and `Γ` the gcd of the leading coefficients,
//! the target is the polynomial `Γ G / lc(G)`, whose univariate images can be scaled consistently.
//! Variables come in one at a time. The monomials found so far, the skeleton, are taken to be all
//! there are, so a further image costs as many univariate gcds as one power of variable 0 has
//! terms. Further primes reuse the whole skeleton.

use super::{SPARE_BITS, on_both};
use crate::modular::{self, Route, Walk};
use crate::{Builder, Poly};
use equidist_arith::crt::Lift;
use equidist_arith::{Integer, PrimeField, budget, integer, primes};
use fastrand::Rng;

/// From so many products on, the images or the equations of one variable are worth threads.
const MIN_WORK_FOR_THREADS: usize = 30_000;

/// A prime or a point gave a wrong image; the search starts again with new ones.
enum Unlucky {
    /// The gcd of two images had this other degree.
    Degree(u32),
    Other,
}

type Terms = Vec<(Vec<u32>, u64)>;

/// The gcd of primitive `a` and `b`, given a bound on its degree in each variable.
pub(super) fn gcd(a: &Poly, b: &Poly, bounds: &[u32], rng: &mut Rng) -> Poly {
    let scale = a.leading_coefficient_in(0).gcd(&b.leading_coefficient_in(0));
    let degrees = b.fold_exponents(a.degrees(), u32::max);
    let mut search = Search { inputs: [a, b, &scale], degrees, bounds, degree: bounds[0], rng };
    let mut fields = primes::wide();
    loop {
        match search.lift(&mut fields) {
            Ok(gcd) => return gcd,
            Err(Unlucky::Degree(degree)) => search.degree = search.degree.min(degree),
            Err(Unlucky::Other) => {}
        }
    }
}

struct Search<'a> {
    /// The operands and `Γ`.
    inputs: [&'a Poly; 3],
    /// Their greatest degree in each variable.
    degrees: Vec<u32>,
    bounds: &'a [u32],
    /// The least degree in variable 0 that an image has had.
    degree: u32,
    rng: &'a mut Rng,
}

impl<'a> Search<'a> {
    fn lift(&mut self, fields: &mut impl Iterator<Item = PrimeField>) -> Result<Poly, Unlucky> {
        let mut field = fields.next().ok_or(Unlucky::Other)?;
        let (skeleton, mut residues): (Vec<_>, Vec<_>) =
            self.first_image(field)?.into_iter().unzip();
        let mut lift = Lift::new(skeleton.len());
        let ones = vec![1; self.bounds.len()];
        for count in 1.. {
            let changed = lift.absorb(field, &residues);
            let longest = lift.values().iter().map(integer::bits).max().unwrap_or(0);
            if longest + SPARE_BITS < integer::bits(lift.modulus()) {
                match self.prove(&skeleton, lift.values()) {
                    Some(gcd) => return Ok(gcd),
                    None if !changed => break,
                    None => {}
                }
            }
            budget::report("gcd: primes", count, None);
            field = fields.next().ok_or(Unlucky::Other)?;
            let route = Route::new(field, &ones, &self.degrees, self.rng);
            let mut walks = self.walks(&route);
            residues = self.solve(field, &route, &mut walks, &skeleton, ones.len())?.concat();
        }
        Err(Unlucky::Other)
    }

    /// The whole gcd, if the candidate's primitive part divides both operands.
    fn prove(&self, skeleton: &[Vec<u32>], coefficients: &[Integer]) -> Option<Poly> {
        let mut candidate = Builder::new(self.bounds.len());
        for (exponents, c) in skeleton.iter().zip(coefficients) {
            candidate.push(exponents.iter().copied(), c.clone());
        }
        let candidate = candidate.finish();
        let part = candidate.div_exact(&candidate.content_in(&[0]))?;
        let [a, b] = on_both([self.inputs[0], self.inputs[1]], |p| p.div_exact(&part));
        let cofactors = [a?, b?];
        if part.degrees() == self.bounds {
            return Some(part);
        }
        let coefficients = cofactors.iter().flat_map(|c| c.split_by(&[0]).into_values());
        Some(&part * &Poly::gcd_of(part.nvars, coefficients))
    }

    fn walks<'r>(&self, route: &'r Route) -> [Walk<'r>; 3]
    where
        'a: 'r,
    {
        let [a, b, scale] = self.inputs;
        let [a, b] = on_both([a, b], |p| Walk::new(route, p));
        [a, b, Walk::new(route, scale)]
    }

    fn first_image(&mut self, field: PrimeField) -> Result<Terms, Unlucky> {
        let nvars = self.bounds.len();
        let anchor: Vec<u64> = (0..nvars).map(|_| field.random(self.rng)).collect();
        let route = Route::new(field, &anchor, &self.degrees, self.rng);
        let mut walks = self.walks(&route);
        let [f, g, scale] = walks.each_ref().map(Walk::at_anchor);
        let mut terms = Terms::new();
        for (power, c) in self.univariate(field, f, g, scale[0])?.into_iter().enumerate() {
            let exponents = (0..nvars).map(|var| if var == 0 { power as u32 } else { 0 });
            terms.extend((c != 0).then(|| (exponents.collect(), c)));
        }
        for var in 1..nvars {
            let skeleton: Vec<Vec<u32>> = terms.drain(..).map(|term| term.0).collect();
            let solved = self.solve(field, &route, &mut walks, &skeleton, var)?;
            for (mut exponents, coefficients) in skeleton.into_iter().zip(solved) {
                for (power, c) in coefficients.into_iter().enumerate().filter(|term| term.1 != 0) {
                    exponents[var] = power as u32;
                    terms.push((exponents.clone(), c));
                }
            }
        }
        Ok(terms)
    }

    /// The univariate gcd with leading coefficient `scale`.
    fn univariate(
        &self,
        field: PrimeField,
        f: Vec<u64>,
        g: Vec<u64>,
        scale: u64,
    ) -> Result<Vec<u64>, Unlucky> {
        if f.last() == Some(&0) || g.last() == Some(&0) {
            return Err(Unlucky::Other);
        }
        let mut gcd = modular::gcd(field, f, g);
        let degree = gcd.len() as u32 - 1;
        if degree != self.degree {
            return Err(Unlucky::Degree(degree));
        }
        modular::scale(field, &mut gcd, scale);
        Ok(gcd)
    }

    /// For each monomial of `skeleton`, in the variables before `var`, its coefficient as a dense
    /// polynomial in `var`. Later variables are at the anchor; `var` may be past the last.
    fn solve(
        &mut self,
        field: PrimeField,
        route: &Route,
        walks: &mut [Walk; 3],
        skeleton: &[Vec<u32>],
        var: usize,
    ) -> Result<Vec<Vec<u64>>, Unlucky> {
        walks.iter_mut().for_each(|walk| walk.open(var));
        let widths = walks.each_ref().map(Walk::width);
        let bound = self.bounds.get(var).map_or(1, |&bound| bound as usize + widths[2]);
        let width = bound.min(widths[0]).min(widths[1]);
        let groups: Vec<&[Vec<u32>]> = skeleton.chunk_by(|m, n| m[0] == n[0]).collect();
        // One step more than there are unknowns shows whether the skeleton is right.
        let steps =
            groups.iter().map(|group| group.len()).max().unwrap_or(0) + usize::from(var > 1);
        let step_size = (self.degree as usize + 1) * width;
        budget::reserve(8.0 * (steps * step_size) as f64, "the images of a gcd");

        let nodes = Nodes { start: field.random(self.rng), count: width };
        let step_work =
            width * (self.degrees[0] as usize + 1) * (self.degrees[0] as usize + widths[0]);
        let mut images = Vec::with_capacity(steps);
        while images.len() < steps {
            let count = walks.iter().map(Walk::batch).fold(steps - images.len(), usize::min);
            let batches = walks.each_mut().map(|walk| walk.steps(count));
            let image = |&step: &usize| {
                self.bivariate(field, batches.each_ref().map(|own| &own[step][..]), widths, nodes)
            };
            let is_large = count * step_work >= MIN_WORK_FOR_THREADS;
            for image in budget::par_map_if(is_large, &Vec::from_iter(0..count), image) {
                images.push(image?);
            }
        }

        let mut missing = vec![true; self.degree as usize + 1];
        groups.iter().for_each(|group| missing[group[0][0] as usize] = false);
        let unexplained = |(row, &missing): (&Vec<u64>, _)| missing && row.iter().any(|&c| c != 0);
        if images[0].iter().zip(&missing).any(unexplained) {
            return Err(Unlucky::Other);
        }
        let solve_group = |group: &&[Vec<u32>]| {
            let ratios: Vec<u64> =
                group.iter().map(|exponents| route.ratio(&exponents[..var])).collect();
            let sums: Vec<&[u64]> =
                images.iter().map(|image| &image[group[0][0] as usize][..]).collect();
            modular::solve_vandermonde(field, &ratios, &sums)
        };
        let is_large = skeleton.len() * steps * width >= MIN_WORK_FOR_THREADS;
        let solved: Option<Vec<_>> =
            budget::par_map_if(is_large, &groups, solve_group).into_iter().collect();
        Ok(solved.ok_or(Unlucky::Other)?.into_iter().flatten().collect())
    }

    /// The target at one step of the walks, from their `images` with rows of `widths`: for each power
    /// of variable 0, as many coefficients as there are nodes.
    fn bivariate(
        &self,
        field: PrimeField,
        images: [&[u64]; 3],
        widths: [usize; 3],
        Nodes { start, count }: Nodes,
    ) -> Result<Vec<Vec<u64>>, Unlucky> {
        let widest = widths.into_iter().fold(1, usize::max);
        let mut rows = vec![Vec::with_capacity(count); self.degree as usize + 1];
        for offset in 0..count {
            budget::checkpoint();
            let powers = field.powers(field.add(start, offset as u64), widest - 1);
            let [f, g, scale]: [Vec<u64>; 3] = std::array::from_fn(|i| {
                images[i].chunks(widths[i]).map(|row| field.dot(row, &powers)).collect()
            });
            let gcd = self.univariate(field, f, g, scale[0])?;
            rows.iter_mut().zip(gcd).for_each(|(row, c)| row.push(c));
        }
        rows.iter_mut().for_each(|row| modular::interpolate(field, row, start));
        Ok(rows)
    }
}

/// Consecutive values of the open variable.
#[derive(Clone, Copy)]
struct Nodes {
    start: u64,
    count: usize,
}
