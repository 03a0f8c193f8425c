//! True bisectors and special points as reports.

use super::report::Line;
use crate::fault::Outcome;
use crate::value::Value;
use equidist::{BisectorArc, Point, Scalar, SpecialPoints, TrueBisector};

/// A report rounds an irrational number to so many digits; the fields hold it exactly.
const DIGITS: u64 = 10;

fn short(number: &Scalar) -> Outcome<Scalar> {
    Ok(if number.to_rational().is_some() { number.clone() } else { number.approx(DIGITS)? })
}

fn numbers(numbers: &[Scalar]) -> Outcome<Value> {
    Ok(numbers.iter().map(short).collect::<Outcome<Vec<_>>>()?.into())
}

fn points(name: &str, points: &[Point]) -> Outcome<Line> {
    let rows = points.iter().map(|point| numbers(point.coords())).collect::<Outcome<Vec<_>>>()?;
    Ok(Line::Result(name.into(), rows.into()))
}

pub(super) fn arc_lines(arc: &BisectorArc, name: &str) -> Outcome<Vec<Line>> {
    let end = |end: Option<&Scalar>, missing: &str| -> Outcome<String> {
        end.map_or(Ok(missing.into()), |number| Ok(short(number)?.to_string()))
    };
    let (t, lo, hi) = (arc.param(), end(arc.lo(), "-infinity")?, end(arc.hi(), "infinity")?);
    Ok(vec![
        Line::Prose(format!("{name}, for {t} from {lo} to {hi}")),
        Line::Result(format!("b({t})"), arc.coords().into()),
    ])
}

pub(super) fn true_bisector_lines(g: &TrueBisector) -> Outcome<Vec<Line>> {
    let shapes = g.bisector().shapes();
    let mut lines = vec![Line::Prose(format!("true bisector of {} and {}", shapes[0], shapes[1]))];
    if !g.is_exact() {
        lines.push(Line::Prose("  no closed form; contains tests a point exactly".into()));
        return Ok(lines);
    }
    if g.has_area()? {
        lines.push(Line::Prose("it has area: a whole region is equidistant".into()));
    }
    for (arc, number) in g.arcs()?.iter().zip(1..) {
        lines.extend(arc_lines(arc, &format!("arc {number}"))?);
    }
    lines.push(points("corners", g.corners()?)?);
    Ok(lines)
}

pub(super) fn special_point_lines(special: &SpecialPoints) -> Outcome<Vec<Line>> {
    let poles = special.poles()?.iter().map(|own| numbers(own)).collect::<Outcome<Vec<_>>>()?;
    Ok(vec![
        Line::Prose("special points".into()),
        Line::Result("poles".into(), poles.into()),
        points("cusps", special.cusps()?)?,
        points("nodes", special.nodes()?)?,
    ])
}
