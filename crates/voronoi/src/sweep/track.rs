//! The curves along which the corners of a cell's sections move.

use super::moment::{Moment, Span};
use super::side::{Side, crossing};
use crate::field::{Bound, Field};
use crate::numbers::{Number, Real, Surd};
use std::collections::HashMap;

/// Where two sides of a cell meet; the second follows the first anticlockwise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub owner: Bound,
    pub bounds: [Bound; 2],
}

/// A corner from one change in the set of sites and walls that tie there to the next. So all cells
/// around a curve cut it into the same tracks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Track {
    pub corner: Corner,
    pub from: Moment,
    pub to: Moment,
}

impl Corner {
    pub fn sides<N: Real>(&self, field: &Field) -> [Side<N>; 2] {
        self.bounds.map(|bound| Side::new(field, self.owner, bound))
    }

    /// The local coordinates at a depth.
    pub fn position<N: Real>(&self, field: &Field, depth: N) -> [N; 3] {
        let sides = self.sides::<N>(field);
        let [u, v] =
            crossing(sides.each_ref(), sides.each_ref().map(|side| side.offset_at(&depth)));
        let tip = &field.site(self.owner).tip;
        [depth, u + N::of(&tip[1]), v + N::of(&tip[2])]
    }

    /// The three coordinates have one radicand.
    pub fn exact_position(&self, field: &Field, moment: &Moment) -> [Surd; 3] {
        let stretch = field.stretch_after(&self.sides(field).each_ref(), moment);
        let depth = field.exact_depth(moment);
        let sides = self.sides::<Number>(field);
        let [a, b] = sides.each_ref().map(|side| depth.substitute_in(&side.offset(stretch)));
        let bases = crossing(sides.each_ref(), [a.base, b.base]);
        let factors = crossing(sides.each_ref(), [a.factor, b.factor]);
        let [u, v] = [0, 1].map(|k| Surd {
            base: bases[k].clone() + &field.site(self.owner).tip[k + 1].exact,
            factor: factors[k].clone(),
            radicand: depth.radicand.clone(),
        });
        [depth, u, v]
    }
}

impl Track {
    /// The parts on which it is one parabola or line.
    pub fn spans(&self, field: &Field) -> Vec<Span> {
        field.spans(&self.corner.sides(field).each_ref(), self.from, self.to)
    }
}

/// Puts the corners of one section, each with a label, in anticlockwise order.
pub(crate) fn ring<T: Copy>(corners: &[(Corner, T)]) -> Vec<T> {
    let after: HashMap<Bound, &(Corner, T)> = corners.iter().map(|c| (c.0.bounds[0], c)).collect();
    std::iter::successors(corners.first(), |last| after.get(&last.0.bounds[1]).copied())
        .take(corners.len())
        .map(|corner| corner.1)
        .collect()
}
