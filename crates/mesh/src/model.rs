//! What a figure in space is made of.

use crate::{Bounds, Mesh, clip_line};
use equidist_scalar::Result;
use std::fmt::Debug;

/// Something in space that makes its own meshes, and so can be drawn and exported.
///
/// ```
/// # use equidist::prelude::*;
/// use equidist::{Bounds, Model, Part, Result, Role};
///
/// #[derive(Debug)]
/// struct Cloud(Vec<[f64; 3]>);
///
/// impl Model for Cloud {
///     fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
///         Ok(self.0.clone())
///     }
///
///     fn parts(&self, bounds: &Bounds, _tolerance: Option<f64>) -> Result<Vec<Part>> {
///         Ok(vec![Part::new("cloud", Role::Shape).with_dots(self.0.clone()).clipped(bounds)])
///     }
/// }
///
/// let figure = Figure::new().with(Drawable::model(Cloud(vec![[0.0; 3], [1.0; 3]])));
/// assert_eq!(figure.parts()?[0].dots().len(), 2);
/// # Ok::<(), equidist::Error>(())
/// ```
pub trait Model: Debug + Send + Sync {
    /// Points that the default box should hold, with a margin.
    fn landmarks(&self) -> Result<Vec<[f64; 3]>>;

    /// A box of its own, which is then the default box, without a margin.
    fn bounds(&self) -> Option<Bounds> {
        None
    }

    /// What is within `bounds`, straying at most `tolerance` from the true surfaces; see
    /// [`Bounds::tolerance`] for a default. A figure takes the parts as they are, and cuts nothing.
    fn parts(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Part>>;
}

/// All of them in turn, in a box around their landmarks.
impl<M: Model> Model for Vec<M> {
    fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
        Ok(self.iter().map(M::landmarks).collect::<Result<Vec<_>>>()?.concat())
    }

    fn parts(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Part>> {
        let parts = self.iter().map(|model| model.parts(bounds, tolerance));
        Ok(parts.collect::<Result<Vec<_>>>()?.concat())
    }
}

/// What a part stands for, which decides its colour and how much shows through it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A shape that was asked for. It is opaque.
    Shape,
    /// A shape that explains another part, as the two shapes of a bisector do. It is translucent.
    Context,
    /// A sheet of a bisector. It is translucent.
    Bisector,
    /// One of many solids that fill a region. It is translucent, in a colour of its own.
    Cell,
}

/// One named object of a figure in space: an entry of the legend, and an object of a mesh file.
///
/// ```
/// # use equidist::prelude::*;
/// use equidist::{Bounds, Part, Role};
///
/// let axis = Part::new("axis", Role::Context).with_lines(vec![vec![[0.0; 3], [4.0, 0.0, 0.0]]]);
/// assert_eq!(axis.clipped(&Bounds::cube([0.0; 3], 1.0)?).lines()[0][1], [1.0, 0.0, 0.0]);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    label: String,
    role: Role,
    mesh: Mesh,
    lines: Vec<Vec<[f64; 3]>>,
    dots: Vec<[f64; 3]>,
    cell: Option<usize>,
    /// What it was joined from, if it was.
    pieces: Vec<Part>,
}

impl Part {
    /// A part with nothing in it yet.
    pub fn new(label: impl Into<String>, role: Role) -> Self {
        Self {
            label: label.into(),
            role,
            mesh: Mesh::default(),
            lines: Vec::new(),
            dots: Vec::new(),
            cell: None,
            pieces: Vec::new(),
        }
    }

    /// One object of a file and one entry of the legend, whose pieces keep their own looks.
    #[doc(hidden)]
    pub fn joined(label: impl Into<String>, role: Role, pieces: Vec<Self>) -> Self {
        let mut whole = Self::new(label, role);
        for piece in &pieces {
            whole.mesh.append(&piece.mesh);
            whole.lines.extend_from_slice(&piece.lines);
            whole.dots.extend(&piece.dots);
        }
        Self { pieces, ..whole }
    }

    /// What it was [joined](Self::joined) from, or else itself.
    #[doc(hidden)]
    pub fn pieces(&self) -> &[Self] {
        if self.pieces.is_empty() { std::slice::from_ref(self) } else { &self.pieces }
    }

    /// Gives it the colour of the cell with this number.
    #[doc(hidden)]
    #[must_use]
    pub fn in_colour_of(self, cell: usize) -> Self {
        Self { cell: Some(cell), ..self }
    }

    /// The cell whose colour it has.
    #[doc(hidden)]
    pub fn cell(&self) -> Option<usize> {
        self.cell
    }

    /// Gives it this surface.
    #[must_use]
    pub fn with_mesh(self, mesh: Mesh) -> Self {
        Self { mesh, pieces: Vec::new(), ..self }
    }

    /// Gives it these polylines.
    #[must_use]
    pub fn with_lines(self, lines: Vec<Vec<[f64; 3]>>) -> Self {
        Self { lines, pieces: Vec::new(), ..self }
    }

    /// Gives it these points.
    #[must_use]
    pub fn with_dots(self, dots: Vec<[f64; 3]>) -> Self {
        Self { dots, pieces: Vec::new(), ..self }
    }

    /// Gives it another name.
    #[must_use]
    pub fn with_label(self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// What of it is within the box.
    #[must_use]
    pub fn clipped(mut self, bounds: &Bounds) -> Self {
        self.dots.retain(|&dot| bounds.contains(dot));
        let lines = self.lines.iter().flat_map(|line| clip_line(line, bounds)).collect();
        let pieces = self.pieces.into_iter().map(|piece| piece.clipped(bounds)).collect();
        Self { mesh: self.mesh.clipped(bounds), lines, pieces, ..self }
    }

    /// The name.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// What it stands for.
    pub fn role(&self) -> Role {
        self.role
    }

    /// The surface, which may be empty.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// The polylines.
    pub fn lines(&self) -> &[Vec<[f64; 3]>] {
        &self.lines
    }

    /// The points.
    pub fn dots(&self) -> &[[f64; 3]] {
        &self.dots
    }

    /// Whether it has no triangle, line or point.
    pub fn is_empty(&self) -> bool {
        self.mesh.is_empty() && self.lines.is_empty() && self.dots.is_empty()
    }
}
