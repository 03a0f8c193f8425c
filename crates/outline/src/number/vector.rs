//! Vectors of the plane, of any kind of number.

use super::{Arithmetic, Ball, Number, Real};
use equidist_arith::Rational;
use equidist_scalar::{Error, Result};
use equidist_shapes::Point;
use std::ops::{Add, Neg, Sub};

/// A point or a direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vec2<N = Real> {
    pub x: N,
    pub y: N,
}

impl<N> Vec2<N> {
    pub const fn new(x: N, y: N) -> Self {
        Self { x, y }
    }

    pub fn map<M>(&self, map: impl Fn(&N) -> M) -> Vec2<M> {
        Vec2::new(map(&self.x), map(&self.y))
    }
}

impl<N: Arithmetic> Vec2<N> {
    pub fn dot(&self, other: &Self) -> N {
        self.x.times(&other.x) + &self.y.times(&other.y)
    }

    /// Positive if the turn to `other` is to the left.
    pub fn cross(&self, other: &Self) -> N {
        self.x.times(&other.y) - &self.y.times(&other.x)
    }

    pub fn length_squared(&self) -> N {
        self.x.square() + &self.y.square()
    }

    pub fn scaled(&self, factor: &N) -> Self {
        self.map(|coordinate| coordinate.times(factor))
    }

    /// Turned left by a right angle.
    pub fn left(&self) -> Self {
        Self::new(-self.y.clone(), self.x.clone())
    }

    /// Turned right by a right angle.
    pub fn right(&self) -> Self {
        Self::new(self.y.clone(), -self.x.clone())
    }
}

impl<N: Number> Vec2<N> {
    pub fn over(&self, divisor: &N) -> Self {
        self.map(|coordinate| coordinate.over(divisor))
    }

    pub fn length(&self) -> N {
        self.length_squared().square_root()
    }

    /// Requires a vector other than 0.
    pub fn unit(&self) -> Self {
        self.over(&self.length())
    }
}

impl Vec2 {
    pub fn from_point(point: &Point) -> Result<Self> {
        match point.coords() {
            [x, y] => Ok(Self::new(Real::from_scalar(x)?, Real::from_scalar(y)?)),
            _ => Err(Error::Invalid("expected a point of the plane, but it is in space".into())),
        }
    }

    pub fn from_rationals([x, y]: &[Rational; 2]) -> Self {
        Self::new(x.into(), y.into())
    }

    /// It in numbers of the kind and precision of `like`.
    pub fn lifted<N: Number>(&self, like: &N) -> Vec2<N> {
        self.map(|coordinate| like.lift(coordinate))
    }

    pub fn balls(&self) -> Vec2<Ball> {
        self.map(Real::ball)
    }

    /// Whether the two are one and the same, which is more than being equal.
    pub fn is(&self, other: &Self) -> bool {
        self.x.is(&other.x) && self.y.is(&other.y)
    }

    pub fn equals(&self, other: &Self) -> bool {
        let may_be_equal = self.y.ball().compare(other.y.ball()).is_none();
        may_be_equal && self.x.compare(&other.x).is_eq() && self.y.compare(&other.y).is_eq()
    }

    /// The same vector, with balls that are narrow beside its length.
    pub fn tightened(&self) -> Self {
        let size = self.x.ball().mid.abs().max(self.y.ball().mid.abs());
        self.map(|coordinate| coordinate.tightened_to(1e-13 * size))
    }

    /// The same point, with balls that are narrow beside the `size` of a shape.
    pub fn sharpened(&self, size: f64) -> Self {
        self.map(|x| x.tightened_to((1e-10 * size).max(1e-15 * x.ball().mid.abs())))
    }

    pub fn to_f64(&self) -> [f64; 2] {
        let Vec2 { x, y } = self.tightened().balls().middle();
        [x, y]
    }

    /// The point as a message shows it.
    pub fn place(&self) -> String {
        let [x, y] = self.to_f64().map(|coordinate| coordinate as f32);
        format!("[{x}, {y}]")
    }
}

impl Vec2<Ball> {
    pub fn middle(&self) -> Vec2<f64> {
        self.map(|ball| ball.mid)
    }

    /// The farthest that it can be from its middle.
    pub fn error(&self) -> f64 {
        let error = self.x.error() + self.y.error();
        if error.is_nan() { f64::INFINITY } else { error }
    }
}

impl<N: Arithmetic> Add for &Vec2<N> {
    type Output = Vec2<N>;

    fn add(self, other: Self) -> Vec2<N> {
        Vec2::new(self.x.clone() + &other.x, self.y.clone() + &other.y)
    }
}

impl<N: Arithmetic> Sub for &Vec2<N> {
    type Output = Vec2<N>;

    fn sub(self, other: Self) -> Vec2<N> {
        Vec2::new(self.x.clone() - &other.x, self.y.clone() - &other.y)
    }
}

impl<N: Arithmetic> Neg for &Vec2<N> {
    type Output = Vec2<N>;

    fn neg(self) -> Vec2<N> {
        self.map(|coordinate| -coordinate.clone())
    }
}
