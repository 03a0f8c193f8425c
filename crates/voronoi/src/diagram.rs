//! The diagram, whose parts are each computed when they are first asked for.

use crate::adjacency::adjacency;
use crate::axes::{LocalAxes, exact_vector};
use crate::complex::Complex;
use crate::dual::Contacts;
use crate::export::LatestMeshes;
use crate::locate;
use crate::numbers::or_undecided;
use crate::problem::{Problem, SiteOrWall};
use crate::sweep::{CornerPath, sweep};
use crate::topology::{Cell, Edge, Face, Topology};
use crate::tree::Tree;
use crate::volume::{self, RootSum};
use equidist_arith::budget;
use equidist_scalar::{Error, Result, Scalar};
use equidist_shapes::Point;
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

/// The greatest relative error of an approximate volume.
const VOLUME_ACCURACY: f64 = 1e-10;
/// Progress is reported once in so many cells.
const REPORT_INTERVAL: usize = 64;

/// The Voronoi diagram of parallel half-lines within a box, exact on every input.
///
/// Sites count from 0, in the order given. Where several lie on one line, the first along the
/// direction has the cell; the others tie with it from their tips on, and their cells are empty.
/// A clone is cheap, and shares what has been computed.
///
/// ```
/// use equidist::prelude::*;
/// use equidist::voronoi::Diagram;
///
/// // Two wells of one depth halve the box.
/// let sites = [Point::new([0, 1, 2])?, Point::new([0, 3, 2])?];
/// let diagram = Diagram::new(&sites, [0..=4, 0..=4, 0..=4])?;
/// assert_eq!(diagram.volumes()?, [32, 32].map(Scalar::from));
/// assert_eq!(diagram.faces()[0].sites(), [0, 1]);
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// Coordinates with π, or with cosines of other angles than its rational multiples, can tie in a
/// way that no precision proves. A method that meets such a tie gives [`Error::Undecided`], or
/// stops the [`Budget`](equidist_arith::Budget) that it runs under.
///
/// # Panics
///
/// [`adjacency`](Self::adjacency), [`neighbors`](Self::neighbors), [`edges`](Self::edges),
/// [`faces`](Self::faces) and [`cells`](Self::cells) return no `Result`. At such a tie they stop as
/// at a size limit: with an error under [`Budget::run`](equidist_arith::Budget::run), and else with
/// a panic. None of them can once [`vertices`](Self::vertices) has succeeded.
#[derive(Clone)]
pub struct Diagram {
    core: Arc<Core>,
    names: Option<Arc<[String]>>,
}

struct Core {
    sites: Vec<Point>,
    bounds: [(Scalar, Scalar); 3],
    direction: [Scalar; 3],
    problem: Problem,
    tree: OnceLock<Tree>,
    contacts: OnceLock<Contacts>,
    adjacency: OnceLock<Vec<Vec<usize>>>,
    root_sums: OnceLock<Vec<RootSum>>,
    volumes: OnceLock<Result<Vec<Scalar>>>,
    complex: OnceLock<Complex>,
    topology: OnceLock<Topology>,
    vertices: OnceLock<Result<Vec<Point>>>,
    latest_meshes: LatestMeshes,
}

/// Holds no lock while it computes, since the work waits on threads that may ask for the same.
fn cached<T>(slot: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    equidist_shapes::cached(slot, || Ok(compute())).expect("the computation gives no error")
}

impl std::fmt::Debug for Diagram {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        (f.debug_struct("Diagram"))
            .field("sites", &self.sites())
            .field("bounds", self.ranges())
            .field("direction", self.direction())
            .finish_non_exhaustive()
    }
}

impl Diagram {
    /// The diagram of the half-lines that run from `sites` along +x, in the box with these ranges
    /// of x, y and z. Coordinates are any real numbers, and sites may lie outside the box.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if there is no site, two are the same, one is not in space or holds a
    /// symbol, or the box is empty.
    pub fn new<T: Into<Scalar>>(sites: &[Point], ranges: [RangeInclusive<T>; 3]) -> Result<Self> {
        Self::along(sites, ranges, [1, 0, 0])
    }

    /// The diagram of the half-lines that run from `sites` along `direction`, in the box with these
    /// ranges of x, y and z.
    ///
    /// ```
    /// use equidist::prelude::*;
    /// use equidist::voronoi::Diagram;
    ///
    /// let sites = [Point::new([1, 2, 4])?, Point::new([3, 2, 4])?];
    /// let downward = Diagram::along(&sites, [0..=4, 0..=4, 0..=4], [0, 0, -1])?;
    /// assert_eq!(downward.locate(&Point::new([2, 0, 1])?)?, [0, 1]);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Diagram::new`], and [`Error::Invalid`] if the direction is zero.
    pub fn along<T: Into<Scalar>>(
        sites: &[Point],
        ranges: [RangeInclusive<T>; 3],
        direction: [impl Into<Scalar>; 3],
    ) -> Result<Self> {
        let bounds = ranges.map(RangeInclusive::into_inner).map(|(lo, hi)| (lo.into(), hi.into()));
        let direction = direction.map(Into::into);
        let core = Core {
            problem: or_undecided(|| Problem::new(sites, LocalAxes::new(&bounds, &direction)?))?,
            sites: sites.to_vec(),
            bounds,
            direction,
            tree: OnceLock::new(),
            contacts: OnceLock::new(),
            adjacency: OnceLock::new(),
            root_sums: OnceLock::new(),
            volumes: OnceLock::new(),
            complex: OnceLock::new(),
            topology: OnceLock::new(),
            vertices: OnceLock::new(),
            latest_meshes: LatestMeshes::default(),
        };
        Ok(Self { core: Arc::new(core), names: None })
    }

    /// Gives each site a name for pictures and tables.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless there is one name for each site.
    pub fn with_names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let names: Arc<[String]> = names.into_iter().map(Into::into).collect();
        match (names.len(), self.sites().len()) {
            (found, wanted) if found == wanted => Ok(Self { names: Some(names), ..self }),
            (found, wanted) => Err(Error::Invalid(format!(
                "expected {wanted} names, one for each site, found {found}"
            ))),
        }
    }

    /// The tips of the half-lines.
    pub fn sites(&self) -> &[Point] {
        &self.core.sites
    }

    /// The sites' names, if they were given any.
    pub fn names(&self) -> Option<&[String]> {
        self.names.as_deref()
    }

    /// The box: the least and greatest x, y and z.
    pub fn ranges(&self) -> &[(Scalar, Scalar); 3] {
        &self.core.bounds
    }

    /// The direction of the half-lines.
    pub fn direction(&self) -> &[Scalar; 3] {
        &self.core.direction
    }

    /// All sites that are nearest to a point, ascending. The point may be outside the box.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the point is not in space, or holds a symbol.
    pub fn locate(&self, point: &Point) -> Result<Vec<usize>> {
        let point = exact_vector(point.coords(), "the point")?;
        let nearest = or_undecided(|| Ok(locate::locate(self.problem(), self.tree(), &point)))?;
        Ok(nearest.into_iter().map(|site| site as usize).collect())
    }

    /// For each site, those whose cells share a face with its own, ascending.
    ///
    /// # Panics
    ///
    /// At a tie that cannot be proved; see [`Diagram`].
    pub fn adjacency(&self) -> &[Vec<usize>] {
        cached(&self.core.adjacency, || adjacency(self.problem(), self.contacts())).as_slice()
    }

    /// The pairs `[i, j]` with `i < j` whose cells share a face, ascending.
    ///
    /// # Panics
    ///
    /// At a tie that cannot be proved; see [`Diagram`].
    pub fn neighbors(&self) -> Vec<[usize; 2]> {
        let lists = self.adjacency().iter().enumerate();
        lists
            .flat_map(|(i, list)| list.iter().filter(move |&&j| i < j).map(move |&j| [i, j]))
            .collect()
    }

    /// The exact volumes of the cells.
    ///
    /// # Errors
    ///
    /// [`Error::Undecided`] at a tie that cannot be proved.
    pub fn volumes(&self) -> Result<&[Scalar]> {
        let convert =
            || budget::par_map(self.root_sums(), RootSum::to_scalar).into_iter().collect();
        or_undecided(|| cached(&self.core.volumes, convert).as_deref().map_err(Error::clone))
    }

    /// The exact volume of one cell, without the work for the others.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if there is no such site.
    pub fn volume(&self, site: usize) -> Result<Scalar> {
        if site >= self.sites().len() {
            return Err(Error::Invalid(format!("site {site} is out of range")));
        }
        match self.core.volumes.get() {
            Some(Ok(volumes)) => Ok(volumes[site].clone()),
            _ => or_undecided(|| {
                volume::exact(self.problem(), &self.paths(site as SiteOrWall)).to_scalar()
            }),
        }
    }

    /// The volumes to a proven relative error of 1e-10, much sooner than the exact ones.
    ///
    /// # Errors
    ///
    /// [`Error::Undecided`] at a tie that cannot be proved.
    pub fn approximate_volumes(&self) -> Result<Vec<f64>> {
        let approximate = |paths: Vec<CornerPath>| match volume::enclosure(self.problem(), &paths) {
            ball if ball.error() < VOLUME_ACCURACY * ball.mid => Ok(ball.mid),
            _ => volume::exact(self.problem(), &paths).to_double(VOLUME_ACCURACY),
        };
        or_undecided(|| self.map_cells("Voronoi volumes: cells", approximate).into_iter().collect())
    }

    /// The points of the closed box where edges meet, in order along the direction.
    ///
    /// # Errors
    ///
    /// [`Error::Undecided`] at a tie that cannot be proved.
    pub fn vertices(&self) -> Result<&[Point]> {
        let points = || {
            let nodes = &self.topology().vertices;
            budget::par_map(nodes, |&node| self.point_of_node(node)).into_iter().collect()
        };
        or_undecided(|| cached(&self.core.vertices, points).as_deref().map_err(Error::clone))
    }

    /// The edges, in the order of their sites.
    ///
    /// # Panics
    ///
    /// At a tie that cannot be proved; see [`Diagram`].
    pub fn edges(&self) -> &[Edge] {
        &self.topology().edges
    }

    /// The two ends of the edge at this place in [`Diagram::edges`], in order along the direction.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if there is no such edge.
    pub fn ends(&self, edge: usize) -> Result<[Point; 2]> {
        or_undecided(|| {
            let missing = || Error::Invalid(format!("edge {edge} is out of range"));
            let [from, to] = self.edges().get(edge).ok_or_else(missing)?.nodes;
            Ok([self.point_of_node(from)?, self.point_of_node(to)?])
        })
    }

    /// The faces between cells, in the order of their sites.
    ///
    /// # Panics
    ///
    /// At a tie that cannot be proved; see [`Diagram`].
    pub fn faces(&self) -> &[Face] {
        &self.topology().faces
    }

    /// The cell of each site.
    ///
    /// # Panics
    ///
    /// At a tie that cannot be proved; see [`Diagram`].
    pub fn cells(&self) -> &[Cell] {
        &self.topology().cells
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.core.problem
    }

    pub(crate) fn latest_meshes(&self) -> &LatestMeshes {
        &self.core.latest_meshes
    }

    pub(crate) fn tree(&self) -> &Tree {
        cached(&self.core.tree, || Tree::new(self.problem()))
    }

    fn contacts(&self) -> &Contacts {
        cached(&self.core.contacts, || Contacts::new(self.problem()))
    }

    pub(crate) fn paths(&self, site: SiteOrWall) -> Vec<CornerPath> {
        sweep(self.problem(), self.contacts(), site)
    }

    pub(crate) fn root_sums(&self) -> &[RootSum] {
        let exact = |paths: Vec<CornerPath>| volume::exact(self.problem(), &paths);
        cached(&self.core.root_sums, || self.map_cells("Voronoi volumes: cells", exact)).as_slice()
    }

    pub(crate) fn complex(&self) -> &Complex {
        let cells = || self.map_cells("Voronoi topology: cells", |paths| paths);
        cached(&self.core.complex, || Complex::new(self.problem(), cells()))
    }

    fn topology(&self) -> &Topology {
        cached(&self.core.topology, || Topology::new(self.problem(), self.complex()))
    }

    fn point_of_node(&self, node: usize) -> Result<Point> {
        budget::checkpoint();
        Point::new(self.problem().axes.to_world(self.complex().nodes[node].exact(self.problem()))?)
    }

    /// Sweeps every cell. Sweeping again costs less than keeping the paths would.
    fn map_cells<T: Send>(
        &self,
        task: &'static str,
        map: impl Fn(Vec<CornerPath>) -> T + Sync,
    ) -> Vec<T> {
        let (problem, contacts, done) = (self.problem(), self.contacts(), AtomicUsize::new(0));
        let sites = Vec::from_iter(0..problem.sites.len() as SiteOrWall);
        budget::par_map(&sites, |&site| {
            let done = done.fetch_add(1, Ordering::Relaxed);
            if done.is_multiple_of(REPORT_INTERVAL) {
                budget::report(task, done, Some(sites.len()));
            }
            map(sweep(problem, contacts, site))
        })
    }
}
