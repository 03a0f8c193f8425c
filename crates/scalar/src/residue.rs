//! Images of polynomials modulo a prime, with roots and further symbols in their coefficients.

use crate::atom::Kind;
use crate::ring::align;
use crate::{Error, Result, Scalar, Symbol};
use equidist_arith::{PrimeField, primes};
use equidist_poly::{Builder, Poly};

/// How many primes are tried in search of one where every square root exists.
const IMAGE_TRIES: usize = 400;

impl Scalar {
    /// [`Self::images_modulo`] some prime, with random values for the other symbols. Each keeps its
    /// degree in the first of `symbols`, and so does every factor. `None` if none are found.
    #[doc(hidden)]
    pub fn general_images(
        polynomials: &[&Self],
        symbols: &[Symbol],
    ) -> Option<(PrimeField, Vec<Poly>)> {
        let degree = |p: &&Self| p.degree_in(&symbols[..1]).ok();
        let degrees: Vec<u64> = polynomials.iter().map(degree).collect::<Option<_>>()?;
        let mut rng = fastrand::Rng::with_seed(0xc0931e);
        for field in primes::wide().take(IMAGE_TRIES) {
            let choose = |equation: &[u64]| match *equation {
                [] => Some(field.random(&mut rng)),
                [constant, 0, 1] => {
                    // This is a square root of every square when the prime is 3 modulo 4.
                    let root = field.pow(field.neg(constant), (field.modulus() + 1) / 4);
                    (field.mul_add(root, root, constant) == 0).then_some(root)
                }
                _ => None,
            };
            let keeps_degree = |(image, &degree): (&Poly, &u64)| {
                let lead = image.coefficient_in(0, degree as u32);
                lead.residues(field).iter().any(|&c| c != 0)
            };
            if let Some(images) = Self::images_modulo(polynomials, symbols, field, choose).ok()?
                && images.iter().zip(&degrees).all(keeps_degree)
            {
                return Some((field, images));
            }
        }
        None
    }

    /// The numerators of `polynomials` modulo a prime, in `symbols` by their positions.
    ///
    /// `choose` gives every other quantity its residue. It receives the coefficients, lowest first,
    /// of a polynomial that the residue must be a root of; none if it is free. If it finds no
    /// root, there is no image.
    #[doc(hidden)]
    pub fn images_modulo(
        polynomials: &[&Self],
        symbols: &[Symbol],
        field: PrimeField,
        mut choose: impl FnMut(&[u64]) -> Option<u64>,
    ) -> Result<Option<Vec<Poly>>> {
        let unsupported = || {
            Error::Unsupported(
                "the coefficients may hide a relation: write them without abs, and with cos and sin \
                 of symbols only"
                    .into(),
            )
        };
        for polynomial in polynomials {
            polynomial.polynomial_variables(symbols)?;
            if !polynomial.normal_form_is_faithful() {
                return Err(unsupported());
            }
        }
        let (ring, parts) = align(polynomials);
        let mut point = vec![1; ring.nvars()];
        for (var, atom) in ring.atoms().iter().enumerate() {
            let equation = match (atom.as_symbol(), atom.kind()) {
                (Some(symbol), _) if symbols.contains(symbol) => continue,
                (Some(_), _) | (_, Kind::Pi | Kind::Cos(_)) => Vec::new(),
                (_, Kind::Sqrt(_) | Kind::Root(_) | Kind::Sin(_)) => {
                    ring.equation_of(var).univariate_image(field, &point, var)
                }
                _ => return Err(unsupported()),
            };
            let Some(residue) = choose(&equation) else { return Ok(None) };
            point[var] = residue;
        }
        let places: Vec<_> = symbols.iter().map(|symbol| ring.position_of(symbol)).collect();
        let image = |numerator: &Poly| {
            let mut image = Builder::new(symbols.len());
            let values = numerator.term_values(field, &point);
            for ((exponents, _), value) in numerator.terms().zip(values) {
                let kept = places.iter().map(|place| place.map_or(0, |var| exponents[var]));
                image.push(kept, value.into());
            }
            image.finish()
        };
        Ok(Some(parts.iter().map(|part| image(&part.num)).collect()))
    }
}
