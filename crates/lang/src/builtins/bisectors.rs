//! Built-ins on bisectors.

use super::{Builtin, Reading};
use crate::arguments::{Call, Equation};
use crate::fault::Outcome;
use crate::value::Value;
use equidist::{Bisector, Claim, Shape};

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["bisector(A, B)"],
        doc: "The algebraic bisector: the centres of the circles or spheres that are tangent to both \
              shapes. Fields: branches (closed forms: against a point, line, circle in the plane, \
              plane, sphere or circular cylinder, and for two developable surfaces or two space \
              curves), params, is_rational, shapes. implicit gives its equation.",
        examples: &[("bisector([0, 1], curve([t, -1], t)).branches", "[[t, t^2/4]]")],
        reading: Reading::Values,
        run: |call| Ok(equidist::bisector(call.get::<Shape>(0)?, call.get::<Shape>(1)?)?.into()),
    },
    Builtin {
        forms: &["derive(A, B)"],
        doc: "The branches of the bisector as numbered steps: by Cramer's rule in the plane, by \
              the Moore-Penrose inverse in space. Fields: branches, params.",
        examples: &[("derive([0, 1], curve([t, -1], t)).branches", "[[t, t^2/4]]")],
        reading: Reading::Values,
        run: |call| Ok(equidist::derive(call.get::<Shape>(0)?, call.get::<Shape>(1)?)?.into()),
    },
    Builtin {
        forms: &["check(b, branches=, equation=)"],
        doc: "Proves that the branches are centres of tangent circles or spheres, and compares \
              branches and equation with such centres that are solved for numerically. The \
              keywords check results of your own instead. A true bisector is compared with a \
              scan. Field: ok.",
        examples: &[
            ("b = bisector([0, 1], curve([t, -1], t)); check(b).ok", "true"),
            ("check(b, equation=x^2 == 5y).ok", "false"),
        ],
        reading: Reading::Relations,
        run: check,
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
