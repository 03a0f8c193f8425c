//! A general line, on which a polynomial in its parameter stands for the set of its complex roots.

use equidist_arith::primes;
use equidist_poly::{Builder, modular};
use equidist_scalar::vector::norm_squared;
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{value_at, working_symbol};
use std::slice::from_ref;

/// Every point of the line has this prime in a denominator. So the line misses the nodes and other
/// special points of a bisector, unless the input has that prime too.
const DENOMINATOR: i64 = 10_007;

pub(super) struct TestLine {
    param: Symbol,
    coords: Vec<Scalar>,
}

impl TestLine {
    /// A line on which a nonzero `equation` keeps its degree, so that it meets every factor. The
    /// equation's points on it come too.
    pub fn across(equation: &Scalar, axes: &[Symbol]) -> Result<(Self, Scalar)> {
        let (param, degree) = (working_symbol("s"), equation.degree_in(axes)?);
        let mut rng = fastrand::Rng::with_seed(0x11e);
        loop {
            // No step is a multiple of the prime, so no parameter clears it from both x and y.
            let coordinate = |start: &i64| {
                Scalar::from(*start) / DENOMINATOR
                    + rng.i64(1000..DENOMINATOR) * Scalar::from(&param)
            };
            let coords = [0, -3571, 6173][..axes.len()].iter().map(coordinate).collect();
            let line = Self { param: param.clone(), coords };
            let points = line.restrict(equation)?;
            if line.degree(&points)? == degree {
                return Ok((line, points));
            }
        }
    }

    pub fn restrict(&self, polynomial: &Scalar) -> Result<Scalar> {
        value_at(polynomial, &self.coords)
    }

    pub fn degree(&self, points: &Scalar) -> Result<u64> {
        points.degree_in(from_ref(&self.param))
    }

    pub fn is_empty(&self, points: &Scalar) -> Result<bool> {
        Ok(!points.is_zero() && self.degree(points)? == 0)
    }

    pub fn distinct(&self, points: &Scalar) -> Result<Scalar> {
        points.normalized(from_ref(&self.param))
    }

    /// Whether the coefficients have images modulo a prime. Without those, a gcd takes Euclid's
    /// algorithm over a field such as that of `cos(1)` and `sin(1)`.
    pub fn has_quick_gcds(&self, points: &Scalar) -> bool {
        Scalar::general_images(&[points], from_ref(&self.param)).is_some()
    }

    pub fn divides(&self, divisor: &Scalar, multiple: &Scalar) -> Result<bool> {
        Ok(!divisor.is_zero() && multiple.div_rem(divisor, &self.param)?.1.vanishes()?)
    }

    /// A test modulo a prime, since the numbers in a division that leaves a remainder grow long.
    fn may_divide(&self, divisor: &Scalar, multiple: &Scalar) -> bool {
        let images = Scalar::general_images(&[divisor, multiple], from_ref(&self.param));
        images.is_some_and(|(field, images)| {
            let [divisor, multiple] = [0, 1].map(|i| images[i].univariate_image(field, &[1], 0));
            modular::gcd(field, divisor.clone(), multiple).len() == divisor.len()
        })
    }

    pub fn common(&self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        if a.is_zero() || b.is_zero() {
            return Ok(a + b);
        }
        // For a true claim one mostly divides the other, and a division is quicker than a gcd.
        for (divisor, multiple) in [(a, b), (b, a)] {
            if self.may_divide(divisor, multiple) && self.divides(divisor, multiple)? {
                return Ok(divisor.clone());
            }
        }
        Scalar::common_factor_of([a, b])
    }

    /// Requires that no point is repeated in `points`.
    pub fn without(&self, points: &Scalar, unwanted: &Scalar) -> Result<Scalar> {
        points.checked_div(&self.common(points, unwanted)?)
    }

    /// Those of `points` at which the gradient of `polynomial` has the length zero.
    pub fn isotropic(
        &self,
        points: &Scalar,
        polynomial: &Scalar,
        axes: &[Symbol],
    ) -> Result<Scalar> {
        if self.is_nowhere_isotropic(points, polynomial, axes)? {
            return Ok(Scalar::one());
        }
        self.common(points, &self.squared_gradient(polynomial, axes)?)
    }

    fn squared_gradient(&self, polynomial: &Scalar, axes: &[Symbol]) -> Result<Scalar> {
        let gradient = axes.iter().map(|axis| self.restrict(&polynomial.diff(axis)?));
        Ok(norm_squared(&gradient.collect::<Result<Vec<_>>>()?))
    }

    /// A quick proof for rational coefficients: a common factor stays one modulo a prime at which
    /// `points` keeps its degree.
    fn is_nowhere_isotropic(
        &self,
        points: &Scalar,
        polynomial: &Scalar,
        axes: &[Symbol],
    ) -> Result<bool> {
        let (field, param) =
            (primes::wide().next().expect("there are primes"), from_ref(&self.param));
        let Some(whole) = polynomial.to_poly(axes) else { return Ok(false) };
        let mut reduced = Builder::new(axes.len());
        for ((exponents, _), residue) in whole.terms().zip(whole.residues(field)) {
            reduced.push(exponents.iter().copied(), residue.into());
        }
        let squared = self.squared_gradient(&Scalar::from_poly(&reduced.finish(), axes), axes)?;
        let image = |p: &Scalar| Some(p.to_poly(param)?.univariate_image(field, &[1], 0));
        Ok(image(points).zip(image(&squared)).is_some_and(|(points, mut squared)| {
            modular::trim(&mut squared);
            points.last() != Some(&0) && modular::gcd(field, points, squared).len() == 1
        }))
    }
}
