//! A rational curve on its ranges of parameters.

use crate::exact_param::separating_params;
use crate::free_angles::FreeAngles;
use crate::numbers::{are_equal, insert, point_at, samples_between};
use equidist_scalar::vector::{dot, norm_squared};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Curve, CurveKind, Extent, Homogeneous, Parametrization};
use std::slice::from_ref;

#[derive(Debug)]
pub(crate) struct RationalCurve {
    pub curve: Curve,
    pub kind: CurveKind,
    /// The rational form, in the curve's own parameter.
    pub given: Parametrization,
    /// The rational form over one denominator. It is in a working variable, as are `coords`.
    pub form: Homogeneous,
    pub coords: Vec<Scalar>,
    pub extents: Vec<Extent>,
    /// The limit for an infinite parameter, if it is finite and belongs to the curve.
    pub far_point: Option<Vec<Scalar>>,
}

/// Whether any of the extents holds a number.
pub(crate) fn covers(extents: &[Extent], value: &Scalar) -> Result<bool> {
    extents.iter().try_fold(false, |found, extent| Ok(found || extent.contains(value)?))
}

impl RationalCurve {
    pub fn new(curve: &Curve, parametrisation: &Parametrization) -> Result<Self> {
        let form = parametrisation.homogeneous()?;
        let given = parametrisation.rational();
        let coords = given.at(&Scalar::from(&form.param))?;
        let extents = curve.rational_extents()?;
        let far_point = curve.far_point()?;
        Ok(Self {
            curve: curve.clone(),
            kind: curve.kind().clone(),
            given,
            form,
            coords,
            extents,
            far_point,
        })
    }

    pub fn param(&self) -> &Symbol {
        &self.form.param
    }

    /// For an arc in cosines and sines, the angles at which it ends.
    pub fn end_angles(&self) -> Result<Vec<Scalar>> {
        let has_ends = self.extents.iter().any(|extent| extent.ends().next().is_some());
        let angle = self.curve.parametrization().and_then(Parametrization::angle);
        let Some(angle) = angle.filter(|_| has_ends) else { return Ok(Vec::new()) };
        self.curve.extent().ends().map(|end| angle.at(self.given.param(), end)).collect()
    }

    pub fn is_line_or_circle(&self) -> bool {
        matches!(self.kind, CurveKind::Line { .. } | CurveKind::Circle { .. })
    }

    pub fn at(&self, value: &Scalar) -> Result<Vec<Scalar>> {
        point_at(&self.coords, self.param(), value)
    }

    /// A tangent vector for an infinite parameter.
    pub fn far_tangent(&self) -> Result<Vec<Scalar>> {
        let (tangent, t) = (self.form.tangent()?, self.param());
        let degree = norm_squared(&tangent).degree_in(from_ref(t))? / 2;
        tangent.iter().map(|entry| entry.coefficient(t, degree as u32)).collect()
    }

    /// The roots of a nonzero polynomial that are parameters of points of the curve.
    pub fn roots_of(&self, polynomial: &Scalar) -> Result<Vec<Scalar>> {
        let mut finite = polynomial.clone();
        loop {
            let poles = Scalar::common_factor_of([&finite, &self.form.denominator])?;
            if poles.is_constant() {
                break;
            }
            finite = finite.div_rem(&poles, self.param())?.0;
        }
        let mut roots = Vec::new();
        for root in finite.roots()? {
            if covers(&self.extents, &root)? {
                roots.push(root);
            }
        }
        Ok(roots)
    }

    /// The finite parameters of a point.
    pub fn params_of(&self, point: &[Scalar]) -> Result<Vec<Scalar>> {
        self.roots_of(&Scalar::common_factor_of(&self.form.offset_to(point))?)
    }

    /// A polynomial that is zero where the normal passes through `point`.
    pub fn normal_through(&self, point: &[Scalar]) -> Result<Scalar> {
        dot(&self.form.offset_to(point), &self.form.tangent()?)
    }

    /// The directions in which the curve leaves a point; none if the point is not on it.
    pub fn directions_from(&self, point: &[Scalar]) -> Result<Vec<Vec<Scalar>>> {
        let mut directions = Vec::new();
        for param in self.params_of(point)? {
            let mut sides = [false; 2];
            for extent in &self.extents {
                if extent.contains(&param)? {
                    sides[0] |= extent.lo.as_ref() != Some(&param);
                    sides[1] |= extent.hi.as_ref() != Some(&param);
                }
            }
            directions.extend(self.leaving(self.coords.clone(), &param, sides)?);
        }
        if let Some(far_point) = &self.far_point
            && are_equal(far_point, point)?
        {
            let sides = [
                self.extents.iter().any(|extent| extent.lo.is_none()),
                self.extents.iter().any(|extent| extent.hi.is_none()),
            ];
            let inverted = self.at(&Scalar::from(self.param()).recip()?)?;
            directions.extend(self.leaving(inverted, &Scalar::zero(), sides)?);
        }
        Ok(directions)
    }

    /// The directions for a falling and for a rising parameter, as far as `sides` asks for them.
    /// The first derivative that is not zero gives both.
    fn leaving(
        &self,
        mut derivative: Vec<Scalar>,
        at: &Scalar,
        sides: [bool; 2],
    ) -> Result<Vec<Vec<Scalar>>> {
        let mut backward = 1;
        loop {
            derivative = derivative.iter().map(|c| c.diff(self.param())).collect::<Result<_>>()?;
            backward = -backward;
            let forward = point_at(&derivative, self.param(), at)?;
            if forward.iter().any(|c| !c.is_zero()) {
                let both = [forward.iter().map(|c| c * backward).collect(), forward];
                return Ok(both.into_iter().zip(sides).filter(|d| d.1).map(|d| d.0).collect());
            }
        }
    }

    /// Whether the curve enters an open disc that holds none of its end points.
    pub fn enters(
        &self,
        center: &[Scalar],
        radius_squared: &Scalar,
        angles: &FreeAngles,
    ) -> Result<bool> {
        let power = norm_squared(&self.form.offset_to(center))
            - radius_squared * self.form.denominator.square();
        if power.is_zero() {
            return Ok(false);
        }
        let roots =
            separating_params(from_ref(&power), self.param(), &[Extent::default()], angles)?;
        for sample in samples_between(&roots) {
            let sample = Scalar::from(sample);
            if covers(&self.extents, &sample)?
                && angles.compare(&power.at(self.param(), sample)?, &Scalar::zero())?.is_lt()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A point from each of the pieces into which `points` and poles cut the curve.
    pub fn samples_between(&self, points: &[Vec<Scalar>]) -> Result<Vec<Vec<Scalar>>> {
        let mut cuts = self.form.denominator.roots()?;
        for end in self.extents.iter().flat_map(Extent::ends) {
            insert(&mut cuts, end.clone())?;
        }
        for point in points {
            for param in self.params_of(point)? {
                insert(&mut cuts, param)?;
            }
        }
        let mut samples = Vec::new();
        for sample in samples_between(&cuts).into_iter().map(Scalar::from) {
            if covers(&self.extents, &sample)? {
                samples.push(self.at(&sample)?);
            }
        }
        Ok(samples)
    }
}
