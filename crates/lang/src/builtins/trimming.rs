//! Built-ins on distances and true bisectors, and the fields of their results.

use super::{Builtin, Reading};
use crate::arguments::Call;
use crate::fault::{Fault, Outcome};
use crate::fields::{Field, field};
use crate::object::{Object, Printed};
use crate::print::patch_lines;
use crate::value::Value;
use equidist::convert::ToExact;
use equidist::{
    Accuracy, BisectorArc, BisectorPatch, Contains, Notation, Point, Scalar, Shape, SpecialPoints,
    TraceOptions, TrueBisector,
};

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["trim(b, tolerance=, box=, digits=)"],
        doc: "The true bisector: the points whose least distances to the two shapes agree. \
              Fields: arcs (each with coords, params, lo and hi), corners, has_area, is_exact, \
              bisector. contains tests a point exactly. A pair with no closed form is traced: each \
              arc has points, within the tolerance inside the box, and the corners have so many \
              digits (30 by default). In space the fields are patches (each with coords, params and \
              conditions, which must be at least 0) and bisector.",
        examples: &[
            ("g = trim(bisector([1, 2], segment([0, 0], [4, 0]))); len(g.arcs)", "3"),
            ("contains(g, [1, 1])", "true"),
            (
                "trim(bisector(curve([t, t^2], t), curve([cos(t), 6 + 2*sin(t)], t)), digits=8).corners",
                "[[0, 2.5000000], [0, 11.328427]]",
            ),
        ],
        reading: Reading::Values,
        run: trim,
    },
    Builtin {
        forms: &["special_points(b)"],
        doc: "The special points of a bisector's branches, exactly. Fields: poles (a list of \
              parameters for each branch), cusps and nodes (lists of points).",
        examples: &[("special_points(bisector([1, 0], curve([t, t^2], t))).poles", "[[0, 2]]")],
        reading: Reading::Values,
        run: |call| Ok(equidist::special_points(&call.get(0)?)?.into()),
    },
    Builtin {
        forms: &["distance(P, S)"],
        doc: "The exact least distance from a point to a shape. Singular points and ends count.",
        examples: &[("distance([0, 1], curve([t, t^2], t))", "sqrt(3)/2")],
        reading: Reading::Values,
        run: |call| Ok(equidist::distance(&call.get(0)?, &call.get(1)?)?.into()),
    },
    Builtin {
        forms: &["nearest(P, S)"],
        doc: "The list of the points of a shape that are nearest to a point.",
        examples: &[("nearest([0, 3/2], curve([t, t^2], t))", "[[-1, 1], [1, 1]]")],
        reading: Reading::Values,
        run: |call| Ok(equidist::nearest(&call.get(0)?, &call.get(1)?)?.into()),
    },
    Builtin {
        forms: &["contains(S, P)"],
        doc: "Whether a shape, a bisector or a true bisector holds a point, exactly.",
        examples: &[("contains(segment([0, 0], [2, 2]), [3, 3])", "false")],
        reading: Reading::Values,
        run: contains,
    },
];

fn contains(call: &mut Call) -> Outcome<Value> {
    let point: Point = call.get(1)?;
    let found = match call.value(0) {
        Value::TrueBisector(g) => g.contains(&point),
        Value::Bisector(b) => b.contains(&point),
        _ => call.get::<Shape>(0)?.contains(&point),
    };
    Ok(found?.into())
}

fn trim(call: &mut Call) -> Outcome<Value> {
    let mut options = TraceOptions::new();
    if let Some(tolerance) = call.keyword::<Scalar>("tolerance")? {
        options = options.tolerance(tolerance.to_f64()?);
    }
    if let Some(ranges) = call.bounds()? {
        let in_plane = |_| Fault::new("expected two ranges in `box`, for x and y");
        options = options.region(ranges.try_into().map_err(in_plane)?);
    }
    if let Some(digits) = call.keyword("digits")? {
        options = options.digits(digits);
    }
    Ok(equidist::trim_with(&call.get(0)?, options)?.into())
}

/// The shortest decimal that reads back as this double.
pub(crate) fn shortest(double: f64) -> equidist::Result<Scalar> {
    let text = format!("{double:e}");
    let digits = text.chars().take_while(|&c| c != 'e').filter(char::is_ascii_digit).count();
    // A whole number of ordinary size keeps its zeros.
    let whole = if double.abs() < 1e15 { (double.abs() as u64).to_string().len() } else { 0 };
    double.to_exact()?.approx(digits.max(whole) as u64)
}

pub(crate) fn region(accuracy: &Accuracy) -> equidist::Result<Vec<(Scalar, Scalar)>> {
    accuracy.region().iter().map(|r| Ok((shortest(*r.start())?, shortest(*r.end())?))).collect()
}

pub(crate) fn true_bisector_fields(g: &TrueBisector) -> Vec<Field<'_>> {
    if g.dimension() == 3 {
        return vec![
            field("patches", || g.patches()),
            field("bisector", || Ok(g.bisector().clone())),
        ];
    }
    let mut fields = vec![
        field("arcs", || g.arcs()),
        field("corners", || g.corners()),
        field("has_area", || g.has_area()),
        field("is_exact", || Ok(g.is_exact())),
        field("bisector", || Ok(g.bisector().clone())),
    ];
    if !g.is_exact() {
        let accuracy = || g.accuracy().map(|stated| stated.expect("the arcs are traced"));
        fields.extend([
            field("tolerance", move || shortest(accuracy()?.tolerance())),
            field("box", move || region(&accuracy()?)),
            field("digits", move || Ok(u64::from(accuracy()?.digits()))),
        ]);
    }
    fields
}

pub(crate) fn arc_fields(arc: &BisectorArc) -> Vec<Field<'_>> {
    let mut fields = vec![field("is_exact", || Ok(arc.formula().is_some()))];
    if let Some(arc) = arc.formula() {
        let end =
            |end: Option<&Scalar>, missing: &str| end.cloned().map_or(missing.into(), Value::from);
        fields.extend([
            field("coords", || Ok(arc.coords())),
            field("params", || Ok(vec![arc.param().clone()])),
            field("lo", move || Ok(end(arc.lo(), "-infinity"))),
            field("hi", move || Ok(end(arc.hi(), "infinity"))),
        ]);
    }
    if let (Some(points), Some(unbounded)) = (arc.points(), arc.unbounded()) {
        let decimals = |point: &[f64; 2]| point.iter().map(|&c| shortest(c)).collect();
        fields.extend([
            field::<Vec<Vec<Scalar>>>("points", move || points.iter().map(decimals).collect()),
            field("unbounded", move || Ok(unbounded.to_vec())),
        ]);
    }
    fields
}

pub(crate) fn special_point_fields(points: &SpecialPoints) -> Vec<Field<'_>> {
    vec![
        field("poles", || points.poles()),
        field("cusps", || points.cusps()),
        field("nodes", || points.nodes()),
    ]
}

impl Object for BisectorPatch {
    fn noun() -> &'static str {
        "bisector patch"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![
            field("coords", || Ok(self.coords())),
            field("params", || Ok(self.params())),
            field("conditions", || Ok(self.conditions())),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(patch_lines(self, "patch")))
    }
}
