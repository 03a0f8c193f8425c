//! Coordinates in which doubles are a good guide.

use crate::disc::Disc;
use crate::number::{Enclosure, FIRST_PRECISION, Real, Vec2};
use crate::piece::{Bounds, Motion, Piece};
use equidist_arith::Rational;
use equidist_arith::traits::*;

/// A drawing's point is `origin + unit * local`. Survey coordinates and extreme sizes are so brought
/// near 1, exactly; other drawings keep their coordinates.
#[derive(Clone)]
pub(crate) struct Frame {
    origin: Vec2,
    unit: Real,
}

impl Frame {
    /// For all that lies around some points, which are within `bounds`.
    pub fn around<'a>(bounds: &Bounds, mut points: impl Iterator<Item = &'a Vec2>) -> Self {
        let size = bounds.size();
        let is_plain = (1e-6..1e9).contains(&size) && bounds.reach() < 100.0 * size;
        let Some(origin) = points.next().filter(|_| !is_plain) else {
            return Self { origin: Vec2::new(Real::ZERO, Real::ZERO), unit: Real::ONE };
        };
        let exponent = |x: &Real| match x.rational() {
            Some(exact) => (*exact != 0).then(|| exact.floor_log_base_2_abs()),
            None => Some(x.at(256).size_log2()),
        };
        let offsets = points.map(|point| point - origin);
        let exponents = offsets.filter_map(|offset| exponent(&offset.x).max(exponent(&offset.y)));
        let exponent = exponents.max().unwrap_or(0);
        // A whole number of units, so that short coordinates stay short.
        let on_grid = |x: &Real| {
            let bits =
                (x.at(FIRST_PRECISION).size_log2() - exponent).max(0) as u64 + FIRST_PRECISION;
            let nearby = x.at(bits).0.map_or(Rational::ZERO, |around| around.midpoint());
            Real::from(&(Rational::from((nearby >> exponent).floor()) << exponent))
        };
        Self { origin: origin.map(on_grid), unit: Real::from(&(Rational::ONE << exponent)) }
    }

    pub fn of_pieces<'a>(pieces: impl Iterator<Item = &'a Piece> + Clone) -> Self {
        let bounds = Bounds::of(pieces.clone().map(Piece::bounds));
        Self::around(&bounds, pieces.flat_map(|piece| piece.ends.iter().map(|end| &**end)))
    }

    fn is_identity(&self) -> bool {
        self.unit.is(&Real::ONE) && self.origin.is(&Vec2::new(Real::ZERO, Real::ZERO))
    }

    /// From the drawing's coordinates, unless they are the same.
    pub fn inwards(&self) -> Option<Motion> {
        let ratio = (Real::ONE / &self.unit).folded();
        (!self.is_identity()).then(|| Motion::scaling(&ratio, -&self.origin.scaled(&ratio)))
    }

    /// To the drawing's coordinates, unless they are the same.
    pub fn outwards(&self) -> Option<Motion> {
        (!self.is_identity()).then(|| Motion::scaling(&self.unit, self.origin.clone()))
    }

    /// Labelled pieces in local coordinates.
    pub fn local_pieces(
        &self,
        pieces: impl Iterator<Item = (Piece, usize)>,
    ) -> Vec<(Piece, usize)> {
        match self.inwards() {
            Some(mut motion) => {
                pieces.map(|(piece, label)| (motion.piece(&piece), label)).collect()
            }
            None => pieces.collect(),
        }
    }

    pub fn local_length(&self, length: &Real) -> Real {
        (length / &self.unit).folded()
    }

    pub fn local_point(&self, point: &Vec2) -> Vec2 {
        (point - &self.origin).map(|x| self.local_length(x)).tightened()
    }

    pub fn drawn_point(&self, point: &Vec2) -> Vec2 {
        &self.origin + &point.scaled(&self.unit)
    }

    pub fn drawn_disc(&self, disc: &Disc) -> Disc {
        Disc { center: self.drawn_point(&disc.center), radius: &disc.radius * &self.unit }
    }

    /// A local centre and radius in the drawing's coordinates.
    pub fn drawn_row(&self, [x, y, radius]: [f64; 3]) -> [f64; 3] {
        let (origin, unit) = (self.origin.balls().middle(), self.unit());
        [origin.x + unit * x, origin.y + unit * y, unit * radius]
    }

    /// About the greatest size of a coordinate in the drawing, for local `bounds`.
    pub fn drawn_reach(&self, bounds: &Bounds) -> f64 {
        let [x, y, reach] = self.drawn_row([0.0, 0.0, bounds.reach()]);
        x.abs().max(y.abs()) + reach
    }

    /// A ten-thousandth of the size of local `bounds`, or the least that doubles can keep.
    pub fn default_tolerance(&self, bounds: &Bounds) -> f64 {
        (1e-4 * bounds.size() * self.unit()).max(1e-14 * self.drawn_reach(bounds))
    }

    pub fn unit(&self) -> f64 {
        self.unit.ball().mid
    }
}
