//! The parameters at which a circle of the pencil touches the other curve at two points.
//!
//! They are roots of the resultant in `k` of the equation of the scales and its derivative. But
//! most of that resultant is known beforehand: where a scale is infinite, and where two feet come
//! together. What is left is a square, as two scales that cross have a difference with a simple
//! root. For two cubics its square root has a quarter of the degree and of the length.
//!
//! So only that root is computed: by values and interpolation modulo primes, and one exact value
//! that fixes its sign and its constant factor. Nothing rests on the theory. The result has to pass
//! the random test that each resultant does, and else the caller computes the whole.

use equidist_arith::crt::Lift;
use equidist_arith::traits::{Abs, CheckedSqrt};
use equidist_arith::{Integer, PrimeField, budget, integer, primes};
use equidist_poly::modular::{self, derivative, trim};
use equidist_poly::roots::value_at;
use equidist_poly::{Poly, ResultantMethod};

/// The numbers of the variables.
const PARAM: usize = 0;
const SCALE: usize = 1;
/// The first node of interpolation. Small integers are often special to the input.
const FIRST_NODE: u64 = 0x5ca1_ab1e_0ddb_a115 >> 3;
/// Exact values are sought at the integers from 2 up to this.
const LAST_POINT: i64 = 12;

/// Square-free polynomials in one variable, coprime in pairs, of which each of the given ones is a
/// product of powers.
pub(super) fn coprime_basis(polynomials: &[Poly]) -> Vec<Poly> {
    let mut basis: Vec<Poly> = Vec::new();
    for (mut part, _) in budget::par_map(polynomials, Poly::squarefree_factors).concat() {
        for earlier in std::mem::take(&mut basis) {
            let common = part.gcd(&earlier);
            part = part.div_known(&common);
            basis.extend([earlier.div_known(&common), common]);
        }
        basis.push(part);
        basis.retain(|p| !p.is_constant());
    }
    basis.sort_by_key(Poly::total_degree);
    basis
}

/// A polynomial that is zero where `touching` has a multiple root in the scale, unless one of the
/// [`coprime_basis`] `known` is. `None` if the rest of the resultant is no square.
pub(super) fn tritangents(touching: &Poly, known: &[Poly]) -> Option<Poly> {
    let (rest, degree) = Rest::new(touching, known)?;
    // For a rest `c n^2` these values have the gcd `c g^2`, and so `c g n` has integers for
    // coefficients and the square `factor * rest`.
    let mut values = (2..=LAST_POINT).filter_map(|point| Some((point, rest.exact_value(point)?)));
    let ((point, first), (_, second)) = (values.next()?, values.next()?);
    let common = integer::gcd(&first, &second);
    let value = (&first * &common).abs().checked_sqrt()?;
    let factor = if first < 0 { -common } else { common };

    let image = |&field: &PrimeField| {
        let mut squared = rest.values(field, FIRST_NODE, degree + 1)?;
        modular::interpolate(field, &mut squared, FIRST_NODE);
        let mut root = square_root(field, &modular::monic(field, squared)?);
        let own = modular::evaluate(field, &root, point as u64);
        let scale = (own != 0).then(|| field.mul(field.reduce(&value), field.inv(own)))?;
        modular::scale(field, &mut root, scale);
        Some(root)
    };
    // The factor is no longer than a value, and a divisor not much longer than the whole.
    let most_primes = 2 * rest.bits() as usize / 61 + degree;
    let (mut lift, mut supply) = (Lift::new(degree / 2 + 1), primes::wide().take(most_primes));
    let mut is_settled = false;
    while !is_settled {
        let fields: Vec<PrimeField> = supply.by_ref().take(budget::threads()).collect();
        if fields.is_empty() {
            return None;
        }
        for (image, field) in budget::par_map(&fields, image).into_iter().zip(fields) {
            is_settled = is_settled || image.is_some_and(|image| !lift.absorb(field, &image));
        }
    }
    let root = Poly::from_dense(1, 0, lift.values().to_vec());
    rest.has_square_root(&factor, &root).then(|| root.primitive())
}

/// The resultant over the powers of the known factors.
struct Rest<'a> {
    touching: &'a Poly,
    /// The coefficients of the powers of the scale.
    rows: Vec<Poly>,
    known: Vec<(&'a Poly, u64)>,
}

impl<'a> Rest<'a> {
    /// The rest and its degree, if it is a square modulo one prime.
    fn new(touching: &'a Poly, known: &'a [Poly]) -> Option<(Self, usize)> {
        let rows = touching.coefficients_in(SCALE).iter().map(|c| c.select(&[PARAM])).collect();
        let mut rest = Self { touching, rows, known: Vec::new() };
        let field = primes::wide().next()?;
        let mut image = rest.values(field, FIRST_NODE, rest.degree_bound() + 1)?;
        modular::interpolate(field, &mut image, FIRST_NODE);
        trim(&mut image);
        image = modular::monic(field, image)?;
        for factor in known {
            let divisor = modular::monic(field, factor.univariate_image(field, &[1], 0))?;
            let mut multiplicity = 0;
            loop {
                let mut remainder = image.clone();
                let quotient = modular::div_rem(field, &mut remainder, &divisor);
                if !remainder.is_empty() {
                    break;
                }
                (image, multiplicity) = (quotient, multiplicity + 1);
            }
            rest.known.extend((multiplicity > 0).then_some((factor, multiplicity)));
        }
        let root = square_root(field, &image);
        (modular::product(field, &root, &root) == image).then(|| (rest, image.len() - 1))
    }

    /// The size of Sylvester's matrix.
    fn order(&self) -> usize {
        2 * self.rows.len() - 3
    }

    /// A bound on the degree of the whole resultant.
    fn degree_bound(&self) -> usize {
        self.order() * self.touching.degree(PARAM) as usize
    }

    /// A bound on the length of the whole resultant's coefficients.
    fn bits(&self) -> f64 {
        self.order() as f64 * (self.touching.norm_log2() + (self.rows.len() as f64).log2())
    }

    /// The value at an integer, unless it or a factor that it is computed from is zero.
    fn exact_value(&self, point: i64) -> Option<Integer> {
        let at = |p: &Poly| integer::fraction_parts(&value_at(&p.to_dense(0), &point.into())).0;
        let coefficients: Vec<Integer> = self.rows.iter().map(at).collect();
        coefficients.last().filter(|lead| **lead != 0)?;
        let f = Poly::from_dense(1, 0, coefficients);
        let mut value = f.resultant_by(&f.derivative(0), 0, Some(ResultantMethod::Subresultants));
        for &(factor, multiplicity) in &self.known {
            let divisor = Some(at(factor)).filter(|divisor| *divisor != 0)?;
            value = value.div_exact(&Poly::from_dense(1, 0, vec![divisor]).pow(multiplicity))?;
        }
        (!value.is_zero()).then(|| value.leading_coefficient().clone())
    }

    /// The values at `count` nodes from `start` on, unless a known factor is zero at one.
    fn values(&self, field: PrimeField, start: u64, count: usize) -> Option<Vec<u64>> {
        let image = |p: &Poly| p.univariate_image(field, &[1], 0);
        let rows: Vec<_> = self.rows.iter().map(image).collect();
        let known: Vec<_> = self.known.iter().map(|&(p, power)| (image(p), power)).collect();
        let length = rows.iter().chain(known.iter().map(|own| &own.0)).map(Vec::len).max()?;
        budget::reserve(8.0 * (count * 3 * rows.len()) as f64, "a resultant");
        let (mut polynomials, mut divisors) = (Vec::new(), Vec::new());
        for index in 0..count as u64 {
            let powers = field.powers(field.add(start, index), length - 1);
            polynomials.push(rows.iter().map(|row| field.dot(row, &powers)).collect());
            let power = |(p, power): &(Vec<u64>, u64)| field.pow(field.dot(p, &powers), *power);
            let divisor = known.iter().map(power).fold(1, |a, b| field.mul(a, b));
            divisors.push((divisor != 0).then_some(divisor)?);
        }
        field.inv_all(&mut divisors);
        let resultants = resultants_with_derivatives(field, polynomials).into_iter();
        Some(resultants.zip(divisors).map(|(a, b)| field.mul(a, b)).collect())
    }

    /// Whether `root^2 = factor * rest`. A wrong root passes with a chance under 2^-80.
    fn has_square_root(&self, factor: &Integer, root: &Poly) -> bool {
        // These bound both sides, when they are multiplied by the known factors.
        let known_bits = self.known.iter().map(|&(p, power)| power as f64 * p.norm_log2());
        let bits = self.bits() + integer::bits(factor) as f64 + 2.0 * root.norm_log2();
        let rounds = primes::rounds_for_certainty(
            self.degree_bound() as f64,
            bits + known_bits.sum::<f64>() + 1.0,
        );
        let mut rng = primes::unpredictable_rng();
        (0..rounds).all(|_| {
            let field = primes::random(&mut rng);
            let point = field.random(&mut rng);
            let square = field.pow(root.value_mod(field, &[point]), 2);
            self.values(field, point, 1)
                .is_some_and(|value| field.mul(field.reduce(factor), value[0]) == square)
        })
    }
}

/// The resultant of each polynomial and its derivative. All have one length. Euclid's algorithm
/// runs on them in step, so that one inversion serves all, for as long as no degree drops early.
fn resultants_with_derivatives(field: PrimeField, polynomials: Vec<Vec<u64>>) -> Vec<u64> {
    let with_derivative = |f: Vec<u64>| {
        // It keeps its formal degree where the leading coefficient vanishes.
        let mut slope = derivative(field, &f);
        slope.resize(f.len() - 1, 0);
        (slope, f, 1)
    };
    let mut states: Vec<(Vec<u64>, Vec<u64>, u64)> =
        polynomials.into_iter().map(with_derivative).collect();
    for n in (1..states[0].0.len()).rev() {
        budget::checkpoint();
        let mut inverses: Vec<u64> = states.iter().map(|(g, ..)| g[n]).collect();
        if inverses.contains(&0) {
            break;
        }
        field.inv_all(&mut inverses);
        for ((g, f, factor), inverse) in states.iter_mut().zip(inverses) {
            for shift in [1, 0] {
                let step = field.neg(field.mul(f[n + shift], inverse));
                modular::add_multiple(field, &mut f[shift..], &g[..n], step);
            }
            f.truncate(n);
            // The degree falls by two, and one of the two degrees is even, so no sign arises.
            *factor = field.mul(*factor, field.mul(g[n], g[n]));
            std::mem::swap(f, g);
        }
    }
    states
        .into_iter()
        .map(|(g, f, factor)| field.mul(factor, modular::resultant(field, f, g)))
        .collect()
}

/// The monic polynomial whose square agrees with monic `f` in the upper half of the coefficients.
fn square_root(field: PrimeField, f: &[u64]) -> Vec<u64> {
    let (length, half) = (f.len().div_ceil(2), field.inv(2));
    let mut root = vec![0; length];
    root[length - 1] = 1;
    let mut reversed = vec![1];
    for power in (0..length - 1).rev() {
        let mixed = field.dot(&root[power + 1..length - 1], &reversed[1..]);
        root[power] = field.mul(half, field.sub(f[power + length - 1], mixed));
        reversed.push(root[power]);
    }
    root
}
