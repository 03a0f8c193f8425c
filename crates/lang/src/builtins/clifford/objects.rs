//! Algebras, multivectors, versors and loci as values.

use super::arithmetic::{GeometricArithmetic, multivector, versor};
use crate::fault::Outcome;
use crate::value::{
    Arithmetic, Field, Line, Object, Printed, ScalarMap, Substitutions, Value, field, fields,
    with_article,
};
use equidist::clifford::{Algebra, Conformal, Locus, LocusKind, Multivector, Versor, qcga};
use equidist::{
    Assumptions, Drawable, Notation, Point, QuadricKind, Result, Scalar, Shape, Symbol,
};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// The names of fields live as long as the program, so each name of a basis vector is kept once.
fn interned(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    names.get(name).copied().unwrap_or_else(|| {
        let name: &str = String::from(name).leak();
        names.insert(name);
        name
    })
}

impl Object for Algebra {
    fn noun() -> &'static str {
        "algebra"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        let vector = |name| field(name, move || self.basis_vector(name));
        let mut fields: Vec<Field> = self.names().iter().map(|n| vector(interned(n))).collect();
        if Conformal::of(self) == Some(Conformal::Qcga) {
            fields.extend([
                field("einf", || Ok(Conformal::Qcga.infinity())),
                field("Io", || Ok(qcga::i_o())),
                field("Iinf", || Ok(qcga::i_inf())),
            ]);
        }
        let general = [
            field("I", || Ok(self.pseudoscalar())),
            field("basis", || Ok(self.basis())),
            field("names", || Ok(self.names().iter().map(String::as_str).collect::<Vec<_>>())),
            field("metric", || Ok(self.metric().clone())),
        ];
        fields.extend(general.into_iter().filter(|f| self.names().iter().all(|name| name != f.0)));
        fields
    }

    fn is_in_json(&self, field: &str) -> bool {
        matches!(field, "names" | "metric") && self.basis_vector(field).is_err()
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        Ok(Printed::Report(vec![Line::Prose(self.to_string())]))
    }

    fn equals(&self, other: &Value) -> Option<bool> {
        other.as_object().map(|other: &Self| self == other)
    }

    fn substituted(&self, values: &Substitutions) -> Option<Result<Value>> {
        Some(self.subs(values).map(Value::from))
    }
}

/// The fields that a multivector and a versor share. `write` gives a notation.
fn multivector_fields<'a>(
    algebra: &'a Algebra,
    expanded: impl Fn() -> Result<Multivector> + Copy + 'a,
    write: impl Fn(Notation) -> Result<String> + Copy + 'a,
) -> Vec<Field<'a>> {
    let term = |(blade, c): (Multivector, Scalar)| Ok(vec![multivector(blade)?, c.into()]);
    let text = move |notation| Ok(Value::from(write(notation)?.as_str()));
    vec![
        field("text", move || text(Notation::Text)),
        field("latex", move || text(Notation::Latex)),
        field("grades", move || Ok(expanded()?.grades())),
        field("terms", move || {
            expanded()?.terms().into_iter().map(term).collect::<Result<Vec<_>>>()
        }),
        field("algebra", || Ok(algebra.clone())),
    ]
}

impl Object for Multivector {
    fn noun() -> &'static str {
        "multivector"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        multivector_fields(self.algebra(), || Ok(self.clone()), |n| self.to_notation(n))
    }

    fn is_in_json(&self, field: &str) -> bool {
        matches!(field, "text" | "latex" | "grades")
    }

    fn printed(&self, notation: Notation) -> Outcome<Printed> {
        Ok(Printed::Formula(self.to_notation(notation)?))
    }

    fn arithmetic(&self) -> Option<&'static dyn Arithmetic> {
        Some(&GeometricArithmetic)
    }

    fn rewritten(&self, rewrite: ScalarMap) -> Option<Result<Value>> {
        Some(self.map(rewrite).and_then(multivector))
    }

    fn substituted(&self, values: &Substitutions) -> Option<Result<Value>> {
        Some(self.subs(values).and_then(multivector))
    }

    fn as_drawable(&self) -> Option<Drawable> {
        self.locus().and_then(|locus| locus.drawable()).ok()
    }
}

impl Object for Versor {
    fn noun() -> &'static str {
        "versor"
    }

    fn fields(&self) -> Vec<Field<'_>> {
        multivector_fields(self.algebra(), || self.to_multivector(), |n| self.to_notation(n))
    }

    fn is_in_json(&self, field: &str) -> bool {
        matches!(field, "text" | "latex")
    }

    fn printed(&self, notation: Notation) -> Outcome<Printed> {
        Ok(Printed::Formula(self.to_notation(notation)?))
    }

    fn arithmetic(&self) -> Option<&'static dyn Arithmetic> {
        Some(&GeometricArithmetic)
    }

    fn rewritten(&self, rewrite: ScalarMap) -> Option<Result<Value>> {
        Some(Versor::rewritten(self, rewrite).and_then(versor))
    }

    fn substituted(&self, values: &Substitutions) -> Option<Result<Value>> {
        Some(self.subs(values).and_then(versor))
    }
}

/// An ordinary shape where that has all that the locus has to tell.
pub(super) fn locus(locus: Locus) -> Value {
    let is_plain =
        matches!(locus.kind(), LocusKind::Line | LocusKind::Plane | LocusKind::Quadric(_));
    match is_plain.then(|| locus.to_shape()) {
        Some(Ok(shape @ (Shape::Curve(_) | Shape::Surface(_))))
            if shape.kind_name() == locus.kind().name() =>
        {
            shape.into()
        }
        _ => locus.into(),
    }
}

/// A name that tells, in a message, why a locus is no shape.
fn noun_of(locus: &Locus) -> &'static str {
    match locus.kind() {
        _ if locus.radius_squared().is_some_and(|size| size.sign() == Ok(Ordering::Less)) => {
            "imaginary round"
        }
        LocusKind::Empty | LocusKind::Quadric(Some(QuadricKind::Empty)) => "empty locus",
        LocusKind::IntersectingLines | LocusKind::ParallelLines => "pair of lines",
        kind @ (LocusKind::PointPair | LocusKind::Intersection) => kind.name(),
        _ => Locus::noun(),
    }
}

/// The fields that say where a locus is and how large.
fn measures(locus: &Locus) -> Vec<(&'static str, Value)> {
    let measures = [
        ("center", locus.center().cloned().map(Value::from)),
        ("radius_squared", locus.radius_squared().cloned().map(Value::from)),
        ("normal", locus.normal().map(Value::from)),
        ("direction", locus.direction().map(Value::from)),
    ];
    measures.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

fn has_lines(locus: &Locus) -> bool {
    use LocusKind::{DoubleLine, IntersectingLines, ParallelLines};
    matches!(locus.kind(), DoubleLine | IntersectingLines | ParallelLines)
}

impl Object for Locus {
    fn noun() -> &'static str {
        "locus"
    }

    fn description(&self) -> Option<String> {
        Some(with_article(noun_of(self)))
    }

    fn fields(&self) -> Vec<Field<'_>> {
        use LocusKind::*;
        let mut fields = vec![field("kind", || Ok(self.kind().name()))];
        let stored = |(name, value): (_, Value)| field(name, move || Ok(value.clone()));
        fields.extend(measures(self).into_iter().map(stored));
        if self.radius_squared().is_some() {
            fields.push(field("radius", || self.radius()));
        }
        let is_small = self
            .radius_squared()
            .is_some_and(|size| self.assumptions().sign(size).is_ok_and(|s| s.is_le()));
        if is_small || matches!(self.kind(), Empty | FlatPoint | PointPair | Intersection) {
            fields.push(field("points", || self.points()));
        } else if has_lines(self) {
            fields.push(field("lines", || self.lines()));
        } else if self.kind() != Space {
            let borrowed = |name: &'static str| -> Field {
                (name, Box::new(move || fields::get(&self.to_shape()?.into(), name)))
            };
            fields.extend(["coords", "params"].map(borrowed));
        }
        fields.push(field("equations", || self.equations()));
        fields
    }

    fn is_in_json(&self, field: &str) -> bool {
        match field {
            "radius" | "coords" | "params" => false,
            "points" => self.kind() != LocusKind::Intersection,
            "equations" => self.equations().is_ok(),
            _ => true,
        }
    }

    fn printed(&self, _: Notation) -> Outcome<Printed> {
        use LocusKind::{Circle, Empty, FlatPoint, Point, PointPair, Space, Sphere};
        let (kind, size) = (
            self.kind(),
            self.radius_squared().and_then(|size| self.assumptions().sign(size).ok()),
        );
        let is_real_round = size.is_some_and(|sign| sign.is_gt());
        if kind == Point || is_real_round && kind != PointPair {
            return Ok(Printed::Report(vec![Line::Prose(self.to_shape()?.to_string())]));
        }
        let title = match size {
            Some(sign) if sign.is_lt() => format!("imaginary {}", kind.name()),
            None if kind == Empty && self.blade().grades() == [1] => {
                "empty: no point lies on this vector; it may be the dual of a shape".into()
            }
            _ => kind.name().into(),
        };
        let results = match kind {
            Empty | Space => Vec::new(),
            PointPair if is_real_round => vec![("points", self.points()?.into())],
            _ if has_lines(self) => vec![("lines", self.lines()?.into())],
            FlatPoint | PointPair | Circle | Sphere => measures(self),
            _ => self
                .equations()
                .map_or_else(|_| measures(self), |fs| vec![("equations", fs.into())]),
        };
        let results = results.into_iter().map(|(name, value)| Line::Result(name.into(), value));
        Ok(Printed::Report([Line::Prose(title)].into_iter().chain(results).collect()))
    }

    fn as_shape(&self) -> Option<Shape> {
        self.to_shape().ok()
    }

    fn as_drawable(&self) -> Option<Drawable> {
        equidist::clifford::drawable(self).ok()
    }

    fn under(&self, assumptions: &Assumptions) -> Option<Result<Value>> {
        let is_stale = !assumptions.is_clone_of(self.assumptions());
        is_stale.then(|| self.blade().locus_assuming(assumptions).map(Value::from))
    }

    fn as_point(&self) -> Option<&Point> {
        self.center().filter(|_| self.kind() == LocusKind::Point)
    }

    fn substituted(&self, values: &Substitutions) -> Option<Result<Value>> {
        Some(self.subs(values).map(locus))
    }

    fn implicit_form(&self) -> Option<Result<Value>> {
        Some(self.equations().and_then(|equations| match &equations[..] {
            [f] if !f.is_constant() => Ok(f.normalized(&["x", "y", "z"].map(Symbol::new))?.into()),
            _ => Ok(equations.into()),
        }))
    }
}
