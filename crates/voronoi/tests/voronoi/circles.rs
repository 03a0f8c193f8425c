//! Sites on one circle, whose cells all tie along its axis.

use equidist_scalar::Scalar;
use equidist_shapes::Point;
use equidist_voronoi::Diagram;
use fastrand::Rng;

/// Sites on the unit circle, in their order around it, from the tangents of half their angles.
fn rational_circle(depths: &[i64]) -> Vec<Point> {
    let count = depths.len() as i64;
    let site = |(k, &depth): (i64, &i64)| {
        let t = Scalar::from(8 * k - 4 * count + 1) / count;
        let norm = 1 + t.pow(2);
        Point::new([depth.into(), (1 - t.pow(2)) / &norm, 2 * t / norm]).unwrap()
    };
    (0..).zip(depths).map(site).collect()
}

fn shuffled(count: i64, seed: u64) -> Vec<i64> {
    let mut depths = Vec::from_iter(1..=count);
    Rng::with_seed(seed).shuffle(&mut depths);
    depths
}

/// Each site and the next, all round.
fn ring(count: usize) -> Vec<[usize; 2]> {
    let mut pairs = Vec::from_iter((1..count).map(|k| [k - 1, k]));
    pairs.insert(1, [0, count - 1]);
    pairs
}

#[test]
fn sites_of_one_depth_share_one_edge_and_touch_only_the_next() {
    const COUNT: usize = 1000;
    let diagram = Diagram::new(&rational_circle(&[1; COUNT]), [0..=2, -2..=2, -2..=2]).unwrap();
    assert_eq!(diagram.neighbors(), ring(COUNT));
    let [edge] = diagram.edges() else { panic!("expected one edge") };
    assert_eq!(edge.sites(), Vec::from_iter(0..COUNT));
}

/// Most cells around the axis do not touch the site that joins them, and yet their edge ends.
#[test]
fn each_tip_begins_an_edge_on_the_axis_with_one_more_cell() {
    const COUNT: i64 = 24;
    for seed in 0..3 {
        let depths = shuffled(COUNT, seed);
        let diagram = Diagram::new(&rational_circle(&depths), [0..=30, -2..=2, -2..=2]).unwrap();
        for depth in 3..=COUNT {
            let sites = Vec::from_iter((0..depths.len()).filter(|&site| depths[site] <= depth));
            let edge = diagram.edges().iter().rposition(|edge| edge.sites() == sites).unwrap();
            let next = if depth == COUNT { 30 } else { depth + 1 };
            let ends = [depth, next].map(|x| Point::new([x, 0, 0]).unwrap());
            let [from, to] = diagram.ends(edge).unwrap();
            // The first three have tied before, off the axis.
            assert!((depth == 3 || from == ends[0]) && to == ends[1], "{seed} {depth}");
        }
        assert!(diagram.check().unwrap().ok());
    }
}

#[test]
fn the_axis_may_lie_in_a_wall_or_outside_the_box() {
    for (seed, least) in [(0, 0), (1, 0), (2, 1)] {
        let sites = rational_circle(&shuffled(20, seed));
        let diagram = Diagram::new(&sites, [0..=25, least..=3, -3..=3]).unwrap();
        let mut pairs = Vec::from_iter(diagram.faces().iter().map(|face| face.sites()));
        pairs.dedup();
        assert_eq!(diagram.neighbors(), pairs);
        assert!(diagram.check().unwrap().ok());
    }
}

/// Going backward, its cell shrinks to a point, and so loses all its sides at once.
#[test]
fn a_later_site_on_the_axis_touches_all_others() {
    const COUNT: usize = 200;
    let mut sites = rational_circle(&[0; COUNT]);
    sites.push(Point::new([3, 0, 0]).unwrap());
    let diagram = Diagram::new(&sites, [0..=4, -2..=2, -2..=2]).unwrap();
    assert_eq!(diagram.adjacency()[COUNT], Vec::from_iter(0..COUNT));
    assert_eq!(diagram.neighbors().len(), 2 * COUNT);
    // There the way to its tip equals the radius.
    assert_eq!(diagram.vertices().unwrap(), [Point::new([2, 0, 0]).unwrap()]);
}

/// No determinant of four such sites could be computed in time.
#[test]
fn cosines_and_sines_of_many_angles_tie_on_their_circle() {
    const COUNT: i64 = 301;
    for step in [2 * Scalar::pi() / COUNT, Scalar::from(1) / 50] {
        let site = |k: i64| {
            let angle = &step * k;
            let (cos, sin) = (angle.cos().unwrap(), angle.sin().unwrap());
            Point::new([1.into(), 3 * cos + Scalar::from(1) / 2, 3 * sin - 1]).unwrap()
        };
        let sites = Vec::from_iter((0..COUNT).map(site));
        let diagram = Diagram::new(&sites, [0..=2, -5..=5, -5..=5]).unwrap();
        assert_eq!(diagram.neighbors(), ring(sites.len()));
    }
}
