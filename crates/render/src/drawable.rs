//! What a figure can show.

use crate::Style;
use equidist_bisector::Bisector;
use equidist_mesh::{Model, PlaneModel};
use equidist_shapes::{Curve, Point, Shape, Surface};
use equidist_trim::TrueBisector;
use equidist_trim::scan::SpaceScan;
use std::sync::Arc;

/// Something that a figure can show.
///
/// ```
/// # use equidist::prelude::*;
/// let items: [Drawable; 2] = [Point::xy(0, 0).into(), Curve::circle(Point::xy(0, 0), 1)?.into()];
/// assert!(!items.into_iter().fold(Figure::new(), Figure::with).is_spatial());
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Drawable {
    /// A point, a curve or a surface.
    Shape(Shape),
    /// A bisector, with its two shapes.
    Bisector(Bisector),
    /// A true bisector and its two shapes; in the plane with its corners, over the faint algebraic
    /// bisector.
    TrueBisector(TrueBisector),
    /// The points of a scan in space, with its two shapes.
    Scan(Arc<SpaceScan>),
    /// Anything in space that makes its own meshes.
    Model(Arc<dyn Model>),
    /// A model that brings the shapes that it was derived from, as a bisector does.
    #[doc(hidden)]
    Derived(Arc<dyn Model>, Vec<Shape>),
    /// Anything in the plane that makes its own polylines.
    #[doc(hidden)]
    PlaneModel(Arc<dyn PlaneModel>),
    /// Text at a point.
    Label(Point, String),
    /// Items that share a style and one line of the legend.
    Group(Vec<Drawable>, Style),
}

macro_rules! drawable_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Drawable {
            fn from(source: $source) -> Self {
                Self::$variant(source.into())
            }
        }
    )*};
}
drawable_from!(Shape => Shape, Point => Shape, Curve => Shape, Surface => Shape);
drawable_from!(Bisector => Bisector, TrueBisector => TrueBisector, SpaceScan => Scan);

impl<T: Clone + Into<Drawable>> From<&T> for Drawable {
    fn from(source: &T) -> Self {
        source.clone().into()
    }
}

impl Drawable {
    /// A cyclide, a canal, a blend, a patch, a triangle, a Voronoi diagram or any other model.
    pub fn model(model: impl Model + 'static) -> Self {
        Self::Model(Arc::new(model))
    }

    /// A region, a piece of one, a medial axis or a Voronoi diagram in the plane.
    pub fn plane_model(model: impl PlaneModel + 'static) -> Self {
        Self::PlaneModel(Arc::new(model))
    }

    /// Text beside a point, in front of everything else. It has no line in the legend.
    pub fn label(point: Point, text: impl Into<String>) -> Self {
        Self::Label(point, text.into())
    }

    /// Several items in one colour, with one line of the legend.
    ///
    /// ```
    /// # use equidist::prelude::*;
    /// let dots = Drawable::group((1..=5).map(|k| Point::xy(k, k * k)));
    /// assert!(Figure::new().with(dots).to_svg()?.contains("5 points"));
    /// # Ok::<(), equidist::Error>(())
    /// ```
    pub fn group(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::Group(items.into_iter().map(Into::into).collect(), Style::new())
    }

    /// The same in a style. What this leaves open stays as it was, and the members of a group keep
    /// what their own styles set.
    #[must_use]
    pub fn styled(self, style: Style) -> Self {
        match self {
            Self::Group(items, old) => {
                let label = style.label.clone().or(old.label.clone());
                Self::Group(items, Style { label, ..style.within(&old) })
            }
            item => Self::Group(vec![item], style),
        }
    }

    /// The shapes that it is, or that it brings.
    pub(crate) fn shapes(&self) -> &[Shape] {
        match self {
            Self::Shape(shape) => std::slice::from_ref(shape),
            Self::Bisector(bisector) => bisector.shapes(),
            Self::TrueBisector(trimmed) => trimmed.bisector().shapes(),
            Self::Scan(scan) => scan.shapes(),
            Self::Derived(_, shapes) => shapes,
            Self::Model(_) | Self::PlaneModel(_) | Self::Label(..) | Self::Group(..) => &[],
        }
    }

    /// `None` for a group of nothing.
    pub(crate) fn is_spatial(&self) -> Option<bool> {
        match self {
            Self::Model(_) | Self::Derived(..) => Some(true),
            Self::PlaneModel(_) => Some(false),
            Self::Label(point, _) => Some(point.coords().len() == 3),
            Self::Group(items, _) => items.iter().find_map(Self::is_spatial),
            other => Some(other.shapes()[0].dimension() == 3),
        }
    }
}
