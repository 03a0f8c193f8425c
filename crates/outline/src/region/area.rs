//! Areas, by Green's theorem: the polygon of the vertices, and what each piece adds beyond its chord.

use super::quadrature;
use crate::number::{Arithmetic, Ball, Polynomial, Real, Vec2, Wide};
use crate::piece::{Carrier, EllipticArc, Piece};
use equidist_arith::budget;
use equidist_scalar::{Result, Scalar, enclose_atan};
use std::cmp::Ordering;
use std::f64::consts::TAU;

/// An area with more terms than this is of more use as a decimal.
const READABLE_TERMS: usize = 24;

/// Arcs that follow each other, and cover the same area for each unit of angle.
struct Sector {
    rate: Real,
    /// For each arc, the tangents of the half angles at its ends.
    ranges: Vec<[Real; 2]>,
    /// About the sum of their angles.
    sweep: f64,
}

pub(super) fn area<'a>(contours: impl Iterator<Item = &'a [Piece]>) -> Result<Scalar> {
    let (mut terms, mut sectors) = (Vec::new(), Vec::<Sector>::new());
    for piece in contours.flatten() {
        budget::checkpoint();
        let [from, to] = &piece.ends;
        terms.push(from.cross(to).half().folded());
        if let Some(arc) = EllipticArc::of(piece) {
            terms.push((&**to - &arc.center).cross(&(&**from - &arc.center)).half().folded());
            add_arc(&mut sectors, arc);
        } else if let Carrier::Curve(base, offset) = &*piece.carrier {
            terms.push(match base.form.is_polynomial() && offset.is(&Real::ZERO) {
                true => {
                    integral(&base.form.seen_from(from).cross(&base.form.velocity()), &piece.range)
                        .half()
                }
                false => quadrature::beyond_chord(base, offset, piece),
            });
        }
    }
    let rest = sum(&terms);
    Ok(formula(&rest, &sectors).unwrap_or_else(|| {
        let all: Vec<Real> = sectors.iter().map(Sector::computed).chain([rest]).collect();
        sum(&all).to_computed()
    }))
}

fn add_arc(sectors: &mut Vec<Sector>, arc: EllipticArc) {
    let rate = arc.axes[0].cross(&arc.axes[1]).half().folded();
    let sweep = arc.sweep();
    match sectors.last_mut().filter(|last| last.rate.quick_compare(&rate) == Some(Ordering::Equal))
    {
        Some(last) => {
            last.ranges.push(arc.range);
            last.sweep += sweep;
        }
        None => sectors.push(Sector { rate, ranges: vec![arc.range], sweep }),
    }
}

/// Summed in halves, so that no chain of operations is long.
fn sum(terms: &[Real]) -> Real {
    match terms {
        [] => Real::ZERO,
        [only] => only.clone(),
        _ => {
            let (first, second) = terms.split_at(terms.len() / 2);
            (sum(first) + sum(second)).folded()
        }
    }
}

fn integral(polynomial: &Polynomial, [from, to]: &[Real; 2]) -> Real {
    let raised = polynomial.coefficients().iter().zip(1..).map(|(c, power)| c / Real::from(power));
    let primitive = Polynomial::new([Real::ZERO].into_iter().chain(raised).collect());
    (primitive.value(to) - primitive.value(from)).folded()
}

/// The area as a short formula, if it has one.
fn formula(rest: &Real, sectors: &[Sector]) -> Option<Scalar> {
    let of_sectors = sectors.iter().flat_map(|own| own.ranges.iter().flatten().chain([&own.rate]));
    Real::are_light(of_sectors.chain([rest])).then_some(())?;
    let short = |value: Scalar| (value.size() <= READABLE_TERMS).then_some(value);
    let add = |total: Scalar, sector: &Sector| {
        short(total + sector.rate.in_radicals()? * sector.angle()?)
    };
    sectors.iter().try_fold(short(rest.in_radicals()?)?, add)
}

impl Sector {
    /// The sum of the angles. Turns are multiplied, so that angles with no short form can cancel.
    fn angle(&self) -> Option<Scalar> {
        let (mut cosine, mut sine) = (Scalar::one(), Scalar::zero());
        for [from, to] in &self.ranges {
            budget::checkpoint();
            let half = Vec2::new(Real::ONE + from * to, to - from);
            let turn = Vec2::new(half.x.square() - half.y.square(), (&half.x + &half.x) * &half.y);
            let Vec2 { x, y } = turn.over(&half.length_squared());
            let (x, y) = (x.in_radicals()?, y.in_radicals()?);
            (cosine, sine) = (&cosine * &x - &sine * &y, &cosine * &y + &sine * &x);
            (cosine.size() <= READABLE_TERMS && cosine.height_bits() < 512).then_some(())?;
        }
        let principal = sine.atan2(&cosine).ok()?;
        let turns = ((self.sweep - principal.to_f64().ok()?) / TAU).round() as i64;
        Some(principal + Scalar::pi() * (2 * turns))
    }

    fn computed(&self) -> Real {
        let ranges = self.ranges.clone();
        let half_angle = move |precision| {
            let angle = |t: &Real| Wide(t.at(precision).0.as_ref().and_then(enclose_atan));
            Some(vec![
                ranges
                    .iter()
                    .fold(Wide::from(0), |sum, [from, to]| sum + &angle(to) - &angle(from)),
            ])
        };
        (&self.rate + &self.rate) * &Real::unknowns(&[Ball::UNKNOWN], 0, half_angle)[0]
    }
}
