//! The true bisector: the points whose least distances to two shapes agree.

use crate::arc::{self, ArcFormula, BisectorArc};
use crate::contact::Contacts;
use crate::distance::{Contains, require_dimension};
use crate::site::{Site, blame_numbers, require_numbers};
use crate::traced::{self, Accuracy, TraceOptions, Traced};
use crate::trail::trails;
use equidist_arith::budget;
use equidist_bisector::Bisector;
use equidist_patches::BisectorPatch;
use equidist_scalar::{Error, Result};
use equidist_shapes::{Point, cached};
use std::sync::{Arc, OnceLock};

/// The points that are equally far from two shapes.
///
/// It has arcs and corners in the plane, and patches in space. Each are computed when first asked
/// for, and clones share them.
#[derive(Clone, Debug)]
pub struct TrueBisector(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    bisector: Bisector,
    sites: [Site; 2],
    options: TraceOptions,
    contacts: OnceLock<Contacts>,
    formulas: OnceLock<Vec<ArcFormula>>,
    traced: OnceLock<Traced>,
    arcs: OnceLock<Vec<BisectorArc>>,
    corners: OnceLock<Vec<Point>>,
    patches: OnceLock<Vec<BisectorPatch>>,
}

/// The true bisector of the two shapes of `bisector`, which must be free of symbols.
pub fn trim(bisector: &Bisector) -> Result<TrueBisector> {
    trim_with(bisector, TraceOptions::new())
}

/// The same, traced as `options` ask if it has no closed forms.
pub fn trim_with(bisector: &Bisector, options: TraceOptions) -> Result<TrueBisector> {
    options.validate()?;
    Ok(TrueBisector(Arc::new(Parts {
        bisector: bisector.clone(),
        sites: [Site::new(&bisector.shapes()[0])?, Site::new(&bisector.shapes()[1])?],
        options,
        contacts: OnceLock::new(),
        formulas: OnceLock::new(),
        traced: OnceLock::new(),
        arcs: OnceLock::new(),
        corners: OnceLock::new(),
        patches: OnceLock::new(),
    })))
}

impl TrueBisector {
    /// The algebraic bisector of the same shapes.
    pub fn bisector(&self) -> &Bisector {
        &self.0.bisector
    }

    /// 2 in the plane, 3 in space.
    pub fn dimension(&self) -> usize {
        self.bisector().shapes()[0].dimension()
    }

    fn require_plane(&self) -> Result<()> {
        let in_space =
            || Error::Invalid("a true bisector in space has patches, not arcs or corners".into());
        (self.dimension() == 2).then_some(()).ok_or_else(in_space)
    }

    /// The closed forms in space, with the conditions under which they are true. They need a pair
    /// of points, lines, rays, segments, circles, planes, quadrics, tori or cyclides that has
    /// branches.
    pub fn patches(&self) -> Result<&[BisectorPatch]> {
        if self.dimension() == 2 {
            return Err(Error::Invalid(
                "a true bisector in the plane has arcs, not patches".into(),
            ));
        }
        cached(&self.0.patches, || equidist_patches::patches(self.bisector())).map(Vec::as_slice)
    }

    /// Whether the arcs have closed forms: one shape is a point or lies on a line or a circle, and
    /// the other is a point or has a parametrisation. In space, where nothing is traced, it is
    /// true.
    pub fn is_exact(&self) -> bool {
        let is_simple = |site: &Site| site.track.as_ref().is_none_or(|t| t.is_line_or_circle());
        let sites = &self.0.sites;
        self.dimension() == 3
            || sites.iter().all(|site| site.equation.is_none()) && sites.iter().any(is_simple)
    }

    /// What holds for the arcs and the corners, unless they are [exact](Self::is_exact).
    pub fn accuracy(&self) -> Result<Option<Accuracy>> {
        (!self.is_exact()).then(|| traced::accuracy(&self.0.sites, &self.0.options)).transpose()
    }

    fn contacts(&self) -> Result<&Contacts> {
        self.require_plane()?;
        cached(&self.0.contacts, || Contacts::new(&self.0.sites))
    }

    /// The arcs that have closed forms.
    fn formulas(&self) -> Result<&[ArcFormula]> {
        let compute = || {
            let trails = trails(&self.0.sites, self.contacts()?)?;
            let arcs = budget::par_map(&trails, |trail| arc::arcs_of(trail, &self.0.sites));
            Ok(arcs.into_iter().collect::<Result<Vec<_>>>()?.concat())
        };
        cached(&self.0.formulas, || blame_numbers(compute(), self.bisector().shapes()))
            .map(Vec::as_slice)
    }

    fn traced(&self, accuracy: &Accuracy) -> Result<&Traced> {
        cached(&self.0.traced, || {
            let formulas = self.formulas()?.to_vec();
            let traced = Traced::new(&self.0.sites, self.contacts()?, formulas, accuracy);
            blame_numbers(traced, self.bisector().shapes())
        })
    }

    /// The arcs. Where the set [has area](Self::has_area), they include the region's boundary.
    pub fn arcs(&self) -> Result<&[BisectorArc]> {
        cached(&self.0.arcs, || self.arcs_with(&self.0.options)).map(Vec::as_slice)
    }

    /// The same arcs, traced anew to another tolerance or in another region.
    pub fn arcs_with(&self, options: &TraceOptions) -> Result<Vec<BisectorArc>> {
        if self.is_exact() {
            return Ok(self.formulas()?.iter().cloned().map(BisectorArc::exact).collect());
        }
        let accuracy = traced::accuracy(&self.0.sites, options)?;
        self.traced(&accuracy)?.arcs(&accuracy)
    }

    /// The points where arcs meet at an angle, in ascending order of their coordinates. Unless the
    /// arcs are [exact](Self::is_exact), these are decimals with the [digits](Accuracy::digits)
    /// that were asked for.
    pub fn corners(&self) -> Result<&[Point]> {
        let compute = || match self.accuracy()? {
            Some(accuracy) => self.traced(&accuracy)?.corners(accuracy.digits()),
            None => {
                arc::corners(self.formulas()?, &self.0.sites)?.into_iter().map(Point::new).collect()
            }
        };
        cached(&self.0.corners, compute).map(Vec::as_slice)
    }

    /// Whether a whole region is equidistant: the shapes overlap, or share an end point or a cusp
    /// that is nearest on both for a region.
    pub fn has_area(&self) -> Result<bool> {
        Ok(self.contacts()?.has_area)
    }
}

/// The test compares least distances, so it is exact for every pair.
impl Contains for TrueBisector {
    fn contains(&self, point: &Point) -> Result<bool> {
        require_dimension(point, self.dimension())?;
        require_numbers(&point.into())?;
        let [a, b] = &self.0.sites;
        Ok(a.least_squared(point.coords())?.compare(&b.least_squared(point.coords())?)?.is_eq())
    }
}
