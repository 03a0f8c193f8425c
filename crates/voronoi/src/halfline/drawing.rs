//! The pieces of bisectors and trisectors in figures.

use super::{CurvePiece, HalfLine, SurfacePiece};
use equidist_mesh::doubles::{to_double, to_vector};
use equidist_mesh::vector::{self, Vector};
use equidist_mesh::{Bounds, Model, Part, Role, mesh_parametric, trace_curve};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::Extent;
use std::ops::RangeInclusive;

/// Where a piece comes from.
#[derive(Clone, Debug, Default)]
pub(super) struct Origin {
    pub lines: Vec<HalfLine>,
    /// Its place among the pieces, from 1.
    pub number: usize,
}

impl Origin {
    pub fn new(lines: &[&HalfLine], number: usize) -> Self {
        Self { lines: lines.iter().map(|&line| line.clone()).collect(), number }
    }

    fn direction(&self) -> Result<Vector> {
        to_vector(self.lines[0].direction()).map(vector::unit)
    }

    fn tips(&self) -> Result<Vec<Vector>> {
        self.lines.iter().map(|line| to_vector(line.tip().coords())).collect()
    }

    fn part(&self, whole: &str) -> Part {
        Part::new(format!("{whole}, piece {}", self.number), Role::Bisector)
    }
}

/// The part of a range of depths that the box reaches, which may be empty.
fn depths_in(bounds: &Bounds, range: &Extent, direction: Vector) -> Result<RangeInclusive<f64>> {
    let (middle, reach) = (bounds.middle().dot(&direction), 0.51 * bounds.diagonal());
    let end = |end: &Option<Scalar>| end.as_ref().map(to_double).transpose();
    let lo = end(&range.lo)?.map_or(middle - reach, |lo| lo.max(middle - reach));
    Ok(lo..=end(&range.hi)?.map_or(middle + reach, |hi| hi.min(middle + reach)))
}

impl SurfacePiece {
    /// The two half-lines.
    pub fn half_lines(&self) -> &[HalfLine] {
        &self.origin.lines
    }
}

impl CurvePiece {
    /// The three half-lines.
    pub fn half_lines(&self) -> &[HalfLine] {
        &self.origin.lines
    }

    /// The point for each value of the parameter.
    fn map(&self) -> Result<impl Fn(f64) -> Vector> {
        let term = |power: u32| {
            let coefficients = self.coords.iter().map(|c| c.coefficient(&self.param, power));
            to_vector::<3>(&coefficients.collect::<Result<Vec<_>>>()?)
        };
        let (constant, linear, quadratic) = (term(0)?, term(1)?, term(2)?);
        Ok(move |t: f64| constant + (linear + quadratic * t) * t)
    }

    fn is_at_one_depth(&self) -> bool {
        self.range.lo.is_some() && self.range.lo == self.range.hi
    }
}

/// Where every point of a region ties, the plane in which that begins is drawn.
impl Model for SurfacePiece {
    fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
        Ok(self.origin.tips()?.into_iter().map(Into::into).collect())
    }

    fn parts(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Part>> {
        let (direction, tips) = (self.origin.direction()?, self.origin.tips()?);
        let across = |point: Vector| point - direction * point.dot(&direction);
        let (part, depths) =
            (self.origin.part("bisector"), depths_in(bounds, &self.range, direction)?);
        let width = -0.51 * bounds.diagonal()..=0.51 * bounds.diagonal();
        let mesh = if depths.is_empty() {
            Default::default()
        } else if self.equation.is_zero() {
            let start = across(bounds.middle()) + direction * *depths.start();
            let place = vector::about_axis(start, direction);
            mesh_parametric(|s, t| place([s, t, 0.0]), [width.clone(), width], bounds, tolerance)?
        } else {
            let (gap, middle) = (across(tips[1] - tips[0]), across(tips[0] + tips[1]) / 2.0);
            let side = vector::unit(direction.cross(&gap));
            let start = middle + side * side.dot(&(bounds.middle() - middle));
            // Before a tip, the squared distance to its half-line has this further term.
            let lack = |tip: Vector, depth: f64| (depth - tip.dot(&direction)).min(0.0).powi(2);
            let point = |depth: f64, aside: f64| {
                let shift = (lack(tips[1], depth) - lack(tips[0], depth)) / gap.norm_squared();
                start + direction * depth + side * aside + gap * (shift / 2.0)
            };
            mesh_parametric(point, [depths, width], bounds, tolerance)?
        };
        Ok(vec![part.with_mesh(mesh)])
    }
}

impl Model for CurvePiece {
    fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
        let (map, tips) = (self.map()?, self.origin.tips()?);
        let mut params = self.range.ends().map(to_double).collect::<Result<Vec<_>>>()?;
        if self.is_at_one_depth() {
            params = vec![nearest_on_line(&map, tips[0])];
        } else if params.is_empty() {
            params.push(tips[0].dot(&self.origin.direction()?));
        }
        Ok(params.into_iter().map(|t| map(t).into()).collect())
    }

    fn parts(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Part>> {
        let map = self.map()?;
        let range = if self.is_at_one_depth() {
            let middle = nearest_on_line(&map, bounds.middle());
            let reach = bounds.diagonal() / (map(1.0) - map(0.0)).norm();
            middle - reach..=middle + reach
        } else {
            depths_in(bounds, &self.range, self.origin.direction()?)?
        };
        let lines = match range.is_empty() {
            true => Vec::new(),
            false => trace_curve(map, range, bounds, tolerance)?,
        };
        Ok(vec![self.origin.part("trisector").with_lines(lines)])
    }
}

/// The parameter at which a straight line is nearest to a point.
fn nearest_on_line(line: impl Fn(f64) -> Vector, point: Vector) -> f64 {
    let step = line(1.0) - line(0.0);
    (point - line(0.0)).dot(&step) / step.norm_squared()
}
