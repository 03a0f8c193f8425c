//! Distances and true bisectors.

pub use equidist_trim::{
    BisectorArc, Contains, SpecialPoints, TrueBisector, distance, nearest, special_points, trim,
};
