//! The images of a polynomial that sparse interpolation asks for.
//!
//! Variable 0 and one other, the *open* one, stay free. Those after it are at an *anchor*, and those
//! between run through the powers of a random point. So each monomial gives a geometric sequence, and
//! each step costs one product a term. So does opening the next variable.

use super::images::Powers;
use crate::Poly;
use equidist_arith::{PrimeField, budget};
use fastrand::Rng;
use std::ops::Range;

/// So many terms go through several steps together, within the second-level cache.
const TERMS_PER_PART: usize = 4096;
const PARTS_AT_ONCE: usize = 32;
/// Images are made several at a time, up to about so many coefficients.
const CELLS_PER_BATCH: usize = 1 << 20;

/// The points of a walk.
pub(crate) struct Route {
    field: PrimeField,
    anchor: Vec<u64>,
    /// For each variable, the powers of the anchor's inverse.
    inverses: Vec<Powers>,
    /// For each variable, the powers of the ratio from one step to the next.
    ratios: Vec<Powers>,
}

impl Route {
    /// For polynomials of about these degrees. The anchor's first value is ignored; no other is 0.
    pub fn new(field: PrimeField, anchor: &[u64], degrees: &[u32], rng: &mut Rng) -> Self {
        let anchor = [&[1], &anchor[1..]].concat();
        let inverse = |(&value, &degree)| Powers::new(field, field.inv(value), degree);
        Self {
            field,
            inverses: anchor.iter().zip(degrees).map(inverse).collect(),
            ratios: degrees.iter().map(|&d| Powers::new(field, field.random(rng), d)).collect(),
            anchor,
        }
    }

    /// The ratio in the sequence of a monomial, by its exponents before the open variable.
    pub fn ratio(&self, exponents: &[u32]) -> u64 {
        let powers = self.ratios.iter().zip(exponents).skip(1);
        powers.fold(1, |ratio, (powers, &e)| powers.times(ratio, e))
    }
}

/// One polynomial on a route.
pub(crate) struct Walk<'a> {
    route: &'a Route,
    p: &'a Poly,
    degrees: Vec<u32>,
    open: usize,
    parts: Vec<Part>,
}

/// Some consecutive terms.
struct Part {
    terms: Range<usize>,
    /// For each term, its value with the variables after the open one at the anchor, and its ratio.
    values: Vec<[u64; 2]>,
    /// One for each run of terms that agree up to the open variable.
    sequences: Vec<Sequence>,
}

struct Sequence {
    /// The place in the image that it adds to, from the part's lowest power of variable 0 on.
    cell: usize,
    value: u64,
    ratio: u64,
    companion: u64,
}

impl<'a> Walk<'a> {
    /// No variable is open yet.
    pub fn new(route: &'a Route, p: &'a Poly) -> Self {
        let values = p.term_values(route.field, &route.anchor);
        let part = |(own, start): (&[u64], usize)| Part {
            terms: start..start + own.len(),
            values: own.iter().map(|&value| [value, 1]).collect(),
            sequences: Vec::new(),
        };
        let parts = values.chunks(TERMS_PER_PART).zip((0..).step_by(TERMS_PER_PART)).map(part);
        Self { route, p, degrees: p.degrees(), open: 0, parts: parts.collect() }
    }

    /// The coefficients in variable 0 at the anchor, while no variable is open. The top ones may be
    /// zero.
    pub fn at_anchor(&self) -> Vec<u64> {
        let values = self.parts.iter().flat_map(|part| &part.values).map(|pair| pair[0]);
        self.p.collect_values(self.route.field, &Vec::from_iter(values), 0)
    }

    /// The number of powers of the open variable.
    pub fn width(&self) -> usize {
        self.degrees.get(self.open).map_or(1, |&degree| degree as usize + 1)
    }

    /// The length of an image.
    pub fn cells(&self) -> usize {
        (self.degrees[0] as usize + 1).saturating_mul(self.width())
    }

    /// How many [`Self::steps`] to take at once.
    pub fn batch(&self) -> usize {
        (CELLS_PER_BATCH / self.cells()).max(1)
    }

    /// Starts the steps anew with a later variable open. It may be one past the last.
    pub fn open(&mut self, var: usize) {
        let (route, p, vars) = (self.route, self.p, self.open..var);
        self.open = var;
        budget::reserve(8.0 * self.cells() as f64, "a dense polynomial");
        let width = self.width();
        budget::par_update_if(true, &mut self.parts, |part| {
            budget::checkpoint();
            vars.clone().for_each(|old| part.pass(route, p, old));
            part.gather(route.field, p, var, width);
        });
    }

    /// The images at the next points: in each, a row of [`Self::width`] for each power of variable 0.
    pub fn steps(&mut self, count: usize) -> Vec<Vec<u64>> {
        let (field, p, width) = (self.route.field, self.p, self.width());
        let mut images = vec![vec![0; self.cells()]; count];
        // A few parts at a time, since each may fill a whole image.
        for parts in self.parts.chunks_mut(PARTS_AT_ONCE) {
            let own = budget::par_update_if(true, parts, |part| part.steps(field, p, width, count));
            for (part, sums) in parts.iter().zip(own) {
                let start = part.powers(p).start * width;
                for (image, sums) in images.iter_mut().zip(sums.chunks(sums.len() / count)) {
                    image[start..].iter_mut().zip(sums).for_each(|(c, &s)| *c = field.add(*c, s));
                }
            }
        }
        images
    }
}

impl Part {
    /// The powers of variable 0 that it spans.
    fn powers(&self, p: &Poly) -> Range<usize> {
        let power = |term: usize| p.exponents_of(term)[0] as usize;
        power(self.terms.end - 1)..power(self.terms.start) + 1
    }

    /// Makes the open variable `var` run, and takes the next one off the anchor.
    fn pass(&mut self, route: &Route, p: &Poly, var: usize) {
        let is_anchored = route.anchor.get(var + 1).is_some_and(|&value| value != 1);
        for ([value, ratio], term) in self.values.iter_mut().zip(self.terms.clone()) {
            let exponents = p.exponents_of(term);
            if var > 0 {
                *ratio = route.ratios[var].times(*ratio, exponents[var]);
            }
            if is_anchored {
                *value = route.inverses[var + 1].times(*value, exponents[var + 1]);
            }
        }
    }

    /// Makes the sequences for the open variable `var`.
    fn gather(&mut self, field: PrimeField, p: &Poly, var: usize, width: usize) {
        let (kept, lowest) = ((var + 1).min(p.nvars), self.powers(p).start);
        let mut previous: &[u32] = &[];
        self.sequences.clear();
        for (&[value, ratio], term) in self.values.iter().zip(self.terms.clone()) {
            let exponents = &p.exponents_of(term)[..kept];
            match self.sequences.last_mut() {
                Some(last) if previous.iter().zip(exponents).rev().all(|(a, b)| a == b) => {
                    last.value = field.add(last.value, value);
                }
                _ => {
                    let column = exponents.get(var).map_or(0, |&e| e as usize);
                    let cell = (exponents[0] as usize - lowest) * width + column;
                    let companion = field.companion(ratio);
                    self.sequences.push(Sequence { cell, value, ratio, companion });
                }
            }
            previous = exponents;
        }
    }

    /// Its rows of the next images, one image after another.
    fn steps(&mut self, field: PrimeField, p: &Poly, width: usize, count: usize) -> Vec<u64> {
        let cells = self.powers(p).len() * width;
        let mut images = vec![0; cells * count];
        for image in images.chunks_mut(cells) {
            budget::checkpoint();
            for Sequence { cell, value, ratio, companion } in &mut self.sequences {
                *value = field.mul_fixed(*value, *ratio, *companion);
                image[*cell] = field.add(image[*cell], *value);
            }
        }
        images
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Builder;

    #[test]
    fn each_image_is_the_polynomial_at_its_point() {
        let (field, mut rng) = (PrimeField::new((1 << 62) - 57), Rng::with_seed(22));
        let mut p = Builder::new(4);
        for _ in 0..3 * TERMS_PER_PART {
            p.push([5, 30, 20, 9].map(|end| rng.u32(..end)), rng.i64(..).into());
        }
        let (p, anchor) = (p.finish(), [3, 5, 1, 7]);
        let route = Route::new(field, &anchor, &p.degrees(), &mut rng);
        let mut walk = Walk::new(&route, &p);
        assert_eq!(walk.at_anchor(), p.univariate_image(field, &anchor, 0));
        for var in [1, 3, 4] {
            walk.open(var);
            for (image, step) in [walk.steps(2), walk.steps(1)].concat().into_iter().zip(1..) {
                let at =
                    |v: usize| if v < var { route.ratios[v].times(1, step) } else { anchor[v] };
                let rows = image.chunks(walk.width());
                let open = anchor.get(var).copied().unwrap_or(1);
                let found =
                    Vec::from_iter(rows.map(|row| super::super::evaluate(field, row, open)));
                assert_eq!(found, p.univariate_image(field, &[0, 1, 2, 3].map(at), 0));
            }
        }
    }
}
