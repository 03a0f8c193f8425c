//! Arcs of circles and ellipses by their centres.

use super::{Carrier, Piece};
use crate::number::{Arithmetic, Number, Real, Vec2};

/// The points `center + cos(a) * axes[0] + sin(a) * axes[1]`, for `tan(a / 2)` within `range`.
pub(crate) struct EllipticArc {
    pub center: Vec2,
    /// Two conjugate radii.
    pub axes: [Vec2; 2],
    pub range: [Real; 2],
}

impl EllipticArc {
    /// The piece, if it is such an arc.
    pub fn of(piece: &Piece) -> Option<Self> {
        let form = piece.carrier.homogeneous().filter(|form| form.degree() == 2)?;
        if let Carrier::Circle(circle) = &*piece.carrier {
            let first = circle.axis.scaled(&-&circle.radius);
            let second = if circle.turns_left { first.left() } else { first.right() };
            return Some(Self {
                center: circle.center.clone(),
                axes: [first, second],
                range: piece.range.clone(),
            });
        }
        // The weight is a multiple of `1 + s²`, where `t = middle + width * s`.
        let [c, b, a] = [0, 1, 2].map(|power| form.weight.coefficient(power));
        let excess = &a * &c - b.half().square();
        excess.is_positive().then_some(())?;
        let (middle, width) = (-(b.half() / &a), (excess.square_root() / &a).folded());
        let (near, far) = (form.at(&middle), form.point.map(|p| p.coefficient(2) / &a));
        let center = (&near + &far).map(|sum| sum.half().folded());
        let axes = [near, form.at(&(&middle + &width))].map(|point| &point - &center);
        Some(Self { center, axes, range: piece.range.each_ref().map(|t| (t - &middle) / &width) })
    }

    /// The angle that it covers, in doubles.
    pub fn sweep(&self) -> f64 {
        let [from, to] = &self.range;
        let [cosine, sine] =
            [Real::ONE + from * to, to - from].map(|x| x.tightened_to(1e-15 * x.ball().mid.abs()));
        2.0 * sine.ball().mid.atan2(cosine.ball().mid)
    }
}
