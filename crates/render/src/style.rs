//! How the user wants something drawn.

use crate::colour::Colour;
use equidist_scalar::{Error, Result};

/// The widest line, in pixels.
const MAX_WIDTH: f64 = 50.0;
/// A dot's radius over the width of a line in the same style.
pub(crate) const DOT_PER_WIDTH: f64 = 1.8;

/// How something is drawn. What a style leaves open, the figure chooses.
///
/// ```
/// # use equidist::prelude::*;
/// let style = equidist::Style::new().color("crimson")?.dashed(true).label("unit circle");
/// let circle = Drawable::from(Curve::circle(Point::xy(0, 0), 1)?).styled(style);
/// let svg = Figure::new().with(circle).to_svg()?;
/// assert!(svg.contains("#dc143c") && svg.contains("unit circle"));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Style {
    pub(crate) colour: Option<Colour>,
    pub(crate) opacity: Option<f64>,
    pub(crate) width: Option<f64>,
    pub(crate) is_dashed: Option<bool>,
    pub(crate) label: Option<String>,
}

impl Style {
    /// A style that leaves everything open.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the colour as CSS writes it: `"teal"`, `"#0072b2"` or `"rgb(0, 114, 178)"`.
    ///
    /// # Errors
    ///
    /// Fails for any other text.
    pub fn color(self, color: &str) -> Result<Self> {
        let svgtypes::Color { red, green, blue, alpha } = color.parse().map_err(|_| {
            Error::Invalid(format!(
                "unknown color {color:?}: expected a name of CSS such as \"teal\", or \"#rrggbb\""
            ))
        })?;
        let opacity = self.opacity.or((alpha < u8::MAX).then(|| f64::from(alpha) / 255.0));
        Ok(Self { colour: Some(Colour([red, green, blue])), opacity, ..self })
    }

    /// Sets the opacity of surfaces and areas; or of the lines and points, where there are only those.
    ///
    /// # Errors
    ///
    /// Fails unless it is from 0 to 1.
    pub fn opacity(self, opacity: f64) -> Result<Self> {
        if !(0.0..=1.0).contains(&opacity) {
            return Err(Error::Invalid("expected an opacity from 0 to 1".into()));
        }
        Ok(Self { opacity: Some(opacity), ..self })
    }

    /// Sets the width of lines in pixels. Points grow with it.
    ///
    /// # Errors
    ///
    /// Fails unless it is from 0 to 50.
    pub fn width(self, width: f64) -> Result<Self> {
        if !(0.0..=MAX_WIDTH).contains(&width) {
            return Err(Error::Invalid(format!("expected a width from 0 to {MAX_WIDTH} pixels")));
        }
        Ok(Self { width: Some(width), ..self })
    }

    /// Whether lines are dashed.
    #[must_use]
    pub fn dashed(self, dashed: bool) -> Self {
        Self { is_dashed: Some(dashed), ..self }
    }

    /// Sets the name in the legend. An empty one leaves the object out of the legend.
    #[must_use]
    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// This style, with what it leaves open taken from that of a group around it, but for the name.
    pub(crate) fn within(&self, outer: &Self) -> Self {
        Self {
            colour: self.colour.or(outer.colour),
            opacity: self.opacity.or(outer.opacity),
            width: self.width.or(outer.width),
            is_dashed: self.is_dashed.or(outer.is_dashed),
            label: self.label.clone(),
        }
    }
}
