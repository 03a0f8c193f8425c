//! From a cyclide patch to Bézier patches.

use super::BezierPatch;
use crate::Patch;
use crate::algebra::{Net, Number};
use crate::patch::Span;
use equidist_scalar::{Error, Result};
use std::cmp::Ordering;

/// Quadrants of a cone, a cylinder or a cubic are halved at most this often.
const MAX_HALVINGS: usize = 4;

impl Patch {
    /// Bézier patches with positive weights that make up the patch exactly: one if that does, or
    /// else the pieces between multiples of π/2. Their first parameter goes with θ.
    pub fn to_bezier(&self) -> Result<Vec<BezierPatch>> {
        let chart = self.cyclide.chart()?;
        if !self.region()?.is_bounded()? {
            return Err(Error::Invalid(
                "the patch reaches infinity, as no Bézier patch does".into(),
            ));
        }
        let nets = |[thetas, psis]: [&[Span]; 2]| -> Vec<Net> {
            let pairs = thetas.iter().flat_map(|theta| psis.iter().map(move |psi| (theta, psi)));
            pairs
                .map(|(theta, psi)| chart.net.rebased(&theta.controls(), &psi.controls()))
                .collect()
        };
        let convert = |nets: Vec<Net>| nets.iter().map(BezierPatch::of_net).collect();
        let mut cut = crate::all(self.spans.each_ref().map(Span::quadrants))?;
        let uncut = [0, 1].map(|i| match &self.spans[i] {
            span if span.is_whole => cut[i].clone(),
            span => vec![span.clone()],
        });
        let mut plans = [[&uncut[0], &uncut[1]], [&cut[0], &uncut[1]], [&uncut[0], &cut[1]]];
        plans.sort_by_key(|[thetas, psis]| thetas.len() * psis.len());
        for [thetas, psis] in plans {
            let nets = nets([thetas, psis]);
            if nets.iter().all(has_weights_of_one_sign) {
                return convert(nets);
            }
        }
        for _ in 0..=MAX_HALVINGS {
            let nets = nets([&cut[0], &cut[1]]);
            // Within a quadrant no control of a cosine exceeds that of 1, and a exceeds c.
            if chart.quartic().is_some() || nets.iter().all(has_weights_of_one_sign) {
                return convert(nets);
            }
            for spans in &mut cut {
                *spans = spans.iter().map(Span::halves).collect::<Result<Vec<_>>>()?.concat();
            }
        }
        Err(Error::Unsupported("the patch comes too near to infinity for positive weights".into()))
    }
}

fn has_weights_of_one_sign(net: &Net) -> bool {
    let all_are = |sign: Ordering| net.entries().all(|p| p.weight.sign_of() == Ok(sign));
    all_are(Ordering::Greater) || all_are(Ordering::Less)
}
