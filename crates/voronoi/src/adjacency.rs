//! The cells that share a face in the box.
//!
//! Most contacts are known to lie in the box. Only the others need a sweep, of one of their cells.

use crate::dual::{Contact, Contacts};
use crate::problem::{Problem, SiteOrWall};
use crate::sweep::sweep;
use equidist_arith::budget;

/// For each site, its neighbours in ascending order.
pub(crate) fn adjacency(problem: &Problem, contacts: &Contacts) -> Vec<Vec<usize>> {
    // The cell with fewer contacts comes first, since it is the quicker to sweep.
    let by_cost = |mut pair: [SiteOrWall; 2]| {
        pair.sort_unstable_by_key(|&site| (contacts.of(site).len(), site));
        pair
    };
    let sites = Vec::from_iter(0..problem.sites.len() as SiteOrWall);
    let swept_sides = budget::par_map(&sites, |&site| {
        let is_own_doubt =
            |other: &Contact| !other.is_in_box && by_cost([site, other.site])[0] == site;
        if !contacts.of(site).iter().any(is_own_doubt) {
            return Vec::new();
        }
        let paths = sweep(problem, contacts, site);
        let mut sides = Vec::from_iter(paths.iter().map(|path| path.corner.ids[0]));
        sides.sort_unstable();
        sides
    });
    budget::par_map(&sites, |&site| {
        let was_swept = |contact: &Contact| {
            let [owner, side] = by_cost([site, contact.site]);
            swept_sides[owner as usize].binary_search(&side).is_ok()
        };
        let neighbors = contacts.of(site).iter().filter(|c| c.is_in_box || was_swept(c));
        neighbors.map(|contact| contact.site as usize).collect()
    })
}
