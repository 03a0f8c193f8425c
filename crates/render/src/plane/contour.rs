//! Polylines for implicit curves.
//!
//! Every crossing of the curve with the lines of a fine grid is found by exact root isolation, so
//! close branches do not cancel as they would in a table of signs, and rounding adds no noise. Where
//! several branches pass through one cell, as near a cusp or a node, their tangents tell them apart.

use equidist_arith::{Integer, Rational, budget, integer};
use equidist_mesh::{PlaneVector, Window, chains};
use equidist_poly::Poly;
use equidist_poly::roots::{RealRoot, real_roots, value_at};
use equidist_scalar::{Result, Scalar};
use equidist_shapes::plane_coordinates;
use std::collections::BTreeMap;

/// The number of cells along each side of the window.
const CELLS: i64 = 256;
/// The grid is shifted by this fraction of a cell, so that round coordinates miss its lines.
const SHIFT: (i64, i64) = (13, 32);

/// The curve `equation = 0` within the window.
pub(crate) fn contour(equation: &Scalar, window: &Window) -> Result<Vec<Vec<PlaneVector>>> {
    let symbols = plane_coordinates();
    let in_cells = [0, 1].map(|axis| {
        let (corner, size) = window.exact(axis);
        let cells = Scalar::from(&symbols[axis]) - Scalar::from(SHIFT.0) / SHIFT.1;
        (symbols[axis].clone(), corner + size * cells / CELLS)
    });
    let f = equation.subs(&in_cells)?.to_nearby_poly(&symbols, 256)?.primitive();
    let grid_lines: Vec<(usize, i64)> =
        (0..2).flat_map(|axis| (0..=CELLS + 1).map(move |k| (axis, k))).collect();
    let found = budget::par_map(&grid_lines, |&(axis, k)| crossings(&f, axis, k));

    let mut all: Vec<Crossing> = Vec::new();
    let mut cells: BTreeMap<[i64; 2], Vec<usize>> = BTreeMap::new();
    for crossing in found.into_iter().flatten() {
        let along = crossing.spot[1 - crossing.axis].floor() as i64;
        for side in [crossing.line - 1, crossing.line] {
            if (0..=CELLS).contains(&side) {
                let cell = if crossing.axis == 0 { [side, along] } else { [along, side] };
                cells.entry(cell).or_default().push(all.len());
            }
        }
        all.push(crossing);
    }
    let gradient = [0, 1].map(|axis| f.derivative(axis));
    let cells = Vec::from_iter(cells.into_values());
    let links = budget::par_map(&cells, |members| pair_up(members, &all, &gradient));
    let to_window = |index: usize| {
        all[index].spot.map(|c| (c - SHIFT.0 as f64 / SHIFT.1 as f64) / CELLS as f64)
    };
    Ok(chains(all.len(), links.concat())
        .into_iter()
        .map(|chain| chain.into_iter().map(to_window).collect())
        .collect())
}

/// A point of the curve on the grid line where coordinate `axis` is `line`.
struct Crossing {
    axis: usize,
    line: i64,
    /// The other coordinate.
    root: RealRoot,
    /// Both, rounded.
    spot: PlaneVector,
}

fn crossings(f: &Poly, axis: usize, line: i64) -> Vec<Crossing> {
    let on_line = f.evaluate(axis, &Integer::from(line));
    if on_line.is_zero() {
        return Vec::new();
    }
    let mut roots = real_roots(&on_line, 1 - axis);
    roots.retain(|root| {
        root.compare(&0.into()).is_gt() && root.compare(&(CELLS + 1).into()).is_lt()
    });
    let crossing = |mut root: RealRoot| {
        root.refine(24);
        let mut spot = PlaneVector::repeat(integer::nearest_f64(&root.midpoint()));
        spot[axis] = line as f64;
        Crossing { axis, line, root, spot }
    };
    roots.into_iter().map(crossing).collect()
}

impl Crossing {
    /// The unit normal, or zero at a singular point. Between close branches the gradient is tiny
    /// and turns fast, so it is evaluated exactly, and very near to the curve.
    fn normal(&self, gradient: &[Poly; 2]) -> PlaneVector {
        let mut root = self.root.clone();
        root.refine(64);
        let slopes = gradient.each_ref().map(|slope| {
            let on_line = slope.evaluate(self.axis, &Integer::from(self.line));
            value_at(&on_line.to_dense(1 - self.axis), &root.midpoint())
        });
        let size = slopes.iter().flat_map(|slope| [slope.clone(), -slope]).max();
        size.filter(|size| *size != 0).map_or(PlaneVector::zeros(), |size: Rational| {
            PlaneVector::from(slopes.map(|slope| integer::nearest_f64(&(slope / &size))))
                .normalize()
        })
    }
}

/// Joins the crossings on a cell's sides in pairs, first those whose chord follows both tangents best.
fn pair_up(members: &[usize], all: &[Crossing], gradient: &[Poly; 2]) -> Vec<[usize; 2]> {
    if let [a, b] = *members {
        return vec![[a, b]];
    }
    let normals = Vec::from_iter(members.iter().map(|&index| all[index].normal(gradient)));
    let misfit = |&[i, j]: &[usize; 2]| {
        let chord = (all[members[i]].spot - all[members[j]].spot).try_normalize(0.0);
        chord.map_or(2.0, |chord| chord.dot(&normals[i]).abs() + chord.dot(&normals[j]).abs())
    };
    let mut pairs = Vec::from_iter((0..members.len()).flat_map(|i| (0..i).map(move |j| [i, j])));
    let mut links = Vec::new();
    while let Some(&best) = pairs.iter().min_by(|a, b| misfit(a).total_cmp(&misfit(b))) {
        links.push(best.map(|i| members[i]));
        pairs.retain(|pair| !pair.iter().any(|i| best.contains(i)));
    }
    links
}
