//! Geometry in doubles, as other programs take it.

/// Points with the same number of coordinates.
#[derive(Clone, Debug)]
pub struct Positions {
    /// That number.
    pub dimension: usize,
    /// The coordinates of one point after the other.
    pub coordinates: Vec<f64>,
}

impl Positions {
    pub(crate) fn of<const N: usize>(points: &[[f64; N]]) -> Self {
        Self { dimension: N, coordinates: points.as_flattened().to_vec() }
    }
}

/// An object as points and straight lines.
#[derive(Clone, Debug)]
pub enum Linework {
    /// Points that are not joined.
    Points(Positions),
    /// One polyline.
    Line(Positions),
    /// Any number of polylines.
    Lines(Vec<Positions>),
    /// Polygons, each as its outer ring and then its holes. A ring ends where it starts.
    Polygons(Vec<Vec<Positions>>),
}
