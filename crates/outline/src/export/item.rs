//! What a drawing holds, and its curves in doubles.

use crate::number::decided;
use crate::piece::{Bounds, Piece};
use crate::{MedialAxis, PlaneVoronoi, Region};
use equidist_arith::budget;
use equidist_drawing::Units;
use equidist_drawing::write::Layer;
use equidist_scalar::Result;
use equidist_shapes::Curve;
use std::sync::Arc;

/// The default tolerance, as a share of an item's size.
const FINENESS: f64 = 1e-5;
/// No default tolerance is a smaller share of the coordinates, which doubles could not keep.
const NOISE: f64 = 1e-13;
/// With fewer edges, threads cost more than they save.
const MANY_EDGES: usize = 400;

/// A layer of a [`Drawing`](crate::Drawing).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum DrawingItem {
    /// The boundary of a region.
    Region(Region),
    /// The edges of a medial axis, without the outline.
    Axis(MedialAxis),
    /// The edges of a Voronoi diagram, without the sites.
    Voronoi(PlaneVoronoi),
    /// A curve of the plane that has ends or is closed.
    Curve(Curve),
    /// Pieces. Those that follow each other make one path.
    Pieces(Vec<Piece>),
}

macro_rules! item_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for DrawingItem {
            fn from(source: $source) -> Self {
                Self::$variant(source)
            }
        }
    )*};
}
item_from!(Region => Region, MedialAxis => Axis, PlaneVoronoi => Voronoi);
item_from!(Curve => Curve, Vec<Piece> => Pieces);

impl<T: Clone + Into<DrawingItem>> From<&T> for DrawingItem {
    fn from(source: &T) -> Self {
        source.clone().into()
    }
}

/// An edge in doubles, with the numbers of its two vertices or of its two sites.
pub(crate) struct Trace {
    pub numbers: [usize; 2],
    pub rows: Vec<[f64; 3]>,
}

impl MedialAxis {
    /// The edges, and then one row for each part whose axis is a point.
    pub(crate) fn traces(&self, tolerance: f64) -> Result<Vec<Trace>> {
        let edges = self.edges();
        let traces = budget::par_map_if(edges.len() > MANY_EDGES, &edges, |edge| {
            budget::checkpoint();
            Ok(Trace { numbers: edge.ends(), rows: edge.polyline(tolerance)? })
        });
        let vertices = self.vertex_rows()?.into_iter().enumerate();
        let lone = vertices.filter(|(_, (degree, _))| *degree == 0);
        let points =
            lone.map(|(index, (_, row))| Ok(Trace { numbers: [index; 2], rows: vec![row] }));
        traces.into_iter().chain(points).collect()
    }
}

impl PlaneVoronoi {
    pub(crate) fn traces(&self, tolerance: f64) -> Result<Vec<Trace>> {
        let edges = self.edges();
        let traces = budget::par_map_if(edges.len() > MANY_EDGES, &edges, |edge| {
            budget::checkpoint();
            Ok(Trace { numbers: edge.sites(), rows: edge.polyline(tolerance)? })
        });
        traces.into_iter().collect()
    }
}

/// The points of pieces that follow each other, each joint once.
pub(crate) fn polyline(run: &[Piece], tolerance: f64) -> Result<Vec<[f64; 2]>> {
    let mut points = Vec::new();
    for piece in run {
        budget::checkpoint();
        points.pop();
        points.extend(piece.polyline(tolerance)?);
    }
    Ok(points)
}

/// Whether `second` starts where `first` ends, as far as a file can tell.
fn follows(first: &Piece, second: &Piece) -> bool {
    let (end, start) = (&first.ends[1], &second.ends[0]);
    Arc::ptr_eq(end, start) || end.to_f64() == start.to_f64()
}

/// Splits pieces where one does not follow the other, and after each loop.
pub(crate) fn runs(pieces: &[Piece]) -> Result<Vec<Vec<Piece>>> {
    decided(|| {
        let mut runs: Vec<Vec<Piece>> = Vec::new();
        for piece in pieces.iter().filter(|piece| !piece.is_corner()) {
            let goes_on = |run: &&mut Vec<Piece>| {
                let last = &run[run.len() - 1];
                follows(last, piece) && !follows(last, &run[0])
            };
            match runs.last_mut().filter(goes_on) {
                Some(run) => run.push(piece.clone()),
                None => runs.push(vec![piece.clone()]),
            }
        }
        Ok(runs)
    })
}

impl DrawingItem {
    pub(super) fn noun(&self) -> &'static str {
        match self {
            Self::Region(_) => "region",
            Self::Axis(_) => "axis",
            Self::Voronoi(_) => "voronoi",
            Self::Curve(_) | Self::Pieces(_) => "curves",
        }
    }

    pub(super) fn units(&self) -> Units {
        match self {
            Self::Region(region) => *region.units(),
            Self::Axis(axis) => *axis.region().units(),
            _ => Units::default(),
        }
    }

    pub(crate) fn default_tolerance(&self) -> Result<f64> {
        let of_pieces = |pieces: &[Piece]| {
            let bounds = decided(|| Ok(Bounds::of(pieces.iter().map(Piece::bounds))))?;
            let tolerance = (FINENESS * bounds.size()).max(NOISE * bounds.reach());
            Ok(if pieces.is_empty() { 1.0 } else { tolerance })
        };
        match self {
            Self::Axis(axis) => of_pieces(&axis.region().boundary()),
            Self::Voronoi(diagram) => {
                let [lo, hi] = diagram.box_in_doubles()?;
                let size = (hi[0] - lo[0]).max(hi[1] - lo[1]);
                let reach = [lo, hi].as_flattened().iter().fold(0.0, |most, x| x.abs().max(most));
                Ok((FINENESS * size).max(NOISE * reach))
            }
            _ => of_pieces(&self.contours()?.concat()),
        }
    }

    /// Its runs of pieces. Axes and diagrams have none.
    pub(super) fn contours(&self) -> Result<Vec<Vec<Piece>>> {
        match self {
            Self::Region(region) => Ok(region.contours().map(<[Piece]>::to_vec).collect()),
            Self::Curve(curve) => runs(&Piece::from_curve(curve)?),
            Self::Pieces(pieces) => runs(pieces),
            Self::Axis(_) | Self::Voronoi(_) => Ok(Vec::new()),
        }
    }

    /// Its edges. Only axes and diagrams have some.
    pub(super) fn traces(&self, tolerance: f64) -> Result<Vec<Trace>> {
        match self {
            Self::Axis(axis) => axis.traces(tolerance),
            Self::Voronoi(diagram) => diagram.traces(tolerance),
            _ => Ok(Vec::new()),
        }
    }

    pub(super) fn layer(&self, tolerance: f64) -> Result<Layer> {
        let mut paths = Vec::new();
        for run in self.contours()? {
            let mut path = Piece::path(&run, tolerance)?;
            path.is_closed = decided(|| Ok(follows(&run[run.len() - 1], &run[0])))?;
            paths.push(path);
        }
        let polylines = self.traces(tolerance)?.into_iter().map(|trace| trace.rows).collect();
        Ok(Layer { paths, polylines, ..Layer::default() })
    }
}

impl PlaneVoronoi {
    /// The lower left and the upper right corner of the box.
    pub(crate) fn box_in_doubles(&self) -> Result<[[f64; 2]; 2]> {
        let [lo, hi] = self.corners().each_ref().map(in_doubles);
        Ok([lo?, hi?])
    }
}

pub(crate) fn in_doubles(point: &equidist_shapes::Point) -> Result<[f64; 2]> {
    Ok([point.coords()[0].to_f64()?, point.coords()[1].to_f64()?])
}
