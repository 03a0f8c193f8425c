//! Offsets, against distances and at their critical values.

use crate::axes::require_true_discs;
use crate::drawings::*;
use crate::ruler::{FINE, Ruler, probe};
use equidist_outline::Region;
use equidist_scalar::{Error, Result, Scalar};
use fastrand::Rng;

/// `offset` is bounded where `distance` has the value `level`, and holds all where it is less.
pub fn require_level(
    offset: &Region,
    distance: impl Fn(Place) -> f64,
    level: f64,
    rng: &mut Rng,
) -> Result<()> {
    let ruler = Ruler::of(offset)?;
    for &[point, _] in ruler.0.iter().step_by(ruler.0.len() / 50 + 1) {
        let found = distance(point);
        require((found - level).abs() < 3.0 * FINE, || {
            format!("{point:?} is at {found} for {level}")
        })?;
    }
    for (_, place) in (0..60).map(|_| probe(rng)) {
        let excess = distance(place) - level;
        require(excess.abs() < 3.0 * FINE || ruler.surrounds(place) == (excess < 0.0), || {
            format!("{place:?} at {level}")
        })?;
    }
    Ok(())
}

fn offset_is_true(region: &Region, quarters: i32, rng: &mut Rng) -> Result<Region> {
    let (offset, ruler) = (region.offset(Scalar::from(quarters) / 4)?, Ruler::of(region)?);
    require_level(&offset, |place| ruler.signed_distance(place), f64::from(quarters) / 4.0, rng)?;
    Ok(offset)
}

#[test]
fn offsets_are_level_sets_of_the_distance() {
    for_random(&KINDS, 12, |outlines, rng| {
        let region = region(&path_data(outlines))?;
        for quarters in [-4, -2, -1, 2, 4] {
            let offset = offset_is_true(&region, quarters, rng)?;
            // A tie counts as if the distance were a little greater.
            let beyond = region.offset(Scalar::from(quarters) / 4 * number("1 + 10^-12"))?;
            let is_same = quarters > 0 || offset.parts().len() == beyond.parts().len();
            require(is_same, || format!("{offset} at {quarters}/4, but {beyond}"))?;
        }
        Ok(())
    });
}

#[test]
fn an_offset_is_a_region_like_any_other() {
    for_random(&KINDS, 6, |outlines, rng| {
        let region = region(&path_data(outlines))?;
        for sign in [-1, 1] {
            let first = offset_is_true(&region, sign, rng)?;
            offset_is_true(&first, sign, rng)?;
            match offset_is_true(&first, -sign, rng) {
                // Going back by the very distance retraces each cusp, where a tie may stay open.
                Err(Error::Undecided(_)) if outlines.iter().any(Outline::has_cubics) => {}
                outcome => drop(outcome?),
            }
            offset_is_true(&first, -3 * sign, rng)?;
            require_true_discs(&first.medial_axis()?, 0.0)?;
            let band =
                if sign < 0 { region.difference(&first)? } else { first.difference(&region)? };
            let [band, first, whole] =
                [&band, &first, &region].map(|own| Ruler::of(own).unwrap().area());
            require((band - (first - whole).abs()).abs() < 0.02, || format!("a band of {band}"))?;
        }
        Ok(())
    });
}

#[test]
fn a_pen_covers_all_near_its_path() {
    for_random(&KINDS, 10, |outlines, rng| {
        let mut pieces = region(&path_data(outlines))?.boundary();
        pieces.truncate(3);
        let ruler = Ruler::along(&pieces)?;
        require_level(
            &Region::around(&pieces, number("1/2"))?,
            |place| ruler.distance(place),
            0.5,
            rng,
        )
    });
}

#[test]
fn areas_of_offsets_follow_steiner() -> Result<()> {
    // The perimeter of the ellipse with the semi-axes 5 and 3 is 20 E(16/25), here by PARI's `ellE`.
    let ellipse = region("M-5 0 A5 3 0 0 1 5 0 A5 3 0 0 1 -5 0")?;
    let perimeter = ellipse.offset(1)?.area()? - ellipse.area()? - Scalar::pi();
    assert_eq!(perimeter.approx(30)?.to_string(), "25.5269988633981284661786620050");
    Ok(())
}
