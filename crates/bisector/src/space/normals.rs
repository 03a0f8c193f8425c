//! The normals of a shape in space, which always form a family with two parameters.

use super::claim_name;
use equidist_scalar::vector::{self, cross, scaled, sum};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{
    CurveKind, Shape, circle_about, coprime_multiple, polynomial_normal, tangents, unit_sphere,
    unit_vectors,
};

/// The lines `foot + k * direction`.
#[derive(Clone, Debug)]
pub struct Normals {
    /// The point of the shape.
    pub foot: Vec<Scalar>,
    /// Without denominators or common factors.
    pub direction: Vec<Scalar>,
    /// Two independent vectors across the normal. The shape's own tangents come first.
    pub across: [Vec<Scalar>; 2],
    /// On a curve, the second turns the normal about the tangent.
    pub params: Vec<Symbol>,
}

impl Normals {
    /// With parameters other than `taken`; `None` for a shape without a parametrisation.
    pub fn of(shape: &Shape, taken: &[Symbol]) -> Result<Option<Self>> {
        let mut taken = taken.to_vec();
        let mut claim = |name: &Symbol| claim_name(name, &mut taken);
        Ok(Some(match shape {
            Shape::Surface(surface) => {
                let Some((coords, given)) = surface.parametrization() else { return Ok(None) };
                let params: Vec<Symbol> = given.iter().map(claim).collect();
                let renaming: Vec<_> =
                    given.iter().cloned().zip(params.iter().map(Scalar::from)).collect();
                let foot = if params == given {
                    coords.to_vec()
                } else {
                    vector::subs(coords, &renaming)?
                };
                Self {
                    direction: polynomial_normal(&foot, &params)?,
                    across: tangents(&foot, &params)?,
                    foot,
                    params,
                }
            }
            Shape::Curve(curve) => {
                let given = curve.parametrization().expect("a curve in space has one");
                let params = vec![claim(given.param()), claim(&Symbol::new("s"))];
                let (own, turn) = (given.renamed(&params[0])?, Scalar::from(&params[1]));
                let tangent = own.tangent()?;
                let direction = coprime_multiple(&match curve.kind() {
                    // These two choices have a rational length.
                    CurveKind::Line { direction, .. } => {
                        circle_about(direction, &Scalar::one(), &turn)?
                    }
                    CurveKind::SpaceCircle { center, radius, normal, .. } => {
                        let stretch = vector::norm_squared(normal) * turn.square();
                        let spoke = vector::difference(own.coords(), center.coords())?;
                        sum(&scaled(&spoke, &(1 - stretch)), &scaled(normal, &(2 * radius * turn)))?
                    }
                    _ => {
                        let first = some_vector_across(&tangent)?;
                        sum(&first, &scaled(&cross(&tangent, &first)?, &turn))?
                    }
                })?;
                let across = [own.velocity()?, cross(&tangent, &direction)?];
                Self { foot: own.coords().to_vec(), direction, across, params }
            }
            point => {
                let params = ["u", "v"].map(|name| claim(&Symbol::new(name)));
                let unit = unit_sphere(&Scalar::from(&params[0]), &Scalar::from(&params[1]));
                let (direction, across) = (coprime_multiple(&unit)?, tangents(&unit, &params)?);
                Self { foot: point.formulas().to_vec(), direction, across, params: params.into() }
            }
        }))
    }
}

/// A short nonzero vector that is perpendicular to a nonzero one.
pub fn some_vector_across(direction: &[Scalar]) -> Result<Vec<Scalar>> {
    let candidates =
        unit_vectors().iter().map(|unit| cross(unit, direction)).collect::<Result<Vec<_>>>()?;
    let nonzero = candidates.into_iter().filter(|v| !v.iter().all(Scalar::is_zero));
    let size = |v: &Vec<Scalar>| v.iter().filter(|c| !c.is_zero()).map(Scalar::size).sum::<usize>();
    coprime_multiple(&nonzero.min_by_key(size).expect("the direction is not zero"))
}
