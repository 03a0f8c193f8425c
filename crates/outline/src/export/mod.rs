//! Files for machines and editors: DXF and SVG at true scale, and tables.

mod item;
mod table;

pub use item::DrawingItem;
pub(crate) use item::{Trace, in_doubles, polyline};

use equidist_drawing::Units;
use equidist_drawing::write::{self, Layer};
use equidist_io::file;
use equidist_scalar::{Error, Result, guarded};
use std::collections::HashMap;
use std::path::Path;

/// Regions, medial axes, Voronoi diagrams and curves on their way to a file at true scale, with no
/// axes or legend. Each is a layer. Lines, arcs and Bézier curves stay what they are.
///
/// ```
/// use equidist::outlines::{Drawing, FillRule, Region};
///
/// let slot = Region::from_path_data("M0 -1 H4 A1 1 0 0 1 4 1 H0 Z", FillRule::NonZero)?;
/// let drawing = Drawing::new().with_layer("cut", &slot).with(slot.medial_axis()?);
/// assert!(drawing.unit_in_millimetres(1.0).to_svg()?.contains("mm"));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    items: Vec<(Option<String>, DrawingItem)>,
    tolerance: Option<f64>,
    millimetres: Option<f64>,
}

impl Drawing {
    /// A drawing with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a layer that is named after what it holds.
    #[must_use]
    pub fn with(mut self, item: impl Into<DrawingItem>) -> Self {
        self.items.push((None, item.into()));
        self
    }

    /// Adds a layer with this name.
    #[must_use]
    pub fn with_layer(mut self, name: impl Into<String>, item: impl Into<DrawingItem>) -> Self {
        self.items.push((Some(name.into()), item.into()));
        self
    }

    /// How far that may stray which the format cannot hold exactly. By default it is a
    /// hundred-thousandth of each item's size.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Says what one unit of the coordinates measures. By default that is what it was in the file
    /// that a region came from.
    #[must_use]
    pub fn unit_in_millimetres(self, length: f64) -> Self {
        Self { millimetres: Some(length), ..self }
    }

    /// The text of a DXF file. The edges of an axis or a diagram are polylines with the radius as z.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a curve that is unbounded, in space or has a symbol, for regions in
    /// different units, and for a tolerance that doubles cannot keep.
    pub fn to_dxf(&self) -> Result<String> {
        guarded(|| write::dxf(&self.layers()?, &self.units()?).map_err(Error::Invalid))
    }

    /// The text of an SVG file, with y negated. A region is filled if it is alone.
    ///
    /// # Errors
    ///
    /// As [`Drawing::to_dxf`].
    pub fn to_svg(&self) -> Result<String> {
        guarded(|| {
            let tolerances = self.items.iter().map(|(_, item)| self.tolerance_for(item));
            let least = tolerances.collect::<Result<Vec<_>>>()?.into_iter().reduce(f64::min);
            write::svg(&self.layers()?, &self.units()?, least.unwrap_or(1.0))
                .map_err(Error::Invalid)
        })
    }

    /// A table of polylines, in which all is numbered from 1. Regions and curves have the columns
    /// `contour,x,y`, and a closed contour repeats its first point. Medial axes have
    /// `edge,from,to,x,y,r`, with the numbers of an edge's vertices, and Voronoi diagrams have
    /// `edge,site1,site2,x,y,r`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the items need different columns, and as [`Drawing::to_dxf`].
    pub fn to_csv(&self) -> Result<String> {
        guarded(|| {
            let mut table = table::Table::default();
            for (_, item) in &self.items {
                table.add(item, self.tolerance_for(item)?)?;
            }
            Ok(table.into_text())
        })
    }

    /// Writes a `dxf`, `svg` or `csv` file, by the path's extension. A failure leaves an old file
    /// whole.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for another extension, [`Error::File`] if the file cannot be written, and
    /// as [`Drawing::to_csv`].
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let text = match file::extension(path).as_deref() {
            Some("dxf") => self.to_dxf()?,
            Some("svg") => self.to_svg()?,
            Some("csv") => self.to_csv()?,
            _ => {
                let formats = "a drawing at true scale is saved as .dxf, .svg or .csv";
                return Err(Error::Invalid(formats.into()));
            }
        };
        file::replace(path, text.as_bytes()).map_err(Error::File)
    }

    fn tolerance_for(&self, item: &DrawingItem) -> Result<f64> {
        match self.tolerance {
            Some(given) if given > 0.0 && given.is_finite() => Ok(given),
            Some(_) => Err(Error::Invalid("the tolerance must be positive".into())),
            None => item.default_tolerance(),
        }
    }

    fn layers(&self) -> Result<Vec<Layer>> {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        let mut layers = Vec::new();
        for (name, item) in &self.items {
            let count = counts.entry(item.noun()).and_modify(|count| *count += 1).or_insert(1);
            let name = name.clone().unwrap_or_else(|| match count {
                1 => item.noun().into(),
                _ => format!("{} {count}", item.noun()),
            });
            // A fill would hide whatever else lies within the region.
            let is_filled = matches!(self.items[..], [(_, DrawingItem::Region(_))]);
            layers.push(Layer { name, is_filled, ..item.layer(self.tolerance_for(item)?)? });
        }
        Ok(layers)
    }

    fn units(&self) -> Result<Units> {
        match self.millimetres {
            Some(length) if length > 0.0 && length.is_finite() => {
                return Ok(Units::from_millimetres(length));
            }
            Some(_) => return Err(Error::Invalid("the length of a unit must be positive".into())),
            None => {}
        }
        let all = self.items.iter().map(|(_, item)| item.units());
        let mut known = all.filter(|units| *units != Units::default());
        let first = known.next().unwrap_or_default();
        match known.find(|other| *other != first) {
            None => Ok(first),
            Some(other) => Err(Error::Invalid(format!(
                "the regions are in {} and in {}: scale one of them, and state the units",
                first.name(),
                other.name()
            ))),
        }
    }
}
