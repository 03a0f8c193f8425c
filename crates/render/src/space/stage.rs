//! The subjects of a figure as parts in a box.

use super::camera::View;
use super::{bisectors, shapes};
use crate::subject::{Cast, Entry, Note};
use crate::{Drawable, names};
use equidist_mesh::doubles::to_vector;
use equidist_mesh::{Bounds, Part, Role, Vector, hull};
use equidist_scalar::{Error, Result};
use equidist_trim::view::{Landmarks, default_bounds};

/// The parts of a figure in their box.
pub(crate) struct Stage {
    pub bounds: Bounds,
    pub entries: Vec<Entry<Part>>,
    /// For each entry, the number of the subject that it comes from.
    pub subjects: Vec<usize>,
    /// The notes within the box, each with its point as [`Self::place`] gives it.
    pub notes: Vec<(Vector, Note)>,
    pub tolerance: f64,
    pub view: View,
}

impl Stage {
    pub fn new(
        cast: Cast,
        bounds: Option<Bounds>,
        tolerance: Option<f64>,
        view: Option<View>,
    ) -> Result<Self> {
        let view = view.unwrap_or_default();
        if !(view.azimuth.is_finite() && view.elevation.abs() <= 90.0) {
            return Err(Error::Invalid(
                "a view has a finite azimuth, and an elevation from -90 to 90 degrees".into(),
            ));
        }
        let bounds = bounds.map_or_else(|| bounds_around(&cast), Ok)?;
        let mut stage = Self {
            bounds,
            entries: Vec::new(),
            subjects: Vec::new(),
            notes: Vec::new(),
            tolerance: bounds.tolerance(tolerance)?,
            view,
        };
        // A surface must not hide the other shapes, nor a bisector.
        let company = cast.items().filter(|item| !matches!(item, Drawable::Model(_))).count();
        let role = if company > 1 { Role::Context } else { Role::Shape };
        for (number, subject) in cast.subjects.iter().enumerate() {
            let draw =
                |item: &_, label: Option<&str>| entries(item, label, role, &bounds, tolerance);
            stage.entries.extend(subject.entries(draw)?);
            stage.subjects.resize(stage.entries.len(), number);
        }
        for note in cast.notes {
            let point = to_vector::<3>(note.point.coords())?;
            if bounds.contains(point.into()) {
                stage.notes.push((stage.place(point), note));
            }
        }
        Ok(stage)
    }

    pub fn into_parts(self) -> Vec<Part> {
        self.entries.into_iter().flat_map(|entry| entry.pieces).map(|(part, _)| part).collect()
    }

    /// A point in the coordinates of a picture, where the box's corners are on the unit sphere.
    pub fn place(&self, point: Vector) -> Vector {
        (point - self.bounds.middle()) * (2.0 / self.bounds.diagonal())
    }

    /// The box's greatest corner in those coordinates.
    pub fn half(&self) -> Vector {
        self.place(self.bounds.hi().into())
    }
}

/// The boxes of scans and models if they have any, and else one around all landmarks.
fn bounds_around(cast: &Cast) -> Result<Bounds> {
    let (mut all, mut own_boxes, mut with_bisector) = (Vec::new(), Vec::new(), false);
    for note in &cast.notes {
        all.push(Landmarks::bounded(vec![to_vector(note.point.coords())?]));
    }
    for item in cast.items() {
        match item {
            Drawable::Scan(scan) => own_boxes.extend(scan.bounds().corners()),
            Drawable::Model(model) => match model.bounds() {
                Some(bounds) => own_boxes.extend(bounds.corners()),
                None => {
                    let points = model.landmarks()?.into_iter().map(Vector::from);
                    all.push(Landmarks::bounded(points.collect()));
                }
            },
            Drawable::Shape(shape) => all.push(Landmarks::of(shape)?),
            bisector => {
                if let Drawable::Derived(model, _) = bisector {
                    let points = model.landmarks()?.into_iter().map(Vector::from);
                    all.push(Landmarks::bounded(points.collect()));
                }
                for shape in bisector.shapes() {
                    all.push(Landmarks::of(shape)?);
                }
                with_bisector = true;
            }
        }
    }
    match hull(own_boxes.into_iter().map(Vector::from)) {
        Some([lo, hi]) => Bounds::new([0, 1, 2].map(|i| lo[i]..=hi[i])),
        None => default_bounds(all, with_bisector),
    }
}

/// The entries of an item that is no group, under the user's name if it has one.
fn entries(
    item: &Drawable,
    label: Option<&str>,
    role: Role,
    bounds: &Bounds,
    tolerance: Option<f64>,
) -> Result<Vec<Entry<Part>>> {
    let name = label.map_or_else(|| names::of_item(item), String::from);
    let parts = match item {
        Drawable::Shape(shape) => {
            // A mesh file has room for the whole formula, and needs names that differ.
            let part = Part::new(label.map_or_else(|| shape.to_string(), String::from), role);
            return Ok(vec![Entry::new(name, [shapes::fill(part, shape, bounds, tolerance)?])]);
        }
        Drawable::Bisector(bisector) => bisectors::algebraic(bisector, &name, bounds, tolerance)?,
        Drawable::TrueBisector(trimmed) => {
            vec![bisectors::trimmed(trimmed.bisector().shapes(), &name, bounds, tolerance)?]
        }
        Drawable::Scan(scan) => {
            vec![Part::new(name, Role::Bisector).with_dots(scan.points().to_vec()).clipped(bounds)]
        }
        Drawable::Model(model) | Drawable::Derived(model, _) => {
            named(model.parts(bounds, tolerance)?, label)
        }
        _ => unreachable!("the rest is in the plane, or no member of a subject"),
    };
    let has_main = parts.iter().any(|part| part.role() != Role::Context);
    let entry = |part: Part| Entry {
        is_background: has_main && part.role() == Role::Context,
        ..Entry::new(part.label().to_string(), [part])
    };
    Ok(parts.into_iter().map(entry).collect())
}

fn named(parts: Vec<Part>, label: Option<&str>) -> Vec<Part> {
    let is_alone = parts.len() == 1;
    let rename = |part: Part| match label {
        None => part,
        Some(label) if is_alone => part.with_label(label),
        Some(label) => {
            let both = format!("{label}, {}", part.label());
            part.with_label(both)
        }
    };
    parts.into_iter().map(rename).collect()
}
