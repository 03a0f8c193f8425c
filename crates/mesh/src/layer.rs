//! What a figure of the plane is made of.

use crate::Window;
use equidist_scalar::Result;
use std::fmt::Debug;

/// Something in the plane that makes its own polylines, and so can be drawn: the counterpart of
/// [`Model`](crate::Model). All its layers share one line of the legend.
pub trait PlaneModel: Debug + Send + Sync {
    /// A short name for the legend, such as "region".
    fn name(&self) -> String;

    /// Points that the default window should hold, with a small margin.
    fn landmarks(&self) -> Result<Vec<[f64; 2]>>;

    /// A window of its own, which is then the default, without a margin.
    fn window(&self) -> Option<Window> {
        None
    }

    /// Its layers from back to front, straying at most `tolerance` (a tenth of a pixel) within
    /// `window`. The figure cuts off what lies outside.
    fn layers(&self, window: &Window, tolerance: f64) -> Result<Vec<Layer>>;
}

/// What a layer stands for, which decides its colour and its pen unless a style does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Weight {
    /// A shape that was given, in black and then in other dark colours.
    #[default]
    Shape,
    /// Something derived, such as a branch of a bisector: a thin line in a bright colour.
    Branch,
    /// The main result, such as a true bisector: a thick line in a bright colour.
    Bold,
    /// What only explains the rest. It is grey, lies behind other lines, and takes no style.
    Faint,
    /// A cell or its site, in the colour that belongs to this number.
    Cell(usize),
}

/// Areas, lines and points in one colour, in the plane's own coordinates. Fill in the fields that
/// are needed, and take the rest from `Layer::default()`.
#[derive(Clone, Debug, Default)]
pub struct Layer {
    /// How it looks.
    pub weight: Weight,
    /// Loops that bound one area by the even-odd rule. It is filled in a light tint, and outlined.
    /// A loop need not repeat its first point.
    pub area: Vec<Vec<[f64; 2]>>,
    /// Polylines.
    pub lines: Vec<Vec<[f64; 2]>>,
    /// The centres and radii of circles, which are not filled.
    pub circles: Vec<([f64; 2], f64)>,
    /// Points.
    pub dots: Vec<[f64; 2]>,
}
