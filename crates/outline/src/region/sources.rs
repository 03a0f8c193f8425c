//! Regions from files, text, path data, points and curves.

use super::Region;
use crate::number::{Vec2, decided};
use crate::overlay::{Edge, Windings, noded};
use crate::piece::{Piece, VertexNumbers, loop_of_segments};
use equidist_arith::Rational;
use equidist_drawing::{self as drawing, Drawing, Fill, Units};
use equidist_scalar::{Error, Result, Scalar, guarded};
use equidist_shapes::{Curve, Point};
use std::path::Path;
use std::sync::Arc;

/// Which points a loop that crosses itself, or several loops, enclose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FillRule {
    /// Those about which the loops wind.
    #[default]
    NonZero,
    /// Those about which they wind an odd number of times.
    EvenOdd,
}

/// What to read of a drawing, and what to mend.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    snap: Option<Scalar>,
    layers: Vec<String>,
}

impl ReadOptions {
    /// All visible layers, with gaps closed up to a millionth of the drawing's size.
    pub fn new() -> Self {
        Self::default()
    }

    /// Closes gaps up to this width.
    #[must_use]
    pub fn snap(self, width: impl Into<Scalar>) -> Self {
        Self { snap: Some(width.into()), ..self }
    }

    /// Reads this layer. Once one is named, those that are not are left out.
    #[must_use]
    pub fn layer(mut self, name: impl Into<String>) -> Self {
        self.layers.push(name.into());
        self
    }
}

/// A length that is not negative, as a rational.
fn length(value: &Scalar, name: &str) -> Result<Rational> {
    match value.to_nearby_rational(128)? {
        negative if negative < 0 => Err(Error::Invalid(format!("{name} must not be negative"))),
        length => Ok(length),
    }
}

impl Region {
    /// The region of an SVG or DXF file, in the file's own units; SVG's y is negated. It is the union
    /// of the filled shapes, or else what the strokes enclose by the even-odd rule.
    /// [`Region::warning`] tells what was skipped or mended.
    ///
    /// # Errors
    ///
    /// [`Error::File`] with the line and the cause if the file cannot be read, and with the place and
    /// the width of a gap that stays open.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        guarded(|| {
            let snap = options.snap.as_ref().map(|snap| length(snap, "snap")).transpose()?;
            let options = drawing::ReadOptions { snap, layers: options.layers.clone() };
            Self::from_drawing(drawing::read(path.as_ref(), &options).map_err(Error::File)?)
        })
    }

    /// A text in a TrueType or OpenType font, from the origin along the baseline. It is in font
    /// units, unless `size` gives the em.
    ///
    /// # Errors
    ///
    /// [`Error::File`] if the font cannot be read or lacks a letter, and [`Error::Invalid`] for a
    /// size that is no positive number.
    pub fn from_text(text: &str, font: impl AsRef<Path>, size: Option<&Scalar>) -> Result<Self> {
        guarded(|| {
            let size = size.map(|size| size.to_nearby_rational(128)).transpose()?;
            if size.as_ref().is_some_and(|size| *size <= 0) {
                return Err(Error::Invalid("the size must be positive".into()));
            }
            Self::from_drawing(
                drawing::text(text, font.as_ref(), size.as_ref()).map_err(Error::File)?,
            )
        })
    }

    /// The region of SVG path data, with y as written. Each subpath is closed.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] with the place of a fault in the data.
    pub fn from_path_data(data: &str, rule: FillRule) -> Result<Self> {
        guarded(|| {
            let rule = match rule {
                FillRule::NonZero => drawing::FillRule::NonZero,
                FillRule::EvenOdd => drawing::FillRule::EvenOdd,
            };
            let fills =
                vec![Fill { rule, loops: drawing::path_data(data).map_err(Error::Invalid)? }];
            Self::from_drawing(Drawing { fills, ..Drawing::default() })
        })
    }

    fn from_drawing(Drawing { fills, units, warning }: Drawing) -> Result<Self> {
        decided(|| {
            let mut pieces = Vec::new();
            for (label, fill) in fills.iter().enumerate() {
                pieces.extend(
                    fill.loops
                        .iter()
                        .flat_map(|own| loop_of_segments(own))
                        .map(|piece| (piece, label)),
                );
            }
            let is_filled = |(&label, count): (&usize, &i32)| {
                fills[label].rule == drawing::FillRule::NonZero || count % 2 != 0
            };
            let region =
                Self::from_edges(&noded(pieces), |windings| windings.iter().any(is_filled), units);
            Ok(Self { warning: warning.map(Arc::from), ..region })
        })
    }

    /// The polygon with these corners, in either direction. Where it crosses itself, all about which
    /// it winds is inside.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for fewer than three corners, or one in space or with a symbol.
    pub fn polygon(corners: &[Point]) -> Result<Self> {
        decided(|| {
            if corners.len() < 3 {
                return Err(Error::Invalid("a polygon needs three or more corners".into()));
            }
            let vertex = |corner| Vec2::from_point(corner).map(Arc::new);
            let mut vertices: Vec<_> = corners.iter().map(vertex).collect::<Result<_>>()?;
            vertices.dedup_by(|a, b| a.equals(b));
            if vertices.len() > 1 && vertices[0].equals(&vertices[vertices.len() - 1]) {
                vertices.pop();
            }
            let side = |k: usize| {
                (Piece::segment(vertices[k].clone(), vertices[(k + 1) % vertices.len()].clone()), 0)
            };
            let sides = (0..vertices.len()).filter(|_| vertices.len() > 1).map(side).collect();
            Ok(Self::from_edges(&noded(sides), |windings| !windings.is_empty(), Units::default()))
        })
    }

    /// What a closed curve encloses, or curves with ends in any order and direction; see
    /// [`Region::from_pieces`].
    ///
    /// # Errors
    ///
    /// Those of [`Piece::from_curve`] and [`Region::from_pieces`].
    pub fn from_curves(curves: &[Curve], snap: impl Into<Scalar>) -> Result<Self> {
        let pieces: Vec<Vec<Piece>> =
            curves.iter().map(Piece::from_curve).collect::<Result<_>>()?;
        Self::from_pieces(&pieces.concat(), snap)
    }

    /// What pieces in any order and direction enclose, by the even-odd rule. Gaps up to `snap` are
    /// closed by moving ends, which [`Region::warning`] then tells.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] with the place and the width of a gap that stays open.
    pub fn from_pieces(pieces: &[Piece], snap: impl Into<Scalar>) -> Result<Self> {
        decided(|| {
            let snap = length(&snap.into(), "snap")?;
            let lines = pieces.iter().filter(|piece| !piece.is_corner());
            let mut edges = noded(lines.clone().map(|piece| (piece.clone(), 0)).collect());
            let mut warning = None;
            if !open_ends(&edges).is_empty() && edges.iter().any(|edge| edge.sources.len() > 1) {
                edges.iter_mut().for_each(|edge| edge.sources.truncate(1));
                warning = Some("doubled pieces were taken once".into());
            }
            let open = open_ends(&edges);
            if open.is_empty() {
                let is_odd = |windings: &Windings| windings.values().any(|count| count % 2 != 0);
                return Ok(Self { warning, ..Self::from_edges(&edges, is_odd, Units::default()) });
            }
            let segments: Result<Vec<_>> = lines.map(Piece::segments).collect();
            match segments.map(|all| drawing::chain(all.concat(), &snap)) {
                Ok(Err(message)) => Err(Error::Invalid(message)),
                // Rounding to segments may hide a gap, and offsets of curves are no segments.
                _ if snap == 0 => {
                    Err(Error::Invalid(format!("the curves leave a gap at {}", open[0].place())))
                }
                Ok(Ok(drawing)) => Self::from_drawing(drawing),
                Err(error) => Err(error),
            }
        })
    }
}

/// The vertices at which an odd number of pieces end. They are even in number.
fn open_ends(edges: &[Edge]) -> Vec<Arc<Vec2>> {
    let (mut numbers, mut is_open) = (VertexNumbers::default(), vec![false; 2 * edges.len()]);
    for edge in edges.iter().filter(|edge| edge.sources.len() % 2 == 1) {
        edge.piece.ends.iter().for_each(|end| is_open[numbers.of(end)] ^= true);
    }
    numbers
        .vertices
        .into_iter()
        .zip(is_open)
        .filter_map(|(vertex, is_open)| is_open.then_some(vertex))
        .collect()
}
