//! Diagrams on small integer grids, where nearly everything is degenerate, against brute force.

use equidist_mesh::Mesh;
use equidist_mesh::vector::{self, Vector};
use equidist_scalar::{Assumptions, Scalar};
use equidist_shapes::Point;
use equidist_voronoi::{Diagram, HalfLine, Plane, quadrisector};
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet, HashMap};

const DIRECTIONS: [[i64; 3]; 8] =
    [[1, 0, 0], [1, 0, 0], [0, 0, -1], [0, 1, 0], [1, 1, 0], [1, -1, 1], [1, 2, 2], [0, -3, 4]];

#[derive(Debug)]
struct Case {
    sites: Vec<[i64; 3]>,
    ranges: [[i64; 2]; 3],
    direction: [i64; 3],
}

impl Case {
    fn random(seed: u64, most_sites: usize) -> Self {
        let mut random = Rng::with_seed(seed);
        let reach = [(); 3].map(|()| random.i64(0..=4));
        let count = random.usize(2..=most_sites);
        let sites: BTreeSet<[i64; 3]> =
            (0..count).map(|_| reach.map(|r| random.i64(-r..=r))).collect();
        let mut sites = Vec::from_iter(sites);
        random.shuffle(&mut sites);
        let ranges = [(); 3].map(|()| {
            let lo = random.i64(-5..=1);
            [lo, lo + random.i64(1..=9)]
        });
        Self { sites, ranges, direction: DIRECTIONS[random.usize(..DIRECTIONS.len())] }
    }

    fn points(&self) -> Vec<Point> {
        self.sites.iter().map(|&site| Point::new(site).unwrap()).collect()
    }

    fn diagram(&self) -> Diagram {
        Diagram::along(&self.points(), self.ranges.map(|[lo, hi]| lo..=hi), self.direction).unwrap()
    }

    /// The nearest sites of the point `halves / 2`, in integers.
    fn nearest(&self, halves: [i64; 3]) -> Vec<usize> {
        let dot = |a: [i64; 3], b: [i64; 3]| (0..3).map(|k| a[k] * b[k]).sum::<i64>();
        let distance = |site: &[i64; 3]| {
            let way = [0, 1, 2].map(|k| halves[k] - 2 * site[k]);
            dot(way, way) * dot(self.direction, self.direction)
                - dot(way, self.direction).max(0).pow(2)
        };
        let least = self.sites.iter().map(distance).min().unwrap();
        (0..self.sites.len()).filter(|&site| distance(&self.sites[site]) == least).collect()
    }

    fn distance(&self, site: usize, point: Vector) -> f64 {
        let unit = vector::unit(self.direction.map(|c| c as f64).into());
        let way = point - Vector::from(self.sites[site].map(|c| c as f64));
        (way - unit * way.dot(&unit).max(0.0)).norm()
    }
}

/// `VORONOI_SEEDS` multiplies the number of cases.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("VORONOI_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}

#[test]
fn locate_agrees_with_brute_force_ties_included() {
    for seed in seeds(60) {
        let case = Case::random(seed, 60);
        let (diagram, mut random) = (case.diagram(), Rng::with_seed(seed));
        for _ in 0..100 {
            let halves = case.ranges.map(|[lo, hi]| random.i64(2 * lo - 1..=2 * hi));
            let point = Point::new(halves.map(|c| Scalar::from(c) / 2)).unwrap();
            assert_eq!(diagram.locate(&point).unwrap(), case.nearest(halves), "{case:?} {point}");
        }
    }
}

#[test]
fn every_diagram_passes_its_check() {
    for seed in seeds(30) {
        let case = Case::random(seed, 40);
        let check = case.diagram().check().unwrap();
        assert!(check.ok(), "{case:?}\n{check}");
    }
}

/// A triangle by the bits of its corners, from the least on.
fn key(corners: [Vector; 3]) -> [[u64; 3]; 3] {
    let corners = corners.map(<[f64; 3]>::from);
    let mut key = corners.map(|corner| corner.map(f64::to_bits));
    let least = (0..3).min_by_key(|&k| key[k]).unwrap();
    key.rotate_left(least);
    key
}

/// Every triangle is in a wall, or is shared with one other cell and nearly ties between the two.
/// So the cells tile the box as brute force does, and the pairs found are the true neighbours.
#[test]
fn meshes_tile_the_box_and_lie_on_the_true_faces() {
    const TOLERANCE: f64 = 0.01;
    for seed in seeds(150) {
        let case = Case::random(seed, 30);
        let diagram = case.diagram();
        let meshes = diagram.meshes(Some(TOLERANCE)).unwrap();
        let owners: HashMap<_, usize> = (meshes.iter().enumerate())
            .flat_map(|(site, mesh)| mesh.corners().map(move |corners| (key(corners), site)))
            .collect();
        let mut pairs = BTreeSet::new();
        for (site, mesh) in meshes.iter().enumerate() {
            assert!(mesh.is_empty() || mesh.is_closed(), "{case:?} {site}");
            let excess = |p: Vector| {
                let all = (0..case.sites.len()).map(|other| case.distance(other, p));
                case.distance(site, p) - all.fold(f64::INFINITY, f64::min)
            };
            assert!(mesh.vertices().iter().all(|&p| excess(p.into()) < 1e-9), "{case:?} {site}");
            for [a, b, c] in mesh.corners() {
                assert!(vector::area_vector([a, b, c]).norm() > 1e-12, "{case:?} {site}");
                let centre = vector::between(vector::between(a, b, 0.5), c, 1.0 / 3.0);
                assert!(excess(centre) <= 2.0 * TOLERANCE, "{case:?} {site}");
                let in_wall = |k: usize| {
                    case.ranges[k].iter().any(|&w| [a, b, c].iter().all(|p| p[k] == w as f64))
                };
                match owners.get(&key([a, c, b])) {
                    Some(&other) => pairs.extend((site < other).then_some([site, other])),
                    None => assert!((0..3).any(in_wall), "{case:?} {site}"),
                }
            }
        }
        assert_eq!(Vec::from_iter(pairs), diagram.neighbors(), "{case:?}");
        let volumes = diagram.approximate_volumes().unwrap();
        let is_near = |(mesh, volume): (&Mesh, f64)| {
            (mesh.volume() - volume).abs() <= TOLERANCE * mesh.area()
        };
        assert!(meshes.iter().zip(volumes).all(is_near), "{case:?}");
    }
}

fn euler_characteristic(mesh: &Mesh) -> usize {
    mesh.vertices().len() - mesh.triangles().len() / 2
}

/// A cell is star-shaped about its tip, and so is a ball if the box holds that.
#[test]
fn the_mesh_of_a_cell_around_its_tip_is_a_sphere() {
    for seed in seeds(60) {
        let case = Case { ranges: [[-5, 5]; 3], ..Case::random(seed, 20) };
        let meshes = case.diagram().meshes(Some(1.0)).unwrap();
        for mesh in meshes.iter().filter(|mesh| !mesh.is_empty()) {
            assert!(mesh.is_closed() && euler_characteristic(mesh) == 2, "{case:?}");
        }
    }
}

#[test]
fn a_cell_that_a_wall_pinches_along_a_line_is_two_spheres() {
    let sites = vec![
        [-1, 2, 2],
        [-2, 3, -3],
        [2, 2, 4],
        [-2, 1, 3],
        [0, -1, 3],
        [0, 2, 4],
        [0, -2, 2],
        [-1, 2, 3],
    ];
    let case = Case { sites, ranges: [[-4, 5], [-2, 0], [1, 7]], direction: [1, -1, 1] };
    let mesh = &case.diagram().meshes(None).unwrap()[0];
    assert!(mesh.is_closed());
    assert_eq!(euler_characteristic(mesh), 4);
}

#[test]
fn sections_at_the_walls_and_between_show_the_cells_there() {
    let sites = vec![[0, -2, 0], [4, 0, 0], [1, 2, 0]];
    let diagram = Case { sites, ranges: [[-6, 6]; 3], direction: [1, 0, 0] }.diagram();
    let cells = |plane| diagram.section_svg(plane).unwrap().matches("<path").count();
    let planes = [Plane::X(-6.0), Plane::Middle, Plane::Depth(3.0), Plane::X(6.0), Plane::Y(5.0)];
    assert_eq!(planes.map(cells), [2, 2, 3, 3, 1]);
}

#[test]
fn exact_volumes_agree_with_quadrature() {
    for seed in seeds(40) {
        let diagram = Case::random(seed, 12).diagram();
        for (exact, near) in
            diagram.volumes().unwrap().iter().zip(diagram.approximate_volumes().unwrap())
        {
            assert!((exact.to_f64().unwrap() - near).abs() <= 1e-10 * near, "{diagram:?}");
        }
    }
}

/// Inside the box, a vertex is a point where four cells meet, and no other site is nearer.
#[test]
fn vertices_are_the_quadrisector_points_that_no_site_is_nearer_to() {
    for seed in seeds(25) {
        let mut case = Case::random(seed, 6);
        case.ranges = [[-7, 7]; 3];
        case.direction = [1, 0, 0];
        let diagram = case.diagram();
        let lines: Vec<HalfLine> =
            case.points().into_iter().map(|p| HalfLine::new(p).unwrap()).collect();
        let is_inside =
            |point: &Point| point.coords().iter().all(|c| c.to_f64().unwrap().abs() < 7.0);
        let vertices = diagram.vertices().unwrap();
        let around = |vertex: usize| {
            let edges = diagram.edges().iter().filter(|edge| edge.vertices().contains(&vertex));
            BTreeSet::from_iter(edges.flat_map(|edge| edge.sites()).copied())
        };
        for (vertex, point) in vertices.iter().enumerate() {
            let nearest = BTreeSet::from_iter(diagram.locate(point).unwrap());
            assert!(around(vertex).len() >= 4 && around(vertex).is_subset(&nearest), "{case:?}");
        }
        for subset in (0u32..1 << lines.len()).filter(|subset| subset.count_ones() == 4) {
            let four: Vec<usize> = (0..lines.len()).filter(|k| subset >> k & 1 == 1).collect();
            let points = quadrisector([0, 1, 2, 3].map(|k| &lines[four[k]]), &Assumptions::new());
            for point in points.unwrap_or_default().into_iter().filter(is_inside) {
                let has_cell = |&site: &usize| !diagram.cells()[site].faces().is_empty();
                if diagram.locate(&point).unwrap() == four && four.iter().all(has_cell) {
                    assert!(vertices.contains(&point), "{case:?} {point}");
                }
            }
        }
    }
}

#[test]
fn incidences_are_mutual_and_each_edge_has_a_face_for_each_cell() {
    for seed in seeds(100) {
        let case = Case::random(seed, 30);
        let diagram = case.diagram();
        let pairs = BTreeSet::from_iter(diagram.faces().iter().map(|face| face.sites()));
        assert_eq!(Vec::from_iter(pairs), diagram.neighbors());
        for (index, edge) in diagram.edges().iter().enumerate() {
            let mut uses: BTreeMap<usize, usize> = BTreeMap::new();
            for face in edge.faces().iter().map(|&face| &diagram.faces()[face]) {
                assert!(face.edges().contains(&index), "{case:?}");
                face.sites().into_iter().for_each(|site| *uses.entry(site).or_default() += 1);
            }
            assert_eq!(Vec::from_iter(uses.keys().copied()), edge.sites(), "{case:?}");
            // In a wall, the ring of cells around an edge is open.
            let open_ends = uses.values().filter(|&&count| count == 1).count();
            assert!(open_ends == 0 || open_ends == 2, "{case:?} {edge:?}");
            assert!(
                edge.sites().iter().all(|&site| diagram.cells()[site].edges().contains(&index))
            );
        }
    }
}

#[test]
fn scale_and_position_do_not_change_the_topology() {
    let summary =
        |diagram: &Diagram| (diagram.neighbors(), diagram.edges().len(), diagram.faces().len());
    let ten = Scalar::from(10);
    let maps = [
        (ten.pow(200), ten.pow(3)),
        (1 / ten.pow(200), ten.pow(7)),
        (Scalar::from(2).sqrt().unwrap(), Scalar::pi()),
    ];
    for seed in seeds(4) {
        let case = Case::random(seed, 8);
        for (scale, shift) in &maps {
            let map = |c: i64| scale * c + shift;
            let sites: Vec<Point> =
                case.sites.iter().map(|site| Point::new(site.map(map)).unwrap()).collect();
            let moved = Diagram::along(
                &sites,
                case.ranges.map(|[lo, hi]| map(lo)..=map(hi)),
                case.direction,
            );
            assert_eq!(summary(&moved.unwrap()), summary(&case.diagram()), "{case:?}");
        }
    }
}

#[test]
fn many_random_sites_pass_the_check() {
    let mut random = Rng::with_seed(1);
    let sites = (0..1500).map(|_| [(); 3].map(|()| random.i64(-100_000..1_100_000))).collect();
    let diagram = Case { sites, ranges: [[0, 1_000_000]; 3], direction: [1, -2, 5] }.diagram();
    let check = diagram.check().unwrap();
    assert!(check.ok(), "{check}");
}

#[test]
fn a_tie_that_no_precision_proves_is_an_error() {
    // The addition theorem, for angles that the normal form does not take apart.
    let [a, b] = [1, 2].map(|n| (Scalar::pi() + n).recip().unwrap());
    let (cos, sin) = (|x: &Scalar| x.cos().unwrap(), |x: &Scalar| x.sin().unwrap());
    let hidden_zero = cos(&(&a + &b)) - cos(&a) * cos(&b) + sin(&a) * sin(&b);
    let sites = [Point::new([0, 1, 1]), Point::new([hidden_zero, 2.into(), 2.into()])];
    let diagram = Diagram::new(&sites.map(Result::unwrap), [0..=3, 0..=3, 0..=3]);
    assert!(matches!(diagram, Err(equidist_scalar::Error::Undecided(_))));
}

/// The cells are thin wedges that all reach the middle, where they nearly tie.
#[test]
fn thin_wedges_fill_the_box_and_know_each_other() {
    const COUNT: usize = 240;
    let mut random = Rng::with_seed(5);
    let site = |k: usize| {
        let (sin, cos) = (std::f64::consts::TAU * k as f64 / COUNT as f64).sin_cos();
        Point::new([random.i64(0..900), (1e6 * cos) as i64, (1e6 * sin) as i64]).unwrap()
    };
    let sites: Vec<Point> = (0..COUNT).map(site).collect();
    let across = -2_000_000..=2_000_000;
    let diagram = Diagram::new(&sites, [0..=1000, across.clone(), across]).unwrap();
    let volume: f64 = diagram.approximate_volumes().unwrap().iter().sum();
    assert!((volume / 16e15 - 1.0).abs() < 1e-9, "{volume}");
    let adjacency = diagram.adjacency();
    for (site, others) in adjacency.iter().enumerate() {
        assert!(others.contains(&((site + 1) % COUNT)), "{site}");
        assert!(others.iter().all(|&other| adjacency[other].contains(&site)), "{site}");
    }
}

#[test]
fn each_well_of_a_slanted_row_touches_only_the_next() {
    const COUNT: i64 = 1500;
    let sites: Vec<Point> = (1..=COUNT).map(|k| Point::new([k, k, k]).unwrap()).collect();
    let diagram = Diagram::new(&sites, [0..=COUNT, 0..=COUNT, 0..=COUNT]).unwrap();
    let expected: Vec<[usize; 2]> = (1..sites.len()).map(|k| [k - 1, k]).collect();
    assert_eq!(diagram.neighbors(), expected);
}

/// The sites span more orders of magnitude than doubles do.
#[test]
fn sites_far_outside_the_box_bound_it_exactly() {
    let far = Scalar::from(10).pow(400);
    let site = |y: Scalar| Point::new([0.into(), y, 1.into()]).unwrap();
    let sites = [site(-&far), site(&far + 2), site(3 * &far)];
    let diagram = Diagram::new(&sites, [0..=4, 0..=4, 0..=4]).unwrap();
    assert_eq!(diagram.neighbors(), [[0, 1]]);
    assert_eq!(diagram.volumes().unwrap(), [16, 48, 0].map(Scalar::from));
}
