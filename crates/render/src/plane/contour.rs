//! Polylines for implicit curves.
//!
//! Every crossing of the curve with the lines of a fine grid is found by exact root isolation, so
//! close branches do not cancel as they would in a table of signs, and rounding adds no noise.

use equidist_arith::{Integer, budget, integer};
use equidist_mesh::{PlaneVector, Window};
use equidist_poly::Poly;
use equidist_poly::roots::real_roots;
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

    let mut spots: Vec<PlaneVector> = Vec::new();
    let mut cells: BTreeMap<[i64; 2], Vec<usize>> = BTreeMap::new();
    for (&(axis, k), positions) in grid_lines.iter().zip(found) {
        for position in positions {
            let arrange = |on, along| if axis == 0 { [on, along] } else { [along, on] };
            for side in [k - 1, k].into_iter().filter(|side| (0..=CELLS).contains(side)) {
                let cell = arrange(side as f64, position.floor()).map(|c| c as i64);
                cells.entry(cell).or_default().push(spots.len());
            }
            spots.push(arrange(k as f64, position).into());
        }
    }
    let mut neighbours = vec![Vec::new(); spots.len()];
    for (a, b) in cells.into_iter().flat_map(|(cell, members)| pair_up(cell, members, &spots)) {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let to_window =
        |index: usize| spots[index].map(|c| (c - SHIFT.0 as f64 / SHIFT.1 as f64) / CELLS as f64);
    Ok(chains(neighbours)
        .into_iter()
        .map(|chain| chain.into_iter().map(to_window).collect())
        .collect())
}

/// Where the curve meets the grid line on which coordinate `axis` is `k`.
fn crossings(f: &Poly, axis: usize, k: i64) -> Vec<f64> {
    let on_line = f.evaluate(axis, &Integer::from(k));
    if on_line.is_zero() {
        return Vec::new();
    }
    let mut roots = real_roots(&on_line, 1 - axis);
    roots.retain(|root| {
        root.compare(&0.into()).is_gt() && root.compare(&(CELLS + 1).into()).is_lt()
    });
    roots.iter_mut().for_each(|root| root.refine(24));
    roots.iter().map(|root| integer::nearest_f64(&root.midpoint())).collect()
}

/// Joins the crossings on a cell's sides in pairs. A cell is too small for a wrong guess to show.
fn pair_up(cell: [i64; 2], mut members: Vec<usize>, spots: &[PlaneVector]) -> Vec<(usize, usize)> {
    let angle =
        |&i: &usize| (spots[i][1] - cell[1] as f64 - 0.5).atan2(spots[i][0] - cell[0] as f64 - 0.5);
    members.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    let half = members.len() / 2;
    // Each is joined to the one opposite: then branches that meet or run close stay unbroken.
    (0..half).map(|i| (members[i], members[i + half])).collect()
}

/// Follows the links into paths: the open ones from an end, and then the closed ones.
fn chains(mut neighbours: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    let ends: Vec<usize> = (0..neighbours.len()).filter(|&i| neighbours[i].len() == 1).collect();
    let mut paths = Vec::new();
    for start in ends.into_iter().chain(0..neighbours.len()) {
        let (mut path, mut here) = (vec![start], start);
        while let Some(next) = neighbours[here].pop() {
            if let Some(back) = neighbours[next].iter().position(|&i| i == here) {
                neighbours[next].swap_remove(back);
            }
            path.push(next);
            here = next;
        }
        paths.extend((path.len() > 1).then_some(path));
    }
    paths
}
