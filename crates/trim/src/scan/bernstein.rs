//! Polynomials on the interval from 0 to 1 in Bernstein's basis, where doubles are stable.

use equidist_mesh::zero_between;

/// Intervals are halved no more often than this: a cluster of roots then counts as one.
const MAX_DEPTH: u32 = 48;
/// Roots are confirmed to this part of their interval. The last guess has about twice the digits.
const PRECISION: f64 = 1e-13;
/// Newton's method is given up after so many steps.
const NEWTON_STEPS: usize = 8;
/// After a step this short, the next would be below the precision.
const LAST_STEP: f64 = 1e-8;

/// The value at `s`.
pub(crate) fn value(coefficients: &[f64], s: f64) -> f64 {
    in_ratio(coefficients, s)[0] * s.max(1.0 - s).powi(coefficients.len() as i32 - 1)
}

/// The value over the full power of the distance to the farther end, and the derivative of that.
/// It is a polynomial in the ratio of the distances to the nearer end and to the farther.
fn in_ratio(coefficients: &[f64], s: f64) -> [f64; 2] {
    let degree = coefficients.len() - 1;
    let ratio = if s <= 0.5 { s / (1.0 - s) } else { (1.0 - s) / s };
    let from_near_end = |i: usize| coefficients[if s <= 0.5 { i } else { degree - i }];
    let step = |[sum, slope]: [f64; 2], i: usize| {
        let growth = (degree - i) as f64 / (i + 1) as f64;
        [from_near_end(i) + sum * (ratio * growth), sum * growth + slope * (ratio * growth)]
    };
    (0..degree).rev().fold([from_near_end(degree), 0.0], step)
}

fn binomials(degree: usize) -> Vec<f64> {
    let next = |binomial: &mut f64, k: usize| {
        Some(std::mem::replace(binomial, *binomial * (degree - k) as f64 / (k + 1) as f64))
    };
    (0..=degree).scan(1.0, next).collect()
}

/// The product of two polynomials.
pub(crate) fn product(a: &[f64], b: &[f64]) -> Vec<f64> {
    let mut sums = vec![0.0; a.len() + b.len() - 1];
    for (i, (x, p)) in a.iter().zip(binomials(a.len() - 1)).enumerate() {
        for (j, (y, q)) in b.iter().zip(binomials(b.len() - 1)).enumerate() {
            sums[i + j] += x * p * y * q;
        }
    }
    sums.iter().zip(binomials(sums.len() - 1)).map(|(sum, binomial)| sum / binomial).collect()
}

/// The polynomial with these coefficients of the powers of `s`, lowest first.
pub(crate) fn from_powers(mut coefficients: Vec<f64>) -> Vec<f64> {
    let degree = coefficients.len() - 1;
    coefficients.iter_mut().zip(binomials(degree)).for_each(|(c, binomial)| *c /= binomial);
    for lowest in 1..=degree {
        (lowest..=degree).rev().for_each(|i| coefficients[i] += coefficients[i - 1]);
    }
    coefficients
}

/// Calls `found` with a point near each root where the sign changes, and perhaps with others.
pub(crate) fn for_each_root(coefficients: &[f64], found: &mut impl FnMut(f64)) {
    isolate(coefficients, 0.0, 0, found);
}

fn isolate(coefficients: &[f64], lo: f64, depth: u32, found: &mut impl FnMut(f64)) {
    let width = 0.5f64.powi(depth as i32);
    let signs = || coefficients.iter().filter(|&&c| c != 0.0).map(|&c| c < 0.0);
    let changes = signs().zip(signs().skip(1)).filter(|(a, b)| a != b).count();
    if coefficients[0] == 0.0 {
        found(lo);
    }
    let ends_are_signed = coefficients[0] != 0.0 && coefficients[coefficients.len() - 1] != 0.0;
    match changes {
        0 => {}
        1 if ends_are_signed => found(lo + width * lone_root(coefficients)),
        _ if depth == MAX_DEPTH => found(lo + width / 2.0),
        _ => {
            // De Casteljau's scheme.
            let (mut left, mut right) =
                (Vec::with_capacity(coefficients.len()), coefficients.to_vec());
            for length in (0..right.len()).rev() {
                left.push(right[0]);
                (0..length).for_each(|i| right[i] = (right[i] + right[i + 1]) / 2.0);
            }
            isolate(&left, lo, depth + 1, found);
            isolate(&right, lo + width / 2.0, depth + 1, found);
        }
    }
}

/// The root between ends of opposite signs.
fn lone_root(coefficients: &[f64]) -> f64 {
    let bracketed = || zero_between(|s| value(coefficients, s), 0.0, 1.0, PRECISION);
    by_newton(coefficients).or_else(bracketed).unwrap_or(0.5)
}

/// The same several times as fast, if Newton's method reaches it from where the control polygon
/// crosses zero, and the signs confirm that.
fn by_newton(coefficients: &[f64]) -> Option<f64> {
    let index = coefficients.windows(2).position(|pair| (pair[0] < 0.0) != (pair[1] < 0.0))?;
    let (before, after) = (coefficients[index], coefficients[index + 1]);
    let degree = (coefficients.len() - 1) as f64;
    let mut s = (index as f64 + before / (before - after)) / degree;
    for _ in 0..NEWTON_STEPS {
        let ([sum, slope], far) = (in_ratio(coefficients, s), s.max(1.0 - s));
        let inward = sum * far * far / (degree * far * sum - slope);
        s += if s <= 0.5 { inward } else { -inward };
        if !(PRECISION..1.0 - PRECISION).contains(&s) {
            return None;
        }
        if inward.abs() < LAST_STEP {
            let [below, above] =
                [-PRECISION, PRECISION].map(|gap| in_ratio(coefficients, s + gap)[0]);
            return ((below < 0.0) != (above < 0.0)).then_some(s);
        }
    }
    None
}
