//! The modular gcd by sparse interpolation (Zippel, "Probabilistic algorithms for sparse
//! polynomials", 1979).
//!
//! With `G` the gcd's primitive part in variable 0 and `Γ` the gcd of the leading coefficients,
//! the target is the polynomial `Γ G / lc(G)`, whose univariate images can be scaled consistently.
//! Variables come in one at a time. The monomials found so far, the skeleton, are taken to be all
//! there are, so a further image costs as many univariate gcds as one power of variable 0 has
//! terms. Further primes reuse the whole skeleton.

use super::SPARE_BITS;
use crate::modular::{self, Powers};
use crate::{Builder, Poly};
use equidist_arith::crt::Lift;
use equidist_arith::{Integer, PrimeField, budget, integer, primes};
use fastrand::Rng;

/// A prime or a point gave a wrong image; the search starts again with new ones.
struct Unlucky;

type Terms = Vec<(Vec<u32>, u64)>;

/// The gcd of primitive `a` and `b`, given a bound on its degree in each variable.
pub(super) fn gcd(a: &Poly, b: &Poly, bounds: &[u32], rng: &mut Rng) -> Poly {
    let scale = a.leading_coefficient_in(0).gcd(&b.leading_coefficient_in(0));
    let mut search = Search { inputs: [a, b, &scale], bounds, degree: bounds[0], rng };
    let mut fields = primes::wide();
    loop {
        if let Ok(gcd) = search.lift(&mut fields) {
            return gcd;
        }
    }
}

struct Search<'a> {
    /// The operands and `Γ`.
    inputs: [&'a Poly; 3],
    bounds: &'a [u32],
    /// The least degree in variable 0 that an image has had.
    degree: u32,
    rng: &'a mut Rng,
}

impl Search<'_> {
    fn lift(&mut self, fields: &mut impl Iterator<Item = PrimeField>) -> Result<Poly, Unlucky> {
        let mut field = fields.next().ok_or(Unlucky)?;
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
            field = fields.next().ok_or(Unlucky)?;
            residues = self.solve(field, &skeleton, &ones, ones.len())?.concat();
        }
        Err(Unlucky)
    }

    /// The whole gcd, if the candidate's primitive part divides both operands.
    fn prove(&self, skeleton: &[Vec<u32>], coefficients: &[Integer]) -> Option<Poly> {
        let mut candidate = Builder::new(self.bounds.len());
        for (exponents, c) in skeleton.iter().zip(coefficients) {
            candidate.push(exponents.iter().copied(), c.clone());
        }
        let candidate = candidate.finish();
        let part = candidate.div_exact(&candidate.content_in(&[0]))?;
        let cofactors = [self.inputs[0].div_exact(&part)?, self.inputs[1].div_exact(&part)?];
        if part.degrees() == self.bounds {
            return Some(part);
        }
        let coefficients = cofactors.iter().flat_map(|c| c.split_by(&[0]).into_values());
        Some(&part * &Poly::gcd_of(part.nvars, coefficients))
    }

    fn first_image(&mut self, field: PrimeField) -> Result<Terms, Unlucky> {
        let nvars = self.bounds.len();
        let anchor: Vec<u64> = (0..nvars).map(|_| field.random(self.rng)).collect();
        let [f, g, scale] = self.inputs.map(|p| p.univariate_image(field, &anchor, 0));
        let mut terms = Terms::new();
        for (power, c) in self.univariate(field, f, g, scale[0])?.into_iter().enumerate() {
            let exponents = (0..nvars).map(|var| if var == 0 { power as u32 } else { 0 });
            terms.extend((c != 0).then(|| (exponents.collect(), c)));
        }
        for var in 1..nvars {
            let skeleton: Vec<Vec<u32>> = terms.drain(..).map(|term| term.0).collect();
            let solved = self.solve(field, &skeleton, &anchor, var)?;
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
        &mut self,
        field: PrimeField,
        f: Vec<u64>,
        g: Vec<u64>,
        scale: u64,
    ) -> Result<Vec<u64>, Unlucky> {
        if f.last() == Some(&0) || g.last() == Some(&0) {
            return Err(Unlucky);
        }
        let mut gcd = modular::gcd(field, f, g);
        let degree = gcd.len() as u32 - 1;
        if degree != self.degree {
            self.degree = self.degree.min(degree);
            return Err(Unlucky);
        }
        modular::scale(field, &mut gcd, scale);
        Ok(gcd)
    }

    /// For each monomial of `skeleton`, in the variables before `var`, its coefficient as a dense
    /// polynomial in `var`. Later variables are at `anchor`; `var` may be past the last.
    fn solve(
        &mut self,
        field: PrimeField,
        skeleton: &[Vec<u32>],
        anchor: &[u64],
        var: usize,
    ) -> Result<Vec<Vec<u64>>, Unlucky> {
        let nvars = anchor.len();
        let degree_in_var = |p: &Poly| if var < nvars { p.degree(var) as usize } else { 0 };
        let [a_degree, b_degree, scale_degree] = self.inputs.map(degree_in_var);
        let bound = self.bounds.get(var).map_or(0, |&bound| bound as usize + scale_degree);
        let width = bound.min(a_degree).min(b_degree) + 1;

        let ratios: Vec<Powers> = (1..var)
            .map(|v| Powers::new(field, field.random(self.rng), self.inputs[0].degree(v)))
            .collect();
        let ratio_of = |exponents: &[u32]| {
            ratios
                .iter()
                .zip(&exponents[1..])
                .fold(1, |r, (powers, &e)| field.mul(r, powers.get(e)))
        };
        let mut walks = self.inputs.map(|p| Walk::new(field, p, anchor, var, &ratio_of));
        let groups: Vec<&[Vec<u32>]> = skeleton.chunk_by(|m, n| m[0] == n[0]).collect();
        // One step more than there are unknowns shows whether the skeleton is right.
        let steps =
            groups.iter().map(|group| group.len()).max().unwrap_or(0) + usize::from(var > 1);
        let step_size = (self.degree as usize + 1) * width;
        budget::reserve(8.0 * (steps * step_size) as f64, "the images of a gcd");
        let images = (0..steps).map(|_| self.bivariate(field, &mut walks, width));
        let images: Vec<Vec<Vec<u64>>> = images.collect::<Result<_, _>>()?;

        let mut missing = vec![true; self.degree as usize + 1];
        let mut solved = Vec::with_capacity(skeleton.len());
        for group in groups {
            let power = group[0][0] as usize;
            missing[power] = false;
            let nodes: Vec<u64> = group.iter().map(|exponents| ratio_of(exponents)).collect();
            let sums: Vec<&[u64]> = images.iter().map(|image| &image[power][..]).collect();
            solved.extend(modular::solve_vandermonde(field, &nodes, &sums).ok_or(Unlucky)?);
        }
        let unexplained = |(row, &missing): (&Vec<u64>, _)| missing && row.iter().any(|&c| c != 0);
        if images[0].iter().zip(&missing).any(unexplained) { Err(Unlucky) } else { Ok(solved) }
    }

    /// The target at the walks' next point: for each power of variable 0, `width` coefficients.
    fn bivariate(
        &mut self,
        field: PrimeField,
        walks: &mut [Walk; 3],
        width: usize,
    ) -> Result<Vec<Vec<u64>>, Unlucky> {
        walks.iter_mut().for_each(|walk| walk.step(field));
        let start = field.random(self.rng);
        let widest = walks.iter().map(|walk| walk.width).fold(1, usize::max);
        let mut rows = vec![Vec::with_capacity(width); self.degree as usize + 1];
        for offset in 0..width {
            budget::checkpoint();
            let powers = field.powers(field.add(start, offset as u64), widest - 1);
            let [f, g, scale] = walks.each_ref().map(|walk| walk.at(field, &powers));
            let gcd = self.univariate(field, f, g, scale[0])?;
            rows.iter_mut().zip(gcd).for_each(|(row, c)| row.push(c));
        }
        rows.iter_mut().for_each(|row| modular::interpolate(field, row, start));
        Ok(rows)
    }
}

/// A polynomial's images in variable 0 and one other, as the variables between them run through
/// the powers of a point. Each step costs one product a term.
struct Walk {
    /// The cell of `image` that a term adds to, its value, and the ratio to its next value with
    /// that ratio's companion.
    terms: Vec<(usize, u64, [u64; 2])>,
    image: Vec<u64>,
    width: usize,
}

impl Walk {
    fn new(
        field: PrimeField,
        p: &Poly,
        anchor: &[u64],
        var: usize,
        ratio_of: &impl Fn(&[u32]) -> u64,
    ) -> Self {
        let point: Vec<u64> = (0..p.nvars).map(|v| if v > var { anchor[v] } else { 1 }).collect();
        let width = if var < p.nvars { p.degree(var) as usize + 1 } else { 1 };
        let kept = (var + 1).min(p.nvars);
        let mut terms: Vec<(usize, u64, [u64; 2])> = Vec::new();
        for (i, value) in p.term_values(field, &point).into_iter().enumerate() {
            let exponents = &p.exponents_of(i)[..kept];
            match terms.last_mut() {
                Some(last) if p.exponents_of(i - 1).iter().zip(exponents).all(|(a, b)| a == b) => {
                    last.1 = field.add(last.1, value);
                }
                _ => {
                    let column = exponents.get(var).map_or(0, |&e| e as usize);
                    let (cell, ratio) =
                        (exponents[0] as usize * width + column, ratio_of(exponents));
                    terms.push((cell, value, [ratio, field.companion(ratio)]));
                }
            }
        }
        Self { terms, image: modular::zeros((p.degree(0) as usize + 1) * width), width }
    }

    fn step(&mut self, field: PrimeField) {
        self.image.fill(0);
        for (cell, value, [ratio, companion]) in &mut self.terms {
            *value = field.mul_fixed(*value, *ratio, *companion);
            self.image[*cell] = field.add(self.image[*cell], *value);
        }
    }

    fn at(&self, field: PrimeField, powers: &[u64]) -> Vec<u64> {
        self.image.chunks(self.width).map(|row| field.dot(row, powers)).collect()
    }
}
