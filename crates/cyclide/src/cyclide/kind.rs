//! The kinds of cyclides, and of their conics in the space of spheres.

use crate::CausalType;
use std::cmp::Ordering;
use std::fmt;

/// The kinds of Dupin cyclides. A torus is of the kind that its radii give it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CyclideKind {
    /// `c < mu < a`: no singular point.
    Ring,
    /// `mu < c`: two crescents that meet in two points.
    Horned,
    /// `mu > a`: one sheet within another, which it meets in two points.
    Spindle,
    /// `mu = c`: a ring that is pinched in one point.
    SinglyHorned,
    /// `mu = a`: a ring whose hole has closed to a point.
    SinglySpindle,
    /// `a = c = 0`: a sphere, covered twice.
    DoubleSphere,
    /// The parabolic cyclide, of degree three, which passes through infinity.
    Cubic,
    /// A circular cone.
    Cone,
    /// A circular cylinder.
    Cylinder,
}

impl CyclideKind {
    /// The kinds that have the parameters `a`, `c` and `mu`.
    #[doc(hidden)]
    pub const QUARTIC: &[Self] = &[
        Self::Ring,
        Self::Horned,
        Self::Spindle,
        Self::SinglyHorned,
        Self::SinglySpindle,
        Self::DoubleSphere,
    ];

    /// The name in lower case, such as `"singly horned"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ring => "ring",
            Self::Horned => "horned",
            Self::Spindle => "spindle",
            Self::SinglyHorned => "singly horned",
            Self::SinglySpindle => "singly spindle",
            Self::DoubleSphere => "double sphere",
            Self::Cubic => "cubic",
            Self::Cone => "cone",
            Self::Cylinder => "cylinder",
        }
    }
}

/// A noun for a surface of this kind, such as "ring cyclide" or "cone".
impl fmt::Display for CyclideKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::DoubleSphere | Self::Cone | Self::Cylinder => f.write_str(self.name()),
            _ => write!(f, "{} cyclide", self.name()),
        }
    }
}

/// The curve that a family of spheres is in Lorentz space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conic {
    /// No sphere of the family has radius zero.
    Circle,
    /// One has.
    Parabola,
    /// Two have.
    Hyperbola,
}

impl Conic {
    /// The conic whose discriminant for spheres of radius zero has this sign.
    pub(crate) fn of_discriminant(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::Circle,
            Ordering::Equal => Self::Parabola,
            Ordering::Greater => Self::Hyperbola,
        }
    }

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Circle => "circle",
            Self::Parabola => "parabola",
            Self::Hyperbola => "hyperbola",
        }
    }

    /// The type of the 2-plane that it lies in.
    pub fn plane_type(self) -> CausalType {
        match self {
            Self::Circle => CausalType::Spacelike,
            Self::Parabola => CausalType::Lightlike,
            Self::Hyperbola => CausalType::Timelike,
        }
    }
}
