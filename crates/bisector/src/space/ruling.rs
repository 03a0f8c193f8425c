//! Developable surfaces, as families of lines along each of which the normal stays the same.

use super::claim_name;
use equidist_scalar::vector::{self, across, cross, dot, scaled, sum};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{QuadricKind, Surface, SurfaceKind, coprime_multiple, polynomial_normal};

/// The line of a cylinder, a cone or another developable surface at one value of a parameter.
#[derive(Clone, Debug)]
pub struct Ruling {
    /// A point on it.
    pub point: Vec<Scalar>,
    /// A vector along it.
    pub direction: Vec<Scalar>,
    /// The surface's normal.
    pub normal: Vec<Scalar>,
    /// The parameter that picks it.
    pub param: Symbol,
}

fn may_be_developable(kind: &SurfaceKind) -> bool {
    use QuadricKind::{Cone, EllipticCylinder, HyperbolicCylinder, ParabolicCylinder};
    match kind {
        SurfaceKind::Quadric(Some(kind)) => {
            matches!(kind, Cone | EllipticCylinder | HyperbolicCylinder | ParabolicCylinder)
        }
        kind => !matches!(kind, SurfaceKind::Torus { .. }),
    }
}

impl Ruling {
    /// `None` unless the surface is developable and no plane, and one of its parameters picks the
    /// ruling. A quadric may be given in any way.
    pub(super) fn of(surface: &Surface, taken: &mut Vec<Symbol>) -> Result<Option<Self>> {
        if !may_be_developable(surface.kind()) {
            return Ok(None);
        }
        let found = match Self::in_own_params(surface)? {
            None if surface.kind().is_plane_or_quadric() => {
                Self::in_own_params(&surface.standard()?)?
            }
            found => found,
        };
        let Some(Self { point, direction, normal, param }) = found else { return Ok(None) };
        let name = claim_name(&param, taken);
        let renamed = |v: &[Scalar]| vector::subs(v, &[(param.clone(), Scalar::from(&name))]);
        Ok(Some(Self {
            point: renamed(&point)?,
            direction: renamed(&direction)?,
            normal: renamed(&normal)?,
            param: name,
        }))
    }

    fn in_own_params(surface: &Surface) -> Result<Option<Self>> {
        let Some((coords, params)) = surface.parametrization() else { return Ok(None) };
        let normal = polynomial_normal(coords, params)?;
        let moves = |param: &Symbol| normal.iter().any(|c| c.depends_on(param));
        let (param, along) = match (moves(&params[0]), moves(&params[1])) {
            (true, false) => (&params[0], &params[1]),
            (false, true) => (&params[1], &params[0]),
            _ => return Ok(None),
        };
        let turning = cross(&normal, &vector::diff(&normal, param)?)?;
        let at = |value: i64| vector::subs(coords, &[(along.clone(), value.into())]).ok();
        let (Some(point), false) = ((0..8).find_map(at), turning.iter().all(Scalar::is_zero))
        else {
            return Ok(None);
        };
        Ok(Some(Self {
            point,
            direction: coprime_multiple(&turning)?,
            normal,
            param: param.clone(),
        }))
    }

    /// The surface's tangent across the ruling.
    pub fn tangent(&self) -> Result<Vec<Scalar>> {
        coprime_multiple(&cross(&self.normal, &self.direction)?)
    }

    /// The point of the line that is nearest to `from`.
    pub fn foot(&self, from: &[Scalar]) -> Result<Vec<Scalar>> {
        vector::difference(from, &across(&vector::difference(from, &self.point)?, &self.direction)?)
    }

    /// The whole surface, with `along` as its second parameter.
    pub(super) fn sweep(&self, along: &Symbol) -> Result<Vec<Scalar>> {
        sum(&self.point, &scaled(&self.direction, &along.into()))
    }

    /// The row of the equation of the plane through the line that has this normal.
    pub(super) fn plane(&self, normal: Vec<Scalar>) -> Result<(Vec<Scalar>, Scalar)> {
        let value = dot(&normal, &self.point)?;
        Ok((normal, value))
    }
}
