//! Closed meshes of the cells.
//!
//! Each link becomes one polyline, and each face one strip of triangles between its two chains of
//! links. Both cells take that strip, so the meshes fit together exactly. A face is ruled by lines
//! of constant depth, and therefore strays no farther from its strip than its links do.

mod polylines;

use crate::Diagram;
use crate::complex::Facet;
use crate::numbers::{Ball, or_undecided};
use crate::problem::SiteOrWall;
use crate::sweep::Side;
use equidist_arith::budget;
use equidist_mesh::vector::{self, Vector};
use equidist_mesh::{Bounds, Mesh};
use equidist_scalar::{Error, Result};
use polylines::Polylines;
use std::collections::{BTreeSet, HashMap, HashSet};

/// The default tolerance, as a part of the width of an average cell.
const DEFAULT_TOLERANCE: f64 = 1.0 / 300.0;
/// A coordinate this near to a wall, as a part of the box's diagonal, is put into it.
const SNAP: f64 = 1e-13;

type Triangle = [usize; 3];
type Polyline = Vec<[f64; 3]>;

/// A cell or a face, with the curves along which it is creased or ends.
pub(crate) struct Sheet {
    pub mesh: Mesh,
    pub outline: Vec<Polyline>,
}

/// The cells, faces and edges of a diagram, in its order.
pub(crate) struct Tessellation {
    pub cells: Vec<Sheet>,
    pub faces: Vec<Sheet>,
    pub edges: Vec<Polyline>,
}

/// The points along all links, and the triangles of each cell.
struct Strips<'a> {
    lines: Polylines<'a>,
    /// Those of `lines`, in space.
    points: Vec<[f64; 3]>,
    cells: Vec<Vec<Triangle>>,
    /// Each facet once, with its cell.
    facets: Vec<(SiteOrWall, &'a Facet)>,
}

impl Strips<'_> {
    fn mesh(&self, triangles: &[Triangle]) -> Result<Mesh> {
        gather(&self.lines.points, &self.points, triangles)
    }

    fn polyline(&self, chain: &[usize]) -> Polyline {
        self.lines.along(chain).into_iter().map(|point| self.points[point]).collect()
    }

    fn sheet(&self, triangles: &[Triangle], facets: &[&Facet]) -> Result<Sheet> {
        let links = BTreeSet::from_iter(facets.iter().flat_map(|facet| facet.links()));
        let outline = links.into_iter().map(|link| self.polyline(&[link])).collect();
        Ok(Sheet { mesh: self.mesh(triangles)?, outline })
    }
}

impl Diagram {
    /// A closed mesh for each cell, facing outward and with the topology of the exact cell.
    ///
    /// Neighbours have the very same vertices and triangles on their common face. No point is
    /// farther than `tolerance` from its face; the default is 1/300 of the width of an average
    /// cell.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the tolerance is not positive, and [`Error::Stopped`] if it is so
    /// small that the meshes would pass the size limit.
    pub fn meshes(&self, tolerance: Option<f64>) -> Result<Vec<Mesh>> {
        or_undecided(|| {
            let strips = strips(self, tolerance)?;
            strips.cells.iter().map(|triangles| strips.mesh(triangles)).collect()
        })
    }

    pub(crate) fn tessellation(&self, tolerance: Option<f64>) -> Result<Tessellation> {
        or_undecided(|| {
            let strips = strips(self, tolerance)?;
            let cells = strips.cells.iter().zip(&self.complex().shells);
            let cells = cells.map(|(all, shell)| strips.sheet(all, &Vec::from_iter(&shell.facets)));
            let faces = strips.facets.iter().filter(|(_, facet)| self.problem().is_site(facet.id));
            let faces =
                faces.map(|(_, facet)| strips.sheet(&strip(&strips.lines, facet), &[facet]));
            Ok(Tessellation {
                cells: cells.collect::<Result<_>>()?,
                faces: faces.collect::<Result<_>>()?,
                edges: self.edges().iter().map(|edge| strips.polyline(&edge.links)).collect(),
            })
        })
    }

    /// The box in doubles.
    pub(crate) fn rounded_box(&self) -> Result<Bounds> {
        let [x, y, z] =
            self.ranges().each_ref().map(|(lo, hi)| Ok::<_, Error>(lo.to_f64()?..=hi.to_f64()?));
        Bounds::new([x?, y?, z?])
    }

    /// The way in space that one unit of each local coordinate goes.
    pub(crate) fn rounded_steps(&self) -> [Vector; 3] {
        self.problem()
            .axes
            .steps
            .each_ref()
            .map(|step| step.each_ref().map(|c| c.ball().mid).into())
    }
}

fn strips(diagram: &Diagram, tolerance: Option<f64>) -> Result<Strips<'_>> {
    let bounds = diagram.rounded_box()?;
    let tolerance = match tolerance {
        Some(tolerance) if tolerance > 0.0 => tolerance,
        Some(_) => return Err(Error::Invalid("the tolerance must be positive".into())),
        None => {
            let width: f64 = bounds.size().map(f64::cbrt).iter().product();
            DEFAULT_TOLERANCE * width / (diagram.sites().len() as f64).cbrt()
        }
    };
    let (problem, complex, steps) = (diagram.problem(), diagram.complex(), diagram.rounded_steps());
    let mut lines =
        Polylines::new(problem, complex, steps.map(|step| step.norm()).into(), tolerance);
    // Walls come after all sites, so this takes each face once.
    let facets: Vec<(SiteOrWall, &Facet)> = ((0..).zip(&complex.shells))
        .flat_map(|(owner, shell)| shell.facets.iter().map(move |facet| (owner, facet)))
        .filter(|(owner, facet)| *owner < facet.id)
        .collect();
    refine(diagram, &mut lines, &facets);

    let mut cells: Vec<Vec<Triangle>> = vec![Vec::new(); problem.sites.len()];
    for &(owner, facet) in &facets {
        budget::checkpoint();
        let triangles = strip(&lines, facet);
        if let Some(beyond) = cells.get_mut(facet.id as usize) {
            beyond.extend(triangles.iter().map(|&[a, b, c]| [a, c, b]));
        }
        cells[owner as usize].extend(triangles);
    }
    for (triangles, shell) in cells.iter_mut().zip(&complex.shells) {
        for cap in &shell.caps {
            triangles.extend(cap[1..].windows(2).map(|pair| [cap[0], pair[0], pair[1]]));
        }
    }
    let points: Vec<[f64; 3]> =
        lines.points.iter().map(|&local| in_space(local, &steps, &bounds)).collect();
    Ok(Strips { lines, points, cells, facets })
}

/// Adds points until no triangle of a strip is flat or folded over. At worst the two chains of a
/// facet get points at the same depths, and then the strip consists of plane trapezia.
fn refine(diagram: &Diagram, lines: &mut Polylines, facets: &[(SiteOrWall, &Facet)]) {
    for (_, facet) in facets.iter().filter(|(_, facet)| facet.rungs == [None, None]) {
        facet.chains.iter().for_each(|chain| lines.ensure_inner_point(chain));
    }
    let mut waiting = facets.to_vec();
    while !waiting.is_empty() {
        let mut changed = HashSet::new();
        for (owner, facet) in waiting {
            budget::checkpoint();
            let [nu, nv] =
                Side::<Ball>::new(diagram.problem(), owner, facet.id).normal.map(|c| c.mid);
            let normal = vector::unit(Vector::new(0.0, nu, nv));
            for triangle in strip(lines, facet) {
                let [a, b, c] = triangle.map(|point| lines.points[point]);
                let twice_area = vector::area_vector([a, b, c]).dot(&normal);
                let length = (a - b).norm() + (a - c).norm();
                if twice_area <= lines.resolution * length {
                    for chain in &facet.chains {
                        changed.extend([a, b, c].iter().filter_map(|p| lines.insert(chain, p[0])));
                    }
                }
            }
        }
        let is_changed =
            |(_, facet): &&(SiteOrWall, &Facet)| facet.links().any(|link| changed.contains(&link));
        waiting = facets.iter().filter(is_changed).copied().collect();
    }
}

/// Joins a facet's chains in the order of depth. The triangles face away from its cell.
fn strip(lines: &Polylines, facet: &Facet) -> Vec<Triangle> {
    let [left, right] = facet.chains.each_ref().map(|chain| lines.along(chain));
    let (mut left, mut right, mut triangles) = (&left[..], &right[..], Vec::new());
    if facet.rungs[0].is_none() {
        triangles.push([left[0], right[1], left[1]]);
        (left, right) = (&left[1..], &right[1..]);
    }
    if let (None, [.., a, apex], [.., b, _]) = (facet.rungs[1], left, right) {
        triangles.push([*a, *b, *apex]);
        (left, right) = (&left[..left.len() - 1], &right[..right.len() - 1]);
    }
    let next_depth = |chain: &[usize]| chain.get(1).map_or(f64::INFINITY, |&p| lines.points[p][0]);
    while left.len() > 1 || right.len() > 1 {
        let base = [left[0], right[0]];
        let goes_left = right.len() == 1 || next_depth(left) <= next_depth(right);
        let chain = if goes_left { &mut left } else { &mut right };
        *chain = &chain[1..];
        triangles.push([base[0], base[1], chain[0]]);
    }
    triangles
}

fn in_space(local: Vector, steps: &[Vector; 3], bounds: &Bounds) -> [f64; 3] {
    let way = (0..3).fold(Vector::zeros(), |way, axis| way + steps[axis] * local[axis]);
    let gap = SNAP * bounds.diagonal();
    std::array::from_fn(|k| match way[k] {
        way if way <= gap => bounds.lo()[k],
        way if way >= bounds.size()[k] - gap => bounds.hi()[k],
        way => bounds.lo()[k] + way,
    })
}

/// The mesh of these triangles, with only the points that they use.
///
/// Where a face touches a slanted wall along a line, a cell is two solids with a common edge. Each
/// gets its own copy of that edge, so that no edge has more than two triangles.
fn gather(local: &[Vector], points: &[[f64; 3]], triangles: &[Triangle]) -> Result<Mesh> {
    budget::checkpoint();
    let edges = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let mut seen = HashSet::new();
    let level = edges.filter(|&[from, to]| local[from][0] == local[to][0]);
    let pinched: Vec<usize> = level.filter(|&edge| !seen.insert(edge)).flatten().collect();

    let (mut vertices, mut places) = (Vec::new(), HashMap::new());
    let mut place = |point: usize, triangle: &Triangle| {
        let is_deeper = |&other: &usize| local[other][0] > local[point][0];
        let is_copy = pinched.contains(&point) && triangle.iter().any(is_deeper);
        *places.entry((point, is_copy)).or_insert_with(|| {
            vertices.push(points[point]);
            vertices.len() - 1
        })
    };
    let triangles = triangles.iter().map(|t| t.map(|point| place(point, t))).collect();
    Mesh::new(vertices, triangles)
}
