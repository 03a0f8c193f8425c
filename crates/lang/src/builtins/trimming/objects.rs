//! True bisectors, their arcs and patches, and special points as values.

use super::reports;
use crate::fault::Outcome;
use crate::value::{Field, Object, Printed, ends, field};
use equidist::convert::ToExact;
use equidist::{
    Accuracy, BisectorArc, BisectorPatch, Check, Contains, Drawable, Error, Notation, Point,
    Result, Scalar, SpecialPoints, Style, TrueBisector,
};

/// The shortest decimal that reads back as this double.
pub(super) fn shortest(double: f64) -> Result<Scalar> {
    let text = format!("{double:e}");
    let digits = text.chars().take_while(|&c| c != 'e').filter(char::is_ascii_digit).count();
    // A whole number of ordinary size keeps its zeros.
    let whole = if double.abs() < 1e15 { (double.abs() as u64).to_string().len() } else { 0 };
    double.to_exact()?.approx(digits.max(whole) as u64)
}

pub(super) fn region(accuracy: &Accuracy) -> Result<Vec<(Scalar, Scalar)>> {
    accuracy.region().iter().map(|r| Ok((shortest(*r.start())?, shortest(*r.end())?))).collect()
}

impl Object for TrueBisector {
    fn noun() -> &'static str {
        "true bisector"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let bisector = field("bisector", || Ok(self.bisector().clone()));
        if self.dimension() == 3 {
            return vec![field("patches", || self.patches()), bisector];
        }
        let mut fields = vec![
            field("arcs", || self.arcs()),
            field("corners", || self.corners()),
            field("has_area", || self.has_area()),
            field("is_exact", || Ok(self.is_exact())),
            bisector,
        ];
        if !self.is_exact() {
            let accuracy = || self.accuracy().map(|stated| stated.expect("the arcs are traced"));
            fields.extend([
                field("tolerance", move || shortest(accuracy()?.tolerance())),
                field("box", move || region(&accuracy()?)),
                field("digits", move || Ok(u64::from(accuracy()?.digits()))),
            ]);
        }
        fields
    }

    fn is_in_json(&self, field: &str) -> bool {
        field != "patches" || !matches!(self.patches(), Err(Error::Unsupported(_)))
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        reports::true_bisector_lines(self).map(Printed::Report)
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(self.into())
    }

    fn holds_point(&self, point: &Point) -> Option<Result<bool>> {
        Some(self.contains(point))
    }

    fn checked(&self) -> Option<Result<Check>> {
        Some(TrueBisector::check(self))
    }
}

impl Object for BisectorArc {
    fn noun() -> &'static str {
        "arc"
    }

    fn description(&self) -> Option<String> {
        Some("an arc of a true bisector".into())
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let mut fields = vec![field("is_exact", || Ok(self.formula().is_some()))];
        if let Some(arc) = self.formula() {
            fields.extend([
                field("coords", || Ok(arc.coords())),
                field("params", || Ok(vec![arc.param().clone()])),
                field("lo", || Ok(ends(arc.lo(), arc.hi()).0)),
                field("hi", || Ok(ends(arc.lo(), arc.hi()).1)),
            ]);
        }
        if let (Some(points), Some(unbounded)) = (self.points(), self.unbounded()) {
            let decimals = |point: &[f64; 2]| point.iter().map(|&c| shortest(c)).collect();
            fields.extend([
                field::<Vec<Vec<Scalar>>>("points", move || points.iter().map(decimals).collect()),
                field("unbounded", move || Ok(unbounded.to_vec())),
            ]);
        }
        fields
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        reports::arc_lines(self, "arc").map(Printed::Report)
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(self.into())
    }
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
        Ok(Printed::Report(reports::patch_lines(self, "patch")))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        Some(self.into())
    }
}

impl Object for SpecialPoints {
    fn noun() -> &'static str {
        "special points"
    }

    fn description(&self) -> Option<String> {
        Some("the special points of a bisector".into())
    }

    fn fields(&self) -> Vec<Field<'_>> {
        vec![
            field("poles", || self.poles()),
            field("cusps", || self.cusps()),
            field("nodes", || self.nodes()),
            field("cusp_params", || self.cusp_params()),
            field("node_params", || self.node_params()),
        ]
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        reports::special_point_lines(self).map(Printed::Report)
    }

    fn as_drawable(&self) -> Option<Drawable> {
        let points = self.cusps().ok()?.iter().chain(self.nodes().ok()?);
        Some(Drawable::group(points).styled(Style::new().label("cusps and nodes")))
    }
}
