//! The geometric genus.
//!
//! A smooth plane curve of degree `n` has the genus `(n - 1)(n - 2) / 2`, and singular points lower
//! it. They are never located. In a [`Chart`] with nothing special at infinity, the *normalisation*
//! (the integral closure of the coordinate ring) resolves all of them at once. Its *conductor* is
//! the ideal of the *adjoint* curves, and the genus is the dimension of the adjoints of degree `n -
//! 3`.
//!
//! The normalisation is computed modulo random primes, by linear algebra on `n` by `n` matrices of
//! polynomials in `x` whose degrees are `O(n^2)`. Deep singular points take many steps, but on
//! matrices of only about their multiplicity. Several primes must agree: see
//! [`bad_prime_bits`].
//!
//! Source of the normalisation: Trager, "Integration of algebraic functions", thesis, MIT (1984).

use crate::curves::chart::Chart;
use crate::curves::modular::unanimous;
use crate::{Curve, plane_coordinates};
use equidist_arith::primes;
use equidist_scalar::{Error, Result, Scalar, Symbol, guarded};

/// The geometric genus of a curve: 0 if it has a parametrisation, and else that of its equation.
///
/// # Errors
///
/// Those of [`genus_of_equation`].
pub fn genus(curve: &Curve) -> Result<usize> {
    guarded(|| match curve.parametrization() {
        Some(_) => Ok(0),
        None => genus_of_equation(&curve.implicit()?),
    })
}

/// The geometric genus of the complex projective curve where a polynomial in `x` and `y` is zero.
///
/// Other symbols stand for general values. A curve that is reducible over the complex numbers is an
/// error. The genus is computed modulo random primes, as many as bring the chance of a wrong answer
/// under 2^-80 for rational coefficients.
///
/// # Errors
///
/// [`Error::Invalid`] if the curve is reducible, or the equation holds `z` or neither `x` nor
/// `y`.
/// [`Error::Stopped`] if a formula would pass the size limit.
///
/// # Examples
///
/// ```
/// use equidist::prelude::*;
/// use equidist::genus_of_equation;
///
/// assert_eq!(genus_of_equation(&"x^3 + y^3 - 1".parse()?)?, 1);
/// assert_eq!(genus_of_equation(&"x^3 + y^3 - 3*x*y".parse()?)?, 0); // it has a node
/// # Ok::<(), equidist::Error>(())
/// ```
pub fn genus_of_equation(polynomial: &Scalar) -> Result<usize> {
    guarded(|| {
        if polynomial.is_zero() {
            return Err(Error::Invalid("the equation is zero, so every point satisfies it".into()));
        }
        if polynomial.depends_on(&Symbol::new("z")) {
            return Err(Error::Invalid(
                "the equation of a curve is in x and y, but this one has z".into(),
            ));
        }
        let equation = polynomial.normalized(&plane_coordinates())?;
        if equation.degree_in(&plane_coordinates())? == 0 {
            return Err(Error::Invalid("the equation has neither x nor y".into()));
        }
        genus_in(&Chart::new(&equation)?)
    })
}

/// A bound on the length of an integer that every prime which changes the genus divides.
///
/// The curve covers the `x` axis `n` times, and branches over roots of its discriminant in `y`. A
/// prime above `n` keeps the genus if it keeps the distinct roots apart. For coefficients of `h`
/// bits:
///
/// - the discriminant has a degree under `n^2`, and as a determinant of under `2 n` rows its
///   coefficients have at most `2 n (h + 3 log n)` bits;
/// - those of its square-free part have at most `n^2` more, by Mignotte's bound;
/// - the discriminant of that part has under `2 n^2` rows, and so under `4 n^3 (h + 4 n)` bits.
///
/// An integer of `b` bits has at most `b / 61` factors among the 2^55 primes that are drawn from.
/// That is the chance of one wrong round, and a wrong answer needs all rounds wrong.
fn bad_prime_bits(chart: &Chart) -> f64 {
    let (n, h) = (chart.degree as f64, chart.equation.height_bits() as f64);
    4.0 * n.powi(3) * (h + 4.0 * n)
}

pub(crate) fn genus_in(chart: &Chart) -> Result<usize> {
    // The same number is the allowance for unlucky random residues within a round.
    let bad_bits = bad_prime_bits(chart);
    let (components, genus) = unanimous(primes::rounds_for_certainty(bad_bits, bad_bits), |rng| {
        Ok(chart.normalise(rng)?.map(|(_, closure)| (closure.components(), closure.genus())))
    })?;
    if components != 1 {
        return Err(Error::Invalid(format!(
            "the curve is reducible: it has {components} components over the complex numbers"
        )));
    }
    Ok(genus)
}
