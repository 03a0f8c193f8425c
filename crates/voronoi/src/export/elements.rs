//! Single cells, faces and edges in figures.

use crate::Diagram;
use crate::meshing::{Sheet, Tessellation};
use equidist_mesh::{Bounds, Model, Part, Role};
use equidist_scalar::{Error, Result};
use std::sync::{Arc, Mutex, PoisonError};

/// One cell, face or edge of a [`Diagram`], as a [`Model`] to draw. Each holds its place in the
/// diagram's list.
///
/// ```
/// use equidist::prelude::*;
/// use equidist::voronoi::{Diagram, Element};
///
/// let sites = [Point::new([0, 1, 2])?, Point::new([0, 3, 2])?];
/// let diagram = Diagram::new(&sites, [0..=4, 0..=4, 0..=4])?;
/// let parts = Figure::new().with(Drawable::model(Element::Face(diagram, 0))).parts()?;
/// assert!((parts[0].mesh().area() - 16.0).abs() < 1e-9);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Element {
    /// A cell with its outline and its half-line, in the colour that it has in the whole diagram.
    Cell(Diagram, usize),
    /// A face with its outline.
    Face(Diagram, usize),
    /// An edge.
    Edge(Diagram, usize),
}

/// The latest meshes of a diagram, with their box and tolerance. A figure may hold thousands of its
/// elements, and each needs the meshes of all.
#[derive(Default)]
pub(crate) struct LatestMeshes(Mutex<Option<Meshes>>);

type Meshes = (Bounds, Option<f64>, Arc<Tessellation>);

impl Diagram {
    /// The cells are cut to the box, and stay closed. The faces and edges are whole.
    fn tessellation_in(
        &self,
        bounds: &Bounds,
        tolerance: Option<f64>,
    ) -> Result<Arc<Tessellation>> {
        let latest = || self.latest_meshes().0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = latest().as_ref().filter(|it| (it.0, it.1) == (*bounds, tolerance)) {
            return Ok(known.2.clone());
        }
        let (mut all, cut) = (self.tessellation(tolerance)?, self.within(bounds)?);
        if cut.ranges() != self.ranges() {
            all.cells = cut.tessellation(tolerance)?.cells;
        }
        let all = Arc::new(all);
        *latest() = Some((*bounds, tolerance, all.clone()));
        Ok(all)
    }
}

impl Element {
    fn place(&self) -> (&Diagram, usize) {
        let (Self::Cell(diagram, index) | Self::Face(diagram, index) | Self::Edge(diagram, index)) =
            self;
        (diagram, *index)
    }
}

impl Model for Element {
    fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
        self.place().0.landmarks()
    }

    fn bounds(&self) -> Option<Bounds> {
        self.place().0.bounds()
    }

    fn parts(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Part>> {
        let (diagram, index) = self.place();
        let all = diagram.tessellation_in(bounds, tolerance)?;
        let missing = || Error::Invalid(format!("element {index} is out of range"));
        let outlined = |part: Part, sheet: &Sheet| {
            part.with_mesh(sheet.mesh.clone()).with_lines(sheet.outline.clone())
        };
        let named = |kind: &str, sites: &[usize]| {
            let sites = Vec::from_iter(sites.iter().map(|&site| diagram.label(site)));
            format!("{kind} {}", sites.join(", "))
        };
        Ok(vec![match self {
            Self::Cell(..) => {
                let sheet = all.cells.get(index).ok_or_else(missing)?;
                let name = named("cell", &[index]);
                let cell = outlined(Part::new(&name, Role::Cell), sheet).in_colour_of(index);
                Part::joined(name, Role::Cell, vec![cell, diagram.half_line(index, bounds)?])
            }
            Self::Face(..) => {
                let sheet = all.faces.get(index).ok_or_else(missing)?;
                let name = named("face", &diagram.faces()[index].sites());
                outlined(Part::new(name, Role::Bisector), sheet).clipped(bounds)
            }
            Self::Edge(..) => {
                let line = all.edges.get(index).ok_or_else(missing)?;
                let name = named("edge", diagram.edges()[index].sites());
                Part::new(name, Role::Shape).with_lines(vec![line.clone()]).clipped(bounds)
            }
        }])
    }
}
