//! Boxes, and a tree of them.

use crate::number::Vec2;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, ParentNode, RTree, RTreeNode, RTreeObject};

/// Boxes end here, so that the tree's own arithmetic stays finite. No point beyond it is located.
const FAR: f64 = 1e151;

/// A closed box with sides along the axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub lo: Vec2<f64>,
    pub hi: Vec2<f64>,
}

impl Bounds {
    /// Requires that neither is undefined.
    pub fn around(point: &Vec2<f64>, reach: f64) -> Self {
        Self {
            lo: point.map(|x| (x - reach).next_down().clamp(-FAR, FAR)),
            hi: point.map(|x| (x + reach).next_up().clamp(-FAR, FAR)),
        }
    }

    pub fn of_point(point: &Vec2) -> Self {
        let balls = point.balls();
        if balls.error() < FAR {
            Self::around(&balls.middle(), balls.error())
        } else {
            Self::around(&Vec2::new(0.0, 0.0), FAR)
        }
    }

    /// The box around some boxes; around the origin if there is none.
    pub fn of(boxes: impl IntoIterator<Item = Self>) -> Self {
        let all = boxes.into_iter().reduce(|all, next| all.merged(&next));
        all.unwrap_or_else(|| Self::around(&Vec2::new(0.0, 0.0), 0.0))
    }

    pub fn merged(&self, other: &Self) -> Self {
        Self {
            lo: Vec2::new(self.lo.x.min(other.lo.x), self.lo.y.min(other.lo.y)),
            hi: Vec2::new(self.hi.x.max(other.hi.x), self.hi.y.max(other.hi.y)),
        }
    }

    /// The longer side.
    pub fn size(&self) -> f64 {
        (self.hi.x - self.lo.x).max(self.hi.y - self.lo.y)
    }

    /// The greatest size of a coordinate.
    pub fn reach(&self) -> f64 {
        (-self.lo.x).max(-self.lo.y).max(self.hi.x).max(self.hi.y)
    }

    /// The distance of a point from it, less what rounding may have added.
    pub fn least_distance(&self, point: &Vec2<f64>) -> f64 {
        let x = (self.lo.x - point.x).max(point.x - self.hi.x).max(0.0);
        let y = (self.lo.y - point.y).max(point.y - self.hi.y).max(0.0);
        Vec2::new(x, y).length() * (1.0 - 8.0 * f64::EPSILON)
    }

    fn envelope(&self) -> AABB<[f64; 2]> {
        AABB::from_corners([self.lo.x, self.lo.y], [self.hi.x, self.hi.y])
    }

    fn from_envelope(envelope: AABB<[f64; 2]>) -> Self {
        let [lo, hi] = [envelope.lower(), envelope.upper()].map(|[x, y]| Vec2::new(x, y));
        Self { lo, hi }
    }
}

type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// Boxes that are known by their numbers.
pub(crate) struct BoxTree(RTree<Entry>);

/// Goes through a tree, and may lose interest in boxes as it does.
pub(crate) trait Search {
    fn wants(&self, bounds: &Bounds) -> bool;
    fn visit(&mut self, index: usize);
}

impl BoxTree {
    pub fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        let entry = |(index, bounds): (usize, Bounds)| Entry::new(bounds.envelope().into(), index);
        Self(RTree::bulk_load(boxes.into_iter().enumerate().map(entry).collect()))
    }

    /// The boxes that meet `bounds`.
    pub fn meeting(&self, bounds: &Bounds) -> impl Iterator<Item = usize> + use<'_> {
        self.0.locate_in_envelope_intersecting(bounds.envelope()).map(|entry| entry.data)
    }

    /// Visits the boxes that `search` wants, by and large from those near `start` on.
    pub fn search(&self, start: &Vec2<f64>, search: &mut impl Search) {
        descend(self.0.root(), start, search);
    }
}

fn descend(parent: &ParentNode<Entry>, start: &Vec2<f64>, search: &mut impl Search) {
    let with_bounds = |child: &'_ RTreeNode<Entry>| Bounds::from_envelope(child.envelope());
    let mut children: Vec<_> = parent.children().iter().map(|c| (with_bounds(c), c)).collect();
    children.retain(|(bounds, _)| search.wants(bounds));
    children.sort_by(|a, b| a.0.least_distance(start).total_cmp(&b.0.least_distance(start)));
    for (bounds, child) in children {
        match child {
            _ if !search.wants(&bounds) => {}
            RTreeNode::Leaf(entry) => search.visit(entry.data),
            RTreeNode::Parent(inner) => descend(inner, start, search),
        }
    }
}
