//! From a cyclide patch to Bézier patches.

use super::BezierPatch;
use crate::Patch;
use crate::algebra::{Net, Number, Vec3};
use crate::patch::Span;
use equidist_scalar::{Error, Result};

/// Quadrants of a cone, a cylinder or a cubic are halved at most this often.
const MAX_HALVINGS: usize = 4;

/// The pieces that θ and ψ are cut into.
type Plan<'a> = [&'a [Span]; 2];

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
        let convert = |plan: Plan| {
            let net = |[us, vs]: [[Vec3; 3]; 2]| BezierPatch::of_net(&chart.net.rebased(&us, &vs));
            pieces(plan).map(net).collect()
        };
        let mut cut = crate::all(self.spans.each_ref().map(Span::quadrants))?;
        let uncut = [0, 1].map(|i| match &self.spans[i] {
            span if span.is_whole => cut[i].clone(),
            span => vec![span.clone()],
        });
        let mut plans = [[&uncut[0], &uncut[1]], [&cut[0], &uncut[1]], [&uncut[0], &cut[1]]];
        plans.sort_by_key(|[thetas, psis]| thetas.len() * psis.len());
        if let Some(plan) =
            plans.into_iter().find(|[thetas, psis]| is_proper(&chart.net, [thetas, psis]))
        {
            return convert(plan.map(Vec::as_slice));
        }
        for _ in 0..=MAX_HALVINGS {
            // Within a quadrant no control of a cosine exceeds that of 1, and a exceeds c.
            if chart.quartic().is_some() || is_proper(&chart.net, [&cut[0], &cut[1]]) {
                return convert([&cut[0], &cut[1]]);
            }
            for spans in &mut cut {
                *spans = spans.iter().map(Span::halves).collect::<Result<Vec<_>>>()?.concat();
            }
        }
        Err(Error::Unsupported("the patch comes too near to infinity for positive weights".into()))
    }
}

/// The controls of θ and of ψ for each piece.
fn pieces([thetas, psis]: Plan<'_>) -> impl Iterator<Item = [[Vec3; 3]; 2]> {
    thetas
        .iter()
        .flat_map(move |theta| psis.iter().map(move |psi| [theta.controls(), psi.controls()]))
}

/// Whether each piece has weights of one sign. They cost far less than its control points.
fn is_proper(net: &Net, plan: Plan) -> bool {
    pieces(plan).all(|[us, vs]| {
        let mut signs =
            us.iter().flat_map(|u| vs.iter().map(move |v| net.weight_at(u, v).sign_of()));
        match signs.next() {
            Some(Ok(first)) if first.is_ne() => signs.all(|sign| sign == Ok(first)),
            _ => false,
        }
    })
}
