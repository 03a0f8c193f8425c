//! A diagram in pictures and files.

mod csv;
mod elements;
mod map;
mod section;

pub use elements::Element;
pub(crate) use elements::LatestMeshes;
pub use section::Plane;

use crate::Diagram;
use equidist_arith::Rational;
use equidist_mesh::doubles::rounded;
use equidist_mesh::vector::{self, Vector};
use equidist_mesh::{Bounds, Model, Part, Role};
use equidist_scalar::{Error, Result, Scalar};

/// The shortest text for a number that is rounded to so many significant digits.
fn decimal(value: f64, digits: usize) -> String {
    let rounded: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    let is_plain = rounded == 0.0 || (1e-6..1e16).contains(&rounded.abs());
    if is_plain { format!("{}", rounded + 0.0) } else { format!("{rounded:e}") }
}

impl Diagram {
    /// A site's name, or else its number from 1.
    fn label(&self, site: usize) -> String {
        let name = self.names().map(|names| &names[site]).filter(|name| !name.is_empty());
        name.cloned().unwrap_or_else(|| (site + 1).to_string())
    }

    fn rounded_tips(&self) -> Result<Vec<Vector>> {
        self.sites().iter().map(|site| rounded(site.coords())).collect()
    }

    fn unit_direction(&self) -> Vector {
        vector::unit(self.rounded_steps()[0])
    }

    /// A site in its cell's colour.
    fn half_line(&self, site: usize, bounds: &Bounds) -> Result<Part> {
        let tip: Vector = rounded(self.sites()[site].coords())?;
        let end =
            tip + self.unit_direction() * ((tip - bounds.middle()).norm() + bounds.diagonal());
        let part = Part::new("half-line", Role::Shape).with_dots(vec![tip.into()]);
        Ok(part.with_lines(vec![vec![tip.into(), end.into()]]).clipped(bounds).in_colour_of(site))
    }

    /// The diagram of what its box has in common with another, so that cut cells stay closed.
    fn within(&self, bounds: &Bounds) -> Result<Self> {
        let own = self.rounded_box()?;
        if own.corners().iter().all(|&corner| bounds.contains(corner)) {
            return Ok(self.clone());
        }
        let exact = |x: f64| Scalar::from(Rational::try_from_float_simplest(x).unwrap_or_default());
        let ranges = [0, 1, 2].map(|k| {
            let (lo, hi) = self.ranges()[k].clone();
            let lo = if bounds.lo()[k] > own.lo()[k] { exact(bounds.lo()[k]) } else { lo };
            let hi = if bounds.hi()[k] < own.hi()[k] { exact(bounds.hi()[k]) } else { hi };
            lo..=hi
        });
        if (0..3).any(|k| bounds.lo()[k] >= own.hi()[k] || bounds.hi()[k] <= own.lo()[k]) {
            return Err(Error::Invalid(
                "the box of the picture is outside that of the diagram".into(),
            ));
        }
        Self::along(self.sites(), ranges, self.direction().clone())
    }
}

/// Each cell that has a volume is a part, and the half-lines are one more.
impl Model for Diagram {
    fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
        Ok(self.rounded_box()?.corners().into())
    }

    fn bounds(&self) -> Option<Bounds> {
        self.rounded_box().ok()
    }

    fn parts(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Part>> {
        let meshes = self.within(bounds)?.meshes(tolerance)?.into_iter().enumerate();
        let cell = |(site, mesh)| {
            Part::new(format!("cell {}", self.label(site)), Role::Cell)
                .with_mesh(mesh)
                .in_colour_of(site)
        };
        let mut parts: Vec<Part> = meshes.map(cell).filter(|part| !part.is_empty()).collect();

        let lines = (0..self.sites().len()).map(|site| self.half_line(site, bounds));
        parts.push(Part::joined("half-lines", Role::Shape, lines.collect::<Result<_>>()?));
        Ok(parts)
    }
}
