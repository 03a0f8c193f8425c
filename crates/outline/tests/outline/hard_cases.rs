//! The kinds of input that break other tools, with results that follow from the figures.

use crate::axes::require_true_discs;
use crate::drawings::{number, region};
use crate::offsets::require_level;
use crate::ruler::Ruler;
use equidist_outline::{MedialAxis, Piece, PlaneVoronoi, Region};
use equidist_scalar::{Result, Scalar, Symbol};
use equidist_shapes::{Curve, Extent, Point, Similarity};
use fastrand::Rng;

/// The numbers of branch points and of leaves.
fn counts(region: &Region) -> Result<[usize; 2]> {
    counts_of(&region.medial_axis()?)
}

fn counts_of(axis: &MedialAxis) -> Result<[usize; 2]> {
    Ok([axis.branch_points()?.len(), axis.leaves()?.len()])
}

fn point(x: &str, y: &str) -> Point {
    Point::xy(number(x), number(y))
}

fn polygon(corners: &[[&str; 2]]) -> Result<Region> {
    Region::polygon(&corners.iter().map(|[x, y]| point(x, y)).collect::<Vec<_>>())
}

fn topology(region: &Region) -> [usize; 2] {
    [region.parts().len(), region.holes().len()]
}

/// `1 + 10^-zeros` as a decimal, or another number with that last digit.
fn nudged(decimal: &str, zeros: usize) -> String {
    format!("{decimal}{}1", "0".repeat(zeros))
}

#[test]
fn pieces_of_no_length_change_nothing() -> Result<()> {
    let square =
        region("M0 0 L0 0 H2 C2 0 2 0 2 0 Q2 0 2 2 A1 1 0 0 0 2 2 C2 2 0 2 0 2 L0 3 L0 2 Z")?;
    assert_eq!((square.boundary().len(), counts(&square)?), (4, [1, 4]));
    Ok(())
}

#[test]
fn a_tiny_piece_has_its_own_branches() -> Result<()> {
    for cut in ["10^-13", "10^-40", "10^-400"] {
        let triangle = polygon(&[[cut, "0"], ["4", "0"], ["0", "3"], ["0", cut]])?;
        assert_eq!(counts(&triangle)?, [2, 4], "{cut}");
        require_true_discs(&triangle.medial_axis()?, 0.0)?;
        assert_eq!(topology(&triangle.offset(1)?), [1, 0]);
    }
    let rounded = region("M0 1e-13 Q0 0 1e-13 0 H4 Q4 2 0 3 Z")?;
    require_true_discs(&rounded.medial_axis()?, 0.0)
}

#[test]
fn an_almost_smooth_join_of_curves_has_a_branch_if_it_is_convex() -> Result<()> {
    for zeros in [2, 7, 15, 30, 60] {
        let with_handle =
            |y: &str| region(&format!("M-3 0 H4 C4 0.5 1 1 0 1 C-1 {y} -3 0.6 -3 0 Z"));
        let [smooth, reflex] = [with_handle("1")?, with_handle(&nudged("1.", zeros))?];
        let convex = with_handle(&format!("0.{}", "9".repeat(zeros + 1)))?;
        let [forks, leaves] = counts(&smooth)?;
        assert_eq!(
            [counts(&reflex)?, counts(&convex)?],
            [[forks, leaves], [forks + 1, leaves + 1]]
        );
        require_true_discs(&convex.medial_axis()?, 0.0)?;
        assert_eq!(counts_of(&convex.medial_axis()?.pruned(number("0.001"))?)?, [forks, leaves]);
        assert_eq!(topology(&convex.offset(number("-0.2"))?), [1, 0]);
    }
    Ok(())
}

#[test]
fn four_cubics_share_a_branch_point_only_by_symmetry() -> Result<()> {
    let cushion = |handle: &str| {
        region(&format!(
            "M-3 -3 C-1 -2 1 -2 3 -3 C2 -1 2 1 3 3 C1 2 -1 {handle} -3 3 C-2 1 -2 -1 -3 -3"
        ))
    };
    assert_eq!(counts(&cushion("2")?)?, [1, 4]);
    for zeros in [5, 30, 200] {
        assert_eq!(counts(&cushion(&nudged("2.", zeros))?)?, [2, 4], "{zeros}");
    }
    for angle in ["pi/6", "pi/5", "atan(5/12)"] {
        let turn = Similarity::rotation(&Point::xy(1, 2), number(angle))?;
        assert_eq!(counts(&cushion("2")?.transformed(&turn)?)?, [1, 4], "{angle}");
    }
    let pinwheel =
        region("M-3 -3 C-1 -1 1 -2 3 -3 C1 -1 2 1 3 3 C1 1 -1 2 -3 3 C-1 1 -2 -1 -3 -3")?;
    assert_eq!(counts(&pinwheel)?, [1, 4]);
    Ok(())
}

#[test]
fn a_regular_polygon_has_one_branch_point() -> Result<()> {
    for count in [3, 5, 6, 7, 12, 24] {
        let angle = |k: i64| Scalar::pi() * (2 * k) / count;
        let corner = |k| Ok(Point::xy(angle(k).cos()?, angle(k).sin()?));
        let region = Region::polygon(&(0..count).map(corner).collect::<Result<Vec<_>>>()?)?;
        assert_eq!(counts(&region)?, [1, count as usize]);
        let apothem = (Scalar::pi() / count).cos()?;
        assert!(region.offset(-&apothem)?.is_empty());
        assert_eq!(region.medial_axis()?.largest_disc()?.radius.approx(30)?, apothem.approx(30)?);
    }
    Ok(())
}

#[test]
fn an_inset_by_an_arcs_radius_leaves_a_corner() -> Result<()> {
    let rounded =
        region("M1 0 H5 A1 1 0 0 1 6 1 V3 A1 1 0 0 1 5 4 H1 A1 1 0 0 1 0 3 V1 A1 1 0 0 1 1 0")?;
    let core = rounded.offset(-1)?;
    assert_eq!((core.boundary().len(), core.area()?), (4, Scalar::from(8)));
    let again = core.offset(1)?;
    assert!(again.difference(&rounded)?.is_empty() && rounded.difference(&again)?.is_empty());
    let ring = region("M5 0 A5 5 0 0 1 -5 0 A5 5 0 0 1 5 0 M3 0 A3 3 0 0 0 -3 0 A3 3 0 0 0 3 0")?;
    let at =
        |distance: &str| Ok::<_, equidist_scalar::Error>(topology(&ring.offset(number(distance))?));
    assert_eq!(
        [at("10^-30 - 1")?, at("-1")?, at("3 - 10^-30")?, at("3")?],
        [[1, 1], [0, 0], [1, 1], [1, 0]]
    );
    Ok(())
}

#[test]
fn a_curved_waist_parts_at_exactly_half_its_width() -> Result<()> {
    // Each is 2 wide at x = 0: between two curves, a curve and a line, and two arcs.
    for data in [
        "M-6 -4 Q0 2 6 -4 V4 C1 0 -1 0 -6 4 Z",
        "M-6 -1 H6 V4 C1 0 -1 0 -6 4 Z",
        "M-6 -3 A10 10 0 0 0 6 -3 V3 A10 10 0 0 0 -6 3 Z",
        "M-6 -4 Q-3 -1 0 -1 Q2 -1 6 -4 V4 C1 2 2 1 0 1 Q-3 1 -6 4 Z",
    ] {
        let waist = region(data)?;
        let parts = |distance: &str| {
            Ok::<_, equidist_scalar::Error>(waist.offset(-number(distance))?.parts().len())
        };
        assert_eq!([parts("1 - 10^-30")?, parts("1")?, parts("1 + 10^-30")?], [1, 2, 2], "{data}");
    }
    Ok(())
}

#[test]
fn an_inset_by_the_largest_radius_is_empty() -> Result<()> {
    for data in
        ["M0 0 C5 -1 6 3 2 4 C0 5 -2 2 0 0", "M0 0 Q3 -2 5 0 Q6 3 2 4 Q-2 2 0 0", "M0 0 H4 L1 3 Z"]
    {
        let blob = region(data)?;
        let radius = blob.medial_axis()?.largest_disc()?.radius;
        assert!(blob.offset(-&radius)?.is_empty(), "{data}");
        assert_eq!(topology(&blob.offset(number("10^-25") - radius)?), [1, 0]);
    }
    Ok(())
}

#[test]
fn boundaries_that_touch_or_almost_do_are_told_apart() -> Result<()> {
    let disc =
        |x: &str, radius: i32| Region::from_curves(&[Curve::circle(point(x, "0"), radius)?], 0);
    let both =
        |x: &str| Ok::<_, equidist_scalar::Error>(topology(&disc("0", 1)?.union(&disc(x, 1)?)?));
    assert_eq!([both("2 - 10^-40")?, both("2")?, both("2 + 10^-40")?], [[1, 0], [2, 0], [2, 0]]);
    let moon = disc("0", 2)?.difference(&disc("1", 1)?)?;
    assert_eq!((topology(&moon), counts(&moon)?, moon.area()?), ([1, 1], [0, 2], 3 * Scalar::pi()));
    // The cubic is tangent to the line in its middle.
    let bowl = |height: &str| region(&format!("M-2 3 C-1 -1 1 -1 2 3 Z M-3 -1 H3 V{height} H-3 Z"));
    let parts = |height| Ok::<_, equidist_scalar::Error>(bowl(height)?.parts().len());
    assert_eq!([parts("-1e-40")?, parts("0")?, parts("1e-40")?], [2, 2, 1]);
    let thin = format!("M0 0 Q1 2 2 0 Z M0 0 Q1 {} 2 0 Z", nudged("2.", 30));
    let sliver = Region::from_path_data(&thin, equidist_outline::FillRule::EvenOdd)?;
    assert_eq!((topology(&sliver), sliver.area()?), ([1, 0], number("2/3 / 10^31")));
    assert!(
        sliver.contains(&point("1", "1 + 10^-32"))?
            && !sliver.contains(&point("1", "1 - 10^-32"))?
    );
    assert_eq!(counts(&sliver)?, [0, 2]);
    Ok(())
}

#[test]
fn a_pen_follows_loops_cusps_and_repeated_control_points() -> Result<()> {
    for (controls, holes) in [
        ([[0, 0], [9, 6], [-3, 6], [6, 0]], 1),
        ([[0, 0], [6, 6], [0, 6], [6, 0]], 0),
        ([[0, 0], [0, 0], [6, 6], [6, 0]], 0),
        ([[0, 0], [9, 0], [-3, 0], [1, 0]], 0),
    ] {
        let curve = Curve::bezier(&controls.map(|[x, y]| Point::xy(x, y)), None)?;
        let stroke = Region::around(&Piece::from_curve(&curve)?, number("1/8"))?;
        assert_eq!(topology(&stroke), [1, holes], "{controls:?}");
        require_true_discs(&stroke.medial_axis()?, 0.0)?;
        assert_eq!(stroke.offset(number("-1/16"))?.parts().len(), 1);
    }
    Ok(())
}

#[test]
fn what_a_round_tool_leaves_is_in_the_corners() -> Result<()> {
    for (data, corners) in
        [("M0 0 H6 V4 H0 Z", 4), ("M0 0 H8 Q8 6 0 6 Z", 3), ("M0 0 C3 -2 7 -1 9 0 C7 6 1 5 0 0", 2)]
    {
        let pocket = region(data)?;
        let cleared = pocket.offset(-1)?.offset(1)?;
        assert_eq!(pocket.difference(&cleared)?.parts().len(), corners, "{data}");
        assert!(cleared.difference(&pocket)?.is_empty());
    }
    Ok(())
}

#[test]
fn sites_that_meet_have_a_vertex_there() -> Result<()> {
    let segment =
        |a: [i32; 2], b: [i32; 2]| Curve::segment(Point::xy(a[0], a[1]), Point::xy(b[0], b[1]));
    let window = || [Point::xy(-9, -9), Point::xy(9, 9)];
    let cross =
        PlaneVoronoi::new([segment([-1, 0], [1, 0])?, segment([0, -1], [0, 1])?], window())?;
    assert_eq!((cross.vertices()?.len(), cross.edges().len()), (1, 4));
    let angle = PlaneVoronoi::new([segment([0, 0], [2, 0])?, segment([0, 0], [0, 2])?], window())?;
    let rows = angle.edges()[0].polyline(1e-3)?;
    assert!(angle.edges().len() == 1 && rows.iter().all(|[x, y, _]| (x - y).abs() < 1e-12));
    assert_eq!(angle.locate(&Point::xy(-1, -2))?, [0, 1]);
    let overlap = PlaneVoronoi::new([segment([0, 0], [2, 0])?, segment([1, 0], [3, 0])?], window());
    assert!(overlap.unwrap_err().to_string().contains("same"));
    Ok(())
}

#[test]
fn a_parameter_that_runs_twice_over_a_curve_gives_it_once() -> Result<()> {
    let t = Symbol::new("t");
    let rose = |k: i32| {
        let coords = ["cos", "sin"].map(|name| number(&format!("cos({k}*t)*{name}(t)")));
        Region::from_curves(&[Curve::parametric(coords, &t)?], 0)
    };
    for (k, petals, area) in [(3, 3, "pi/4"), (2, 4, "pi/2")] {
        assert_eq!(topology(&rose(k)?), [petals, 0]);
        assert_eq!(rose(k)?.area()?.approx(20)?, number(area).approx(20)?);
    }
    let knot = |s: &str, range: [&str; 2]| {
        let coords = ["s^3 - 3*s", "s^5 - 5*s^3 + 4*s"].map(|f| number(&f.replace('s', s)));
        let [lo, hi] = range.map(number);
        let whole = Curve::parametric(coords, &t)?;
        let chord = Curve::segment(whole.at(&lo)?, whole.at(&hi)?)?;
        Region::from_curves(&[whole.restricted(Extent::new(Some(lo), Some(hi))?)?, chord], 0)
    };
    let (once, twice) = (knot("(t - 3)", ["0.81", "5.29"])?, knot("(t^2 - 3)", ["0.9", "2.3"])?);
    assert_eq!(
        (topology(&once), once.area()?.approx(20)?),
        (topology(&twice), twice.area()?.approx(20)?)
    );
    Ok(())
}

#[test]
fn a_mirror_may_be_the_edge_of_a_box() -> Result<()> {
    let right_half = region("M0 -9 H9 V9 H0 Z")?;
    for data in ["M-3 0 A3 2 0 0 1 3 0 A3 2 0 0 1 -3 0", "M0 -4 C5 -1 4 5 0 2 C-4 5 -5 -1 0 -4"] {
        for distance in [-1, 1] {
            let whole = region(data)?.offset(distance)?;
            assert_eq!(
                (2 * whole.intersection(&right_half)?.area()?).approx(12)?,
                whole.area()?.approx(12)?
            );
        }
    }
    let ellipses = [-4, 4].map(|x| Curve::ellipse(Point::xy(x, 0), 3, 2).unwrap());
    let diagram = PlaneVoronoi::new(ellipses, [Point::xy(0, -5), Point::xy(9, 5)])?;
    assert_eq!((diagram.neighbors(), diagram.edges().len()), (vec![[0, 1]], 1));
    Ok(())
}

#[test]
fn a_band_beside_a_curve_has_one_width() -> Result<()> {
    let ellipse = || region("M-3 0 A3 2 0 0 1 3 0 A3 2 0 0 1 -3 0");
    let band = ellipse()?.offset(1)?.difference(&ellipse()?)?;
    assert_eq!(band.medial_axis()?.largest_disc()?.radius, number("1/2"));
    assert!(band.offset(number("-1/2"))?.is_empty());
    Ok(())
}

#[test]
fn parts_of_an_offset_fit_together() -> Result<()> {
    let blob = region("M0 0 C3 -1 6 0 8 1 C7 4 5 6 2 7 C0 5 -1 2 0 0 Z")?;
    let (grown, window) = (blob.offset(1)?, region("M3 -9 H19 V19 H3 Z")?);
    let right = grown.intersection(&window)?;
    let left = grown.difference(&right)?;
    assert_eq!((left.area()? + right.area()?).approx(20)?, grown.area()?.approx(20)?);
    assert!(grown.difference(&left.union(&right)?)?.is_empty());
    let disc = blob.medial_axis()?.largest_disc()?;
    let inscribed = Region::from_curves(&[Curve::circle(disc.center, &disc.radius)?], 0)?;
    assert_eq!(inscribed.area()?.approx(20)?, (Scalar::pi() * disc.radius.square()).approx(20)?);
    let oval = region("M-3 0 A3 2 0 0 1 3 0 A3 2 0 0 1 -3 0")?.offset(1)?;
    assert!(
        oval.contains(&point("4 - 10^-20", "0"))? && !oval.contains(&point("4 + 10^-20", "0"))?
    );
    Ok(())
}

#[test]
fn a_branch_point_far_from_the_origin_has_any_number_of_digits() -> Result<()> {
    let radius = |x: i64| {
        let blob = region(&format!(
            "M-9 0 h1 v1 Z M{x} 0 c3 -1 6 0 8 1 c-1 3 -3 5 -6 6 c-2 -2 -3 -5 -2 -7"
        ))?;
        blob.medial_axis()?.largest_disc()?.radius.approx(400)
    };
    let first = radius(0)?;
    for x in [77, 1001, 107_580, 3_000_001] {
        assert_eq!(radius(x)?, first);
    }
    Ok(())
}

#[test]
fn an_offset_at_an_all_but_smooth_join_of_arc_and_line_can_be_drawn() -> Result<()> {
    // The arc's centre is within 10^-7 of the level of the join.
    let shape = region("M7.499 10 A3.5 3.5 0 0 1 4 6.5 V3 H9 V10 Z")?;
    let ruler = Ruler::of(&shape)?;
    for distance in [-1, 1] {
        let distance_to = |place| ruler.signed_distance(place);
        require_level(
            &shape.offset(distance)?,
            distance_to,
            distance.into(),
            &mut Rng::with_seed(1),
        )?;
    }
    Ok(())
}

#[test]
fn a_bar_with_flat_ends_vanishes_at_half_its_width() -> Result<()> {
    let bar = region("M9 0 C9 2 7 2 5 2 H-5 C-7 2 -9 2 -9 0 C-9 -2 -7 -2 -5 -2 H5 C7 -2 9 -2 9 0")?;
    assert!(bar.offset(-2)?.is_empty());
    assert_eq!(topology(&bar.offset(number("10^-30 - 2"))?), [1, 0]);
    Ok(())
}

#[test]
fn eight_mirrored_curves_share_one_branch_point() -> Result<()> {
    // Each quarter is two parabolas that are mirrored in its diagonal.
    let quarter = [[4, 2], [8, 8], [2, 4], [0, 12]];
    let turned = |[x, y]: [i32; 2], turns| (0..turns).fold([x, y], |[x, y], _| [-y, x]);
    let step = |k: usize| {
        let [[a, b], [c, d]] = [0, 1].map(|j| turned(quarter[2 * (k % 2) + j], k / 2));
        format!("Q{a} {b} {c} {d}")
    };
    for first in 0..8 {
        let [x, y] = turned(quarter[2 * ((first + 1) % 2) + 1], (first + 7) % 8 / 2);
        let star = region(&format!(
            "M{x} {y} {}",
            String::from_iter((first..first + 8).map(|k| step(k % 8)))
        ))?;
        assert_eq!(counts(&star)?, [1, 8]);
    }
    Ok(())
}
