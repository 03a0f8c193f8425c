//! Tests of a diagram, by routes that its construction does not take.

use crate::Diagram;
use crate::axes::ExactVector;
use crate::complex::{Complex, Shell};
use crate::locate::{locate, nearest};
use crate::numbers::{Exact, Input, det, or_undecided};
use crate::problem::{Problem, SiteOrWall};
use crate::sweep::{Corner, CornerPath, in_cyclic_order};
use crate::volume::RootSum;
use equidist_arith::budget;
use equidist_scalar::check::Check;
use equidist_scalar::{Result, Scalar};
use std::collections::{HashMap, HashSet};

/// So many points are located, each on a grid of 2³⁰ steps along each edge of the box.
const SAMPLES: u64 = 200;
/// Beyond so many sites the volumes are added in floating point.
const MAX_SITES_FOR_EXACT_SUM: usize = 1000;
/// Ten times the proven relative error of an approximate volume.
const SUM_TOLERANCE: f64 = 1e-9;

impl Diagram {
    /// Tests that the volumes add up to the box, that each cell's boundary closes and fits its
    /// neighbours', and that sampled points lie in the cell of the site found nearest by brute
    /// force.
    pub fn check(&self) -> Result<Check> {
        or_undecided(|| self.run_checks())
    }

    fn run_checks(&self) -> Result<Check> {
        let mut check = Check::default();
        self.check_volumes(&mut check)?;
        let complex = self.complex();
        let closes = complex.shells.iter().all(|shell| is_closed(complex, shell));
        check.proof("the boundary of each cell closes", closes);
        check.proof(
            "both cells of each face agree on its rim",
            faces_match(self.problem(), complex),
        );
        let agrees = budget::par_map(&Vec::from_iter(0..SAMPLES), |&seed| self.agrees_at(seed));
        let statement = format!("{SAMPLES} sampled points lie in the cells of their nearest sites");
        check.proof(statement, !agrees.contains(&false));
        Ok(check)
    }

    fn check_volumes(&self, check: &mut Check) -> Result<()> {
        let statement = "the volumes add up to the box";
        let whole: Scalar = self.ranges().iter().map(|(lo, hi)| hi - lo).product();
        if self.sites().len() <= MAX_SITES_FOR_EXACT_SUM {
            let total = RootSum::total(&Vec::from_iter(self.root_sums())).to_scalar()?;
            check.proof(statement, (total - whole).vanishes()?);
        } else {
            let residual =
                (self.approximate_volumes()?.iter().sum::<f64>() / whole.to_f64()? - 1.0).abs();
            check.measurement(statement, residual < SUM_TOLERANCE, residual.log10());
        }
        Ok(())
    }

    fn agrees_at(&self, seed: u64) -> bool {
        let (problem, mut random) = (self.problem(), fastrand::Rng::with_seed(seed));
        let point: ExactVector = std::array::from_fn(|k| {
            let part = Exact::from(random.i32(1..1 << 30)) / &(1 << 30).into();
            part * &problem.axes.size[k] + &problem.axes.origin[k]
        });
        let local = problem.axes.to_local(&point).map(Input::from);
        let all: Vec<SiteOrWall> = (0..problem.sites.len() as SiteOrWall).collect();
        let expected = nearest(problem, &all, &local);
        let is_inside = |&site: &SiteOrWall| holds(problem, &self.paths(site), &local);
        locate(problem, self.tree(), &point) == expected && expected.iter().any(is_inside)
    }
}

/// Whether a point is in the polygon of the corners that a cell's paths have at its depth.
fn holds(problem: &Problem, paths: &[CornerPath], [t, u, v]: &[Input; 3]) -> bool {
    let is_reached = |event| problem.exact_depth(event).compare(&t.exact().clone().into()).is_le();
    let present = paths.iter().filter(|path| is_reached(&path.from) && !is_reached(&path.to));
    let corners: Vec<(Corner, Corner)> = present.map(|path| (path.corner, path.corner)).collect();
    let way_to = |corner: &Corner| {
        let [_, corner_u, corner_v] = corner.position(problem, t.exact().clone());
        [corner_u - u.exact(), corner_v - v.exact()]
    };
    let ways: Vec<[Exact; 2]> = in_cyclic_order(&corners).iter().map(way_to).collect();
    let mut sides = ways.iter().zip(ways.iter().cycle().skip(1));
    ways.len() >= 3 && sides.all(|(a, b)| det(a, b).sign().is_ge())
}

/// Whether the rims of a cell's facets and caps run through each link as often one way as the
/// other.
fn is_closed(complex: &Complex, shell: &Shell) -> bool {
    budget::checkpoint();
    let mut balance: HashMap<(Option<usize>, [usize; 2]), i32> = HashMap::new();
    let mut pass = |link: Option<usize>, from: usize, to: usize| {
        *balance.entry((link, [from.min(to), from.max(to)])).or_default() += to.cmp(&from) as i32;
    };
    for facet in &shell.facets {
        for (side, chain) in facet.chains.iter().enumerate() {
            for &link in chain {
                let ends = complex.links[link].ends;
                pass(Some(link), ends[1 - side], ends[side]);
            }
        }
        for end in [0, 1] {
            let nodes = facet.chains.each_ref().map(|chain| complex.chain_end(chain, end));
            pass(None, nodes[end], nodes[1 - end]);
        }
    }
    for cap in &shell.caps {
        cap.iter().zip(cap.iter().cycle().skip(1)).for_each(|(&from, &to)| pass(None, from, to));
    }
    balance.values().all(|&sum| sum == 0)
}

fn faces_match(problem: &Problem, complex: &Complex) -> bool {
    let faces: HashSet<_> = ((0..).zip(&complex.shells))
        .flat_map(|(owner, shell)| shell.facets.iter().map(move |facet| (owner, facet)))
        .filter(|(_, facet)| problem.is_site(facet.id))
        .map(|(owner, facet)| (owner, facet.id, &facet.chains[0], &facet.chains[1]))
        .collect();
    faces.iter().all(|&(owner, other, left, right)| faces.contains(&(other, owner, right, left)))
}
