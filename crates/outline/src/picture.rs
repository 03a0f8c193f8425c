//! Regions, medial axes and Voronoi diagrams in figures.

use crate::export::{Trace, in_doubles, polyline};
use crate::{AxisEdge, DrawingItem, MedialAxis, Piece, PlaneSite, PlaneVoronoi};
use crate::{PlaneVoronoiEdge, Region};
use equidist_arith::budget;
use equidist_mesh::{Layer, PlaneModel, Weight, Window};
use equidist_scalar::Result;

/// A medial axis as a figure shows it.
#[derive(Clone, Debug)]
pub struct AxisPicture {
    axis: MedialAxis,
    discs: usize,
    has_outline: bool,
}

impl MedialAxis {
    /// The axis within its region, for a figure.
    pub fn picture(&self) -> AxisPicture {
        AxisPicture { axis: self.clone(), discs: 0, has_outline: true }
    }
}

impl AxisPicture {
    /// Adds about so many maximal discs, evenly along the axis.
    #[must_use]
    pub fn discs(self, count: usize) -> Self {
        Self { discs: count, ..self }
    }

    /// Whether the region is shown too.
    #[must_use]
    pub fn outline(self, is_shown: bool) -> Self {
        Self { has_outline: is_shown, ..self }
    }
}

/// The tolerance of a figure, unless its window is so small that all the rest would take too long.
fn affordable(tolerance: f64, item: impl Into<DrawingItem>) -> Result<f64> {
    Ok(tolerance.max(item.into().default_tolerance()? / 8.0))
}

fn centres(rows: &[[f64; 3]]) -> Vec<[f64; 2]> {
    rows.iter().map(|&[x, y, _]| [x, y]).collect()
}

fn edge_layer(weight: Weight, traces: &[Trace]) -> Layer {
    let (lines, points): (Vec<_>, Vec<_>) =
        traces.iter().map(|trace| centres(&trace.rows)).partition(|line| line.len() > 1);
    Layer { weight, lines, dots: points.concat(), ..Layer::default() }
}

fn line_layer(weight: Weight, line: Vec<[f64; 2]>) -> Vec<Layer> {
    vec![Layer { weight, lines: vec![line], ..Layer::default() }]
}

fn area_layer(weight: Weight, region: &Region, tolerance: f64) -> Result<Layer> {
    let tolerance = affordable(tolerance, region)?;
    let area =
        region.contours().map(|contour| polyline(contour, tolerance)).collect::<Result<_>>()?;
    Ok(Layer { weight, area, ..Layer::default() })
}

/// Discs at equal steps along the edges, and those of the parts whose axis is a point.
fn spread_discs(traces: &[Trace], count: usize) -> Vec<([f64; 2], f64)> {
    budget::reserve(256.0 * count as f64, "the discs");
    let length = |step: &[[f64; 3]]| (step[1][0] - step[0][0]).hypot(step[1][1] - step[0][1]);
    let steps = || traces.iter().flat_map(|trace| trace.rows.windows(2));
    let spacing = steps().map(length).sum::<f64>() / count as f64;
    let lone = traces.iter().filter(|trace| trace.rows.len() == 1);
    let mut rows: Vec<[f64; 3]> = lone.map(|trace| trace.rows[0]).collect();
    let mut ahead = spacing / 2.0;
    for step in steps() {
        while ahead < length(step) {
            let share = ahead / length(step);
            rows.push([0, 1, 2].map(|k| step[0][k] + share * (step[1][k] - step[0][k])));
            ahead += spacing;
        }
        ahead -= length(step);
    }
    rows.into_iter().map(|[x, y, radius]| ([x, y], radius)).collect()
}

impl PlaneModel for Region {
    fn name(&self) -> String {
        "region".into()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        Ok(self.bounding_box()?.map_or_else(Vec::new, Vec::from))
    }

    fn layers(&self, _: &Window, tolerance: f64) -> Result<Vec<Layer>> {
        Ok(vec![area_layer(Weight::Shape, self, tolerance)?])
    }
}

impl PlaneModel for Piece {
    fn name(&self) -> String {
        "piece".into()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        self.polyline(DrawingItem::from(vec![self.clone()]).default_tolerance()?)
    }

    fn layers(&self, _: &Window, tolerance: f64) -> Result<Vec<Layer>> {
        Ok(line_layer(Weight::Shape, self.polyline(affordable(tolerance, vec![self.clone()])?)?))
    }
}

impl PlaneModel for AxisPicture {
    fn name(&self) -> String {
        "medial axis".into()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        self.axis.region().landmarks()
    }

    fn layers(&self, _: &Window, tolerance: f64) -> Result<Vec<Layer>> {
        let traces = self.axis.traces(affordable(tolerance, &self.axis)?)?;
        let mut layers = Vec::new();
        if self.has_outline {
            layers.push(area_layer(Weight::Faint, self.axis.region(), tolerance)?);
        }
        if self.discs > 0 {
            let circles = spread_discs(&traces, self.discs);
            layers.push(Layer { weight: Weight::Faint, circles, ..Layer::default() });
        }
        layers.push(edge_layer(Weight::Branch, &traces));
        Ok(layers)
    }
}

impl PlaneModel for MedialAxis {
    fn name(&self) -> String {
        self.picture().name()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        self.picture().landmarks()
    }

    fn layers(&self, window: &Window, tolerance: f64) -> Result<Vec<Layer>> {
        self.picture().layers(window, tolerance)
    }
}

impl PlaneModel for AxisEdge {
    fn name(&self) -> String {
        "edge".into()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        Ok(centres(&self.polyline(self.axis().default_tolerance())?))
    }

    fn layers(&self, _: &Window, tolerance: f64) -> Result<Vec<Layer>> {
        let tolerance = tolerance.max(self.axis().default_tolerance());
        Ok(line_layer(Weight::Bold, centres(&self.polyline(tolerance)?)))
    }
}

impl PlaneModel for PlaneVoronoi {
    fn name(&self) -> String {
        "Voronoi diagram".into()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        Ok(self.box_in_doubles()?.into())
    }

    fn window(&self) -> Option<Window> {
        let [lo, hi] = self.box_in_doubles().ok()?;
        Window::new([0, 1].map(|axis| lo[axis]..=hi[axis])).ok()
    }

    fn layers(&self, _: &Window, tolerance: f64) -> Result<Vec<Layer>> {
        let tolerance = affordable(tolerance, self)?;
        let mut sites = Layer::default();
        for (index, site) in self.sites().iter().enumerate() {
            if let PlaneSite::Point(point) = site {
                sites.dots.push(in_doubles(point)?);
                continue;
            }
            for piece in site.pieces(index)? {
                sites.lines.push(piece.polyline(affordable(tolerance, vec![piece.clone()])?)?);
            }
        }
        Ok(vec![edge_layer(Weight::Branch, &self.traces(tolerance)?), sites])
    }
}

impl PlaneModel for PlaneVoronoiEdge {
    fn name(&self) -> String {
        "edge".into()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        Ok(centres(&self.polyline(self.diagram().default_tolerance())?))
    }

    fn layers(&self, _: &Window, tolerance: f64) -> Result<Vec<Layer>> {
        let tolerance = tolerance.max(self.diagram().default_tolerance());
        Ok(line_layer(Weight::Bold, centres(&self.polyline(tolerance)?)))
    }
}
