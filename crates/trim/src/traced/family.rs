//! The circles that touch two curves, and the ranges where they hold no point of either.
//!
//! On one side of a point of the guide, the first circle of its pencil to meet a shape is that
//! with the greatest `1/k`. It is on an arc between the curves if what it meets is a smooth point
//! of the other curve. Between two events the answer is the same, so one test gives it.

use super::bound::{Bound, enclose_root};
use super::events::{Event, condition, events, extremes, meeting, proper_part};
use super::frame::Frame;
use super::graph::Graph;
use super::pencil::{Bend, guide_param, scale};
use crate::line::refine;
use crate::site::Site;
use crate::track::{Track, covers};
use crate::true_bisector::cached;
use equidist_arith::{Interval, Rational, budget};
use equidist_poly::roots::RealRoot;
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::Extent;
use std::sync::{Arc, OnceLock};

/// Where the equations show that two circles can be the same all along, as for a curve that is
/// covered twice, those that agree in so many bits are taken to be.
const TIE_PRECISION: u64 = 1024;

/// What the stretches between two curves have in common.
#[derive(Debug)]
pub(super) struct Family {
    pub guide: Arc<Frame>,
    pub other: Frame,
    /// The parameters of the points of contact on the other curve.
    pub feet: Graph,
    /// The scales of the circles, in the guide's near and far chart.
    scales: [OnceLock<Graph>; 2],
}

/// A range of the guide's parameter, and the number of the point of contact among the feet.
pub(super) struct Run {
    pub bounds: [Bound; 2],
    pub foot: usize,
}

/// One of the two curves, as the pencils see it.
struct Rival<'a> {
    track: &'a Track,
    bend: Bend,
    feet: Graph,
}

impl<'a> Rival<'a> {
    fn new(guide: &Frame, track: &'a Track) -> Result<Self> {
        let (bend, u) = (Bend::to_curve(&guide.near, &track.form)?, track.param());
        let feet = Graph::moving(&bend.stationary(u)?, &[guide_param(), u.clone()])?;
        Ok(Self { track, bend, feet })
    }
}

/// A point that may be the first which a pencil meets.
struct Candidate<'a> {
    bend: Bend,
    /// Its parameter and that parameter's ranges, unless it is a vertex.
    place: Option<(RealRoot, &'a [Extent])>,
    /// Its number, if it is a foot on the other curve.
    foot: Option<usize>,
}

impl Candidate<'_> {
    /// `1/k`, which is 0 for a point beyond the ends of its curve; `None` if more bits are needed.
    fn enclose(&mut self, u: &Symbol, precision: u64) -> Option<Interval> {
        let zero = Interval::from_rational(&0.into(), precision);
        let mut range = zero.clone();
        if let Some((root, extents)) = &mut self.place {
            range = enclose_root(root, precision);
            let is_on = |end: &Option<Scalar>, side| match end {
                Some(end) => Some((&range - &end.enclose(&[], precision)?).sign()? == side),
                None => Some(true),
            };
            let mut is_covered = false;
            for extent in *extents {
                is_covered |= is_on(&extent.lo, std::cmp::Ordering::Greater)?
                    && is_on(&extent.hi, std::cmp::Ordering::Less)?;
            }
            if !is_covered {
                self.foot = None;
                return Some(zero);
            }
        }
        let enclose = |p: &Scalar| p.enclose_over(u, &range, precision);
        Some(&enclose(&self.bend.top)? * &enclose(&self.bend.bottom)?.recip()?)
    }
}

/// The foot whose value is positive and the greatest, if a foot's is; `None` if that is unclear.
fn winner(values: &[(Option<usize>, Interval)], accepts_ties: bool) -> Option<Option<usize>> {
    let bounds: Vec<_> = values.iter().map(|(foot, value)| (*foot, value.bounds())).collect();
    let zero = (None, (Rational::from(0), Rational::from(0)));
    let all = || bounds.iter().chain([&zero]);
    let floor = all().map(|(_, (lo, _))| lo).max()?;
    let leaders: Vec<_> = all().filter(|(_, (_, hi))| hi >= floor).map(|pair| pair.0).collect();
    let is_clear = leaders.len() == 1 || leaders.iter().all(Option::is_none);
    (is_clear || accepts_ties).then(|| leaders.into_iter().min().flatten())
}

/// All that competes for the circles of the pencils.
struct Contest<'a> {
    own: Rival<'a>,
    other: Rival<'a>,
    vertices: Vec<Bend>,
}

impl Contest<'_> {
    /// The events, and whether two circles can be the same all along.
    fn events(&self, guide: &Frame, touching: &Scalar) -> Result<(Vec<Event>, bool)> {
        let (form, t) = (&guide.near.form, Scalar::from(guide_param()));
        let stationary = Scalar::common_factor_of(&form.velocity()?)?;
        let mut breaks = vec![condition(&form.denominator)?, condition(&stationary)?];
        for end in self.own.track.extents.iter().flat_map(Extent::ends) {
            breaks.push(condition(&(&t - end))?);
        }
        breaks.extend(extremes(touching)?);
        breaks.extend(self.other.feet.branch_points());
        let own = self.own.bend.touching(self.own.track.param())?;
        let (mut others, touching) = (extremes(&own)?, proper_part(touching)?);
        let mut rivals = vec![None, Some(proper_part(&own)?)];
        rivals.extend(self.vertices.iter().map(|vertex| Some(vertex.passing())));
        let meetings = budget::par_map(&rivals, |rival| meeting(&touching, rival.as_ref()));
        let meetings = meetings.into_iter().collect::<Result<Vec<_>>>()?;
        let has_ties = meetings[..2].iter().any(|meeting| meeting.1);
        others.extend(meetings.into_iter().rev().map(|meeting| meeting.0));
        Ok((events(&breaks, &others), has_ties))
    }

    /// For each side of the guide, the foot of the arc's circle at a parameter that is no event.
    fn feet_at(&self, param: &Rational, has_ties: bool) -> Result<[Option<usize>; 2]> {
        let value = Scalar::from(param.clone());
        if !covers(&self.own.track.extents, &value)? {
            return Ok([None, None]);
        }
        let mut candidates = Vec::new();
        for vertex in &self.vertices {
            candidates.push(Candidate { bend: vertex.at(&value)?, place: None, foot: None });
        }
        for (rival, is_other) in [(&self.own, false), (&self.other, true)] {
            let bend = rival.bend.at(&value)?;
            for (index, root) in rival.feet.values_at(param).into_iter().enumerate() {
                let (place, foot) =
                    (Some((root, &rival.track.extents[..])), is_other.then_some(index));
                candidates.push(Candidate { bend: bend.clone(), place, foot });
            }
        }
        let u = self.other.track.param();
        refine(|precision| {
            let enclose = |c: &mut Candidate| c.enclose(u, precision).map(|value| (c.foot, value));
            let left: Vec<_> = candidates.iter_mut().map(enclose).collect::<Option<_>>()?;
            let right: Vec<_> = left.iter().map(|(foot, value)| (*foot, -value)).collect();
            let accepts_ties = has_ties && precision >= TIE_PRECISION;
            Some([winner(&left, accepts_ties)?, winner(&right, accepts_ties)?])
        })
    }
}

impl Family {
    /// The family of two curves that are not lines or circles, with its runs.
    pub fn new(sites: &[Site; 2], [own, other]: [&Track; 2]) -> Result<(Self, Vec<Run>)> {
        let guide = Arc::new(Frame::new(&own.form, &guide_param())?);
        let vertices = sites.iter().flat_map(|site| &site.vertices);
        let contest = Contest {
            own: Rival::new(&guide, own)?,
            other: Rival::new(&guide, other)?,
            vertices: vertices.map(|v| Bend::to_point(&guide.near, v)).collect::<Result<_>>()?,
        };
        let touching = contest.other.bend.touching(other.param())?;
        let (mut events, has_ties) = contest.events(&guide, &touching)?;
        let infinite = |is_negative| Event { at: Bound::Infinite { is_negative }, is_break: true };
        events.insert(0, infinite(true));
        events.push(infinite(false));
        let gaps: Vec<&[Event]> = events.windows(2).collect();
        let test = |gap: &&[Event]| contest.feet_at(&gap[0].at.inner_to(&gap[1].at)?, has_ties);
        let feet = budget::par_map(&gaps, test).into_iter().collect::<Result<Vec<_>>>()?;
        let mut runs: Vec<Run> = Vec::new();
        for feet in [0, 1].map(|side| feet.iter().map(|pair| pair[side]).collect::<Vec<_>>()) {
            for (index, gap) in gaps.iter().enumerate() {
                let Some(foot) = feet[index] else { continue };
                let goes_on = !gap[0].is_break && feet[index - 1] == Some(foot);
                match runs.last_mut().filter(|_| goes_on) {
                    Some(run) => run.bounds[1] = gap[1].at.clone(),
                    None => runs.push(Run { bounds: [0, 1].map(|i| gap[i].at.clone()), foot }),
                }
            }
        }
        let (other, feet) = (Frame::new(&other.form, other.param())?, contest.other.feet);
        Ok((Self { guide, other, feet, scales: Default::default() }, runs))
    }

    /// The scales `k` of the circles that touch both curves, in one chart of the guide.
    pub fn scales(&self, is_far: bool) -> Result<&Graph> {
        cached(&self.scales[usize::from(is_far)], || {
            let form = &self.other.near.form;
            let touching = Bend::to_curve(self.guide.chart(is_far), form)?.touching(&form.param)?;
            Graph::new(&touching, &[guide_param(), scale()])
        })
    }
}
