//! Built-ins on bisectors.

use super::{Builtin, Reading};
use crate::arguments::{Call, Equation};
use crate::fault::{Fault, Outcome};
use crate::value::Value;
use equidist::{Bisector, Claim, Scalar, Shape};

const DEFAULT_EPS: f64 = 0.001;

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["bisector(A, B)"],
        doc: "The algebraic bisector: the centres of the circles that are tangent to both shapes. \
              Fields: branches (closed forms, where one shape is a point, a line or a circle), \
              params, is_rational, shapes. implicit gives its equation.",
        examples: &[("bisector([0, 1], curve([t, -1], t)).branches", "[[t, t^2/4]]")],
        reading: Reading::Values,
        run: |call| Ok(equidist::bisector(call.get::<Shape>(0)?, call.get::<Shape>(1)?)?.into()),
    },
    Builtin {
        forms: &["derive(A, B)"],
        doc: "The branches of the bisector by Cramer's rule, as numbered steps. Fields: branches, \
              params.",
        examples: &[("derive([0, 1], curve([t, -1], t)).branches", "[[t, t^2/4]]")],
        reading: Reading::Values,
        run: |call| Ok(equidist::derive(call.get::<Shape>(0)?, call.get::<Shape>(1)?)?.into()),
    },
    Builtin {
        forms: &["check(b, branches=, equation=)"],
        doc: "Proves that the branches are centres of tangent circles, and compares branches and \
              equation with circles that are solved for numerically. The keywords check results \
              of your own instead. A true bisector is compared with a scan. Field: ok.",
        examples: &[
            ("b = bisector([0, 1], curve([t, -1], t)); check(b).ok", "true"),
            ("check(b, equation=x^2 == 5y).ok", "false"),
        ],
        reading: Reading::Relations,
        run: check,
    },
    Builtin {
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
    },
];

fn check(call: &mut Call) -> Outcome<Value> {
    if let (Value::TrueBisector(trimmed), []) = (call.value(0), &call.keywords[..]) {
        return Ok(equidist::check_trimmed(trimmed)?.into());
    }
    let mut claim = Claim::new();
    if let Some(branches) = call.keyword("branches")? {
        claim = claim.branches(branches);
    }
    if let Some(Equation(equation)) = call.keyword("equation")? {
        claim = claim.equation(equation);
    }
    Ok(call.get::<Bisector>(0)?.check_claim(&claim)?.into())
}

fn scan(call: &mut Call) -> Outcome<Value> {
    let ranges = call.plane_box()?.ok_or_else(|| {
        Fault::new("expected the part of the plane to scan, as box=[x0..x1, y0..y1]")
    })?;
    let eps = call.keyword::<Scalar>("eps")?.map_or(Ok(DEFAULT_EPS), |eps| eps.to_f64())?;
    Ok(Value::Scan(
        equidist::scan(call.get::<Shape>(0)?, call.get::<Shape>(1)?, ranges, eps)?.into(),
    ))
}
