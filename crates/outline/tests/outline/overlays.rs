//! Fill rules and set operations, against identities and polygons.

use crate::drawings::*;
use crate::ruler::{FINE, Ruler, probe};
use equidist_outline::{FillRule, Region};
use equidist_scalar::Result;

fn area(region: &Region) -> Result<f64> {
    region.area()?.to_f64()
}

#[test]
fn set_operations_keep_areas_and_points() {
    for_random(&KINDS, 12, |outlines, rng| {
        let a = region(&path_data(outlines))?;
        let kind = KINDS[rng.usize(..KINDS.len())];
        let other = path_data(&Outline::random(rng, kind));
        let b = Region::from_path_data(&other, FillRule::EvenOdd)?;
        let all = [a.union(&b)?, a.intersection(&b)?, a.difference(&b)?, a, b];
        let mut areas = [0.0; 5];
        for (own, region) in areas.iter_mut().zip(&all) {
            *own = area(region)?;
            let rough = Ruler::of(region)?.area();
            require((*own - rough).abs() < 200.0 * FINE, || {
                format!("area {own} for {rough} with {other}")
            })?;
        }
        let [either, both, rest, a, b] = areas;
        let error = (either + both - a - b).abs() + (rest + both - a).abs();
        require(error < 1e-12, || format!("areas {areas:?} with {other}"))?;
        for (point, _) in (0..10).map(|_| probe(rng)) {
            let [either, both, rest, a, b] =
                all.each_ref().map(|region| region.contains(&point).unwrap());
            let is_on_a_boundary = || {
                all.iter().any(|region| Ruler::of(region).unwrap().distance(place(&point)) < FINE)
            };
            let fits = either == (a || b) && both == (a && b) && rest == (a && !b);
            require(fits || is_on_a_boundary(), || format!("at {point} with {other}"))?;
        }
        Ok(())
    });
}

fn place(point: &equidist_shapes::Point) -> Place {
    [0, 1].map(|k| point.coords()[k].to_f64().unwrap())
}

#[test]
fn an_outline_and_its_split_copy_are_the_same_region() {
    for_random(&KINDS, 12, |outlines, _| {
        let copy: Vec<Outline> = outlines.iter().map(|own| own.split().reversed()).collect();
        let (a, b) = (region(&path_data(outlines))?, region(&path_data(&copy))?);
        require(a.difference(&b)?.is_empty() && b.difference(&a)?.is_empty(), || {
            "a difference".into()
        })?;
        let again = Region::from_pieces(&a.boundary(), 0)?;
        let counts = |region: &Region| (region.parts().len(), region.holes().len());
        require(counts(&a) == counts(&b) && counts(&a) == counts(&again), || {
            format!("{a}, {b}, {again}")
        })
    });
}
