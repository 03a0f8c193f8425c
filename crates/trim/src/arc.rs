//! The arcs of a true bisector, and the corners where they meet.

use crate::cuts::cuts;
use crate::function::{Path, Place};
use crate::numbers::{are_equal, insert_point, may_be_zero, samples_between};
use crate::site::Site;
use crate::track::covers;
use crate::trail::Trail;
use equidist_scalar::{Result, Scalar, Symbol};

/// One arc of a true bisector. It has a closed form, or traced points, or both.
#[derive(Clone, Debug)]
pub struct BisectorArc {
    formula: Option<ArcFormula>,
    trace: Option<(Vec<[f64; 2]>, [bool; 2])>,
}

impl BisectorArc {
    pub(crate) fn exact(formula: ArcFormula) -> Self {
        Self { formula: Some(formula), trace: None }
    }

    pub(crate) fn traced(
        formula: Option<ArcFormula>,
        points: Vec<[f64; 2]>,
        is_open: [bool; 2],
    ) -> Self {
        Self { formula, trace: Some((points, is_open)) }
    }

    /// The closed form. Only an arc between two curves that are not lines or circles lacks one.
    pub fn formula(&self) -> Option<&ArcFormula> {
        self.formula.as_ref()
    }

    /// A polyline of the stated [`Accuracy`](crate::Accuracy). Every arc of a true bisector that
    /// is not [exact](crate::TrueBisector::is_exact) has one.
    pub fn points(&self) -> Option<&[[f64; 2]]> {
        self.trace.as_ref().map(|trace| &trace.0[..])
    }

    /// Whether the arc goes on to infinity before the first of its [points](Self::points), and
    /// whether it does after the last.
    pub fn unbounded(&self) -> Option<[bool; 2]> {
        self.trace.as_ref().map(|trace| trace.1)
    }
}

/// An arc as a closed form between two exact values of its parameter.
///
/// An end at a pole does not belong to the arc. For a curve in cosines and sines the parameter is
/// the tangent of half the angle.
#[derive(Clone, Debug)]
pub struct ArcFormula {
    coords: Vec<Scalar>,
    param: Symbol,
    lo: Option<Scalar>,
    hi: Option<Scalar>,
}

impl ArcFormula {
    /// The coordinates: rational in the parameter and in at most one square root of it.
    pub fn coords(&self) -> &[Scalar] {
        &self.coords
    }

    /// The parameter.
    pub fn param(&self) -> &Symbol {
        &self.param
    }

    /// The lower end of the parameter, unless that is infinite.
    pub fn lo(&self) -> Option<&Scalar> {
        self.lo.as_ref()
    }

    /// The upper end of the parameter, unless that is infinite.
    pub fn hi(&self) -> Option<&Scalar> {
        self.hi.as_ref()
    }

    fn ends(&self) -> [Place; 2] {
        [
            self.lo.clone().map_or(Place::MinusInfinity, Place::At),
            self.hi.clone().map_or(Place::PlusInfinity, Place::At),
        ]
    }
}

/// Whether the trail's circle at a parameter that is no cut reaches both sites and enters neither.
fn is_equidistant(trail: &Trail, sites: &[Site; 2], value: &Scalar) -> Result<bool> {
    if !covers(&trail.extents(), value)? {
        return Ok(false);
    }
    let (center, radius_squared) = trail.circle_at(value)?;
    if sites[0].enters(&center, &radius_squared)? || sites[1].enters(&center, &radius_squared)? {
        return Ok(false);
    }
    match trail.touched {
        // The point of contact may lie outside the segment or the arc.
        Some(site) if !site.vertices.is_empty() => {
            Ok(site.least(&center)?.squared.compare(&radius_squared)?.is_eq())
        }
        _ => Ok(true),
    }
}

/// The parts of a trail that are on the true bisector.
pub(crate) fn arcs_of(trail: &Trail, sites: &[Site; 2]) -> Result<Vec<ArcFormula>> {
    let coords = trail.coords()?;
    if coords.iter().all(Scalar::is_constant) {
        return Ok(Vec::new());
    }
    let (path, cuts) = (Path::new(&coords, &trail.param), cuts(trail, sites)?);
    let coords: Vec<Scalar> = coords.iter().map(Scalar::compact).collect();
    let mut arcs: Vec<ArcFormula> = Vec::new();
    let mut previous_counts = false;
    for (index, sample) in samples_between(&cuts)?.into_iter().enumerate() {
        let counts = is_equidistant(trail, sites, &sample.into())?;
        let lo = index.checked_sub(1).map(|before| cuts[before].clone());
        let hi = cuts.get(index).cloned();
        if counts {
            match (arcs.last_mut(), &lo) {
                (Some(arc), Some(cut))
                    if previous_counts && path.is_finite_at(&Place::At(cut.clone()))? =>
                {
                    arc.hi = hi;
                }
                _ => {
                    let (coords, param) = (coords.clone(), trail.param.clone());
                    arcs.push(ArcFormula { coords, param, lo, hi });
                }
            }
        }
        previous_counts = counts;
    }
    Ok(arcs)
}

/// A finite end of an arc.
struct End<'a> {
    path: &'a Path,
    place: Place,
    point: Vec<Scalar>,
}

impl End<'_> {
    fn has_tangent_of(&self, other: &Self) -> Result<bool> {
        let own = self.path.enclose_velocity(&self.place)?;
        let cross = own.zip(other.path.enclose_velocity(&other.place)?);
        if !may_be_zero(cross.map(|(a, b)| &(&a[0] * &b[1]) - &(&a[1] * &b[0]))) {
            return Ok(false);
        }
        Ok(self.path.slope_at(&self.place)? == other.path.slope_at(&other.place)?)
    }
}

/// The points where arcs end with different tangents, in ascending order.
pub(crate) fn corners(arcs: &[ArcFormula], sites: &[Site; 2]) -> Result<Vec<Vec<Scalar>>> {
    let paths: Vec<Path> = arcs.iter().map(|arc| Path::new(&arc.coords, &arc.param)).collect();
    let (mut ends, mut points) = (Vec::new(), Vec::new());
    for (arc, path) in arcs.iter().zip(&paths) {
        for place in arc.ends() {
            if let Some(point) = path.limit(&place)? {
                insert_point(&mut points, point.clone())?;
                ends.push(End { path, place, point });
            }
        }
    }
    let mut corners = Vec::new();
    for point in points {
        let mut by_tangent: Vec<Vec<&End>> = Vec::new();
        'ends: for end in &ends {
            if are_equal(&end.point, &point)? {
                for group in &mut by_tangent {
                    if group[0].has_tangent_of(end)? {
                        group.push(end);
                        continue 'ends;
                    }
                }
                by_tangent.push(vec![end]);
            }
        }
        // Where the shapes cross, two smooth curves do, however they are split into arcs.
        let all_go_on = by_tangent.iter().all(|group| group.len() > 1);
        if by_tangent.len() > 1 && !(all_go_on && sites[0].contains(&point)?) {
            corners.push(point);
        }
    }
    Ok(corners)
}
