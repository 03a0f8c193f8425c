//! What one unit of a drawing measures.

/// The units that DXF's `$INSUNITS` can name: the code, the name and the length in millimetres.
const NAMED: [(i64, &str, f64); 21] = [
    (1, "in", 25.4),
    (2, "ft", 304.8),
    (3, "mi", 1_609_344.0),
    (4, "mm", 1.0),
    (5, "cm", 10.0),
    (6, "m", 1e3),
    (7, "km", 1e6),
    (8, "microinch", 25.4e-6),
    (9, "mil", 0.0254),
    (10, "yd", 914.4),
    (11, "angstrom", 1e-7),
    (12, "nm", 1e-6),
    (13, "micrometre", 1e-3),
    (14, "dm", 100.0),
    (15, "dam", 1e4),
    (16, "hm", 1e5),
    (17, "Gm", 1e12),
    (18, "au", 1.495978707e14),
    (19, "light year", 9.4607304725808e18),
    (20, "parsec", 3.085677581491367e19),
    (21, "US survey ft", 1_200_000.0 / 3937.0),
];

/// The pixel of CSS is 1/96 inch.
pub(crate) const PIXEL: f64 = 25.4 / 96.0;

/// Editors round a page's size and its `viewBox` apart, so a unit that is this close to a named
/// one, as a share of it, is that unit.
const ROUNDING_OF_PAGES: f64 = 1e-6;

/// What one unit of a drawing measures. By default that is not known.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Units {
    millimetres: Option<f64>,
    pixels: Option<f64>,
}

impl Units {
    /// Units of this many millimetres.
    pub fn from_millimetres(length: f64) -> Self {
        let mut named = NAMED.iter().map(|unit| unit.2).chain([PIXEL, 25.4 / 72.0]);
        let near = named.find(|named| (length / named - 1.0).abs() < ROUNDING_OF_PAGES);
        let millimetres = near.or((length.is_normal() && length > 0.0).then_some(length));
        Self { millimetres, pixels: None }
    }

    /// Units of this many pixels, for a drawing that states no size on paper.
    pub fn from_pixels(length: f64) -> Self {
        Self { millimetres: None, pixels: (length.is_normal() && length > 0.0).then_some(length) }
    }

    /// The units that a value of DXF's `$INSUNITS` stands for.
    pub fn from_dxf_code(code: i64) -> Self {
        let millimetres = NAMED.iter().find(|unit| unit.0 == code).map(|unit| unit.2);
        Self { millimetres, pixels: None }
    }

    /// The length of one unit, if it is known.
    pub fn millimetres(&self) -> Option<f64> {
        self.millimetres
    }

    /// The length of one unit on a screen, if the drawing states no other.
    pub fn pixels(&self) -> Option<f64> {
        self.pixels
    }

    /// The value of `$INSUNITS`, if DXF has one for these units.
    pub fn dxf_code(&self) -> Option<i64> {
        self.named().map(|unit| unit.0)
    }

    /// A name for users, such as `mm`, `px`, `0.5 mm` or `none`.
    pub fn name(&self) -> String {
        match (self.named(), self.millimetres) {
            (Some(unit), _) => unit.1.into(),
            (_, None) => match self.pixels {
                Some(1.0) => "px".into(),
                Some(length) => format!("{} px", length as f32),
                None => "none".into(),
            },
            (_, Some(length)) if length == PIXEL => "1/96 in".into(),
            (_, Some(length)) if length == 25.4 / 72.0 => "pt".into(),
            (_, Some(length)) => format!("{} mm", length as f32),
        }
    }

    fn named(&self) -> Option<(i64, &'static str, f64)> {
        NAMED.into_iter().find(|unit| Some(unit.2) == self.millimetres)
    }
}
