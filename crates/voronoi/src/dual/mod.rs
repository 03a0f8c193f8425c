//! Which cells touch, from one triangulation that is carried through all depths.
//!
//! # Idea
//!
//! A section of the diagram is a power diagram. Its dual is the regular triangulation of the
//! sites' lines: lift each to its squared distance from the origin of the section, and take the
//! lower convex hull. A triangulation is that one if it is convex at each edge, which is the sign
//! of the determinant that [`sweep`](crate::sweep) uses. So an edge needs one certificate, and no
//! site is ever tested against sites that it does not touch.
//!
//! The depth runs *backward*, from the end of the box to its start. A cell is star-shaped about
//! its tip, so in that direction sections vanish and never appear, and a site that has left the
//! triangulation can be forgotten.
//!
//! # Steps
//!
//! 1. Three sentinels, too far away to be nearest anywhere in the box, form a triangle around all
//!    lines. The lines are inserted in a random order that keeps neighbours together (Amenta, Choi
//!    and Rote, "Incremental constructions con BRIO", 2003).
//! 2. An edge is examined when its triangles change, when a tip of their corners is passed, and
//!    when its determinant changes sign. If it is concave, it is flipped. If it cannot be, one of
//!    its ends lies above a triangle of other sites, and is removed. Each flip lowers the lifted
//!    surface, so this ends, however many events coincide.
//! 3. Each edge that is then strictly convex is a [`Contact`].
//!
//! # Invariants
//!
//! - Between events the triangulation is regular *just before* the present depth.
//! - A flat edge is left as it is. So `k` sites that tie along a curve cost O(`k`) exact tests.
//!
//! # Cost
//!
//! O(log n) for each site and for each vertex of the diagram between the two ends of the box,
//! those beyond its other walls included. It runs on one thread.

mod alarm;
mod kinetic;
mod order;
mod triangulation;

use crate::problem::{Problem, SiteOrWall};
use crate::tree::contenders;
use kinetic::Kinetic;

/// A site with which a cell shares a face, though maybe not in the box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    pub site: SiteOrWall,
    /// Whether a point of the face was seen in the box. If not, a sweep of either cell tells.
    pub is_in_box: bool,
}

/// The contacts of all sites. Those of a site, and the walls, are enough to bound its cell.
#[derive(Debug)]
pub(crate) struct Contacts {
    /// `None` for a site that is known to have no cell.
    lists: Vec<Option<Vec<Contact>>>,
}

impl Contacts {
    pub fn new(problem: &Problem) -> Self {
        let mut lists = Kinetic::at_the_end(problem, &contenders(problem)).run();
        for list in lists.iter_mut().flatten() {
            list.sort_unstable_by_key(|contact| (contact.site, !contact.is_in_box));
            list.dedup_by_key(|contact| contact.site);
        }
        Self { lists }
    }

    /// If not, its contacts are missing.
    pub fn may_have_cell(&self, site: SiteOrWall) -> bool {
        self.lists[site as usize].is_some()
    }

    /// In ascending order.
    pub fn of(&self, site: SiteOrWall) -> &[Contact] {
        self.lists[site as usize].as_deref().unwrap_or_default()
    }
}
