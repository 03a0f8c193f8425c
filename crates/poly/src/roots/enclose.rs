//! Enclosures of the values of several polynomials at one root, in fixed point.

use super::RealRoot;
use equidist_arith::traits::*;
use equidist_arith::{Integer, Interval, Rational, budget, integer};

/// The powers of a nonzero root `y * 2^exponent`, where `|y| < 1`.
pub(crate) struct PowersOfRoot {
    exponent: i64,
    precision: i64,
    /// `y^k * 2^precision`, with an error of at most `3 k`: each product adds two units for the
    /// error of `y`, and one for its own rounding.
    powers: Vec<Integer>,
}

impl PowersOfRoot {
    /// Refines `root` to the precision, and prepares for polynomials of at most this degree.
    pub fn new(root: &mut RealRoot, precision: u64, degree: usize) -> Self {
        budget::reserve(degree as f64 * precision as f64 / 8.0, "a table of powers");
        root.refine(precision + 1);
        let exponent = root.lo.floor_log_base_2_abs().max(root.hi.floor_log_base_2_abs()) + 1;
        let precision = precision as i64;
        let y = (&root.lo << (precision - exponent)).floor();
        let next = |power: &Integer| Some((power * &y) >> precision);
        let powers = std::iter::successors(Some(Integer::ONE << precision), next);
        Self { exponent, precision, powers: powers.take(degree + 1).collect() }
    }

    /// Holds the value of the polynomial with these coefficients, lowest first. Its ends have half
    /// the precision, since the other half is mostly lost to cancellation.
    pub fn enclose(&self, coefficients: &[Integer]) -> Interval {
        budget::checkpoint();
        assert!(coefficients.len() <= self.powers.len(), "the degree is that of the table");
        let terms = || coefficients.iter().zip(0i64..).filter(|term| *term.0 != 0);
        let sizes = terms().map(|(c, k)| integer::bits(c) as i64 + self.exponent * k);
        // In this unit each coefficient of a power of `y` is at most `2^precision`, and is cut to
        // an integer. So the term with `y^k` errs by at most `(3 k + 1) * 2^precision`.
        let unit_log2 = sizes.max().unwrap_or(0) - self.precision;
        let mut sum = Integer::ZERO;
        for (c, k) in terms() {
            sum += (c << (self.exponent * k - unit_log2)) * &self.powers[k as usize];
        }
        let error = Integer::from(3 * coefficients.len().pow(2)) << self.precision;
        let [lo, hi] =
            [&sum - &error, sum + error].map(|n| Rational::from(n) << (unit_log2 - self.precision));
        Interval::between(&lo, &hi, self.precision as u64 / 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Poly;
    use crate::roots::real_roots;

    #[test]
    fn a_polynomial_plus_a_constant_has_that_value_at_each_root() {
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..40 {
            let draw = |_| Integer::from(rng.i32(..) | 1) << rng.u32(..40);
            let mut f: Vec<Integer> = (0..10).map(draw).collect();
            let roots = real_roots(&Poly::from_dense(1, 0, f.clone()), 0);
            f[0] += Integer::from(7);
            for mut root in roots {
                for precision in [32, 64, 1024] {
                    let value = PowersOfRoot::new(&mut root, precision, 9).enclose(&f);
                    let (lo, hi) = value.bounds();
                    assert!(lo <= 7 && hi >= 7 && (precision < 1024 || value.is_accurate_to(100)));
                }
            }
        }
    }
}
