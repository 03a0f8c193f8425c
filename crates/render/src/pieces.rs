//! Results that are no shapes, as models: arcs and patches of true bisectors, curves with roots, and
//! the points of a scan.

use crate::Drawable;
use equidist_mesh::{
    Bounds, Chart, Layer, Model, Part, PlaneModel, Role, Weight, Window, trace_curve,
};
use equidist_scalar::{Error, Result, Scalar, Symbol};
use equidist_trim::scan::Scan;
use equidist_trim::view::Landmarks;
use equidist_trim::{BisectorArc, BisectorPatch};
use std::ops::RangeInclusive;

/// Landmarks are chosen from so many samples along each parameter.
const SAMPLES: u32 = 48;
/// A curve in angles that never repeats is drawn for parameters up to this size.
const WINDING: i64 = 100;

impl From<BisectorArc> for Drawable {
    fn from(arc: BisectorArc) -> Self {
        let Some(formula) = arc.formula() else {
            let lines = Vec::from_iter(arc.points().map(<[_]>::to_vec));
            let layer = Layer { weight: Weight::Bold, lines, ..Layer::default() };
            return Self::plane_model(Traced { name: "arc", layer });
        };
        Self::plane_model(FormulaCurve {
            name: "arc",
            weight: Weight::Bold,
            coords: formula.coords().to_vec(),
            param: formula.param().clone(),
            ends: [formula.lo().cloned(), formula.hi().cloned()],
        })
    }
}

impl From<BisectorPatch> for Drawable {
    fn from(patch: BisectorPatch) -> Self {
        Self::model(TrimmedPatch(patch))
    }
}

impl From<Scan> for Drawable {
    fn from(scan: Scan) -> Self {
        let dots = scan.points().to_vec();
        let layer = Layer { weight: Weight::Branch, dots, ..Layer::default() };
        Self::plane_model(Traced { name: "scan", layer })
    }
}

impl Drawable {
    /// The curve with two or three coordinates, which may hold roots of the parameter.
    #[doc(hidden)]
    pub fn curve_with_roots(coords: &[Scalar], param: &Symbol) -> Self {
        let curve = FormulaCurve {
            name: "curve",
            weight: Weight::Shape,
            coords: coords.to_vec(),
            param: param.clone(),
            ends: [None, None],
        };
        if coords.len() == 2 { Self::plane_model(curve) } else { Self::model(curve) }
    }
}

/// What is in doubles already.
#[derive(Debug)]
struct Traced {
    name: &'static str,
    layer: Layer,
}

impl PlaneModel for Traced {
    fn name(&self) -> String {
        self.name.into()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        Ok([self.layer.lines.concat(), self.layer.dots.clone()].concat())
    }

    fn layers(&self, _: &Window, _tolerance: f64) -> Result<Vec<Layer>> {
        Ok(vec![self.layer.clone()])
    }
}

/// A curve in the plane is traced in space, at z = 0.
#[derive(Debug)]
struct FormulaCurve {
    name: &'static str,
    weight: Weight,
    coords: Vec<Scalar>,
    param: Symbol,
    ends: [Option<Scalar>; 2],
}

fn require_numbers(formulas: &[Scalar], params: &[Symbol]) -> Result<()> {
    let other = Scalar::symbols_of(formulas).into_iter().find(|symbol| !params.contains(symbol));
    other.map_or(Ok(()), |symbol| {
        Err(Error::Invalid(format!("a picture needs numbers, but {symbol} has no value")))
    })
}

fn steps(range: RangeInclusive<f64>) -> impl Iterator<Item = f64> + Clone {
    let (lo, hi) = range.into_inner();
    (0..=SAMPLES).map(move |k| lo + (hi - lo) * f64::from(k) / f64::from(SAMPLES))
}

impl FormulaCurve {
    fn chart(&self, bounds: &Bounds) -> Result<(Chart<1>, RangeInclusive<f64>)> {
        require_numbers(&self.coords, std::slice::from_ref(&self.param))?;
        let coords = [&self.coords[..], &[Scalar::zero()]].concat();
        let chart = Chart::curve(&coords, &self.param, bounds);
        if Scalar::common_angle(&coords, &self.param)?.is_none() {
            return Ok((chart, Chart::range(self.ends.each_ref().map(Option::as_ref))?));
        }
        let chart = chart.in_turns(&coords, std::slice::from_ref(&self.param));
        let range = match chart.is_periodic() {
            true => -0.5..=0.5,
            false => Chart::range([Some(&(-WINDING).into()), Some(&WINDING.into())])?,
        };
        Ok((chart, range))
    }

    fn trace(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Vec<[f64; 3]>>> {
        let (chart, range) = self.chart(bounds)?;
        trace_curve(|position| chart.at([position]), range, bounds, tolerance)
    }
}

impl Model for FormulaCurve {
    fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
        let (chart, range) = self.chart(&Bounds::cube([0.0; 3], 1.0)?)?;
        Ok(Landmarks::among(steps(range).map(|position| chart.at([position])).collect()))
    }

    fn parts(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Part>> {
        Ok(vec![Part::new(self.name, Role::Shape).with_lines(self.trace(bounds, tolerance)?)])
    }
}

fn flattened(points: Vec<[f64; 3]>) -> Vec<[f64; 2]> {
    points.into_iter().map(|[x, y, _]| [x, y]).collect()
}

impl PlaneModel for FormulaCurve {
    fn name(&self) -> String {
        self.name.into()
    }

    fn landmarks(&self) -> Result<Vec<[f64; 2]>> {
        Model::landmarks(self).map(flattened)
    }

    fn layers(&self, window: &Window, tolerance: f64) -> Result<Vec<Layer>> {
        let ([x, y], depth) = (window.ranges(), window.size.min());
        let lines = self.trace(&Bounds::new([x, y, -depth..=depth])?, Some(tolerance))?;
        let lines = lines.into_iter().map(flattened).collect();
        Ok(vec![Layer { weight: self.weight, lines, ..Layer::default() }])
    }
}

#[derive(Debug)]
struct TrimmedPatch(BisectorPatch);

impl TrimmedPatch {
    fn chart(&self, bounds: &Bounds) -> Result<Chart<2>> {
        let (coords, params) = (self.0.coords(), self.0.params());
        require_numbers(&[coords, self.0.conditions()].concat(), params)?;
        Ok(Chart::surface(coords, params, bounds).restricted(self.0.conditions(), params))
    }
}

impl Model for TrimmedPatch {
    fn landmarks(&self) -> Result<Vec<[f64; 3]>> {
        let (chart, steps) = (self.chart(&Bounds::cube([0.0; 3], 1.0)?)?, steps(-0.49..=0.49));
        let positions = steps.clone().flat_map(|s| steps.clone().map(move |t| [s, t]));
        Ok(Landmarks::among(positions.map(|position| chart.at(position)).collect()))
    }

    fn parts(&self, bounds: &Bounds, tolerance: Option<f64>) -> Result<Vec<Part>> {
        let mesh = self.chart(bounds)?.mesh(tolerance)?;
        Ok(vec![Part::new("bisector patch", Role::Bisector).with_mesh(mesh)])
    }
}
