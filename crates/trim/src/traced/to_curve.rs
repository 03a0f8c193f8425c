//! The circles that touch two curves, and the ranges where they hold no point of either.
//!
//! On one side of a point of the guide, the first circle of its pencil to meet a shape is that
//! with the greatest `1/k`. It is on an arc between the curves if what it meets is a smooth point
//! of the other curve. Between two events the answer is the same, so one test gives it.

use super::bound::enclose_root;
use super::events::{Event, events, extremes, guide_breaks, meeting, proper_part, runs};
use super::frame::Frame;
use super::graph::Graph;
use super::in_parallel;
use super::pencil::{Bend, guide_param};
use super::stretch::Stretch;
use super::two_feet::{Family, TwoFeet};
use crate::numbers::refine;
use crate::site::Site;
use crate::track::{Track, covers};
use equidist_arith::{Interval, Rational};
use equidist_poly::roots::RealRoot;
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::Extent;
use std::sync::{Arc, OnceLock};

/// Where the equations show that two circles can be the same all along, as for a curve that is
/// covered twice, those that agree in so many bits are taken to be.
const TIE_PRECISION: u64 = 1024;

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
        let mut breaks = guide_breaks(guide, &self.own.track.extents)?;
        breaks.extend(extremes(touching)?);
        breaks.extend(self.other.feet.branch_points());
        let own = self.own.bend.touching(self.own.track.param())?;
        let (mut others, touching) = (extremes(&own)?, proper_part(touching)?);
        let mut rivals = vec![None, Some(proper_part(&own)?)];
        rivals.extend(self.vertices.iter().map(|vertex| Some(vertex.passing())));
        let meetings = in_parallel(&rivals, |rival| meeting(&touching, rival.as_ref()))?;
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

/// The stretches between two parametrised curves that are not lines or circles.
pub(super) fn stretches(sites: &[Site; 2], mut tracks: [&Track; 2]) -> Result<Vec<Stretch>> {
    // A guide that is covered twice would give each arc twice. Else the higher degree is cheaper.
    let merit = |track: &Track| -> Result<(bool, u64)> {
        let degree = track.form.degree()?;
        Ok((track.curve.implicit()?.degree()? >= degree, degree))
    };
    if merit(tracks[0])? < merit(tracks[1])? {
        tracks.reverse();
    }
    let ([own, other], guide) = (tracks, Frame::new(&tracks[0].form, &guide_param())?);
    let vertices = sites.iter().flat_map(|site| &site.vertices);
    let contest = Contest {
        own: Rival::new(&guide, own)?,
        other: Rival::new(&guide, other)?,
        vertices: vertices.map(|v| Bend::to_point(&guide.near, v)).collect::<Result<_>>()?,
    };
    let touching = contest.other.bend.touching(other.param())?;
    let (events, has_ties) = contest.events(&guide, &touching)?;
    let runs = runs(events, |param| contest.feet_at(param, has_ties))?;
    let (other, feet) = (Frame::new(&other.form, other.param())?, contest.other.feet);
    let family = Arc::new(Family { guide, other, feet, touching, scales: OnceLock::new() });
    in_parallel(&runs, |(bounds, foot)| {
        Stretch::new(TwoFeet { family: family.clone(), foot: *foot }, bounds.clone())
    })
}
