//! STEP files (ISO 10303-21, AP214) of rational B-spline faces.

use super::rounded::RoundedPatch;
use crate::algebra::{Net, Weighted};
use crate::{BezierPatch, Patch};
use equidist_io::file;
use equidist_mesh::vector::{self, Vector};
use equidist_scalar::{Error, Result, Scalar, guarded};
use std::collections::HashMap;
use std::fmt;
use std::path::Path;
use std::time::{Duration, SystemTime};

/// Control points within this part of a body's size are one.
const SAME_POINT: f64 = 1e-11;
/// So are those within this part of its distance from the origin, which covers their rounding.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// Surfaces for a CAD system. Lengths are taken to be millimetres.
///
/// Each patch is exact but for the rounding of its control points to doubles. It is cut at its
/// singular points; a part that is closed becomes a solid, and any other an open shell.
///
/// ```
/// use equidist::cyclides::{Cyclide, Patch, StepFile};
///
/// let mut file = StepFile::new();
/// file.add_patch(&Patch::whole(&Cyclide::new(5, 3, 4)?)?)?;
/// assert!(file.to_string().contains("MANIFOLD_SOLID_BREP"));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct StepFile {
    bodies: Vec<Body>,
}

/// Faces that hang together.
#[derive(Clone, Debug)]
struct Body {
    faces: Vec<Net<f64>>,
    is_solid: bool,
}

/// The time in ISO 8601: now, or that of `SOURCE_DATE_EPOCH`, which makes files reproducible.
fn time_stamp() -> impl fmt::Display {
    const YEAR_10000: u64 = 253_402_300_800;
    let seconds = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|text| text.parse().ok());
    let fixed = seconds.filter(|&seconds| seconds < YEAR_10000).map(Duration::from_secs);
    let since = fixed.or_else(|| SystemTime::UNIX_EPOCH.elapsed().ok()).unwrap_or_default();
    humantime::format_rfc3339_seconds(SystemTime::UNIX_EPOCH + since)
}

/// Six times the signed volume within the control nets, which has the sign of the true one.
fn volume(faces: &[Net<f64>]) -> f64 {
    let origin = faces[0].0[0][0].position();
    let cell = |net: &Net<f64>, i: usize, j: usize| {
        let [a, b, c, d] = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
            .map(|(i, j)| net.0[i][j].position() - origin);
        a.dot(&(b.cross(&c) + c.cross(&d)))
    };
    faces.iter().flat_map(|net| (0..4).map(move |n| cell(net, n / 2, n % 2))).sum()
}

impl StepFile {
    /// A file with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a bounded patch: that of a blend, or [`Patch::whole`] for all of a cyclide.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if it reaches infinity, or holds a symbol.
    pub fn add_patch(&mut self, patch: &Patch) -> Result<()> {
        guarded(|| {
            if !patch.region()?.is_bounded()? {
                return Err(Error::Invalid(
                    "the surface reaches infinity: export a patch of it".into(),
                ));
            }
            for part in RoundedPatch::of(patch)?.smooth_parts() {
                let mut faces: Vec<_> = part.nets(1)?.into_iter().map(|piece| piece.1).collect();
                if part.is_closed() && volume(&faces) < 0.0 {
                    faces = faces.iter().map(Net::transposed).collect();
                }
                self.bodies.push(Body { faces, is_solid: part.is_closed() });
            }
            Ok(())
        })
    }

    /// Adds a Bézier patch whose weights have one sign.
    pub fn add_bezier(&mut self, patch: &BezierPatch) -> Result<()> {
        guarded(|| {
            let net = patch.net().try_map(Scalar::to_f64)?;
            if !net.entries().all(|control| control.weight / net.0[0][0].weight > 0.0) {
                return Err(Error::Invalid("a STEP file needs positive weights".into()));
            }
            self.bodies.push(Body { faces: vec![net], is_solid: false });
            Ok(())
        })
    }

    /// Writes the file. A failure leaves an old file whole.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if it is empty, and [`Error::File`] if it cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        guarded(|| {
            if self.bodies.is_empty() {
                return Err(Error::Invalid("there is nothing to write".into()));
            }
            let mut controls =
                self.bodies.iter().flat_map(|body| &body.faces).flat_map(Net::entries);
            if !controls.all(|control| vector::is_finite(control.position())) {
                return Err(Error::Invalid("the coordinates are too large for a STEP file".into()));
            }
            file::replace(path.as_ref(), self.to_string().as_bytes()).map_err(Error::File)
        })
    }
}

/// The text of the file.
impl fmt::Display for StepFile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut writer = Writer::default();
        let contexts = writer.contexts();
        for (body, number) in self.bodies.iter().zip(1..) {
            writer.product(&format!("cyclide {number}"), body, &contexts);
        }
        let program = concat!("equidist ", env!("CARGO_PKG_VERSION"));
        writeln!(f, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Dupin cyclide patches'),'2;1');")?;
        writeln!(f, "FILE_NAME('','{}',(''),(''),'{program}','{program}','');", time_stamp())?;
        writeln!(
            f,
            "FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;"
        )?;
        for (entity, number) in writer.entities.iter().zip(1..) {
            writeln!(f, "#{number}={entity};")?;
        }
        writeln!(f, "ENDSEC;\nEND-ISO-10303-21;")
    }
}

/// A reference to an entity, such as `#12`.
type Id = String;

struct Contexts {
    product: Id,
    definition: Id,
    geometry: Id,
}

#[derive(Default)]
struct Writer {
    entities: Vec<String>,
    /// What the faces of the current body share: points, vertices by their point, and edges by
    /// their control points.
    points: Vec<(Vector, Id)>,
    shared: HashMap<Vec<Id>, Id>,
    gap: f64,
}

/// The shortest digits that read back, with the point that the standard demands.
fn real(x: f64) -> String {
    let text = format!("{:E}", x + 0.0);
    if text.contains('.') { text } else { text.replace('E', ".E") }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("({})", items.into_iter().collect::<Vec<_>>().join(","))
}

impl Writer {
    fn add(&mut self, entity: impl Into<String>) -> Id {
        self.entities.push(entity.into());
        format!("#{}", self.entities.len())
    }

    fn contexts(&mut self) -> Contexts {
        let application = self.add("APPLICATION_CONTEXT('automotive design')");
        self.add(format!(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,\
             {application})"
        ));
        let length = self.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
        let angle = self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
        let solid_angle = self.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
        let uncertainty = self.add(format!(
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-7),{length},\
             'distance_accuracy_value','')"
        ));
        Contexts {
            product: self.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')")),
            definition: self.add(format!(
                "PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"
            )),
            geometry: self.add(format!(
                "(GEOMETRIC_REPRESENTATION_CONTEXT(3)\
                 GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\
                 GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))\
                 REPRESENTATION_CONTEXT('',''))"
            )),
        }
    }

    fn product(&mut self, name: &str, body: &Body, contexts: &Contexts) {
        let Contexts { product, definition, geometry } = contexts;
        let controls = body.faces.iter().flat_map(Net::entries).map(Weighted::position);
        let first = body.faces[0].0[0][0].position();
        let size = controls.map(|point| (point - first).norm()).fold(0.0, f64::max);
        self.gap = SAME_POINT * size + ROUNDING * first.norm();
        (self.points, self.shared) = Default::default();
        let faces = list(body.faces.iter().map(|net| self.face(net)));
        let [shell, item, representation] = if body.is_solid {
            ["CLOSED_SHELL", "MANIFOLD_SOLID_BREP", "ADVANCED_BREP_SHAPE_REPRESENTATION"]
        } else {
            ["OPEN_SHELL", "SHELL_BASED_SURFACE_MODEL", "MANIFOLD_SURFACE_SHAPE_REPRESENTATION"]
        };
        let shell = self.add(format!("{shell}('',{faces})"));
        let shells = if body.is_solid { shell } else { list([shell]) };
        let item = self.add(format!("{item}('{name}',{shells})"));
        let representation = self.add(format!("{representation}('{name}',({item}),{geometry})"));
        let product = self.add(format!("PRODUCT('{name}','{name}','',({product}))"));
        self.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
        let formation = self.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        let design = self.add(format!("PRODUCT_DEFINITION('design','',{formation},{definition})"));
        let shape = self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{design})"));
        self.add(format!("SHAPE_DEFINITION_REPRESENTATION({shape},{representation})"));
    }

    fn point(&mut self, control: &Weighted<f64>) -> Id {
        let point = control.position();
        if let Some(known) = self.points.iter().find(|p| (p.0 - point).norm() <= self.gap) {
            return known.1.clone();
        }
        let id = self.add(format!("CARTESIAN_POINT('',{})", list(point.iter().copied().map(real))));
        self.points.push((point, id.clone()));
        id
    }

    fn once(&mut self, points: &[Id], entity: impl FnOnce(&mut Self) -> String) -> Id {
        if !self.shared.contains_key(points) {
            let entity = entity(self);
            let id = self.add(entity);
            self.shared.insert(points.to_vec(), id);
        }
        self.shared[points].clone()
    }

    /// The edge along three control points, unless it has shrunk to a point.
    fn edge(&mut self, controls: &[Weighted<f64>; 3]) -> Option<Id> {
        let points = controls.each_ref().map(|control| self.point(control));
        let entity = |writer: &mut Self| {
            let [from, to] = [0, 2].map(|end| {
                writer.once(&points[end..=end], |_| format!("VERTEX_POINT('',{})", points[end]))
            });
            let weights = list(controls.iter().map(|p| real(p.weight / controls[0].weight)));
            let curve = writer.add(format!(
                "(BOUNDED_CURVE()B_SPLINE_CURVE(2,{},.UNSPECIFIED.,.F.,.F.)\
                 B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),.UNSPECIFIED.)CURVE()\
                 GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE({weights})\
                 REPRESENTATION_ITEM(''))",
                list(points.clone())
            ));
            format!("EDGE_CURVE('',{from},{to},{curve},.T.)")
        };
        (points[0] != points[2]).then(|| self.once(&points, entity))
    }

    fn face(&mut self, net: &Net<f64>) -> Id {
        let rows = &net.0;
        let points = list(rows.iter().map(|row| list(row.iter().map(|p| self.point(p)))));
        let weight = |p: &Weighted<f64>| real(p.weight / rows[0][0].weight);
        let weights = list(rows.iter().map(|row| list(row.iter().map(weight))));
        let surface = self.add(format!(
            "(BOUNDED_SURFACE()B_SPLINE_SURFACE(2,2,{points},.UNSPECIFIED.,.F.,.F.,.F.)\
             B_SPLINE_SURFACE_WITH_KNOTS((3,3),(3,3),(0.,1.),(0.,1.),.UNSPECIFIED.)\
             GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE({weights})\
             REPRESENTATION_ITEM('')SURFACE())"
        ));
        let columns = net.transposed().0;
        let sides = [(&columns[0], "T"), (&rows[2], "T"), (&columns[2], "F"), (&rows[0], "F")];
        let edges = list(sides.into_iter().filter_map(|(controls, sense)| {
            let edge = self.edge(controls)?;
            Some(self.add(format!("ORIENTED_EDGE('',*,*,{edge},.{sense}.)")))
        }));
        let rim = self.add(format!("EDGE_LOOP('',{edges})"));
        let bound = self.add(format!("FACE_OUTER_BOUND('',{rim},.T.)"));
        self.add(format!("ADVANCED_FACE('',({bound}),{surface},.T.)"))
    }
}
