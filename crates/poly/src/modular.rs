//! Polynomials modulo a word-size prime.
//!
//! A univariate polynomial is its coefficients, lowest first, with no zero at the end.

use crate::Poly;
use equidist_arith::{PrimeField, budget};

/// Below this length a loop is too short to need a checkpoint.
const LONG: usize = 256;

/// From this length on, a sum of products is quicker with one reduction at its end.
const MIN_DOT_LENGTH: usize = 6;

/// Drops zero coefficients from the end.
pub fn trim(f: &mut Vec<u64>) {
    while f.pop_if(|c| *c == 0).is_some() {}
}

/// `length` zeros, refused if they are over the size limit.
pub fn zeros(length: usize) -> Vec<u64> {
    budget::reserve(8.0 * length as f64, "a dense polynomial");
    vec![0; length]
}

/// The value at `x`.
pub fn evaluate(field: PrimeField, f: &[u64], x: u64) -> u64 {
    f.iter().rev().fold(0, |value, &c| field.mul_add(value, x, c))
}

/// Multiplies every coefficient by `factor`.
pub fn scale(field: PrimeField, f: &mut [u64], factor: u64) {
    f.iter_mut().for_each(|c| *c = field.mul(factor, *c));
}

/// `target += factor * source`, over the length of the shorter.
#[inline]
pub fn add_multiple(field: PrimeField, target: &mut [u64], source: &[u64], factor: u64) {
    if source.len() > LONG {
        budget::checkpoint();
    }
    target.iter_mut().zip(source).for_each(|(t, &s)| *t = field.mul_add(factor, s, *t));
}

/// One coefficient of `a * b`, given `b` from its highest coefficient to its lowest.
#[inline]
fn product_coefficient(field: PrimeField, a: &[u64], b_reversed: &[u64], power: usize) -> u64 {
    if a.len() > LONG {
        budget::checkpoint();
    }
    let skipped = (power + 1).saturating_sub(b_reversed.len()).min(a.len());
    field.dot(&a[skipped..], &b_reversed[b_reversed.len().saturating_sub(power + 1)..])
}

/// `target += a * b`.
pub fn add_product(field: PrimeField, target: &mut Vec<u64>, a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return;
    }
    let length = a.len() + b.len() - 1;
    target.resize(target.len().max(length), 0);
    if short.len() < MIN_DOT_LENGTH {
        for (power, &c) in short.iter().enumerate().filter(|term| *term.1 != 0) {
            add_multiple(field, &mut target[power..], long, c);
        }
    } else {
        let reversed: Vec<u64> = short.iter().rev().copied().collect();
        for (power, c) in target[..length].iter_mut().enumerate() {
            *c = field.add(*c, product_coefficient(field, long, &reversed, power));
        }
    }
    trim(target);
}

/// Replaces `f` by its remainder modulo nonzero `g`, and returns the quotient.
pub fn div_rem(field: PrimeField, f: &mut Vec<u64>, g: &[u64]) -> Vec<u64> {
    let (&lead, tail) = g.split_last().expect("the divisor is nonzero");
    let inverse = if lead == 1 { 1 } else { field.inv(lead) };
    let mut quotient = vec![0; f.len().saturating_sub(tail.len())];
    if quotient.len().min(tail.len()) >= MIN_DOT_LENGTH {
        let reversed: Vec<u64> = tail.iter().rev().copied().collect();
        for power in (0..f.len()).rev() {
            let rest = field.sub(f[power], product_coefficient(field, &quotient, &reversed, power));
            match power.checked_sub(tail.len()) {
                Some(place) => quotient[place] = field.mul(rest, inverse),
                None => f[power] = rest,
            }
        }
        f.truncate(tail.len());
        trim(f);
        return quotient;
    }
    for power in (0..quotient.len()).rev() {
        let top = f.pop().expect("one coefficient for each of the quotient");
        if top != 0 {
            quotient[power] = field.mul(top, inverse);
            add_multiple(field, &mut f[power..], tail, field.neg(quotient[power]));
        }
    }
    trim(f);
    quotient
}

/// Euclid's usual step, where the quotient is linear, up to a factor. It needs no inverse.
fn scaled_remainder(field: PrimeField, f: &mut Vec<u64>, g: &[u64]) {
    let n = g.len() - 1;
    if n > LONG {
        budget::checkpoint();
    }
    let (square, high) = (field.mul(g[n], g[n]), field.neg(field.mul(f[n + 1], g[n])));
    let low = field.sub(field.mul(f[n + 1], g[n - 1]), field.mul(f[n], g[n]));
    f.truncate(n);
    let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let mut below = 0;
    for (c, &level) in f.iter_mut().zip(g) {
        *c = field.reduce_wide(wide(square, *c) + wide(low, level) + wide(high, below));
        below = level;
    }
    trim(f);
}

/// The monic greatest common divisor.
pub fn gcd(field: PrimeField, mut f: Vec<u64>, mut g: Vec<u64>) -> Vec<u64> {
    while !g.is_empty() {
        if f.len() == g.len() + 1 && g.len() > 1 {
            scaled_remainder(field, &mut f, &g);
        } else {
            div_rem(field, &mut f, &g);
        }
        std::mem::swap(&mut f, &mut g);
    }
    if let Some(&lead) = f.last() {
        scale(field, &mut f, field.inv(lead));
    }
    f
}

/// Sylvester's determinant for two nonempty lists of coefficients, which here may end in zeros.
pub fn resultant(field: PrimeField, mut f: Vec<u64>, mut g: Vec<u64>) -> u64 {
    let mut result = 1;
    loop {
        let (m, n) = (f.len() - 1, g.len() - 1);
        if m == 0 || n == 0 {
            let power = field.mul(field.pow(f[0], n as u64), field.pow(g[0], m as u64));
            return field.mul(result, power);
        }
        if g[n] == 0 {
            // Only the first row has an entry in the first column.
            result = field.mul(result, f[m]);
            g.pop();
            continue;
        }
        div_rem(field, &mut f, &g);
        if f.is_empty() {
            return 0;
        }
        result = field.mul(result, field.pow(g[n], (m + 1 - f.len()) as u64));
        if m % 2 == 1 && n % 2 == 1 {
            result = field.neg(result);
        }
        std::mem::swap(&mut f, &mut g);
    }
}

/// Turns the values at `start`, `start + 1`, ... into coefficients, in place.
pub fn interpolate(field: PrimeField, values: &mut [u64], start: u64) {
    let mut factorial = 1;
    for order in 1..values.len() {
        if values.len() > LONG {
            budget::checkpoint();
        }
        (order..values.len()).rev().for_each(|i| values[i] = field.sub(values[i], values[i - 1]));
        factorial = field.mul(factorial, order as u64);
    }
    let mut inverse = field.inv(factorial);
    for order in (0..values.len()).rev() {
        if values.len() > LONG {
            budget::checkpoint();
        }
        values[order] = field.mul(values[order], inverse);
        inverse = field.mul(inverse, order as u64);
        let node = field.neg(field.add(start, order as u64));
        (order + 1..values.len())
            .for_each(|i| values[i - 1] = field.mul_add(node, values[i], values[i - 1]));
    }
}

/// The monic polynomial with these roots.
pub fn with_roots(field: PrimeField, roots: &[u64]) -> Vec<u64> {
    let mut product = vec![1; roots.len() + 1];
    for (degree, &root) in roots.iter().enumerate() {
        if degree > LONG {
            budget::checkpoint();
        }
        let mut below = 0;
        for c in &mut product[..=degree] {
            (*c, below) = (field.sub(below, field.mul(*c, root)), *c);
        }
    }
    product
}

/// The vectors `x[j]` with `sums[i] = Σ x[j] * nodes[j]^(i + 1)`; `None` if the nodes are not
/// distinct and nonzero, or a surplus sum disagrees.
pub fn solve_vandermonde(
    field: PrimeField,
    nodes: &[u64],
    sums: &[impl AsRef<[u64]>],
) -> Option<Vec<Vec<u64>>> {
    let combine = |weights: &[u64]| {
        let mut total = vec![0; sums[0].as_ref().len()];
        for (&weight, sum) in weights.iter().zip(sums) {
            add_multiple(field, &mut total, sum.as_ref(), weight);
        }
        total
    };
    let master = with_roots(field, nodes);
    if sums.len() > nodes.len() && combine(&master).iter().any(|&c| c != 0) {
        return None;
    }
    let solve_for = |&node: &u64| {
        budget::checkpoint();
        let others = div_rem(field, &mut master.clone(), &[field.neg(node), 1]);
        let weight = field.mul(node, evaluate(field, &others, node));
        let mut x = combine(&others);
        scale(field, &mut x, (weight != 0).then(|| field.inv(weight))?);
        Some(x)
    };
    nodes.iter().map(solve_for).collect()
}

/// The powers of one residue: a table for small exponents, computed on demand beyond.
pub struct Powers {
    field: PrimeField,
    base: u64,
    table: Vec<u64>,
}

impl Powers {
    /// Prepares for exponents up to `degree`.
    pub fn new(field: PrimeField, base: u64, degree: u32) -> Self {
        Self { field, base, table: field.powers(base, degree.min(4096) as usize) }
    }

    /// `base^exponent`.
    #[inline]
    pub fn get(&self, exponent: u32) -> u64 {
        match self.table.get(exponent as usize) {
            Some(&power) => power,
            None => self.field.pow(self.base, exponent.into()),
        }
    }
}

impl Poly {
    /// The residue of each coefficient.
    pub fn residues(&self, field: PrimeField) -> Vec<u64> {
        budget::checkpoint();
        self.coefficients.iter().map(|c| field.reduce(c)).collect()
    }

    /// The value of each term at `point`.
    pub fn term_values(&self, field: PrimeField, point: &[u64]) -> Vec<u64> {
        let mut values = self.residues(field);
        for (var, degree) in self.degrees().into_iter().enumerate() {
            if degree > 0 && point[var] != 1 {
                let powers = Powers::new(field, point[var], degree);
                for (value, (exponents, _)) in values.iter_mut().zip(self.terms()) {
                    *value = field.mul(*value, powers.get(exponents[var]));
                }
            }
        }
        values
    }

    /// The value at `point`.
    pub fn value_mod(&self, field: PrimeField, point: &[u64]) -> u64 {
        self.term_values(field, point).into_iter().fold(0, |sum, value| field.add(sum, value))
    }

    /// Adds up `term_values` by the power of `var`. The top sums may be zero.
    pub fn collect_values(&self, field: PrimeField, term_values: &[u64], var: usize) -> Vec<u64> {
        let mut sums = zeros(self.degree(var) as usize + 1);
        for ((exponents, _), &value) in self.terms().zip(term_values) {
            let sum = &mut sums[exponents[var] as usize];
            *sum = field.add(*sum, value);
        }
        sums
    }

    /// The coefficients in `var` with the other variables at `point`. The top ones may be zero.
    pub fn univariate_image(&self, field: PrimeField, point: &[u64], var: usize) -> Vec<u64> {
        let mut point = point.to_vec();
        point[var] = 1;
        self.collect_values(field, &self.term_values(field, &point), var)
    }
}
