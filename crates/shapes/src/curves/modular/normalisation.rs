//! The integral closure of a coordinate ring `R`, by Zassenhaus and Trager's method, and what
//! follows from it: the genus, the number of components and the regular vector fields.
//!
//! `M*` is the dual of a module under the ring's pairing. The conductor of an order `O` is `O*`.

use super::factors::{common_divisor, repeated_factors};
use super::lattice::Lattice;
use super::local::{Residues, SingularFactor};
use super::ring::{CoordinateRing, Element};
use equidist_arith::{Entropy, PrimeField};
use equidist_poly::modular::{add_shifted, product, quotient};

pub(crate) struct Normalisation {
    ring: CoordinateRing,
    /// The conductor of the closure: the ideal of the adjoint curves.
    conductor: Lattice,
    /// A polynomial in `x` that lies in the conductor.
    denominator: Vec<u64>,
}

impl Normalisation {
    pub fn new(ring: CoordinateRing, rng: &mut Entropy) -> Self {
        let (field, discriminant) = (ring.field, ring.discriminant());
        let repeated = repeated_factors(field, &discriminant);
        let adjugate = if repeated.is_empty() { Vec::new() } else { ring.adjugate(&discriminant) };
        let (equation, slope) = (ring.equation(), ring.slope.clone());
        let mut closure = Self { conductor: Lattice::whole(&ring), ring, denominator: vec![1] };
        for (factor, multiplicity) in repeated {
            let others = common_divisor(field, &factor, &adjugate);
            closure.resolve_double_points(
                &quotient(field, factor, &others),
                multiplicity,
                &adjugate,
            );
            if others.len() > 1 {
                for singular in SingularFactor::all(field, [&equation, &slope], others) {
                    closure.resolve_above(singular, multiplicity, rng);
                }
            }
        }
        closure
    }

    /// As [`Self::resolve_above`], where the equation has just one double root in `y`, as at most
    /// nodes and cusps. The curve is there `y^2 = x^m` in local coordinates, in which the `adjugate`
    /// is `y` up to a unit. So that over `x^(m / 2)` is all that the closure adds.
    fn resolve_double_points(&mut self, factor: &[u64], multiplicity: usize, adjugate: &Element) {
        let field = self.ring.field;
        let power = (0..multiplicity / 2).fold(vec![1], |power, _| product(field, &power, factor));
        self.conductor =
            self.conductor.clone().paired_into(&power, &self.ring, || adjugate.clone());
        self.denominator = product(field, &self.denominator, &power);
    }

    /// Adds the closure above a place, which divides the discriminant `multiplicity` times.
    fn resolve_above(
        &mut self,
        mut singular: SingularFactor,
        multiplicity: usize,
        rng: &mut Entropy,
    ) {
        let (ring, field) = (&self.ring, self.ring.field);
        let (order, denominator) = local_closure(field, &mut singular, multiplicity, rng);
        if denominator.len() == 1 {
            return;
        }
        // The cofactor is a unit on the sheets of the factor, and zero on all others.
        let residues = Residues { field, modulus: &denominator };
        let [cofactor, _] = residues.div_rem(ring.equation(), &singular.modulo(&denominator));
        self.conductor = self.conductor.clone().paired_into(&denominator, ring, || {
            let mut element = residues.product(&cofactor, &order.random(rng));
            element.resize(ring.degree(), Vec::new());
            element
        });
        self.denominator = product(field, &self.denominator, &denominator);
    }

    /// The sum of the genera of the components: the dimension of the adjoints of degree `n - 3`.
    pub fn genus(&self) -> usize {
        let n = self.ring.degree();
        self.conductor.graded_basis().map(|(_, degree)| n.saturating_sub(degree + 2)).sum()
    }

    /// The number of components over the algebraic closure, from the arithmetic genus.
    pub fn components(&self) -> usize {
        let n = self.ring.degree();
        let arithmetic_genus = (n - 1) * n.saturating_sub(2) / 2;
        (self.genus() + self.conductor.codimension() + 1).saturating_sub(arithmetic_genus)
    }

    /// A basis of the vector fields `D` without poles, each as the polynomial `slope * D(x)`, whose
    /// degree is `n + 1` at most.
    ///
    /// The field with `D(x) = slope` vanishes on the conductor `C`, so the others are its multiples
    /// by the elements of `(C C)*` that have degree `3 - n` at most.
    pub fn vector_fields(&self, rng: &mut Entropy) -> Vec<Element> {
        let (ring, field) = (&self.ring, self.ring.field);
        let denominator = product(field, &self.denominator, &self.denominator);
        let multipliers = Lattice::whole(ring).paired_into(&denominator, ring, || {
            ring.multiply(&self.conductor.random(rng), &self.conductor.random(rng))
        });
        let squared_slope = ring.multiply(&ring.slope, &ring.slope);
        let mut fields = Vec::new();
        for (multiplier, degree) in multipliers.graded_basis() {
            for shift in 0..(denominator.len() + 3).saturating_sub(ring.degree() + degree) {
                let finish = |c: &Vec<u64>| {
                    let mut shifted = Vec::new();
                    add_shifted(
                        field,
                        &mut shifted,
                        &quotient(field, c.clone(), &denominator),
                        1,
                        shift,
                    );
                    shifted
                };
                fields.push(ring.multiply(multiplier, &squared_slope).iter().map(finish).collect());
            }
        }
        fields
    }
}

/// The closure above its place of the ring `R` of a singular factor, as a lattice and a denominator.
/// The place divides the discriminant at most `multiplicity` times.
fn local_closure(
    field: PrimeField,
    singular: &mut SingularFactor,
    multiplicity: usize,
    rng: &mut Entropy,
) -> (Lattice, Vec<u64>) {
    let place = singular.place.clone();
    let whole = Lattice::whole(&CoordinateRing::of_monic(field, &singular.modulo(&place)));
    // The order `O` is `order / denominator`.
    let (mut order, mut denominator, mut conductor) = (whole.clone(), vec![1], whole);
    // Each step takes the square of a factor out of the discriminant.
    for _ in 0..multiplicity / 2 {
        let wider = product(field, &denominator, &place);
        let for_radical = product(field, &denominator, &wider);
        let modulus = product(field, &for_radical, &wider);
        // Nothing in this step depends on more of the factor.
        let equation = singular.modulo(&modulus);
        let ring = CoordinateRing::of_monic(field, &equation);
        let multiply = |a: &Element, b: &Element| {
            let residues = Residues { field, modulus: &modulus };
            let [_, mut rest] = residues.div_rem(residues.product(a, b), &equation);
            rest.resize(ring.degree(), Vec::new());
            rest
        };
        let trace_form = |rng: &mut Entropy| multiply(&order.random(rng), &ring.slope);
        // The radical `J` of the place is the kernel of the trace form modulo the place.
        let radical = order.clone().paired_into(&for_radical, &ring, || trace_form(rng));
        // The next order is `J : J = (J J*)*`, where `J* = O* + slope O / place`.
        let multipliers = order.clone().paired_into(&modulus, &ring, || {
            let mut dual = trace_form(rng);
            for (sum, c) in dual.iter_mut().zip(conductor.random(rng)) {
                add_shifted(field, sum, &product(field, &c, &wider), 1, 0);
            }
            multiply(&radical.random(rng), &dual)
        });
        if multipliers.codimension() == order.codimension() + ring.degree() * (place.len() - 1) {
            break;
        }
        (order, denominator) = (multipliers, wider);
        order.cancel(&mut denominator);
        conductor = conductor.paired_into(&denominator, &ring, || order.random(rng));
    }
    (order, denominator)
}
