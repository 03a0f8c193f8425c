//! The built-in `scan` and its result.

use crate::call::{Builtin, Call, Reading};
use crate::fault::{Fault, Outcome};
use crate::value::{Field, Line, Linework, Object, Positions, Printed, Value, field};
use equidist::convert::ToExact;
use equidist::{Bounds, Drawable, Notation, Scalar, Scan, Shape, SpaceScan};

const DEFAULT_EPS: f64 = 0.001;

pub(super) const ALL: &[Builtin] = &[Builtin {
    forms: &["scan(A, B, box=, eps=, spacing=)"],
    doc: "Points of the box where the least distances to A and B differ by at most eps (0.001 \
              by default), found in floating point. In the plane they leave no gaps. In space, \
              where the box has three ranges, they are about spacing apart (a 48th of the box by \
              default). Field: points. export writes them as .csv, or draws them.",
    examples: &[(
        "scan([0, 0], [2, 0], box=[0..2, 0..1], eps=2).points",
        "[[0.5, 0.5], [1.5, 0.5]]",
    )],
    reading: Reading::Shapes,
    run: scan,
}];

fn scan(call: &mut Call) -> Outcome<Value> {
    let number = |name| -> Outcome<Option<f64>> {
        Ok(call.keyword::<Scalar>(name)?.map(|value| value.to_f64()).transpose()?)
    };
    let (eps, spacing) = (number("eps")?.unwrap_or(DEFAULT_EPS), number("spacing")?);
    let (a, b): (Shape, Shape) = (call.get(0)?, call.get(1)?);
    match (a.dimension().max(b.dimension()), call.bounds()?.as_deref()) {
        (2, _) if spacing.is_some() => Err(Fault::new("in the plane, eps sets the spacing")),
        (2, Some([x, y])) => Ok(equidist::scan(a, b, [x.clone(), y.clone()], eps)?.into()),
        (2, _) => {
            Err(Fault::new("expected the part of the plane to scan, as box=[x0..x1, y0..y1]"))
        }
        (_, Some([x, y, z])) => {
            let bounds = Bounds::new([x.clone(), y.clone(), z.clone()])?;
            Ok(equidist::scan_in_space(a, b, &bounds, eps, spacing)?.into())
        }
        _ => Err(Fault::new("expected the part of space to scan, as box=[x0..x1, y0..y1, z0..z1]")),
    }
}

fn points_field<const N: usize>(points: &[[f64; N]]) -> Vec<Field<'_>> {
    let decimals = |point: &[f64; N]| point.iter().map(|c| c.to_exact()?.approx(15)).collect();
    vec![field::<Vec<Vec<Scalar>>>("points", move || points.iter().map(decimals).collect())]
}

fn summary(count: usize) -> Outcome<Printed> {
    Ok(Printed::Report(vec![Line::Prose(format!("a scan with {count} points"))]))
}

impl Object for Scan {
    fn noun() -> &'static str {
        "scan"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        points_field(self.points())
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        summary(self.points().len())
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(self.into())
    }

    fn linework(&self, _: Option<f64>) -> Option<equidist::Result<Linework>> {
        Some(Ok(Linework::Points(Positions::of(self.points()))))
    }
}

impl Object for SpaceScan {
    fn noun() -> &'static str {
        "scan"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        points_field(self.points())
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        summary(self.points().len())
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(self.into())
    }

    fn linework(&self, _: Option<f64>) -> Option<equidist::Result<Linework>> {
        Some(Ok(Linework::Points(Positions::of(self.points()))))
    }
}
