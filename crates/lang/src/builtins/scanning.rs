//! The built-in `scan` and its result.

use super::{Builtin, Reading};
use crate::arguments::Call;
use crate::fault::{Fault, Outcome};
use crate::fields::{Field, field};
use crate::object::{Object, Printed};
use crate::print::Line;
use crate::value::Value;
use equidist::convert::ToExact;
use equidist::{Notation, Scalar, Scan, Shape};

const DEFAULT_EPS: f64 = 0.001;

pub(super) const ALL: &[Builtin] = &[Builtin {
    forms: &["scan(A, B, box=, eps=)"],
    doc: "Points of the box where the least distances to A and B differ by at most eps (0.001 \
              by default), found in floating point and without gaps. Field: points. export writes \
              them as .csv, or the colour picture as .png.",
    examples: &[(
        "scan([0, 0], [2, 0], box=[0..2, 0..1], eps=2).points",
        "[[0.5, 0.5], [1.5, 0.5]]",
    )],
    reading: Reading::Values,
    run: scan,
}];

fn scan(call: &mut Call) -> Outcome<Value> {
    let ranges = call.bounds()?.and_then(|ranges| ranges.try_into().ok()).ok_or_else(|| {
        Fault::new("expected the part of the plane to scan, as box=[x0..x1, y0..y1]")
    })?;
    let eps = call.keyword::<Scalar>("eps")?.map_or(Ok(DEFAULT_EPS), |eps| eps.to_f64())?;
    Ok(equidist::scan(call.get::<Shape>(0)?, call.get::<Shape>(1)?, ranges, eps)?.into())
}

impl Object for Scan {
    fn noun() -> &'static str {
        "scan"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let decimals = |point: &[f64; 2]| point.iter().map(|c| c.to_exact()?.approx(15)).collect();
        let points = move || self.points().iter().map(decimals).collect();
        vec![field::<Vec<Vec<Scalar>>>("points", points)]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        let text = format!("a scan with {} points", self.points().len());
        Ok(Printed::Report(vec![Line::Prose(text)]))
    }
}
