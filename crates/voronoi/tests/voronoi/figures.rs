//! What is drawn of bisectors, trisectors and diagrams is equally far from its half-lines.

use equidist_mesh::{Bounds, Model};
use equidist_scalar::Assumptions;
use equidist_shapes::Point;
use equidist_voronoi::{Diagram, Element, HalfLine, bisector, trisector};

const TIPS: [[i32; 3]; 4] = [[-5, 3, -2], [-3, -4, 4], [3, 4, 3], [0, 0, 0]];
const DIRECTION: [i32; 3] = [2, 1, -2];

fn distance(site: usize, point: [f64; 3]) -> f64 {
    let way = [0, 1, 2].map(|i| point[i] - f64::from(TIPS[site][i]));
    let depth: f64 = (0..3).map(|i| way[i] * f64::from(DIRECTION[i]) / 3.0).sum();
    (way.iter().map(|c| c * c).sum::<f64>() - depth.max(0.0).powi(2)).sqrt()
}

fn assert_equally_far(model: &dyn Model, sites: &[usize]) {
    let parts = model.parts(&Bounds::cube([0.0; 3], 12.0).unwrap(), None).unwrap();
    assert!(!parts[0].is_empty());
    for &point in parts[0].mesh().vertices().iter().chain(parts[0].lines().iter().flatten()) {
        for &site in sites {
            // Where the box cuts a triangle, a vertex is only within the tolerance.
            assert!((distance(site, point) - distance(sites[0], point)).abs() < 0.04, "{point:?}");
        }
    }
}

#[test]
fn pieces_are_equally_far_from_slanted_half_lines() {
    let lines = TIPS.map(|tip| HalfLine::along(Point::new(tip).unwrap(), DIRECTION).unwrap());
    let pieces = bisector([&lines[0], &lines[2]], &Assumptions::new()).unwrap();
    assert_eq!(pieces.len(), 3);
    pieces.iter().for_each(|piece| assert_equally_far(piece, &[0, 2]));
    let pieces = trisector([&lines[0], &lines[2], &lines[3]], &Assumptions::new()).unwrap();
    assert_eq!(pieces.len(), 4);
    pieces.iter().for_each(|piece| assert_equally_far(piece, &[0, 2, 3]));
}

#[test]
fn each_element_of_a_diagram_is_drawn_where_it_is() {
    let sites = TIPS.map(|tip| Point::new(tip).unwrap());
    let diagram = Diagram::along(&sites, [-9..=9, -9..=9, -9..=9], DIRECTION).unwrap();
    for (index, face) in diagram.faces().iter().enumerate() {
        assert_equally_far(&Element::Face(diagram.clone(), index), &face.sites());
    }
    for (index, edge) in diagram.edges().iter().enumerate() {
        assert_equally_far(&Element::Edge(diagram.clone(), index), edge.sites());
    }
    let bounds = diagram.bounds().unwrap();
    for (site, volume) in diagram.approximate_volumes().unwrap().into_iter().enumerate() {
        let part = Element::Cell(diagram.clone(), site).parts(&bounds, None).unwrap().remove(0);
        assert!(part.mesh().is_closed() && (part.mesh().volume() / volume - 1.0).abs() < 0.01);
        assert_eq!(part.dots(), [TIPS[site].map(f64::from)]);
    }
}
