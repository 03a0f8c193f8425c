//! Built-ins that move, turn, scale and reflect shapes.

use crate::call::{Builtin, Call, Reading};
use crate::fault::Outcome;
use crate::value::{FromValue, Motion, Value};
use equidist::{Point, Scalar, Shape, Similarity, Symbol, Transform};

pub(super) const ALL: &[Builtin] = &[
    Builtin {
        forms: &["translate(S, v)"],
        doc: "A point, a curve, a surface, a region, a cyclide or a list of such, moved by the vector v. \
              Like rotate, scale and reflect, it keeps kinds, parameters and ends.",
        examples: &[("translate(circle([0, 0], r), [a, 1])", "circle([a, 1], r)")],
        reading: Reading::Shapes,
        run: |call| {
            let map = Similarity::translation(&call.get::<Vec<Scalar>>(1)?)
                .map_err(|_| call.unexpected(1, "a vector, a list of two or three coordinates"))?;
            moved(call, call.value(0), &|_| Ok(map.clone()))
        },
    },
    Builtin {
        forms: &["rotate(S, angle, center=, axis=)"],
        doc: "A shape turned counterclockwise by an angle in radians, by default about the origin. \
              In space the turn is right-handed about the axis, by default [0, 0, 1].",
        examples: &[
            ("rotate([1, 0], a)", "[cos(a), sin(a)]"),
            ("rotate(torus(3, 1), pi/2, axis=[0, 1, 0])", "torus(3, 1, axis=[1, 0, 0])"),
        ],
        reading: Reading::Shapes,
        run: rotate,
    },
    Builtin {
        forms: &["scale(S, k, center=)"],
        doc: "A shape scaled by the factor k, by default from the origin. A negative factor also \
              reflects in the centre.",
        examples: &[("scale(sphere([1, 0, 0], 1), 2)", "sphere([2, 0, 0], 2)")],
        reading: Reading::Shapes,
        run: |call| {
            let (factor, center) = (call.get::<Scalar>(1)?, call.keyword("center")?);
            moved(call, call.value(0), &|dimension| {
                Similarity::scaling(&or_origin(&center, dimension)?, &factor)?
                    .assuming(&call.environment.assumptions)
            })
        },
    },
    Builtin {
        forms: &["reflect(S, mirror)"],
        doc: "The image of a shape in a point, a line or a plane. For a circle or a sphere as the \
              mirror there is invert.",
        examples: &[("reflect(segment([3, 1], [4, 0]), y == x)", "segment([1, 3], [0, 4])")],
        reading: Reading::Shapes,
        run: |call| {
            let map = Similarity::reflection(call.get::<Shape>(1)?)
                .map_err(|error| call.blame(1, error))?;
            moved(call, call.value(0), &|_| Ok(map.clone()))
        },
    },
];

fn or_origin(center: &Option<Point>, dimension: usize) -> equidist::Result<Point> {
    center.clone().map_or_else(|| Point::new(vec![0; dimension]), Ok)
}

fn rotate(call: &mut Call) -> Outcome<Value> {
    let (angle, center) = (call.get::<Scalar>(1)?, call.keyword("center")?);
    let axis = call.keyword::<[Scalar; 3]>("axis")?;
    moved(call, call.value(0), &|dimension| {
        let center = or_origin(&center, if axis.is_some() { 3 } else { dimension })?;
        match (&axis, center.coords().len()) {
            (Some(axis), _) => Similarity::rotation_about(&center, axis, &angle),
            (None, 3) => Similarity::rotation_about(&center, &[0, 0, 1].map(Scalar::from), &angle),
            (None, _) => Similarity::rotation(&center, &angle),
        }
    })
}

/// The image of the first argument, or of `value` within it.
fn moved(call: &Call, value: &Value, motion: Motion) -> Outcome<Value> {
    let assumptions = &call.environment.assumptions;
    if let Some(image) = value.object().and_then(|object| object.moved(motion, assumptions)) {
        return Ok(image?);
    }
    match value {
        Value::List(items) if !items.iter().any(|item| matches!(item, Value::Scalar(_))) => {
            let images = items.iter().map(|item| moved(call, item, motion));
            Ok(Value::List(images.collect::<Outcome<_>>()?))
        }
        Value::RadicalCurve(coords, param) => {
            let map = motion(coords.len())?;
            let mut taken = Scalar::symbols_of(coords.iter());
            taken.retain(|symbol| symbol != param);
            let fresh = Symbol::fresh(param.name(), &[taken, map.symbols()].concat());
            let point = Point::new(&coords[..])?.subs(&[(param.clone(), Scalar::from(&fresh))])?;
            Ok(Value::RadicalCurve(point.transformed(&map)?.coords().into(), fresh))
        }
        _ => {
            let shape = Shape::require(value).map_err(|fault| call.refuse(0, fault))?;
            Ok(shape.transformed(&motion(shape.dimension())?)?.into())
        }
    }
}
