//! The entries of the queue of events.

use super::triangulation::HalfEdge;
use crate::numbers::Surd;
use crate::problem::Problem;
use crate::sweep::EventDepth;
use std::cell::OnceCell;
use std::cmp::Ordering;

/// An edge as it was at one examination. The next one outdates it.
#[derive(Clone, Copy)]
pub(super) struct Examined {
    pub edge: HalfEdge,
    pub version: u32,
}

/// An event to come. Alarms are ordered by their depths.
pub(super) struct Alarm<'a> {
    problem: &'a Problem,
    pub event: EventDepth,
    /// The edge that turns concave then. `None` at a tip.
    pub failing: Option<Examined>,
    /// In a grid thousands of events coincide, and each is compared many times.
    exact: OnceCell<Box<Surd>>,
}

impl<'a> Alarm<'a> {
    pub fn new(problem: &'a Problem, event: EventDepth, failing: Option<Examined>) -> Self {
        Self { problem, event, failing, exact: OnceCell::new() }
    }

    fn exact(&self) -> &Surd {
        self.exact.get_or_init(|| Box::new(self.problem.exact_depth(&self.event)))
    }
}

impl Ord for Alarm<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.event.depth.compare(other.event.depth) {
            Some(order) => order,
            None if self.event.cause == other.event.cause => Ordering::Equal,
            None => self.exact().compare(other.exact()),
        }
    }
}

impl PartialOrd for Alarm<'_> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Alarm<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Alarm<'_> {}
