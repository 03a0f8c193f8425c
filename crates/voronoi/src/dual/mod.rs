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
//! 3. Each edge that is then strictly convex stands for a [`Face`].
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
mod triangulation;
mod vertices;

use crate::problem::{Problem, SiteOrWall};
use crate::tree::contenders;
use kinetic::Kinetic;

/// A surface that two cells share, though maybe not in the box.
struct Face {
    sites: [SiteOrWall; 2],
    /// Whether a point of it was seen in the box. If not, a sweep of either cell tells.
    is_in_box: bool,
}

/// The faces with one site, as seen from the other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    pub site: SiteOrWall,
    /// Whether one of them is known to reach into the box.
    pub is_in_box: bool,
}

/// The contacts of all sites. Those of a site, and the walls, are enough to bound its cell.
#[derive(Debug)]
pub(crate) struct Contacts {
    lists: Vec<Vec<Contact>>,
    may_have_cell: Vec<bool>,
}

impl Contacts {
    pub fn new(problem: &Problem) -> Self {
        let kinetic = Kinetic::at_the_end(problem, &contenders(problem));
        let mut may_have_cell = vec![false; problem.sites.len()];
        kinetic.sites().for_each(|site| may_have_cell[site as usize] = true);
        let faces = kinetic.run();

        let mut lengths = vec![0; problem.sites.len()];
        faces.iter().flat_map(|face| face.sites).for_each(|site| lengths[site as usize] += 1);
        let mut lists = Vec::from_iter(lengths.into_iter().map(Vec::with_capacity));
        for Face { sites: [a, b], is_in_box } in faces {
            lists[a as usize].push(Contact { site: b, is_in_box });
            lists[b as usize].push(Contact { site: a, is_in_box });
        }
        for list in &mut lists {
            list.sort_unstable_by_key(|contact| (contact.site, !contact.is_in_box));
            list.dedup_by_key(|contact| contact.site);
        }
        Self { lists, may_have_cell }
    }

    /// If not, a site has no contacts, and yet does not own the box.
    pub fn may_have_cell(&self, site: SiteOrWall) -> bool {
        self.may_have_cell[site as usize]
    }

    /// In ascending order.
    pub fn of(&self, site: SiteOrWall) -> &[Contact] {
        &self.lists[site as usize]
    }
}
