//! Sums, products and quotients.

use super::long::{self, Divisor, product_part};
use equidist_arith::{PrimeField, budget};

/// Below this length a loop is too short to need a checkpoint.
pub(super) const LONG: usize = 256;
/// From this length on, a sum of products is quicker with one reduction at its end.
const MIN_DOT_LENGTH: usize = 6;
/// From this length on, a factor's companion pays for its division.
const MIN_COMPANION_LENGTH: usize = 16;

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
    let pairs = target.iter_mut().zip(source);
    if pairs.len() < MIN_COMPANION_LENGTH {
        pairs.for_each(|(t, &s)| *t = field.mul_add(factor, s, *t));
    } else {
        let companion = field.companion(factor);
        pairs.for_each(|(t, &s)| *t = field.add(*t, field.mul_fixed(s, factor, companion)));
    }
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
    } else if long::pays(field, short.len()) {
        let product = product_part(field, long, short, 0..length);
        target.iter_mut().zip(product).for_each(|(c, added)| *c = field.add(*c, added));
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
    let shorter = f.len().saturating_sub(tail.len()).min(tail.len());
    // Inverting the divisor costs about as much again as the division.
    if long::pays(field, shorter / 2) {
        return Divisor::new(field, g, shorter).div_rem(f);
    }
    let inverse = if lead == 1 { 1 } else { field.inv(lead) };
    let mut quotient = vec![0; f.len().saturating_sub(tail.len())];
    if let (&[constant], 1, MIN_COMPANION_LENGTH..) = (tail, lead, f.len()) {
        // Horner's scheme at the root.
        let root = field.neg(constant);
        let (companion, mut value) = (field.companion(root), f[f.len() - 1]);
        for (digit, &c) in quotient.iter_mut().zip(&*f).rev() {
            (*digit, value) = (value, field.add(c, field.mul_fixed(value, root, companion)));
        }
        *f = Vec::from_iter((value != 0).then_some(value));
        return quotient;
    }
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

/// `a * b`.
pub fn product(field: PrimeField, a: &[u64], b: &[u64]) -> Vec<u64> {
    sum_of_products(field, [(a, b)])
}

/// `a - b`.
pub fn difference(field: PrimeField, mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
    a.resize(a.len().max(b.len()), 0);
    a.iter_mut().zip(b).for_each(|(x, &y)| *x = field.sub(*x, y));
    trim(&mut a);
    a
}

/// The quotient of `f` by nonzero `g`.
pub fn quotient(field: PrimeField, mut f: Vec<u64>, g: &[u64]) -> Vec<u64> {
    div_rem(field, &mut f, g)
}

/// `f` modulo nonzero `g`.
pub fn remainder(field: PrimeField, mut f: Vec<u64>, g: &[u64]) -> Vec<u64> {
    div_rem(field, &mut f, g);
    f
}

/// `f` over its last coefficient, unless that is zero.
pub fn monic(field: PrimeField, mut f: Vec<u64>) -> Option<Vec<u64>> {
    let lead = *f.last().filter(|&&lead| lead != 0)?;
    scale(field, &mut f, field.inv(lead));
    Some(f)
}

/// `target += factor * x^shift * source`.
pub fn add_shifted(
    field: PrimeField,
    target: &mut Vec<u64>,
    source: &[u64],
    factor: u64,
    shift: usize,
) {
    if source.is_empty() {
        return;
    }
    target.resize(target.len().max(source.len() + shift), 0);
    add_multiple(field, &mut target[shift..], source, factor);
    trim(target);
}

/// The sum of the products of the pairs.
pub fn sum_of_products<'a>(
    field: PrimeField,
    pairs: impl IntoIterator<Item = (&'a [u64], &'a [u64])>,
) -> Vec<u64> {
    let mut sum = Vec::new();
    pairs.into_iter().for_each(|(a, b)| add_product(field, &mut sum, a, b));
    sum
}

/// The derivative.
pub fn derivative(field: PrimeField, f: &[u64]) -> Vec<u64> {
    let term = |(&c, power)| field.mul(c, power);
    let mut slope = f.iter().zip(0..).skip(1).map(term).collect();
    // The prime may divide the degree.
    trim(&mut slope);
    slope
}
