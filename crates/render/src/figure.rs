//! Figures: what to draw, and saving it.

use crate::page::{Layout, Page, pdf, png, svg, tikz};
use crate::plane::{self, Scene};
use crate::space::{self, Stage, View};
use crate::subject::{Cast, Entry, ungrouped};
use crate::{Drawable, html};
use equidist_io::file;
use equidist_mesh::{Bounds, Part, Window, to_obj, to_ply, to_stl};
use equidist_scalar::{Error, Result, guarded};
use std::path::{Path, PathBuf};

/// A picture of the plane or of space, with equal scales, axes and a legend.
///
/// ```
/// # use equidist::prelude::*;
/// let b = bisector(Point::xy(3, 0), Curve::circle(Point::xy(0, 0), 1)?)?;
/// let svg = Figure::new().with(b).labels(["hyperbola"]).to_svg()?;
/// assert!(svg.contains("hyperbola"));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Figure {
    items: Vec<Drawable>,
    labels: Vec<String>,
    hides_shapes: bool,
    window: Option<Window>,
    bounds: Option<Bounds>,
    tolerance: Option<f64>,
    view: Option<View>,
    layout: Layout,
}

impl Figure {
    /// An empty figure.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a shape, a bisector or a model. It must be free of symbols, and all must be in the
    /// plane or all in space.
    #[must_use]
    pub fn with(mut self, item: impl Into<Drawable>) -> Self {
        self.items.push(item.into());
        self
    }

    /// Names the items in their order; or, if there are not as many, the entries of the legend.
    /// Where there is one for each member of the groups, these are drawn as items of their own.
    /// An empty label keeps the usual name.
    #[must_use]
    pub fn labels(self, labels: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { labels: labels.into_iter().map(Into::into).collect(), ..self }
    }

    /// Whether bisectors and scans bring their two shapes, as they do by default.
    #[must_use]
    pub fn bring_shapes(self, bring: bool) -> Self {
        Self { hides_shapes: !bring, ..self }
    }

    /// Shows this part of the plane, and not one chosen from the shapes.
    #[must_use]
    pub fn window(self, window: Window) -> Self {
        Self { window: Some(window), ..self }
    }

    /// Shows this part of space, and not one chosen from the shapes.
    #[must_use]
    pub fn bounds(self, bounds: Bounds) -> Self {
        Self { bounds: Some(bounds), ..self }
    }

    /// How far meshes may stray from smooth surfaces. The default is 0.0004 diagonals of the box.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Looks at space from this direction: degrees about the z axis from the x axis, and degrees
    /// above the horizon.
    #[must_use]
    pub fn view(self, azimuth: f64, elevation: f64) -> Self {
        Self { view: Some(View { azimuth, elevation }), ..self }
    }

    /// Whether it has a frame, a grid and scales, as it does by default.
    #[must_use]
    pub fn axes(self, axes: bool) -> Self {
        Self { layout: Layout { hides_axes: !axes, ..self.layout }, ..self }
    }

    /// Whether it has a legend, as it does by default.
    #[must_use]
    pub fn legend(self, legend: bool) -> Self {
        Self { layout: Layout { hides_legend: !legend, ..self.layout }, ..self }
    }

    /// Sets the width in pixels, of which 96 make an inch. Text and lines keep their size.
    #[must_use]
    pub fn width(self, width: f64) -> Self {
        Self { layout: Layout { width: Some(width), ..self.layout }, ..self }
    }

    /// Sets the height in pixels. By default it is what the picture needs.
    #[must_use]
    pub fn height(self, height: f64) -> Self {
        Self { layout: Layout { height: Some(height), ..self.layout }, ..self }
    }

    /// Whether it shows space, and not the plane.
    pub fn is_spatial(&self) -> bool {
        self.items.iter().find_map(Drawable::is_spatial).unwrap_or(self.bounds.is_some())
    }

    /// The picture as SVG. In space the surfaces are an embedded image, and the rest is vectors.
    ///
    /// # Errors
    ///
    /// Fails if an item has symbols, if the plane and space are mixed, if an option or the number
    /// of labels does not suit the items, or if they are beyond the range of doubles.
    pub fn to_svg(&self) -> Result<String> {
        guarded(|| svg::write(&self.page()?))
    }

    /// The picture as PNG, with two pixels for each of the SVG's.
    ///
    /// # Errors
    ///
    /// Those of [`Self::to_svg`].
    pub fn to_png(&self) -> Result<Vec<u8>> {
        guarded(|| png::write(&self.page()?))
    }

    /// The picture as a PDF of one page, with its font embedded. As in SVG, only the surfaces of
    /// space are an image.
    ///
    /// # Errors
    ///
    /// Those of [`Self::to_svg`].
    pub fn to_pdf(&self) -> Result<Vec<u8>> {
        guarded(|| pdf::write(&self.page()?))
    }

    /// The picture as one HTML page that needs no other file. Space can be turned and zoomed there,
    /// and each object switched off.
    ///
    /// # Errors
    ///
    /// Those of [`Self::to_svg`].
    pub fn to_html(&self) -> Result<String> {
        guarded(|| {
            Ok(if self.is_spatial() {
                html::viewer(&self.stage()?, &self.layout)
            } else {
                html::page(&self.to_svg()?)
            })
        })
    }

    /// The meshes, polylines and points of a figure in space: a part for each entry of the legend,
    /// and for each member of a group.
    ///
    /// ```
    /// # use equidist::prelude::*;
    /// let parts = Figure::new().with(Surface::sphere(Point::xyz(0, 0, 0), 1)?).parts()?;
    /// assert!((parts[0].mesh().area() - 4.0 * std::f64::consts::PI).abs() < 0.1);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::to_svg`], and a figure of the plane.
    pub fn parts(&self) -> Result<Vec<Part>> {
        guarded(|| {
            if !self.is_spatial() {
                return Err(Error::Invalid(
                    "meshes are made of things in space: save the plane as .svg, .png or .html"
                        .into(),
                ));
            }
            Ok(self.stage()?.into_parts())
        })
    }

    /// Writes the figure in the format of the path's extension: `svg`, `png`, `pdf`, `tex` or
    /// `html`, and for space also `obj`, `stl` or `ply`. A failure leaves an existing file as it was.
    ///
    /// `tex` is TikZ. For space, `name.tex` includes the image `name-surfaces.png`, which is
    /// written beside it.
    ///
    /// # Errors
    ///
    /// Those of [`Self::to_svg`], another extension, a mesh with nothing in it, and a file that
    /// cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        guarded(|| {
            let path = path.as_ref();
            let visible = || {
                Some(self.parts()?).filter(|parts| !parts.iter().all(Part::is_empty)).ok_or_else(
                    || Error::Invalid("there is nothing to save: the box is empty".into()),
                )
            };
            let bytes = match file::extension(path).as_deref() {
                Some("png") => self.to_png()?,
                Some("svg") => self.to_svg()?.into(),
                Some("pdf") => self.to_pdf()?,
                Some("tex" | "tikz") => self.tikz_for(path)?.into(),
                Some("html" | "htm") => self.to_html()?.into(),
                Some("obj") => to_obj(&visible()?).into(),
                Some("ply") => to_ply(&visible()?).into(),
                Some("stl") => to_stl(&visible()?)?,
                _ => {
                    return Err(Error::Unsupported(format!(
                        "the name of a picture must end in .svg, .png, .pdf, .tex or .html, and \
                         that of a mesh in .obj, .stl or .ply, unlike {}",
                        path.display()
                    )));
                }
            };
            file::replace(path, &bytes).map_err(Error::File)
        })
    }

    /// Writes the picture under a new name in `folder`, and gives its path: the plane as SVG, and
    /// space as HTML.
    ///
    /// # Errors
    ///
    /// Those of [`Self::to_svg`], and a folder that cannot be written to.
    pub fn save_in(&self, folder: impl AsRef<Path>) -> Result<PathBuf> {
        guarded(|| {
            let (suffix, text) = if self.is_spatial() {
                (".html", self.to_html()?)
            } else {
                (".svg", self.to_svg()?)
            };
            file::create_in(folder.as_ref(), suffix, text.as_bytes()).map_err(Error::File)
        })
    }

    /// The text of a TikZ file at `path`, after writing the image that it needs.
    fn tikz_for(&self, path: &Path) -> Result<String> {
        let page = self.page()?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        // TeX reads the name as code.
        let is_special = |c: char| !(c.is_alphanumeric() || c == '-' || c == '_');
        let name = format!("{}-surfaces.png", stem.replace(is_special, "-"));
        if let Some(pixels) = page.image() {
            file::replace(&path.with_file_name(&name), &png::encode(pixels)?)
                .map_err(Error::File)?;
        }
        Ok(tikz::write(&page, &name))
    }

    fn page(&self) -> Result<Page> {
        match self.is_spatial() {
            true => space::page(&self.stage()?, &self.layout),
            false => plane::page(&self.scene()?, &self.layout),
        }
    }

    fn scene(&self) -> Result<Scene> {
        let draw = |cast| {
            if self.bounds.is_some() {
                return Err(Error::Invalid(
                    "expected two ranges in the box: the shapes are in the plane".into(),
                ));
            }
            if self.tolerance.is_some() || self.view.is_some() {
                return Err(Error::Invalid(
                    "a picture of the plane has no tolerance and no view".into(),
                ));
            }
            Scene::new(cast, self.window)
        };
        self.labelled(draw, |scene| &mut scene.entries, |_, _| ())
    }

    fn stage(&self) -> Result<Stage> {
        let draw = |cast| {
            if self.window.is_some() {
                return Err(Error::Invalid(
                    "expected three ranges in the box: the shapes are in space".into(),
                ));
            }
            Stage::new(cast, self.bounds, self.tolerance, self.view)
        };
        let rename = |part: &mut Part, label: &str| *part = part.clone().with_label(label);
        self.labelled(draw, |stage| &mut stage.entries, rename)
    }

    /// Draws the items under the user's labels. These name the first of four things of which there
    /// are as many: the items, their members, the entries of the legend, or those without groups.
    fn labelled<Drawn, Piece>(
        &self,
        draw: impl Fn(Cast) -> Result<Drawn>,
        entries: impl Fn(&mut Drawn) -> &mut Vec<Entry<Piece>>,
        rename: impl Fn(&mut Piece, &str),
    ) -> Result<Drawn> {
        self.layout.check()?;
        let (members, given) = (ungrouped(&self.items), self.labels.len());
        let mut readings = vec![&self.items];
        readings.extend((members.len() != self.items.len()).then_some(&members));
        if let Some(items) = readings.iter().find(|items| given == 0 || given == items.len()) {
            return draw(Cast::new(items, &self.labels, !self.hides_shapes)?);
        }
        let mut counts = Vec::new();
        for items in readings {
            let mut drawn = draw(Cast::new(items, &[], !self.hides_shapes)?)?;
            let entries = entries(&mut drawn);
            counts.push(entries.len());
            if entries.len() != given {
                continue;
            }
            for (entry, label) in entries.iter_mut().zip(&self.labels).filter(|p| !p.1.is_empty()) {
                entry.label.clone_from(label);
                if let [(only, _)] = &mut entry.pieces[..] {
                    rename(only, label);
                }
            }
            return Ok(drawn);
        }
        Err(Error::Invalid(format!(
            "expected one label for each object ({}) or for each entry of the legend ({}), found \
             {given}",
            self.items.len(),
            counts[0]
        )))
    }
}
