//! Loci in figures.

use super::{Locus, LocusKind};
use equidist_mesh::doubles::rounded;
use equidist_mesh::{Bounds, Model, Part, Role, Vector, vector};
use equidist_render::{CommonCurve, Drawable};
use equidist_scalar::{Error, Result, guarded};
use equidist_shapes::CurveKind;

impl Locus {
    /// What a figure shows of it: its shape, or else its points, its lines, or the curve in
    /// which its quadrics cross.
    ///
    /// ```
    /// use equidist::clifford::Conformal::Cga;
    /// use equidist::prelude::*;
    ///
    /// let [p, q] = [Point::new([0, 0, 0])?, Point::new([1, 2, 3])?].map(|p| Cga.point(&p));
    /// assert!(Figure::new().with((p ^ q).locus()?.drawable()?).is_spatial());
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Locus::points`] if it is no shape and has no lines, and an error if these hold a
    /// symbol.
    pub fn drawable(&self) -> Result<Drawable> {
        guarded(|| {
            if let Ok(shape) = self.to_shape() {
                return Ok(shape.into());
            }
            let mut pieces =
                Pieces { label: self.kind().name(), dots: Vec::new(), lines: Vec::new() };
            for line in self.lines()? {
                if let CurveKind::Line { point, direction, .. } = line.kind() {
                    pieces.lines.push([rounded(point.coords())?, rounded(direction)?]);
                }
            }
            if pieces.lines.is_empty() {
                let points = match self.points() {
                    Err(Error::Invalid(_) | Error::Unsupported(_))
                        if self.kind() == LocusKind::Intersection =>
                    {
                        return Ok(Drawable::model(CommonCurve::new(&self.equations()?)?));
                    }
                    points => points?,
                };
                pieces.dots = points.iter().map(|p| rounded(p.coords())).collect::<Result<_>>()?;
            }
            Ok(Drawable::model(pieces))
        })
    }
}

/// The points or the lines of a locus that is not one shape.
#[derive(Debug)]
struct Pieces {
    label: &'static str,
    dots: Vec<Vector>,
    /// A point and a direction each.
    lines: Vec<[Vector; 2]>,
}

impl Model for Pieces {
    fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
        Ok(self
            .dots
            .iter()
            .copied()
            .chain(self.lines.iter().map(|line| line[0]))
            .map(Into::into)
            .collect())
    }

    fn parts(&self, bounds: &Bounds, _tolerance: Option<f64>) -> Result<Vec<Part>> {
        let through_box = |&[point, direction]: &[Vector; 2]| {
            let reach = (point - bounds.middle()).norm() + bounds.diagonal();
            [-reach, reach].map(|far| (point + vector::unit(direction) * far).into()).to_vec()
        };
        let part = Part::new(self.label, Role::Shape)
            .with_dots(self.dots.iter().map(|&dot| dot.into()).collect());
        Ok(vec![part.with_lines(self.lines.iter().map(through_box).collect()).clipped(bounds)])
    }
}
