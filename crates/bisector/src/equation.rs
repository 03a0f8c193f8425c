//! The implicit equation: the resultant of two distance polynomials, less isotropic lines.

use equidist_scalar::{Error, Result, Scalar};
use equidist_shapes::distance_polynomial::{distance_polynomial, squared_distance};
use equidist_shapes::{Shape, plane_coordinates};

/// The horizontal lines on which an equation is searched for isotropic factors.
const PROBE_HEIGHTS: [i64; 3] = [0, 1, -7];

pub(crate) fn implicit([a, b]: &[Shape; 2]) -> Result<Scalar> {
    let resultant =
        distance_polynomial(a)?.resultant(&distance_polynomial(b)?, &squared_distance())?;
    if resultant.is_zero() {
        return Err(Error::Invalid("the two shapes have the same curve as a part".into()));
    }
    without_isotropic_lines(resultant.normalised(&plane_coordinates())?)
}

/// Removes factors like `(x - p)^2 + (y - q)^2`, which a shared focus `(p, q)` brings in.
///
/// They are pairs of lines `x ± iy = c`, the only curves all along which the gradient has length
/// zero. So they are the gcd of a square-free equation and its squared gradient.
fn without_isotropic_lines(f: Scalar) -> Result<Scalar> {
    let [x, y] = plane_coordinates();
    let slope = f.diff(&y)?;
    // No isotropic line is horizontal, so each leaves a common root on every horizontal line.
    for height in PROBE_HEIGHTS {
        let on_line = f.at(&y, height)?;
        let gradient = on_line.diff(&x)?.square() + slope.at(&y, height)?.square();
        if !on_line.is_zero() && !Scalar::common_factor_of([&on_line, &gradient])?.depends_on(&x) {
            return Ok(f);
        }
    }
    let isotropic = Scalar::common_factor_of([&f, &(f.diff(&x)?.square() + slope.square())])?;
    f.checked_div(&isotropic)?.primitive_in(&[x, y])
}
